package sheet

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
)

// Format is a way to write a table.
type Format uint8

// The formats.
const (
	CSV Format = iota
	TSV
	Semicolon // with decimal commas and a byte order mark, as Excel expects in much of the world
	XLSX
)

var formatNames = [...]string{"csv", "tsv", "semicolon", "xlsx"}

func (f Format) String() string { return formatNames[f] }

// Delimiter is what stands between the cells of a text format.
func (f Format) Delimiter() byte { return ",\t;\x00"[f] }

// FormatOf returns the format that is named or, if none is, the one that the path's ending calls for.
func FormatOf(name, path string) (Format, error) {
	ending := strings.ToLower(filepath.Ext(path))
	if name != "" {
		i := slices.Index(formatNames[:], strings.ToLower(name))
		if i < 0 {
			return CSV, fmt.Errorf("%q is not a format; allowed: %s", name, strings.Join(formatNames[:], ", "))
		} else if ending == ".xlsx" && Format(i) != XLSX {
			return CSV, fmt.Errorf("%s is the name of a workbook, but the format is %s", path, name)
		}
		return Format(i), nil
	}
	switch ending {
	case ".xlsx":
		return XLSX, nil
	case ".tsv", ".tab":
		return TSV, nil
	case ".xls", ".xlsm", ".xlsb", ".ods", ".json", ".toml", ".html", ".pdf":
		return CSV, fmt.Errorf("%s: a table is not written as %s; end its name with .csv, .tsv or .xlsx", path, ending)
	}
	return CSV, nil
}

// Encoder appends rows to Out, for a Writer of the same format. Each core may have its own.
type Encoder struct {
	Format Format
	Mark   Mark // of the cells that are copied
	Out    []byte
	column int
}

// CopyRow adds a row's cells, which the caller may have padded or cut.
func (e *Encoder) CopyRow(row *Row, cells []Cell) {
	asWritten, length := e.Format < Semicolon && row.delimiter == e.Format.Delimiter() && e.column == 0, len(cells)-1
	for i := 0; asWritten && i < len(cells); i++ {
		text := cells[i].Text
		asWritten = text == "" || isDigit(text[0]) || !isFormula(text)
		length = length + len(text)
	}
	if asWritten && length == len(row.raw) && strings.IndexByte(row.raw, '"') < 0 {
		e.Out = append(e.Out, row.raw...)
		e.column = len(cells)
		return
	}
	for _, c := range cells {
		e.Copy(c)
	}
}

// Copy adds a cell of another table. Text stays text, and a number a number.
func (e *Encoder) Copy(c Cell) {
	if e.Format >= Semicolon && c.Kind != Text {
		if value, ok := e.Mark.value(c); ok {
			e.Number(value)
			return
		}
	}
	e.Text(c.Text)
}

// value takes a cell for a number unless that would lose something, as of 007, 12E3 or a 20-digit code.
func (m Mark) value(c Cell) (float64, bool) {
	text, err := m.Plain(c)
	if err != nil || !isNumeral(text) {
		return 0, false
	}
	digits := strings.TrimLeft(text, "+-")
	code := len(digits) > 1 && digits[0] == '0' && isDigit(digits[1]) || !strings.ContainsAny(digits, ".+-") && (len(digits) > 15 || !allDigits(digits)) ||
		strings.ContainsAny(Trim(c.Text), " '+") && !strings.ContainsAny(digits, "eE") || strings.Count(c.Text, ".") > 1
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && (c.Kind == Number || !code)
}

// isNumeral reports whether text is a sign, digits with their marks, and an exponent.
func isNumeral(text string) bool {
	unsigned := func(s string) string {
		if s != "" && (s[0] == '-' || s[0] == '+') {
			return s[1:]
		}
		return s
	}
	text = unsigned(text)
	end, digits := 0, false
	for ; end < len(text) && (isDigit(text[end]) || text[end] == '.' || text[end] == ','); end++ {
		digits = digits || isDigit(text[end])
	}
	if end < len(text) && text[end]|0x20 == 'e' {
		exponent := unsigned(text[end+1:])
		return digits && exponent != "" && allDigits(exponent)
	}
	return digits && end == len(text)
}

// Text adds text. In a text format, an apostrophe goes before any that a spreadsheet would run as a formula.
func (e *Encoder) Text(text string) {
	if e.Format == XLSX {
		e.workbookText(text)
		return
	}
	delimiter := e.separate()
	if text == "" {
		return
	}
	if !isDigit(text[0]) && isFormula(text) {
		text = "'" + text
	}
	for i := range len(text) {
		if c := text[i]; c == delimiter || c <= '"' && (c == '"' || c == '\n' || c == '\r') {
			e.Out = append(append(append(e.Out, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
			return
		}
	}
	e.Out = append(e.Out, text...)
}

// Restore returns the cell that an Encoder of this format was given, as far as what it wrote can tell.
func (f Format) Restore(c Cell) Cell {
	if text, guarded := strings.CutPrefix(c.Text, "'"); guarded && f != XLSX && isFormula(text) {
		return Cell{Text: text, Kind: Text}
	}
	if f == Semicolon && isNumeral(c.Text) && !strings.Contains(c.Text, ".") && strings.Count(c.Text, ",") == 1 {
		return Cell{Text: strings.Replace(c.Text, ",", ".", 1), Kind: Number}
	}
	return c
}

func isFormula(text string) bool {
	text = Trim(text)
	return len(text) > 1 && (text[0] == '=' || text[0] == '@' || (text[0] == '-' || text[0] == '+') && !isNumeral(strings.TrimSuffix(text, "%")))
}

func (e *Encoder) separate() (delimiter byte) {
	delimiter = e.Format.Delimiter()
	e.column++
	if e.column > 1 {
		e.Out = append(e.Out, delimiter)
	}
	return delimiter
}

// Number adds a finite number at full precision.
func (e *Encoder) Number(value float64) {
	if e.Format == XLSX {
		e.openCell()
		e.Out = append(jsonout.AppendNumber(append(e.Out, "><v>"...), value), "</v></c>"...)
		return
	}
	e.separate()
	start := len(e.Out)
	e.Out = jsonout.AppendNumber(e.Out, value)
	if e.Format == Semicolon {
		if point := bytes.IndexByte(e.Out[start:], '.'); point >= 0 {
			e.Out[start+point] = ','
		}
	}
}

// End ends the row.
func (e *Encoder) End() {
	e.Out = append(e.Out, '\n')
	e.column = 0
}

// rowMark stands for the row's number, which only the Writer knows.
const rowMark = 0

func (e *Encoder) openCell() {
	e.Out = append(appendColumn(append(e.Out, `<c r="`...), e.column), rowMark, '"')
	e.column++
}

func appendColumn(out []byte, column int) []byte {
	if column >= 26 {
		out = appendColumn(out, column/26-1)
	}
	return append(out, 'A'+byte(column%26))
}

func (e *Encoder) workbookText(text string) {
	if text == "" {
		e.column++
		return
	}
	e.openCell()
	e.Out = append(e.Out, ` t="inlineStr"><is><t xml:space="preserve">`...)
	for at, r := range text {
		_, looksEscaped := escaped(text[at:])
		switch {
		case r == '<' || r == '>' || r == '&' || r == '\n' || r == '\t':
			e.Out = fmt.Appendf(e.Out, "&#%d;", r)
		case r < ' ' || r == 0xfffe || r == 0xffff || looksEscaped:
			e.Out = fmt.Appendf(e.Out, "_x%04X_", r)
		default:
			e.Out = append(e.Out, string(r)...)
		}
	}
	e.Out = append(e.Out, "</t></is></c>"...)
}
