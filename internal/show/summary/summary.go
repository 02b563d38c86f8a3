// Package summary says which of a result's values a person is shown, and under what
// names. The terminal, the report and the page each set these rows in their own way.
package summary

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// Value is a labelled number.
type Value struct {
	Label  string
	Part   bool // of the value above it
	Number calc.Quantity
	Remark string
}

// Values is a list of them.
type Values []Value

// Add leaves out a value that does not exist.
func (v *Values) Add(label string, kind calc.Kind, value calc.Maybe, remark string) {
	if value.OK {
		*v = append(*v, Value{Label: label, Number: kind.Of(value.Value), Remark: remark})
	}
}

func (v *Values) addPart(label string, kind calc.Kind, value calc.Maybe, remark string) {
	v.Add(label, kind, value, remark)
	if value.OK {
		(*v)[len(*v)-1].Part = true
	}
}

func positive(value float64) calc.Maybe { return calc.Maybe{Value: value, OK: value > 0} }

// Table is rows whose numbers are already written, in one unit system.
type Table struct {
	Columns []Column
	Rows    []Row
}

// Column heads a column of words, or of numbers in a unit.
type Column struct {
	Title, Unit string
	Numbers     bool
}

// Row has a cell for each column.
type Row struct {
	Cells []Cell
}

// Cell is one entry. It has no text where a value does not exist.
type Cell struct {
	Text string
	Tone Tone
}

// Tone is what a cell means for the verdict. Its words say it too.
type Tone uint8

// The tones.
const (
	Neutral Tone = iota
	Pass
	Fail
	Caution
	Muted
)

// ToneOf returns Pass or Fail.
func ToneOf(pass bool) Tone {
	if pass {
		return Pass
	}
	return Fail
}

func (t *Table) add(cells ...Cell) { t.Rows = append(t.Rows, Row{Cells: cells}) }

func column(system units.System, title string, kind calc.Kind) Column {
	return Column{Title: title, Unit: system.Unit(kind).Name, Numbers: true}
}

func number(system units.System, kind calc.Kind, value calc.Maybe) Cell {
	if !value.OK {
		return Cell{}
	}
	return Cell{Text: system.Number(kind.Of(value.Value))}
}

// Against writes a value and its limit without their unit. A value that misses its
// limit gets as many more figures as it takes to show that.
func Against(system units.System, kind calc.Kind, value, limit float64, pass bool) (valueText, limitText string) {
	v, l := kind.Of(value), kind.Of(limit)
	if pass {
		return system.Number(v), system.Number(l)
	}
	return system.Apart(v, l)
}
