package job

import (
	"math"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/textfile"
	"github.com/okabe-walls/okabe/internal/units"
)

// WallStudy is a wall of which size or risk changes some numbers.
type WallStudy struct {
	WallInput
	// FlagUnits, if set, replaces the wall's own units as those of the bare numbers in the study's ranges and distributions.
	FlagUnits *units.System
}

func (s *WallStudy) system() units.System {
	if s.FlagUnits != nil {
		return *s.FlagUnits
	}
	return s.fileUnits()
}

func (in *WallInput) fileUnits() units.System {
	system, _ := units.ParseSystem(in.Units.Value)
	return system
}

// studySchema declares a wall's inputs and those of a study of it.
func studySchema[T any](wall func(*T) *WallInput, rules func(*T, *schema.Checker), own ...schema.Field[T]) *schema.Schema[T] {
	s := schema.New(rules, append(schema.Nest("", wall, WallSchema().Fields...), own...)...)
	s.Tables = WallSchema().Tables
	return s
}

// checkOpen applies the wall's rules without the numbers that the key=… texts name, which the file need not give.
func (in *WallInput) checkOpen(c *schema.Checker, texts []string) {
	open := in.clone()
	for _, text := range texts {
		if field, _, err := in.numberNamed("", text, ""); err == nil {
			field.Number(open).Give(math.NaN())
		}
	}
	open.check(c)
}

// clone returns a copy whose numbers can all be changed.
func (in *WallInput) clone() *WallInput {
	own := *in
	b := &own.Backfill
	b.Layers, b.Strips, b.Lines, own.Forces = slices.Clone(b.Layers), slices.Clone(b.Strips), slices.Clone(b.Lines), slices.Clone(own.Forces)
	return &own
}

// studyFault is bad input in one text of a study's input.
func studyFault(input, text, reason string) error {
	return schema.Faults{{Key: input, Message: input + " " + textfile.Shorten(text) + ": " + reason}}
}

// numberNamed reads key=a:b:c, where the key is a number of this wall. form shows how to write it.
func (in *WallInput) numberNamed(input, text, form string) (field *schema.Field[WallInput], parts []string, err error) {
	key, rest, ok := strings.Cut(text, "=")
	if !ok {
		return nil, nil, studyFault(input, text, "write it as "+form)
	}
	if field, ok = WallSchema().Find(in, key); !ok {
		var known []string
		for f := range WallSchema().All(in) {
			known = append(known, f.Key)
		}
		return nil, nil, studyFault(input, text, "the wall has no key "+textfile.Shorten(key)+schema.Suggest(key, known))
	}
	if field.Type != schema.TypeNumber || field.Range.Whole {
		return nil, nil, studyFault(input, text, field.Key+" is not a quantity")
	}
	return field, strings.Split(rest, ":"), nil
}

// trialWall is one goroutine's copy of a wall, with the numbers that change from trial to trial.
type trialWall struct {
	*WallInput
	numbers []*schema.Number
	checker schema.Checker
}

func (in *WallInput) trial(fields []*schema.Field[WallInput]) *trialWall {
	t := &trialWall{WallInput: in.clone()}
	for _, field := range fields {
		t.numbers = append(t.numbers, field.Number(t.WallInput))
	}
	return t
}

// broken returns the first rule between the inputs that the wall now breaks, or nil.
func (t *trialWall) broken() *calc.Refusal {
	t.checker.Problems, t.checker.Warnings = t.checker.Problems[:0], t.checker.Warnings[:0]
	if t.check(&t.checker); len(t.checker.Problems) == 0 {
		return nil
	}
	p := t.checker.Problems[0]
	if p.Missing {
		p.Reason = p.Reason.Prefixed("is missing: ")
	}
	return &calc.Refusal{Input: p.Key, Reason: p.Reason}
}

// verdictOnly leaves out everything that no load case's verdict needs.
const verdictOnly = PartDiagram | PartWarnings | PartCritical | PartActions
