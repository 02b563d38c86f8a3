package batch

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/sheet"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
)

// worker is one core's state.
type worker[In, Out any] struct {
	*plan[In, Out]
	solve   func(context.Context, *In, job.Options) (*Out, error)
	cells   []sheet.Cell
	in      In
	numbers []*schema.Number // within in, for each input column that holds bare numbers
	check   func(*schema.Checker)
	checker schema.Checker
	encoder sheet.Encoder
}

func (p *plan[In, Out]) newWorker() *worker[In, Out] {
	w := &worker[In, Out]{plan: p, solve: p.solver(), encoder: sheet.Encoder{Format: p.Format, Mark: p.mark}}
	w.check = p.schema.Bind(&w.in)
	w.numbers = make([]*schema.Number, len(p.inputs))
	for i, column := range p.inputs {
		if column.holdsNumbers() {
			w.numbers[i] = column.field.Number(&w.in)
		}
	}
	return w
}

// take cuts up a row, and reads its inputs into w.in and their warnings into w.checker.
func (w *worker[In, Out]) take(row *sheet.Row) error {
	w.cells = row.Cells(w.cells)
	w.checker.Problems = w.checker.Problems[:0]
	w.checker.Warnings = w.checker.Warnings[:0]
	if err := w.fit(row.Delimited()); err != nil {
		return err
	}
	if w.readQuickly() {
		return nil
	}
	form, err := w.read()
	w.in = form.Values
	w.checker.Warnings = append(w.checker.Warnings, form.Warnings...)
	return err
}

// fit gives the row as many cells as the header has.
func (w *worker[In, Out]) fit(delimited bool) error {
	count, width := len(w.cells), len(w.header)
	if delimited && count <= w.inputs[len(w.inputs)-1].at {
		w.checker.Warn(fmt.Sprintf("the row has only %d of the %d cells; the last are taken as empty", count, width))
	}
	for len(w.cells) < width {
		w.cells = append(w.cells, sheet.Cell{})
	}
	var extra []string
	for _, c := range w.cells[width:] {
		if !c.Blank() {
			extra = append(extra, c.Text)
		}
	}
	w.cells = w.cells[:width]
	if extra != nil {
		return fmt.Errorf("the row has %d cells, but the header has %d; is there a decimal comma outside quotes? Left over: %q", count, width, extra)
	}
	if w.unitsAt < 0 || w.cells[w.unitsAt].Blank() {
		return nil
	}
	text := sheet.Trim(w.cells[w.unitsAt].Text)
	switch system, ok := units.ParseSystem(text); {
	case !ok:
		return fmt.Errorf("units = %s is not a choice; allowed: si or us. To pass the column through, add --keep units", textfile.Shorten(text))
	case system != w.Units:
		return fmt.Errorf("units = %s, but the table is read in %s units; use --units %[1]s, or write each number with its unit", system, w.Units)
	}
	return nil
}

// readQuickly sets the inputs straight from the cells. It gives up on lists and on any fault, which read puts into words.
func (w *worker[In, Out]) readQuickly() bool {
	if w.baseShares {
		return false
	}
	w.in = w.base
	for i := range w.inputs {
		column, n := &w.inputs[i], w.numbers[i]
		cell := &w.cells[column.at]
		value, plain := units.Decimal(cell.Text)
		value *= column.bare.Size
		if plain && value > column.low && value < column.high {
			n.Give(value)
		} else if !w.set(column, n, cell) {
			return false
		}
	}
	warned := len(w.checker.Warnings)
	w.check(&w.checker)
	if len(w.checker.Problems) > 0 {
		w.checker.Warnings = w.checker.Warnings[:warned]
		return false
	}
	return true
}

func (w *worker[In, Out]) set(column *inputColumn[In], n *schema.Number, cell *sheet.Cell) bool {
	switch typ := column.spec.Type; {
	case cell.Blank():
		return true
	case cell.Kind == sheet.Uncalculated:
		return false
	case n != nil:
		text, err := w.mark.Plain(*cell)
		return err == nil && n.Parse(column.spec, text, column.bare, w.Units) == nil
	case column.field == nil || typ == schema.TypeList || typ == schema.TypeTexts || typ == schema.TypeNumber:
		return false
	}
	return column.field.Set(&w.in, textfile.Value{Text: sheet.Trim(cell.Text)}, column.system) == nil
}

