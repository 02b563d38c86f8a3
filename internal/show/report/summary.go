package report

import (
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

// values returns a table of labelled numbers, or nothing if there are none.
func (p printer) values(values summary.Values) []Block {
	if len(values) == 0 {
		return nil
	}
	table := Table{Columns: slices.Concat(textColumns("Result"), valueColumns(), textColumns("Remark"))}
	hasUnits := false
	for _, v := range values {
		unit := p.system.Unit(v.Number.Kind).Name
		hasUnits = hasUnits || unit != ""
		table.Rows = append(table.Rows, Row{Cells: []Cell{
			labelCell(v.Label, v.Part), p.cell(v.Number.Kind, calc.Some(v.Number.Value)), plainCell(unit), {Text: scene.Prose(v.Remark), Tone: Muted}}})
	}
	if !hasUnits {
		table.Columns[2].Title = nil
	}
	return []Block{table}
}

func labelCell(label string, part bool) Cell {
	if part {
		return Cell{Text: scene.Prose(strings.Repeat("\u00a0", 4) + label)}
	}
	return Cell{Text: title(label)}
}

// summaryTable sets its cells as they are written, since they may hold the names of models.
func summaryTable(t summary.Table) (table Table) {
	for _, column := range t.Columns {
		table.Columns = append(table.Columns, Column{Title: title(column.Title), Unit: column.Unit, Numbers: column.Numbers})
	}
	for _, row := range t.Rows {
		var cells []Cell
		for i, cell := range row.Cells {
			switch isNumber := t.Columns[i].Numbers; {
			case isNumber && cell.Text == "":
				cell = summary.Cell{Text: dash, Tone: Muted}
			case isNumber && strings.HasPrefix(cell.Text, "-"):
				cell.Text = "−" + cell.Text[1:]
			}
			cells = append(cells, Cell{Text: scene.Plain(cell.Text), Tone: cell.Tone})
		}
		table.Rows = append(table.Rows, Row{Cells: cells})
	}
	return table
}
