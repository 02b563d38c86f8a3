package batch

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/jsonout"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/sheet"
	"github.com/okabe-walls/okabe/internal/units"
)

const resultPrefix = "result."

// resultColumn is one value of a result. Lists of points have no columns.
type resultColumn struct {
	name       string // "static.stem.moment"
	list, item string // "cases" and "static"; empty outside a list
	member     string // "stem.moment"

	listPath, path []int // of fields: to the list, and from there or from the result
	kind           calc.Kind
	form           form
}

// form is the type of a value, as far as a cell cares.
type form uint8

const (
	noCell form = iota
	nested
	maybe
	number
	quantity
	integer
	text
	yesNo
	message
	warnings
)

func formOf(t reflect.Type) form {
	switch t {
	case reflect.TypeFor[calc.Maybe]():
		return maybe
	case reflect.TypeFor[calc.Quantity]():
		return quantity
	case reflect.TypeFor[calc.Message]():
		return message
	}
	return map[reflect.Kind]form{reflect.Struct: nested, reflect.Float64: number, reflect.Int: integer, reflect.String: text, reflect.Bool: yesNo}[t.Kind()]
}

// columnsOf lists the values of a struct. items names the entries of the lists in it that have columns.
func columnsOf(t reflect.Type, items map[string][]string) (columns []resultColumn) {
	for _, m := range jsonout.Members(t) {
		if m.Type.Kind() == reflect.Pointer {
			m.Type = m.Type.Elem()
		}
		switch f := formOf(m.Type); {
		case f == nested:
			for _, c := range columnsOf(m.Type, nil) {
				c.name, c.member, c.path = m.Name+"."+c.name, m.Name+"."+c.member, slices.Concat(m.Index, c.path)
				columns = append(columns, c)
			}
		case f != noCell:
			columns = append(columns, resultColumn{name: m.Name, member: m.Name, path: m.Index, kind: m.Kind, form: f})
		}
		for _, item := range items[m.Name] {
			for _, c := range columnsOf(m.Type.Elem(), nil)[1:] { // the first is the item's name
				c.name, c.list, c.item, c.listPath = item+"."+c.name, m.Name, item, m.Index
				columns = append(columns, c)
			}
		}
	}
	return columns
}

// resultMembers is the names that a result's values can have, with or without an item's before them.
func resultMembers(t reflect.Type) map[string]bool {
	members := map[string]bool{"warnings": true}
	for _, c := range columnsOf(t, map[string][]string{"cases": {""}, "displacement": {""}, "results": {""}}) {
		members[c.member] = true
	}
	return members
}

// chooseResults settles the result columns, and the work that they do not need.
func (p *plan[In, Out]) chooseResults(items map[string][]string) error {
	all := slices.DeleteFunc(columnsOf(reflect.TypeFor[Out](), items), func(c resultColumn) bool { return c.name == "status" || c.name == "cause" })
	all = append(all, resultColumn{name: "warnings", member: "warnings", form: warnings})
	if p.Results == nil {
		p.results, p.itemNames = all, items
	}
	var known []string
	for _, c := range all {
		known = append(known, c.name)
	}
	for _, asked := range p.Results {
		name, found := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(asked)), resultPrefix), false
		for _, c := range all {
			if schema.Normalise(c.name) != schema.Normalise(name) && !strings.HasPrefix(c.name, name+".") {
				continue
			}
			if found = true; !slices.ContainsFunc(p.results, func(taken resultColumn) bool { return taken.name == c.name }) {
				p.results = append(p.results, c)
			}
		}
		// Where no row is good, the cases have no names, and the rows' own faults say more.
		if unnamed := p.items != nil && len(items) == 0; !found && !unnamed && name != "status" && name != "cause" {
			return fmt.Errorf("--results: no row has the result %q%s; there are %s", asked, schema.Suggest(name, known), groups(all))
		}
	}
	p.skip = job.AllParts
	for i := range p.results {
		p.skip &^= p.needs(&p.results[i])
	}
	return nil
}

// groups names columns briefly: "kh, static.*".
func groups(columns []resultColumn) string {
	var names []string
	for _, c := range columns {
		if first, _, dotted := strings.Cut(c.name, "."); dotted {
			c.name = first + ".*"
		}
		names = append(names, c.name)
	}
	return strings.Join(slices.Compact(names), ", ")
}

func (p *plan[In, Out]) outputHeader() []string {
	header, taken := slices.Clone(p.header), map[string]bool{}
	for _, name := range p.header {
		taken[schema.Normalise(name)] = true
	}
	for _, in := range p.inputs {
		taken[in.key] = true
	}
	add := func(name string) {
		for taken[schema.Normalise(name)] {
			name = resultPrefix + name
		}
		header = append(header, name)
	}
	for _, c := range p.results {
		add(c.name)
	}
	add("status")
	add("cause")
	return header
}

// follow returns the field at the end of a path, or the zero Value if a nil pointer is on the way.
func follow(v reflect.Value, path []int) reflect.Value {
	for i := 0; i < len(path) && v.IsValid(); i++ {
		v = reflect.Indirect(v.Field(path[i]))
	}
	return v
}

func itemName(item reflect.Value) string { return item.Field(0).String() }

func (c *resultColumn) value(result reflect.Value) reflect.Value {
	if c.list == "" {
		return follow(result, c.path)
	}
	list := follow(result, c.listPath)
	for i := range list.Len() {
		if item := list.Index(i); itemName(item) == c.item {
			return follow(item, c.path)
		}
	}
	return reflect.Value{}
}

// encode adds the column's cell, and reports whether its number, if any, is finite.
func (c *resultColumn) encode(e *sheet.Encoder, result reflect.Value, system units.System) (finite bool) {
	v := c.value(result)
	q := c.kind.Of(0)
	switch {
	case !v.IsValid() || c.form == maybe && !v.Field(1).Bool():
		e.Text("")
		return true
	case c.form == maybe:
		q.Value = v.Field(0).Float()
	case c.form == number:
		q.Value = v.Float()
	case c.form == integer:
		q.Value = float64(v.Int())
	case c.form == quantity:
		q = v.Interface().(calc.Quantity)
	default:
		e.Text(c.words(v, system))
		return true
	}
	value := system.Convert(q)
	e.Number(value)
	return !math.IsNaN(value) && !math.IsInf(value, 0)
}

func (c *resultColumn) words(v reflect.Value, system units.System) string {
	switch c.form {
	case yesNo:
		return strconv.FormatBool(v.Bool())
	case message:
		return system.Say(*v.Addr().Interface().(*calc.Message))
	}
	return v.String()
}
