package view

import (
	"cmp"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func writeValues(p *terminal.Page, values summary.Values) {
	var rows [][]string
	for _, v := range values {
		rows = append(rows, []string{indented(v.Label, v.Part), p.Number(v.Number.Kind, calc.Some(v.Number.Value)), p.Units.Unit(v.Number.Kind).Name, v.Remark})
	}
	p.Table("lrl", rows)
}

func indented(label string, part bool) string {
	if part {
		return "  " + label
	}
	return label
}

func writeTable(p *terminal.Page, t summary.Table) { p.Table(tableText(t)) }

// tableText returns a table as terminal.Page.Table takes it, with a dash for a number that does not exist.
func tableText(t summary.Table) (align string, rows [][]string) {
	rows = [][]string{nil}
	for _, column := range t.Columns {
		title, side := column.Title, "l"
		if column.Unit != "" {
			title += " (" + column.Unit + ")"
		}
		if column.Numbers {
			side = "r"
		}
		rows[0] = append(rows[0], title)
		align = align + side
	}
	for _, row := range t.Rows {
		var texts []string
		for i, cell := range row.Cells {
			if t.Columns[i].Numbers {
				cell.Text = cmp.Or(cell.Text, "-")
			}
			texts = append(texts, cell.Text)
		}
		rows = append(rows, texts)
	}
	return align, rows
}
