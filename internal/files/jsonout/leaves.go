package jsonout

import (
	"cmp"
	"iter"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// Item is an entry of a list, such as a load case, whose values go by its name: static.sliding.
type Item interface {
	ItemName() string
	// ItemKeys returns the members of which the name is made. They have no leaves.
	ItemKeys() []string
}

// Leaf is one value of a result, under its dotted name. Lists have leaves only if they are of Items or of words.
type Leaf struct {
	Name string // "stem.moment"
	List string // "cases", if each of its items has this value
	Kind calc.Kind
	Form Form

	list   []int   // the fields that lead to the list
	path   []int   // from the item, or else from the result
	causes [][]int // from there to each member "cause" on the way, the nearest first
}

// Form is the type of a leaf.
type Form uint8

// The forms. Those up to Quantity are numbers.
const (
	Float Form = iota + 1
	Maybe
	Integer
	Quantity // whose kind is its own
	Text
	Bool
	Message
	Texts // a list of words
)

var (
	formOfType = map[reflect.Type]Form{
		reflect.TypeFor[calc.Maybe]():    Maybe,
		reflect.TypeFor[calc.Quantity](): Quantity,
		reflect.TypeFor[calc.Message]():  Message,
		reflect.TypeFor[[]string]():      Texts,
	}
	formOfKind = map[reflect.Kind]Form{
		reflect.Float64: Float, reflect.Int: Integer, reflect.String: Text, reflect.Bool: Bool,
	}
)

// Leaves lists the values of a struct type, in the order of its JSON.
func Leaves(t reflect.Type) (leaves []Leaf) {
	var cause [][]int
	for _, m := range Members(t) {
		if m.Type.Kind() == reflect.Pointer {
			m.Type = m.Type.Elem()
		}
		switch form := cmp.Or(formOfType[m.Type], formOfKind[m.Type.Kind()]); {
		case form != 0:
			leaves = append(leaves, Leaf{Name: m.Name, Kind: m.Kind, Form: form, path: m.Index})
			if form == Message && m.Name == "cause" {
				cause = [][]int{m.Index}
			}
		case m.Type.Kind() == reflect.Struct:
			leaves = append(leaves, nestedLeaves(m)...)
		case m.Type.Kind() == reflect.Slice && reflect.PointerTo(m.Type.Elem()).Implements(reflect.TypeFor[Item]()):
			leaves = append(leaves, itemLeaves(m)...)
		}
	}
	for i := range leaves {
		if leaves[i].List == "" {
			leaves[i].causes = append(leaves[i].causes, cause...)
		}
	}
	return leaves
}

// ownLeaves leaves out lists, which have leaves only at the top of a result.
func ownLeaves(t reflect.Type) []Leaf {
	return slices.DeleteFunc(Leaves(t), func(l Leaf) bool { return l.List != "" })
}

func nestedLeaves(m Member) []Leaf {
	leaves := ownLeaves(m.Type)
	for i := range leaves {
		l := &leaves[i]
		l.Name = m.Name + "." + l.Name
		l.path = slices.Concat(m.Index, l.path)
		for k := range l.causes {
			l.causes[k] = slices.Concat(m.Index, l.causes[k])
		}
	}
	return leaves
}

func itemLeaves(m Member) []Leaf {
	keys := reflect.New(m.Type.Elem()).Interface().(Item).ItemKeys()
	leaves := slices.DeleteFunc(ownLeaves(m.Type.Elem()), func(l Leaf) bool { return slices.Contains(keys, l.Name) })
	for i := range leaves {
		leaves[i].List = m.Name
		leaves[i].list = m.Index
	}
	return leaves
}

// follow returns the field at the end of a path, or the zero Value if a nil pointer is on the way.
func follow(v reflect.Value, path []int) reflect.Value {
	for i := 0; i < len(path) && v.IsValid(); i++ {
		v = reflect.Indirect(v.Field(path[i]))
	}
	return v
}

// Holders yields what holds the leaf in a result: each item with its name, or else the result without one.
func (l *Leaf) Holders(result reflect.Value) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		if l.List == "" {
			yield("", result)
			return
		}
		list := follow(result, l.list)
		for i := range list.Len() {
			if item := list.Index(i); !yield(item.Addr().Interface().(Item).ItemName(), item) {
				return
			}
		}
	}
}

// IsNumber reports whether Number reads the leaf, rather than Words.
func (l *Leaf) IsNumber() bool { return l.Form <= Quantity }

// Number returns the leaf's number, if its holder has one.
func (l *Leaf) Number(holder reflect.Value) (q calc.Quantity, exists bool) {
	switch v := follow(holder, l.path); {
	case !v.IsValid():
		return q, false
	case l.Form == Maybe:
		return l.Kind.Of(v.Field(0).Float()), v.Field(1).Bool()
	case l.Form == Float:
		return l.Kind.Of(v.Float()), true
	case l.Form == Integer:
		return l.Kind.Of(float64(v.Int())), true
	default:
		return reflect.TypeAssert[calc.Quantity](v)
	}
}

// Words returns the leaf's text, if its holder has one.
func (l *Leaf) Words(holder reflect.Value, system units.System) string {
	switch v := follow(holder, l.path); {
	case !v.IsValid():
		return ""
	case l.Form == Bool:
		return strconv.FormatBool(v.Bool())
	case l.Form == Texts:
		words, _ := reflect.TypeAssert[[]string](v)
		return strings.Join(words, " | ")
	case l.Form == Message:
		m, _ := reflect.TypeAssert[calc.Message](v)
		return system.Say(m)
	default:
		return v.String()
	}
}

// Cause returns the cause that stands nearest the leaf in its holder, which explains a value that does not exist.
func (l *Leaf) Cause(holder reflect.Value) (cause calc.Message) {
	for i := 0; i < len(l.causes) && cause.IsZero(); i++ {
		if v := follow(holder, l.causes[i]); v.IsValid() {
			cause, _ = reflect.TypeAssert[calc.Message](v)
		}
	}
	return cause
}
