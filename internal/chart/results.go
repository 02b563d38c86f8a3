package chart

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/jsonout"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/textfile"
)

// reading is one number of a result.
type reading struct {
	owner string // the load case or the model, if the result has one for each
	name  string // dotted where it is nested
	kind  calc.Kind
	value calc.Maybe
	cause calc.Message // the nearest one, which explains a value that does not exist
}

// anyOwner stands for the load cases or models of a result that has none yet.
const anyOwner = "*"

func (r *reading) fullName() string { return strings.TrimPrefix(r.owner+"."+r.name, ".") }

// answers reports whether this is a result that was asked for. A name without its owner asks for every owner's.
func (r *reading) answers(asked string) bool {
	owner, ok := strings.CutSuffix(asked, r.name)
	return ok && (owner == "" || r.owner != "" && (owner == schema.Normalise(r.owner)+"." || r.owner == anyOwner && strings.IndexByte(owner, '.') == len(owner)-1))
}

var memberCache sync.Map

func membersOf(t reflect.Type) []jsonout.Member {
	members, ok := memberCache.Load(t)
	if !ok {
		members, _ = memberCache.LoadOrStore(t, jsonout.Members(t))
	}
	return members.([]jsonout.Member)
}

// readings lists the numbers of a result. Those of a zero result are all that there can be.
func readings(result reflect.Value) []reading {
	var all []reading
	collect(&all, result, reading{}, true)
	return all
}

func collect(all *[]reading, v reflect.Value, at reading, exists bool) {
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			v, exists = reflect.New(v.Type().Elem()), false
		}
		collect(all, v.Elem(), at, exists)
	case reflect.Float64:
		at.value = calc.Maybe{Value: v.Float(), OK: exists}
		*all = append(*all, at)
	case reflect.Slice:
		collectOwners(all, v, at)
	case reflect.Struct:
		if maybe, ok := reflect.TypeAssert[calc.Maybe](v); ok {
			at.value = maybe
			*all = append(*all, at)
			return
		}
		if field := v.FieldByName("Cause"); field.IsValid() {
			if cause, _ := reflect.TypeAssert[calc.Message](field); !cause.IsZero() {
				at.cause = cause
			}
		}
		for _, m := range membersOf(v.Type()) {
			inner := at
			inner.name, inner.kind = strings.TrimPrefix(at.name+"."+m.Name, "."), m.Kind
			collect(all, v.FieldByIndex(m.Index), inner, exists)
		}
	}
}

// collectOwners reads a list of load cases or of models. Other lists hold diagrams.
func collectOwners(all *[]reading, list reflect.Value, at reading) {
	item := list.Type().Elem()
	if item != reflect.TypeFor[job.CaseResult]() && item != reflect.TypeFor[job.Displaced]() {
		return
	}
	if list.Len() == 0 {
		collect(all, reflect.Zero(item), reading{owner: anyOwner}, false)
	}
	for i := range list.Len() {
		owner := list.Index(i).FieldByIndex(membersOf(item)[0].Index).String()
		collect(all, list.Index(i), reading{owner: owner, cause: at.cause}, true)
	}
}

// resultNamed finds a result among all that a job can give. critical.sliding is itself before it is some load case's sliding.
func resultNamed(all []reading, asked string) (reading, bool) {
	i := slices.IndexFunc(all, func(r reading) bool { return r.name == asked })
	if i < 0 {
		i = slices.IndexFunc(all, func(r reading) bool { return r.answers(asked) })
	}
	if i < 0 {
		return reading{}, false
	}
	return all[i], true
}

// kindOf returns what a result measures, or an error that lists the results.
func (c *command) kindOf(asked string) (calc.Kind, error) {
	all := readings(reflect.Zero(c.result))
	if r, ok := resultNamed(all, asked); ok {
		return r.kind, nil
	}
	var names []string
	for _, r := range all {
		names = appendNew(names, r.name)
	}
	return 0, fault("--y %s is not a result%s; allowed: %s", textfile.Shorten(asked), schema.Suggest(asked, names), strings.Join(names, ", "))
}

// isProfile reports whether a result is a diagram down the face, rather than one number.
func isProfile(result string) bool { return result == "pressure" || result == "pressure_over_height" }

// profile returns the pressure from the top of the face down, against depth, or both over the height.
func profile(result job.Result, overHeight bool) (depths []calc.Quantity, pressures []reading) {
	add := func(height, top calc.Quantity, pressure reading) {
		depth := height.Kind.Of(top.Value - height.Value)
		if overHeight {
			depth = calc.KindRatio.Of(depth.Value / top.Value)
			pressure.kind, pressure.value.Value = calc.KindUnitWeight, pressure.value.Value/top.Value
		}
		depth.Value = math.Round(depth.Value*1e12) / 1e12
		depths, pressures = append(depths, depth), append(pressures, pressure)
	}
	switch r := result.(type) {
	case *thrustResult:
		for _, p := range slices.Backward(r.Pressure) {
			add(calc.KindLength.Of(p.Height), calc.KindLength.Of(r.Problem.Height), reading{kind: calc.KindStress, value: p.Horizontal})
		}
	case *job.ElasticResult:
		for _, p := range slices.Backward(r.Pressure) {
			add(p.Height, r.Pressure[len(r.Pressure)-1].Height, reading{kind: p.Horizontal.Kind, value: calc.Some(p.Horizontal.Value)})
		}
	}
	return depths, pressures
}
