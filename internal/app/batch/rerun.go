package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/sheet"
)

// A table of results may be edited and run again. Its old results are left out, since some have the names
// of inputs (kv_direction) and all are out of date.

// findOldResults marks those columns.
func (p *plan) findOldResults(rows []sheet.Row) {
	p.old = make([]bool, len(p.header))
	var plain []string // the results that every row has, in order
	for _, c := range columnsOf(p.leaves, nil) {
		plain = append(plain, c.heading)
	}
	missing := slices.DeleteFunc(slices.Clone(plain), func(name string) bool { return slices.Contains(p.header, name) })
	hasMost := 2*len(missing) < len(plain)
	from, to := p.oldSpan(hasMost)
	if from > to {
		return
	}
	// The first results repeat inputs. One that a row has changed from its default is that row's input.
	for at := from - 1; at >= 0 && hasMost && p.comesBefore(at, plain); at-- {
		p.old[at] = !p.isEdited(at, rows)
	}
	for at := from; at <= to; at++ {
		p.old[at] = p.mayBeOld(at)
	}
	p.rerun = true
	first := p.header[slices.Index(p.old, true)]
	p.remarks = append(p.remarks, fmt.Sprintf(
		"the results of an earlier run, from the column %q on, were not read, and are replaced", first))
}

// oldSpan runs from the first result that is no input to the last. Unless the table has most
// of the results, they count only where they stand together before a status and a cause.
func (p *plan) oldSpan(hasMost bool) (from, to int) {
	to = -1
	for at, name := range p.header {
		if p.mayBeOld(at) && (hasMost || strings.TrimPrefix(name, resultPrefix) == "cause") {
			to = at
		}
	}
	if to < 2 || !hasMost && !strings.HasSuffix(p.header[to-1], "status") {
		return 0, -1
	}
	from = to + 1
	for at := to; at >= 0 && (hasMost || p.mayBeOld(at)); at-- {
		if p.mayBeOld(at) && !p.mayBeInput(p.header[at]) && at < to-1 {
			from = at
		}
	}
	return from, to
}

// mayBeOld is false for the user's own column of a result's name, beside which the result had a prefix.
func (p *plan) mayBeOld(at int) bool {
	name := p.header[at]
	if p.isKept(name) || slices.Contains(p.header, resultPrefix+name) {
		return false
	}
	for strings.HasPrefix(name, resultPrefix) {
		name = name[len(resultPrefix):]
	}
	_, inItem, _ := strings.Cut(name, ".")
	return p.isResultName(name) || p.isResultName(inItem) && !p.inTable(name)
}

// mayBeInput is true of an input's name, with or without its table.
func (p *plan) mayBeInput(name string) bool {
	return slices.ContainsFunc(p.keys(), func(key string) bool { return strings.HasSuffix("."+key, "."+name) })
}

// comesBefore reports whether a column and the next are results in their own order.
func (p *plan) comesBefore(at int, order []string) bool {
	place := func(at int) int { return slices.Index(order, strings.TrimPrefix(p.header[at], resultPrefix)) }
	return p.mayBeOld(at) && place(at) >= 0 && place(at) < place(at+1)
}

// isEdited reports whether a result that only repeats a choice no longer has the default in some row.
func (p *plan) isEdited(at int, rows []sheet.Row) bool {
	h, isInput := p.names.exact(p.header[at])
	if !isInput || h.spec.Default == "" || h.spec.Default == "auto" {
		return false
	}
	return slices.ContainsFunc(filledCells(rows, at), func(c sheet.Cell) bool { return c.Text != h.spec.Default })
}

// withoutOld returns the values of the columns that are written again. It changes its argument.
func withoutOld[T any](values []T, old []bool) []T {
	kept := values[:0]
	for at, value := range values {
		if !old[at] {
			kept = append(kept, value)
		}
	}
	return kept
}
