// Package jsonout writes results as JSON in either unit system, and finds their values by those names.
//
// A result is a struct whose fields carry a json tag and, where they have a unit, a
// unit tag that names its kind:
//
//	Thrust calc.Maybe `json:"thrust" unit:"force"`
//
// The tag covers everything inside a slice or a map. A calc.Maybe that does not exist,
// an empty calc.Message, a nil pointer and a nil slice are null; so is any zero value
// with the tag empty:"null". With empty:"list" a nil slice is [], and with the json option
// omitempty a zero field is left out. A site.Point is [x, y]. An embedded struct adds its own fields.
package jsonout

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/units"
)

var kindNames = [...]string{
	calc.KindRatio: "", calc.KindLength: "length", calc.KindArea: "area", calc.KindAngle: "angle",
	calc.KindStress: "stress", calc.KindUnitWeight: "unit_weight", calc.KindForce: "force",
	calc.KindMoment: "moment", calc.KindAcceleration: "acceleration", calc.KindVelocity: "velocity",
	calc.KindDisplacement: "displacement", calc.KindTime: "time", calc.KindBendingStiffness: "bending_stiffness",
	calc.KindRotationalStiffness: "rotational_stiffness", calc.KindKilometres: "kilometres",
}

// Member is one field of a result, as its tags describe it.
type Member struct {
	Name   string
	Kind   calc.Kind
	Option string
	Index  []int // for reflect.Value.FieldByIndex
	Type   reflect.Type
}

// Members lists the JSON fields of a struct type, in order.
func Members(t reflect.Type) []Member {
	var members []Member
	for i := range t.NumField() {
		field := t.Field(i)
		name, option, _ := strings.Cut(field.Tag.Get("json"), ",")
		option = cmp.Or(field.Tag.Get("empty"), option)
		switch {
		case field.Anonymous && name == "":
			for _, inner := range Members(field.Type) {
				inner.Index = append([]int{i}, inner.Index...)
				members = append(members, inner)
			}
		case name != "" && name != "-":
			kind := slices.Index(kindNames[:], field.Tag.Get("unit"))
			if kind < 0 {
				panic("jsonout: unknown unit on " + t.Name() + "." + field.Name) // no input can reach this
			}
			members = append(members, Member{
				Name:   name,
				Kind:   calc.Kind(kind),
				Option: option,
				Index:  []int{i},
				Type:   field.Type,
			})
		}
	}
	return members
}

// Write prints the struct that result points to as one indented object that also states its units. It writes
// nothing, and returns an error, if the result holds a NaN or an infinity.
func Write(w io.Writer, result any, system units.System) error {
	e := encoder{system: system, members: map[reflect.Type][]Member{}}
	e.out = append(e.out, `{"units":"`+system.String()+`"`...)
	e.fields(reflect.ValueOf(result).Elem(), true)
	if e.err != nil {
		return e.err
	}
	var indented bytes.Buffer
	if err := json.Indent(&indented, append(e.out, '}', '\n'), "", "  "); err != nil {
		return err
	}
	_, err := indented.WriteTo(w)
	return err
}

type encoder struct {
	system  units.System
	members map[reflect.Type][]Member
	out     []byte
	finiteness
}

func (e *encoder) fields(v reflect.Value, comma bool) {
	members, ok := e.members[v.Type()]
	if !ok {
		members = Members(v.Type())
		e.members[v.Type()] = members
	}
	for i := range members {
		m := &members[i]
		field := v.FieldByIndex(m.Index)
		if m.Option == "omitempty" && field.IsZero() {
			continue
		}
		e.name(m.Name, comma)
		e.value(field, m)
		comma = true
	}
}

func (e *encoder) name(name string, comma bool) {
	if comma {
		e.out = append(e.out, ',')
	}
	e.text(name)
	e.out = append(e.out, ':')
}

func (e *encoder) value(v reflect.Value, m *Member) {
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		e.object(v, m)
	case isNull(v, m):
		e.null()
	case kind == reflect.Pointer:
		e.value(v.Elem(), m)
	case kind == reflect.Slice || kind == reflect.Array:
		e.out = append(e.out, '[')
		for i := range v.Len() {
			if i > 0 {
				e.out = append(e.out, ',')
			}
			e.value(v.Index(i), m)
		}
		e.out = append(e.out, ']')
	case kind == reflect.Map:
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		e.out = append(e.out, '{')
		for i, key := range keys {
			e.name(key.String(), i > 0)
			e.value(v.MapIndex(key), m)
		}
		e.out = append(e.out, '}')
	case kind == reflect.Float64:
		e.number(m.Kind.Of(v.Float()), m)
	case v.Type() == reflect.TypeFor[check.Place]() && strings.Trim(v.String(), "0123456789") == "":
		e.out = append(e.out, v.String()...)
	case kind == reflect.String:
		e.text(v.String())
	case kind == reflect.Bool:
		e.out = strconv.AppendBool(e.out, v.Bool())
	case v.CanInt():
		e.out = strconv.AppendInt(e.out, v.Int(), 10)
	default:
		e.out = strconv.AppendUint(e.out, v.Uint(), 10)
	}
}

// isNull is for any value but a struct.
func isNull(v reflect.Value, m *Member) bool {
	kind := v.Kind()
	mayBeNull := kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice && m.Option != "list"
	return (mayBeNull || m.Option == "null") && v.IsZero()
}

func (e *encoder) object(v reflect.Value, m *Member) {
	switch x := v.Interface().(type) {
	case calc.Maybe:
		if !x.OK {
			e.null()
			return
		}
		e.number(m.Kind.Of(x.Value), m)
	case calc.Quantity:
		e.number(x, m)
	case calc.Message:
		if x.IsZero() {
			e.null()
			return
		}
		for _, q := range x.Values {
			e.checkFinite(q.Value, m)
		}
		e.text(e.system.Say(x))
	case site.Point:
		e.value(reflect.ValueOf([2]float64{x.X, x.Y}), m)
	default:
		e.out = append(e.out, '{')
		e.fields(v, false)
		e.out = append(e.out, '}')
	}
}

func (e *encoder) null() { e.out = append(e.out, "null"...) }

func (e *encoder) text(s string) {
	quoted, _ := json.Marshal(s)
	e.out = append(e.out, quoted...)
}

// finiteness remembers a number that is NaN or infinite.
type finiteness struct{ err error }

func (f *finiteness) checkFinite(v float64, m *Member) {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		f.err = NotFinite(m.Name)
	}
}

// NotFinite is the refusal to print a result that is NaN or infinite.
func NotFinite(name string) error {
	return fmt.Errorf("the result %s is not a finite number, which is a fault in okabe; "+
		"please report it with the input", name)
}

func (e *encoder) number(q calc.Quantity, m *Member) {
	v := e.system.Convert(q)
	e.checkFinite(v, m)
	e.out = AppendNumber(e.out, v)
}

// AppendNumber writes a number at full precision, with an exponent only where it is very large or small.
func AppendNumber(out []byte, v float64) []byte {
	if size := math.Abs(v); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(out, v, 'e', -1, 64)
	}
	return strconv.AppendFloat(out, v, 'f', -1, 64)
}
