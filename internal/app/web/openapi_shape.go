package web

import (
	"reflect"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// shape is a JSON Schema.
type shape struct {
	Ref         string            `json:"$ref,omitempty"`
	Description string            `json:"description,omitempty"`
	Type        typeNames         `json:"type,omitempty"`
	Enum        []string          `json:"enum,omitempty"`
	AnyOf       []*shape          `json:"anyOf,omitempty"`
	Items       *shape            `json:"items,omitempty"`
	Properties  map[string]*shape `json:"properties,omitempty"`
	Required    []string          `json:"required,omitempty"`
	Others      *shape            `json:"additionalProperties,omitempty"`
}

type typeNames []string

func (t typeNames) MarshalJSON() ([]byte, error) {
	quoted := `"` + strings.Join(t, `","`) + `"`
	if len(t) > 1 {
		quoted = "[" + quoted + "]"
	}
	return []byte(quoted), nil
}

func typed(names ...string) *shape       { return &shape{Type: names} }
func reference(name string) *shape       { return &shape{Ref: "#/components/schemas/" + name} }
func arrayOf(item *shape) *shape         { return &shape{Type: typeNames{"array"}, Items: item} }
func choiceShape(words ...string) *shape { return &shape{Type: typeNames{"string"}, Enum: words} }

func objectShape(properties map[string]*shape) *shape {
	return &shape{Type: typeNames{"object"}, Properties: properties}
}

func anyOf(forms ...*shape) *shape {
	if len(forms) == 1 {
		return forms[0]
	}
	return &shape{AnyOf: forms}
}

func orNull(s *shape) *shape {
	if s.Ref != "" {
		return anyOf(s, typed("null"))
	}
	if !slices.Contains(s.Type, "null") {
		s.Type = append(s.Type, "null")
	}
	return s
}

// components are the shapes that have a name.
type components map[string]*shape

// inputs nests dotted keys as objects. A table is required if one of its keys is.
func (named components) inputs(specs []schema.Spec) *shape {
	root := objectShape(map[string]*shape{})
	for _, spec := range specs {
		at, path := root, strings.Split(spec.Key, ".")
		for i, name := range path {
			if spec.Required && !slices.Contains(at.Required, name) {
				at.Required = append(at.Required, name)
			}
			if i == len(path)-1 {
				at.Properties[name] = named.input(&spec)
				at.Properties[name].Description = describeInput(&spec)
			} else if at.Properties[name] == nil {
				at.Properties[name] = objectShape(map[string]*shape{})
			}
			at = at.Properties[name]
		}
	}
	return root
}

func (named components) input(spec *schema.Spec) *shape {
	named["Quantity"] = &shape{Type: typeNames{"number", "string"}, Description: "a bare number, or text with its unit"}
	points := arrayOf(arrayOf(reference("Quantity")))
	switch spec.Type {
	case schema.TypeNumber:
		return reference("Quantity")
	case schema.TypeBool:
		return typed("boolean")
	case schema.TypePoints:
		return anyOf(points, points.Items, typed("string")) // some inputs are one point
	case schema.TypePolylines:
		return arrayOf(points)
	case schema.TypeTexts:
		one := choiceShape(spec.Choices...)
		if spec.Key == "ky" {
			one = reference("Quantity")
		}
		return anyOf(arrayOf(one), one)
	case schema.TypeList:
		return arrayOf(named.inputs(spec.Items))
	}
	return choiceShape(spec.Choices...)
}

func describeInput(spec *schema.Spec) string {
	text := spec.Help
	if spec.Type == schema.TypeNumber {
		text += "; " + spec.Allowed(units.SI)
	}
	if fallback := spec.Default + spec.Derived; fallback != "" {
		text += "; default " + fallback
	}
	return text
}

// result describes what jsonout.Write prints for a type.
func (named components) result(t reflect.Type) *shape {
	found := named.value(t, jsonout.Member{})
	whole := named[t.Name()]
	whole.Properties["units"] = choiceShape("si", "us")
	whole.Required = []string{"status", "warnings"}
	return found
}

func (named components) value(t reflect.Type, m jsonout.Member) *shape {
	number := typed("number")
	si, us := units.SI.Unit(m.Kind).Name, units.US.Unit(m.Kind).Name
	number.Description = strings.Join(slices.Compact([]string{si, us}), " or ")
	switch kind := t.Kind(); {
	case m.Option == "null":
		return orNull(named.value(t, jsonout.Member{Kind: m.Kind}))
	case kind == reflect.Float64 || t == reflect.TypeFor[calc.Quantity]():
		return number
	case t == reflect.TypeFor[calc.Maybe]():
		return orNull(number)
	case t == reflect.TypeFor[calc.Message]():
		return orNull(typed("string"))
	case t == reflect.TypeFor[check.Place]():
		return anyOf(typed("string"), typed("integer"))
	case t == reflect.TypeFor[site.Point]():
		return arrayOf(number)
	case kind == reflect.Pointer:
		return orNull(named.value(t.Elem(), m))
	case kind == reflect.Array || kind == reflect.Slice && m.Option == "list":
		return arrayOf(named.value(t.Elem(), m))
	case kind == reflect.Slice:
		return orNull(arrayOf(named.value(t.Elem(), m)))
	case kind == reflect.Map:
		return orNull(&shape{Type: typeNames{"object"}, Others: named.value(t.Elem(), m)})
	case kind == reflect.Struct:
		return named.object(t)
	case kind == reflect.String:
		return typed("string")
	case kind == reflect.Bool:
		return typed("boolean")
	}
	return typed("integer")
}

func (named components) object(t reflect.Type) *shape {
	found := objectShape(map[string]*shape{})
	for _, member := range jsonout.Members(t) {
		found.Properties[member.Name] = named.value(member.Type, member)
	}
	if t.Name() == "" {
		return found
	}
	if named[t.Name()] == nil {
		named[t.Name()] = found
	}
	return reference(t.Name())
}
