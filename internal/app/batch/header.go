package batch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/sheet"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// maxColumns limits a table's width, far above real use.
const maxColumns = 2000

// inputColumn is a column that is read.
type inputColumn struct {
	heading
	at     int
	bare   units.Unit   // of a number without its own
	system units.System // of a list of points
	// A plain decimal strictly between these needs no further check. They are equal where every cell does.
	low, high float64
}

// holdsNumbers reports whether a cell can be parsed straight into its input.
func (c *inputColumn) holdsNumbers() bool {
	return !c.inList && c.spec.Type == schema.TypeNumber && c.unit != "%"
}

func (p *plan) readHeader(table *sheet.Reader) error {
	p.header = headerOf(table)
	p.headerLine = table.First.Line
	if len(p.header) > maxColumns {
		return p.headerFault("the table has %d columns; allowed: up to %d", len(p.header), maxColumns)
	}
	p.findOldResults(table.Ahead)
	p.sortColumns()
	faults := p.doubtfulInputs(table.Ahead)
	faults = append(faults, p.takeUnits(table)...)
	p.noteTitles(table.Above, table.First)
	faults = append(faults, p.judgeUnread(table.Ahead)...)
	for i := range p.inputs {
		faults = append(faults, p.bind(i)...)
	}
	if len(faults) == 0 {
		faults = p.missingColumns()
	}
	if len(faults) == 0 {
		return nil
	}
	faults = faults[:min(len(faults), shownErrors)]
	for _, remark := range p.remarks {
		faults = append(faults, p.headerFault("%s", remark)...)
	}
	return faults
}

// sortColumns tells the inputs from the columns that only pass through.
func (p *plan) sortColumns() {
	for at, name := range p.header {
		h, known := p.names.find(name)
		switch {
		case p.old[at]:
		case p.isKept(name):
			p.unread = append(p.unread, at)
		case squash(name) == "units":
			p.unitsAt = at
		case known && p.rows.Refused[h.key] == "":
			p.inputs = append(p.inputs, inputColumn{heading: h, at: at, bare: h.spec.Bare(p.Units), system: p.Units})
		default:
			p.unread = append(p.unread, at)
		}
	}
}

func (p *plan) headerFault(format string, values ...any) schema.Faults {
	message := textfile.Advised(fmt.Sprintf(format, values...))
	return schema.Faults{{Origin: schema.Origin{File: p.Name, Line: p.headerLine}, Message: message}}
}

// noteTitles warns of a value or another table above the header, which its writer may think is read.
// A name that only stands over a heading, as in a header of two levels, is neither.
func (p *plan) noteTitles(rows []sheet.Row, header sheet.Row) {
	hasValues := slices.ContainsFunc(rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, isQuantity)
	})
	for _, row := range rows {
		for at, c := range row.Cells {
			_, isInput := p.names.find(c.Text)
			if isInput && c != header.At(at) && (hasValues || header.At(at).Blank()) {
				p.notes = append(p.notes, fmt.Sprintf("line %d names an input, but nothing above the header "+
					"on line %d is read; --set gives every row a value", row.Line, p.headerLine))
				return
			}
		}
	}
}

// isOtherHeader reports whether a row starts a table with other columns, whose rows this header would misread.
func (p *plan) isOtherHeader(cells []sheet.Cell) bool {
	named := 0
	for _, in := range p.inputs {
		h, ok := p.names.find(cells[in.at].Text)
		if ok && h.spec.Type == schema.TypeNumber && in.spec.Type == schema.TypeNumber {
			named++
		}
	}
	return named > 1
}

// headerOf drops the unnamed columns at the right, unless the rows below use them.
func headerOf(table *sheet.Reader) []string {
	cells, width := table.First.Cells, 0
	for _, row := range append([]sheet.Row{table.First}, table.Ahead...) {
		for at, c := range row.Cells {
			if at >= width && !c.Blank() && (at < len(cells) || table.Delimiter == 0) {
				width = at + 1
			}
		}
	}
	header := make([]string, width)
	for at := range min(width, len(cells)) {
		header[at] = sheet.Trim(cells[at].Text)
	}
	return header
}

// takeUnits moves a row of units, just below or just above the header, into it.
func (p *plan) takeUnits(table *sheet.Reader) schema.Faults {
	if len(table.Ahead) > 0 {
		if below := p.unitsIn(table.Ahead[0]); below != nil {
			p.unitsRow = true
			table.Ahead = table.Ahead[1:]
			return p.addUnits(below)
		}
	}
	if len(table.Above) > 0 {
		return p.addUnits(p.unitsIn(table.Above[len(table.Above)-1]))
	}
	return nil
}

