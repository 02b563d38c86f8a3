package report

import (
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// printer turns numbers and the entries of a calculation record into parts of a document.
type printer struct{ system units.System }

// record returns the working, in order. draw, which may be nil, fills the places marked for drawings.
func (p printer) record(entries []calc.Block, draw func(calc.Figure) []Block) []Block {
	var blocks []Block
	for _, entry := range entries {
		switch e := entry.(type) {
		case calc.Heading:
			blocks = append(blocks, Heading{Level: e.Level, Title: capitalised(e.Title)})
		case calc.Step:
			blocks = append(blocks, p.step(e))
		case calc.Found:
			blocks = append(blocks, Equation{Title: title(e.Title), Source: scene.Prose(e.How), Symbol: e.Symbol, Result: p.quantity(e.Value)})
		case calc.Table:
			blocks = append(blocks, p.table(e))
		case calc.Note:
			blocks = append(blocks, p.note(e.Message))
		case calc.Figure:
			if draw != nil {
				blocks = append(blocks, draw(e)...)
			}
		}
	}
	return blocks
}

// note makes a failed check stand out from the remarks round it.
func (p printer) note(m calc.Message) Block {
	if m.Sense == calc.Adverse {
		return List{Tone: Fail, Items: []scene.Text{p.sentence(m).In(scene.Bold)}}
	}
	return Paragraph{p.sentence(m)}
}

func (p printer) step(step calc.Step) Equation {
	f := step.Formula
	return Equation{Title: scene.Prose(f.Title), Source: scene.Prose(f.Source), Symbol: f.Symbol, Formula: f,
		Numbers: p.system.Operands(step), Result: scene.Plain(withMinus(p.system.Answer(step)))}
}

// withMinus gives a number the minus sign of print.
func withMinus(number string) string { return strings.ReplaceAll(number, "-", "−") }

func (p printer) number(q calc.Quantity) string { return withMinus(p.system.Number(q)) }

// words returns a number with its unit.
func (p printer) words(q calc.Quantity) string { return p.system.WithUnit(p.number(q), q.Kind) }

func (p printer) quantity(q calc.Quantity) scene.Text { return scene.Plain(p.words(q)) }

func (p printer) sentence(m calc.Message) scene.Text { return scene.Prose(sentence(m.Format(p.words))) }

// remarks returns the messages that are not empty as a list, or nothing.
func (p printer) remarks(tone Tone, messages []calc.Message) []Block {
	list := List{Tone: tone}
	for _, m := range messages {
		if !m.IsZero() {
			list.Items = append(list.Items, p.sentence(m))
		}
	}
	if list.Items == nil {
		return nil
	}
	return []Block{list}
}

func (p printer) column(name string, kind calc.Kind) Column {
	return Column{Title: title(name), Unit: p.system.Unit(kind).Name, Numbers: true}
}

// cell is empty where the value does not exist.
func (p printer) cell(kind calc.Kind, value calc.Maybe) Cell {
	if !value.OK {
		return Cell{}
	}
	return plainCell(p.number(kind.Of(value.Value)))
}

func (p printer) table(t calc.Table) Table {
	table := Table{Caption: title(t.Title)}
	if t.Label != "" {
		table.Columns = []Column{{Title: title(t.Label)}}
	}
	for _, column := range t.Columns {
		table.Columns = append(table.Columns, p.column(column.Title, column.Kind))
	}
	cites := slices.ContainsFunc(t.Rows, func(r calc.Row) bool { return r.Source != "" })
	if cites {
		table.Columns = append(table.Columns, Column{Title: title("source")})
	}
	for _, r := range t.Rows {
		row := Row{Total: r.Total}
		switch {
		case cites:
			row.Cells = []Cell{plainCell(r.Label)} // a key of the code's file, as it is spelt there
		case t.Label != "":
			row.Cells = []Cell{{Text: title(r.Label)}}
		}
		for i, value := range r.Cells {
			row.Cells = append(row.Cells, p.cell(t.Columns[i].Kind, value.Maybe))
		}
		if cites {
			row.Cells = append(row.Cells, sourceCell(r))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func sourceCell(r calc.Row) Cell {
	if r.Unconfirmed {
		return Cell{Text: scene.Plain(r.Cited()), Tone: Caution}
	}
	return Cell{Text: scene.Plain(r.Cited()), Tone: Muted}
}
