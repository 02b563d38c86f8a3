package chart

import (
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
)

// reading is one number of a result.
type reading struct {
	name  string // with its load case or model, if the result has one for each
	kind  calc.Kind
	value calc.Maybe
	cause calc.Message // explains a value that does not exist
}

// wanted is a result that was asked for.
type wanted struct {
	*jsonout.Leaf
	item string // the load case or the model, normalised; empty for each of them
}

// numberLeaves lists the results that can be drawn: the numbers that vary smoothly and have one unit.
func numberLeaves(result reflect.Type) []jsonout.Leaf {
	return slices.DeleteFunc(jsonout.Leaves(result),
		func(l jsonout.Leaf) bool { return l.Form != jsonout.Float && l.Form != jsonout.Maybe })
}

// want finds a result by its dotted name, or lists them in its error.
// critical.sliding is itself before it is some load case's sliding.
func (c *swept) want(asked string) (wanted, error) {
	if i := slices.IndexFunc(c.leaves, func(l jsonout.Leaf) bool { return l.Name == asked }); i >= 0 {
		return wanted{Leaf: &c.leaves[i]}, nil
	}
	for i := range c.leaves {
		l := &c.leaves[i]
		item, found := strings.CutSuffix(asked, "."+l.Name)
		// An item's name is one word, unless it starts with that of its list, as a check's does.
		list, _, dotted := strings.Cut(item, ".")
		if found && item != "" && l.List != "" && (!dotted || list == l.List) {
			return wanted{l, item}, nil
		}
	}
	var names []string
	for _, l := range c.leaves {
		names = appendNew(names, l.Name)
	}
	return wanted{}, fault("--y %s is not a result%s; allowed: %s",
		textfile.Shorten(asked), schema.Suggest(asked, names), strings.Join(names, ", "))
}

// read returns what a result has of the one that is wanted, and notes its load cases or models.
func (s *sweep) read(w wanted, result job.Result) (readings []reading) {
	for item, holder := range w.Holders(reflect.ValueOf(result).Elem()) {
		r := reading{name: w.Name, kind: w.Kind, cause: w.Cause(holder)}
		if item != "" {
			r.name = item + "." + w.Name
			s.items[w.List] = appendNew(s.items[w.List], item)
		}
		if r.cause.IsZero() {
			r.cause = result.Common().Cause
		}
		if w.item == "" || w.item == schema.Normalise(item) {
			q, exists := w.Number(holder)
			r.value = calc.Maybe{Value: q.Value, OK: exists}
			r.value = s.shown(r)
			readings = append(readings, r)
		}
	}
	return readings
}

// isProfile reports whether a result is a diagram down the face, rather than one number.
func isProfile(result string) bool { return result == "pressure" || result == "pressure_over_height" }

// profile returns the pressure from the top of the face down, against depth, or both over the height.
func profile(result job.Result, overHeight bool) (depths []calc.Quantity, pressures []reading) {
	add := func(height, top calc.Quantity, pressure reading) {
		depth := height.Kind.Of(top.Value - height.Value)
		if overHeight {
			depth = calc.KindRatio.Of(depth.Value / top.Value)
			pressure.kind = calc.KindUnitWeight
			pressure.value.Value /= top.Value
		}
		depth.Value = math.Round(depth.Value*1e12) / 1e12
		depths = append(depths, depth)
		pressures = append(pressures, pressure)
	}
	switch r := result.(type) {
	case *thrustResult:
		for _, p := range slices.Backward(r.Pressure) {
			pressure := reading{kind: calc.KindStress, value: p.Horizontal}
			add(calc.KindLength.Of(p.Height), calc.KindLength.Of(r.Problem.Height), pressure)
		}
	case *elasticjob.ElasticResult:
		for _, p := range slices.Backward(r.Pressure) {
			pressure := reading{kind: p.Horizontal.Kind, value: calc.Some(p.Horizontal.Value)}
			add(p.Height, r.Pressure[len(r.Pressure)-1].Height, pressure)
		}
	}
	return depths, pressures
}
