// Package terminal lays results and calculation records out as plain text.
package terminal

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// Width is where prose is wrapped, in characters.
const Width = 100

// Page collects text in one unit system.
type Page struct {
	Units units.System
	out   strings.Builder
}

// String returns everything written so far.
func (p *Page) String() string { return p.out.String() }

// Line writes one line. Control characters, which a title or a file name may hold, become spaces.
func (p *Page) Line(format string, args ...string) {
	parts := strings.Split(format, "%s")
	var line strings.Builder
	for i, part := range parts {
		line.WriteString(part)
		if i < len(parts)-1 && i < len(args) {
			line.WriteString(args[i])
		}
	}
	clean := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line.String())
	p.out.WriteString(strings.TrimRight(clean, " ") + "\n")
}

// Gap leaves one empty line, unless there is one already or nothing above.
func (p *Page) Gap() {
	if text := p.out.String(); text != "" && !strings.HasSuffix(text, "\n\n") {
		p.out.WriteByte('\n')
	}
}

// Paragraph wraps text after a lead such as "Warning: ", and indents the later lines to match.
func (p *Page) Paragraph(lead, text string) {
	line, indent := lead, strings.Repeat(" ", utf8.RuneCountInString(lead))
	empty := true
	for word := range strings.FieldsSeq(text) {
		if !empty && utf8.RuneCountInString(line)+utf8.RuneCountInString(word) > Width {
			p.Line("%s", line)
			line = indent
		}
		line = line + word + " "
		empty = false
	}
	p.Line("%s", line)
}

// Say writes a message as a paragraph, unless it is empty.
func (p *Page) Say(lead string, m calc.Message) {
	if !m.IsZero() {
		p.Paragraph(lead, p.Units.Say(m))
	}
}

// Remarks writes each message as a paragraph after a gap: warnings, say, with the lead "Warning: ".
func (p *Page) Remarks(lead string, messages []calc.Message) {
	if len(messages) > 0 {
		p.Gap()
	}
	for _, m := range messages {
		p.Say(lead, m)
	}
}

// Number writes a value without its unit, or a dash where there is none.
func (p *Page) Number(kind calc.Kind, m calc.Maybe) string {
	if !m.OK {
		return "-"
	}
	return p.Units.Number(kind.Of(m.Value))
}

// Value writes a value with its unit, or a dash where there is none.
func (p *Page) Value(kind calc.Kind, m calc.Maybe) string {
	if !m.OK {
		return "-"
	}
	return p.Units.Format(kind.Of(m.Value))
}

// Heading returns a column's title with its unit.
func (p *Page) Heading(title string, kind calc.Kind) string {
	if unit := p.Units.Unit(kind).Name; unit != "" {
		return title + " (" + unit + ")"
	}
	return title
}

// columnGap goes before each column of a table.
const columnGap = "  "

func columnWidths(rows [][]string) (widths []int) {
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	return widths
}

// TableWidth returns how many characters Table would take across.
func TableWidth(rows [][]string) (total int) {
	for _, width := range columnWidths(rows) {
		total += len(columnGap) + width
	}
	return total
}

// Table writes rows as indented columns. align has a letter for each column, l or r; its last serves the rest.
func (p *Page) Table(align string, rows [][]string) {
	widths := columnWidths(rows)
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			width := widths[i]
			if align[min(i, len(align)-1)] == 'l' {
				width = -width
			}
			fmt.Fprintf(&line, columnGap+"%*s", width, cell)
		}
		p.Line("%s", line.String())
	}
}
