package view

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// values is a table of labelled numbers, each with its own unit.
type values struct {
	calc.Table
	system units.System
}

func (v *View) values() *values {
	columns := []calc.Column{{Title: "value"}, {Holds: calc.Units}, {Title: "remark", Holds: calc.Words}}
	return &values{calc.Table{Label: "result", Columns: columns, Obvious: true}, v.system}
}

// add leaves out a value that does not exist.
func (t *values) add(label string, kind calc.Kind, value calc.Maybe, remark string) {
	if !value.OK {
		return
	}
	unit := t.system.Unit(kind).Name
	if unit != "" {
		t.Columns[1].Title = "unit"
	}
	t.Add(label, calc.Cell{Text: t.system.Number(kind.Of(value.Value))}, calc.Cell{Text: unit}, muted(remark))
}

// addPart adds a part of the value above it.
func (t *values) addPart(label string, kind calc.Kind, value calc.Maybe, remark string) {
	t.add(label, kind, value, remark)
	if value.OK {
		t.Rows[len(t.Rows)-1].Part = true
	}
}

func positive(value float64) calc.Maybe { return calc.Maybe{Value: value, OK: value > 0} }

// columns returns a column for each title, all with one content and no unit.
func columns(holds calc.Content, titles ...string) []calc.Column {
	all := make([]calc.Column, len(titles))
	for i, title := range titles {
		all[i] = calc.Column{Title: title, Holds: holds}
	}
	return all
}

// numberColumns returns a column for each title, all of one kind.
func numberColumns(kind calc.Kind, titles ...string) []calc.Column {
	all := columns(calc.Numbers, titles...)
	for i := range all {
		all[i].Kind = kind
	}
	return all
}

// numbers returns cells that have a dash where a value does not exist.
func numbers(values ...calc.Maybe) []calc.Cell {
	cells := calc.MaybeCells(values...)
	for i := range cells {
		cells[i].Text = when(!cells[i].OK, calc.Dash)
	}
	return cells
}

func muted(text string) calc.Cell { return calc.Cell{Text: text, Tone: calc.Muted} }
