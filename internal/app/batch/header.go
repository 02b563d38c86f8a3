package batch

import (
	"fmt"
	"slices"
	"strings"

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
	var others []int
	for at, name := range p.header {
		h, known := p.names.find(name)
		switch {
		case slices.ContainsFunc(p.Keep, func(kept string) bool { return squash(kept) == squash(name) }):
		case squash(name) == "units":
			p.unitsAt = at
		case known && p.rows.Refused[h.key] == "":
			p.inputs = append(p.inputs, inputColumn{heading: h, at: at, bare: h.spec.Bare(p.Units), system: p.Units})
		default:
			others = append(others, at)
		}
	}
	p.noteTitles(table.Above)
	p.takeUnitsRow(table)
	faults := p.judgeOthers(others)
	for i := range p.inputs {
		faults = append(faults, p.bind(i)...)
	}
	if len(faults) == 0 {
		faults = p.missingColumns()
	}
	if len(faults) > 0 {
		return faults[:min(len(faults), shownErrors)]
	}
	return nil
}

func (p *plan) headerFault(format string, values ...any) schema.Faults {
	return schema.Faults{{Origin: schema.Origin{File: p.Name, Line: p.headerLine}, Message: fmt.Sprintf(format, values...)}}
}

// noteTitles warns of a value or another table above the header, which its writer may think is read.
func (p *plan) noteTitles(rows []sheet.Row) {
	for _, row := range rows {
		if cells := row.Cells(nil); p.names.score(cells) > 0 {
			p.notes = append(p.notes, fmt.Sprintf("line %d names an input, but nothing above the header on line %d is read; --set gives every row a value", row.Line, p.headerLine))
			return
		}
	}
}

// isOtherHeader reports whether a row starts a table with other columns, whose rows this header would misread.
func (p *plan) isOtherHeader(cells []sheet.Cell) bool {
	named := 0
	for _, in := range p.inputs {
		if h, ok := p.names.find(cells[in.at].Text); ok && h.spec.Type == schema.TypeNumber && in.spec.Type == schema.TypeNumber {
			named++
		}
	}
	return named > 1
}

// headerOf drops the unnamed columns at the right, unless the rows below use them.
func headerOf(table *sheet.Reader) []string {
	cells, width := table.First.Cells(nil), 0
	for _, row := range append([]sheet.Row{table.First}, table.Ahead...) {
		for at, c := range row.Cells(nil) {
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

// takeUnitsRow moves a row of units under the header into it.
func (p *plan) takeUnitsRow(table *sheet.Reader) {
	if len(table.Ahead) == 0 {
		return
	}
	below := make([]string, len(p.header))
	for at, c := range table.Ahead[0].Cells(nil) {
		if at < len(below) && sheet.Trim(c.Text) != p.header[at] { // as it is in cells merged over both rows
			below[at] = sheet.Trim(strings.Trim(sheet.Trim(c.Text), "()[]"))
		}
	}
	found := !slices.ContainsFunc(below, func(unit string) bool { return !isNoUnit(unit) }) // a row of dashes
	for _, in := range p.inputs {
		unit := below[in.at]
		if in.spec.Type != schema.TypeNumber || isNoUnit(unit) {
			continue
		}
		if strings.ContainsRune("0123456789.+-", rune(unit[0])) || in.unit != "" && in.unit != unit {
			return
		}
		found = found || isUnit(unit, in.spec)
	}
	if !found {
		return
	}
	p.unitsRow = true
	table.Ahead = table.Ahead[1:]
	for i := range p.inputs {
		if in := &p.inputs[i]; !isNoUnit(below[in.at]) {
			in.unit = below[in.at]
		}
	}
	for at, unit := range below {
		if !isNoUnit(unit) {
			p.header[at] += " (" + unit + ")"
		}
	}
}

func isNoUnit(unit string) bool {
	return unit == "" || among(strings.ToLower(unit), "- -- – — / none ratio")
}

// bind settles the unit of an input's column.
func (p *plan) bind(i int) schema.Faults {
	in := &p.inputs[i]
	if first := slices.IndexFunc(p.inputs, func(other inputColumn) bool { return other.key == in.key }); first < i {
		return p.headerFault("the columns %q and %q are both %s; keep one", p.header[p.inputs[first].at], p.header[in.at], in.key)
	}
	if isNoUnit(in.unit) || in.spec.Type == schema.TypeText || in.spec.Type == schema.TypeTexts || in.spec.Type == schema.TypeBool {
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
		return p.headerFault("no column is named as an input; the header should have names such as %s", strings.Join(keys[:min(len(keys), 8)], ", "))
	}
	for i := range p.specs {
		if f := &p.specs[i]; f.Required && !p.hasColumn(f.Key) && !p.shared.IsShared(f.Key) {
			faults = append(faults, p.headerFault("there is no column %s, the %s; the columns are %s", f.Key, f.Help, textfile.Shorten(strings.Join(p.header, ", ")))...)
		}
	}
	for _, kept := range p.Keep {
		if !slices.ContainsFunc(p.header, func(name string) bool { return squash(name) == squash(kept) }) {
			faults = append(faults, p.headerFault("there is no column %q to keep", kept)...)
		}
	}
	return faults
}