// unitsIn returns the unit of each column, or nil if this is no row of units.
func (p *plan) unitsIn(row sheet.Row) []string {
	names := make([]string, len(p.header))
	for at := range names {
		text := sheet.Trim(row.At(at).Text)
		unit := sheet.Trim(strings.Trim(text, "()[]"))
		if text != p.header[at] && !isNoUnit(unit) { // a heading may be merged over both rows
			names[at] = unit
		}
	}
	found := strings.Join(names, "") == "" // a row of dashes
	for _, in := range p.inputs {
		unit := names[in.at]
		if in.spec.Type != schema.TypeNumber || unit == "" {
			continue
		}
		if strings.ContainsRune("0123456789.+-", rune(unit[0])) {
			return nil
		}
		found = found || isUnit(unit, in.spec)
	}
	if !found {
		return nil
	}
	return names
}

func (p *plan) addUnits(names []string) (faults schema.Faults) {
	for i := 0; names != nil && i < len(p.inputs); i++ {
		in := &p.inputs[i]
		unit := names[in.at]
		own, _ := units.Lookup(in.unit, in.spec.Kind)
		if other, _ := units.Lookup(unit, in.spec.Kind); !isNoUnit(in.unit) && unit != "" && own.Size != other.Size {
			faults = append(faults, p.headerFault("the column %q also has the unit %q; keep one",
				p.header[in.at], unit)...)
		}
		in.unit = cmp.Or(unit, in.unit)
	}
	for at, unit := range names {
		if unit != "" {
			p.header[at] += " (" + unit + ")"
		}
	}
	return faults
}

func isNoUnit(unit string) bool {
	return slices.Contains([]string{"", "-", "--", "–", "—", "/", "none", "ratio"}, strings.ToLower(unit))
}

// bind settles the unit of an input's column.
func (p *plan) bind(i int) schema.Faults {
	in := &p.inputs[i]
	first := slices.IndexFunc(p.inputs, func(other inputColumn) bool { return other.key == in.key })
	if first < i {
		return p.headerFault("the columns %q and %q are both %s; keep one",
			p.header[p.inputs[first].at], p.header[in.at], in.key)
	}
	holdsWords := slices.Contains([]schema.Type{schema.TypeText, schema.TypeTexts, schema.TypeBool}, in.spec.Type)
	// Over a plain number, a sign that did not decode is a dash.
	if holdsWords || isNoUnit(in.unit) || in.unit == textfile.BadByte && in.spec.Kind == calc.KindRatio {
		in.unit = ""
		return nil
	}
	if isGrade(in.unit, in.spec) {
		return nil
	}
	var err error
	in.bare, err = units.Lookup(in.unit, in.spec.Kind)
	if err != nil && in.spec.Type != schema.TypeList {
		return p.headerFault("the column %q %v", p.header[in.at], err)
	}
	if in.spec.Type == schema.TypeNumber {
		return nil
	}
	for _, in.system = range [...]units.System{units.SI, units.US} {
		if in.spec.Type == schema.TypePoints && in.system.Unit(in.spec.Kind).Size == in.bare.Size {
			return nil
		}
	}
	return p.headerFault("the column %q cannot have this unit in its name; write it after each number", p.header[in.at])
}

func (p *plan) hasColumn(key string) bool {
	return slices.ContainsFunc(p.inputs, func(in inputColumn) bool { return in.key == key })
}

func (p *plan) missingColumns() (faults schema.Faults) {
	if len(p.inputs) == 0 {
		keys := slices.DeleteFunc(p.keys(), func(key string) bool { return p.names.fields[squash(key)].Rare })
		return p.headerFault("no column is named as an input; the header should have names such as %s",
			strings.Join(keys[:min(len(keys), 8)], ", "))
	}
	for i := range p.specs {
		if f := &p.specs[i]; f.Required && !p.hasColumn(f.Key) && !p.shared.IsShared(f.Key) {
			faults = append(faults, p.headerFault("there is no column %s, the %s; the columns are %s",
				f.Key, f.Help, textfile.Shorten(strings.Join(p.header, ", ")))...)
		}
	}
	for _, kept := range p.Keep {
		if !slices.ContainsFunc(p.header, func(name string) bool { return squash(name) == squash(kept) }) {
			faults = append(faults, p.headerFault("there is no column %q to keep", kept)...)
		}
	}
	return faults
}
