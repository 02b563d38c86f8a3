package batch

import (
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/sheet"
	"github.com/okabe-walls/okabe/internal/job"
)

// plan is what is settled before the first row is run. The cores share it.
type plan[In, Out any] struct {
	*command[In, Out]
	*Request
	names  *names[In]
	leaves []jsonout.Leaf // of a result

	header     []string // as it is written again
	headerLine int
	unitsRow   bool // the row under the header held units
	inputs     []inputColumn[In]
	unitsAt    int // the column named "units", or -1
	mark       sheet.Mark
	notes      []string

	base       In
	baseShares bool // base holds lists, which a copy of it would share
	results    []resultColumn
	itemNames  map[string][]string // nil unless every case and model should have columns
	skip       job.Parts
}

func newPlan[In, Out any](c *command[In, Out], req *Request) (*plan[In, Out], *sheet.Reader, error) {
	p := &plan[In, Out]{command: c, Request: req, names: newNames(c.schema), leaves: jsonout.Leaves(reflect.TypeFor[Out]()), unitsAt: -1}
	if err := p.readBase(); err != nil {
		return nil, nil, err
	}
	table, err := p.open()
	if err != nil {
		return nil, nil, err
	}
	p.notes = table.Notes
	if err := p.readHeader(table); err != nil {
		return nil, nil, err
	}
	p.mark = req.Decimal
	if p.mark != sheet.Point && p.mark != sheet.Comma {
		p.mark = table.GuessMark(func(column int) bool {
			return slices.ContainsFunc(p.inputs, func(in inputColumn[In]) bool { return in.at == column && in.spec.Type == schema.TypeNumber })
		})
	}
	for i := range p.inputs {
		if in := &p.inputs[i]; in.holdsNumbers() && p.mark.TrustsPoint() && !in.spec.NeedsUnit && !in.spec.Range.Whole {
			in.low = in.spec.Quantity(in.spec.Range.Min).Value
			in.high = in.spec.Quantity(in.spec.Range.Max).Value
		}
	}
	return p, table, nil
}

// readBase reads what the rows start from. What it lacks a row may give, so only its own values are checked.
func (p *plan[In, Out]) readBase() error {
	fields := slices.Clone(p.schema.Fields)
	for i := range fields {
		fields[i].Required = false
	}
	form, err := schema.New(nil, fields...).Read(p.Base)
	p.base = form.Values
	p.baseShares = slices.ContainsFunc(fields, func(f schema.Field[In]) bool { return f.Type == schema.TypeList && f.State(&p.base).Given })
	return err
}

// open starts to read the table, at its first case once the header is known.
func (p *plan[In, Out]) open() (*sheet.Reader, error) {
	input := p.Input
	if file, ok := input.(*io.SectionReader); ok {
		input = io.NewSectionReader(file, 0, file.Size())
	}
	table, err := sheet.Open(p.Name, input, sheet.Options{Score: p.names.score, Sheet: p.Sheet, Encoding: p.Encoding})
	if err == nil && p.unitsRow && len(table.Ahead) > 0 {
		table.Ahead = table.Ahead[1:]
	}
	return table, err
}

// Spool makes Input an *io.SectionReader, by way of a temporary file that release removes.
func (r *Request) Spool() (release func(), err error) {
	if _, ok := r.Input.(*io.SectionReader); ok {
		return func() {}, nil
	}
	file, err := os.CreateTemp("", "okabe-*")
	if err != nil {
		return nil, fmt.Errorf("%s cannot be copied to a temporary file: %w", r.Name, err)
	}
	_ = os.Remove(file.Name()) // so that nothing is left even by a kill; Windows refuses until it is closed
	release = func() { _, _ = file.Close(), os.Remove(file.Name()) }
	size, err := io.Copy(file, r.Input)
	if err != nil {
		release()
		return nil, fmt.Errorf("%s cannot be copied to a temporary file: %w", r.Name, err)
	}
	r.Input = io.NewSectionReader(file, 0, size)
	return release, nil
}