// read takes the row as every other front end's input is taken.
func (w *worker[In, Out]) read() (*schema.Form[In], error) {
	source := schema.Source{Units: w.Units, Entries: slices.Grow(slices.Clone(w.Base.Entries), len(w.inputs))}
	for i := range w.inputs {
		column := &w.inputs[i]
		cell := w.cells[column.at]
		if cell.Blank() {
			continue
		}
		value, err := w.valueOf(column, cell)
		if err != nil {
			source.Partial = true
			source.Faults = append(source.Faults, schema.Fault{Key: column.key, Message: fmt.Sprintf(
				"%s = %s %v", column.key, textfile.Shorten(sheet.Trim(cell.Text)), err)})
			continue
		}
		// Two overrides of one key would clash, so the row's replaces that of --set.
		source.Entries = slices.DeleteFunc(source.Entries, func(e schema.Entry) bool {
			if !e.Override || e.Origin.File == "" {
				return false
			}
			h, known := w.names.exact(e.Key)
			return known && h.key == column.key
		})
		source.Entries = append(source.Entries, schema.Entry{Key: column.key, Value: value, Units: column.system, Override: true})
	}
	return w.schema.Read(source)
}

func (w *worker[In, Out]) valueOf(column *inputColumn[In], cell sheet.Cell) (value textfile.Value, err error) {
	if cell.Kind == sheet.Uncalculated {
		return value, sheet.ErrUncalculated
	}
	switch value.Text = sheet.Trim(cell.Text); column.spec.Type {
	case schema.TypeNumber:
		value.Text, err = w.mark.Plain(cell)
		if err != nil {
			return value, fmt.Errorf("%w, or give --decimal point or --decimal comma", err)
		}
		if _, notNumber := units.Parse(value.Text, column.spec.Kind, column.bare); column.unit != "" && notNumber == nil && !units.HasUnit(value.Text) {
			value.Text += " " + column.unit
		}
	case schema.TypeTexts:
		isGap := func(r rune) bool { return r == ';' || len(column.spec.Choices) > 0 && (r == ',' || r == ' ') }
		for item := range strings.FieldsFuncSeq(value.Text, isGap) {
			value.List = append(value.List, textfile.Value{Text: sheet.Trim(item)})
			value.IsList = true
		}
	}
	return value, nil
}

// run adds a row's line of output to the encoder, and returns what a summary counts.
func (w *worker[In, Out]) run(ctx context.Context, row *sheet.Row) (status, cause string, warning calc.Message) {
	var result *Out
	err := w.take(row)
	if err == nil {
		result, err = w.solve(ctx, &w.in, job.Options{Skip: w.skip, Files: w.Files})
		if err != nil {
			form, _ := w.read() // it has been read once without a fault
			err = form.Locate(err)
		}
	}
	e := &w.encoder
	e.CopyRow(row, w.cells)
	if before := *e; err == nil {
		outcome := any(result).(job.Result).Common()
		if err = w.encodeResults(result, outcome); err != nil {
			*e = before
		} else if status, cause = outcome.Status, w.say(outcome.Cause); len(outcome.Warnings) > 0 {
			warning = outcome.Warnings[0]
		}
	}
	if err != nil {
		for range w.results {
			e.Text("")
		}
		status = StatusError
		cause = strings.ReplaceAll(err.Error(), "\n", separator)
		if _, failed := errors.AsType[*job.Failure](err); failed {
			status = job.StatusNoSolution
		}
	}
	e.Text(status)
	e.Text(cause)
	e.End()
	return status, cause, warning
}

// separator stands between the sentences in one cell, which have commas and semicolons of their own.
const separator = " | "

func (w *worker[In, Out]) say(m calc.Message) string {
	if len(m.Values) == 0 {
		return m.Text
	}
	return w.Units.Say(m)
}

func (w *worker[In, Out]) encodeResults(result *Out, outcome *job.Outcome) error {
	value := reflect.ValueOf(result).Elem()
	if len(w.checker.Warnings) > 0 {
		outcome.WarnFirst(w.checker.Warnings)
	}
	w.warnOfStrays(value, outcome)
	for i := range w.results {
		c := &w.results[i]
		if c.heading == warningsColumn {
			said := make([]string, len(outcome.Warnings))
			for k, m := range outcome.Warnings {
				said[k] = w.say(m)
			}
			w.encoder.Text(strings.Join(said, separator))
		} else if !c.encode(&w.encoder, value, w.Units) {
			return jsonout.NotFinite(c.heading)
		}
	}
	return nil
}

// warnOfStrays names any load case or model that the survey did not foresee.
func (w *worker[In, Out]) warnOfStrays(result reflect.Value, outcome *job.Outcome) {
	done := ""
	for i := 0; w.itemNames != nil && i < len(w.results); i++ {
		c := &w.results[i]
		if c.List == "" || c.List == done {
			continue
		}
		for name := range c.Holders(result) {
			if !slices.Contains(w.itemNames[c.List], name) {
				outcome.Warn(calc.Say(name + " has no columns in this table; run the row by itself to see it"))
			}
		}
		done = c.List
	}
}
