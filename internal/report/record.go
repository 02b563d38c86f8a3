package report

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/scene"
)

// Units writes quantities in one system.
type Units interface {
	Number(calc.Quantity) string // without its unit
	Unit(calc.Kind) string
}

// Printer turns the entries of a calculation record into blocks.
type Printer struct {
	Units Units
	// Draw returns the drawings for a place that the record marks.
	Draw func(calc.Figure) []Figure
}

// Record returns the whole working, in order.
func (p Printer) Record(record *calc.Record) []Block {
	var blocks []Block
	for _, entry := range record.Entries {
		switch e := entry.(type) {
		case calc.Heading:
			blocks = append(blocks, Heading{Level: e.Level, Title: Capitalised(e.Title)})
		case calc.Step:
			blocks = append(blocks, p.step(e))
		case calc.Found:
			blocks = append(blocks, Equation{Title: Prose(Capitalised(e.Title)), Source: Prose(e.How), Symbol: e.Symbol, Result: p.Quantity(e.Value)})
		case calc.Table:
			blocks = append(blocks, p.Table(e))
		case calc.Note:
			blocks = append(blocks, Paragraph{p.Sentence(e.Message)})
		case calc.Figure:
			for _, figure := range p.Draw(e) {
				blocks = append(blocks, figure)
			}
		}
	}
	return blocks
}

func (p Printer) step(step calc.Step) Equation {
	f := step.Formula
	numbers := make([]string, len(step.Args))
	for i, param := range f.Params {
		if numbers[i] = p.Units.Number(param.Kind.Of(step.Args[i])); param.Kind == calc.KindAngle {
			numbers[i] += "°"
		}
	}
	return Equation{Title: Prose(f.Title), Source: Prose(f.Source), Symbol: f.Symbol, Formula: f, Numbers: numbers, Result: p.Quantity(f.Kind.Of(step.Value))}
}

// Number returns a quantity without its unit, for a table that names the unit once.
func (p Printer) Number(q calc.Quantity) scene.Text {
	return scene.Plain(strings.Replace(p.Units.Number(q), "-", "−", 2))
}

// Quantity returns a number with its unit.
func (p Printer) Quantity(q calc.Quantity) scene.Text {
	unit := p.Units.Unit(q.Kind)
	return p.Number(q).Then(when(unit != "" && unit != "°", " ") + unit)
}

// Sentence returns a message as a sentence.
func (p Printer) Sentence(m calc.Message) scene.Text {
	return Prose(Sentence(m.Format(func(q calc.Quantity) string { return p.Quantity(q).String() })))
}

// Table returns a table of the record.
func (p Printer) Table(t calc.Table) Table {
	table := Table{Caption: Prose(Capitalised(t.Title))}
	if t.Label != "" {
		table.Columns = []Column{{Title: Prose(Capitalised(t.Label))}}
	}
	for _, column := range t.Columns {
		table.Columns = append(table.Columns, Column{Title: Prose(Capitalised(column.Title)), Unit: p.Units.Unit(column.Kind), Numbers: true})
	}
	for _, r := range t.Rows {
		row := Row{Total: r.Total}
		if t.Label != "" {
			row.Cells = []Cell{{Text: Prose(Capitalised(r.Label))}}
		}
		for i, value := range r.Cells {
			var cell Cell
			if value.OK {
				cell.Text = p.Number(t.Columns[i].Kind.Of(value.Value))
			}
			row.Cells = append(row.Cells, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
