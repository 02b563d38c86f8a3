package job

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/textfile"
	"github.com/okabe-walls/okabe/internal/units"
	"github.com/okabe-walls/okabe/internal/wall"
)

// WallStudy is a wall of which size or risk changes some numbers.
type WallStudy struct {
	WallInput
	// FlagUnits, if set, replaces the wall's own units as those of the bare numbers in the study's ranges and distributions.
	FlagUnits *units.System
	// File, if set, is the wall before its overrides, from FileWall.
	File *WallInput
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
func studySchema[T any](at func(*T) *WallInput, rules func(*T, *schema.Checker), own ...schema.Field[T]) *schema.Schema[T] {
	s := schema.New(rules, append(schema.Nest("", at, WallSchema().Fields...), own...)...)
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

// readEach reads the texts of a study's input, of which each must name another key.
func readEach[T any](input string, texts []string, most int, read func(string) (T, error), key func(T) string) (all []T, err error) {
	for _, text := range texts {
		one, err := read(text)
		switch {
		case err != nil:
			return nil, err
		case slices.ContainsFunc(all, func(earlier T) bool { return key(earlier) == key(one) }):
			return nil, studyFault(input, text, key(one)+" is named twice; keep one")
		case len(all) == most:
			return nil, studyFault(input, text, "at most "+strconv.Itoa(most)+" keys may be named")
		}
		all = append(all, one)
	}
	return all, nil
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
	return field, units.SplitRange(rest), nil
}

// trialWall is one goroutine's copy of a wall, with the numbers that change from trial to trial.
type trialWall struct {
	*WallInput
	given   *WallInput // before any trial changed it
	numbers []*schema.Number
	opts    Options
	checker schema.Checker
	thrusts wall.Memo
	kh      *calc.Maybe // that the allowable displacement gives; nil if a trial can change it
}

func (in *WallInput) trial(fields []*schema.Field[WallInput], opts Options) *trialWall {
	t := &trialWall{WallInput: in.clone(), given: in.clone(), opts: Options{NoFiles: opts.NoFiles}}
	ofEarthquake := func(f *schema.Field[WallInput]) bool { return strings.HasPrefix(f.Key, "earthquake.") }
	if !slices.ContainsFunc(fields, ofEarthquake) {
		t.given.keptPeak = new(calc.Maybe)
	}
	t.kh = new(calc.Maybe)
	for _, field := range fields {
		t.numbers = append(t.numbers, field.Number(t.WallInput))
		if strings.HasPrefix(field.Key, "earthquake.") || strings.HasPrefix(field.Key, "design.") {
			t.kh = nil
		}
	}
	return t
}

// reset undoes the last trial, in which a broken rule may have spoilt an input. The lists stay in place, since the numbers point into them.
func (t *trialWall) reset() {
	b, forces, given := t.Backfill.SoilInput, t.Forces, &t.given.Backfill
	*t.WallInput = *t.given
	t.Backfill.Layers, t.Backfill.Strips = append(b.Layers[:0], given.Layers...), append(b.Strips[:0], given.Strips...)
	t.Backfill.Lines, t.Forces = append(b.Lines[:0], given.Lines...), append(forces[:0], t.given.Forces...)
}

// brokenRule is the error of a trial whose inputs do not suit each other.
type brokenRule schema.Problem

func (b *brokenRule) Error() string { return b.sentence().String() }

func (b *brokenRule) sentence() calc.Message {
	if b.Missing {
		return b.Reason.Prefixed(b.Key + " is missing: ")
	}
	return b.Reason.Prefixed(b.Key + " ")
}

// inWords says why a trial could not be checked.
func inWords(err error) calc.Message {
	if rule, ok := errors.AsType[*brokenRule](err); ok {
		return rule.sentence()
	}
	if refusal, ok := errors.AsType[*calc.Refusal](err); ok {
		return refusal.Reason.Prefixed(refusal.Input + " cannot be used: ")
	}
	return calc.Say(fmt.Sprint(err))
}

// extendLayers has the last layer reach the foot of the wall, wherever that is.
func (t *trialWall) extendLayers() {
	layers, gap := t.Backfill.Layers, t.fillHeight()
	for i := range layers {
		gap -= layers[i].Thickness.Value
	}
	if len(layers) > 0 && gap > 0 {
		last := &layers[len(layers)-1].Thickness
		t.move(last, last.Value+gap)
	}
}

// broken returns the first rule between the inputs that the wall now breaks, or nil. A missing input comes before the others.
func (t *trialWall) broken() *brokenRule {
	t.checker.Problems, t.checker.Warnings = t.checker.Problems[:0], t.checker.Warnings[:0]
	if t.check(&t.checker); len(t.checker.Problems) == 0 {
		return nil
	}
	first := brokenRule(t.checker.Problems[max(0, slices.IndexFunc(t.checker.Problems, func(p schema.Problem) bool { return p.Missing }))])
	return &first
}

// depth is how far a trial's check goes. Each costs far more than the one before.
type depth uint8

const (
	toLoadCases depth = iota
	toDisplacement
)

// verdict checks a wall that is not broken, without its limit analysis and all that cannot change whether it passes.
func (t *trialWall) verdict(ctx context.Context, reach depth) (*CheckResult, error) {
	in, opts := *t.WallInput, t.opts
	opts.Skip, opts.loadCasesOnly = PartDiagram|PartWarnings|PartActions, reach == toLoadCases
	in.memo = &t.thrusts
	in.keptKh = t.kh
	in.Design.Collapse.Value = false
	if !in.atRest() {
		in.Backfill.ShearModulus = schema.Number{} // the elastic solution then bears only on the stem's actions
	}
	if !in.recordsDecide() {
		in.Earthquake.Records = schema.Texts{}
	}
	return Check(ctx, &in, opts)
}

// khFromDisplacementOnce spares a series of trials the search. The wall is not given the kh, since a code treats a
// given kh otherwise.
func (r *CheckResult) khFromDisplacementOnce(ctx context.Context, in *WallInput, opts Options) error {
	if in.keptKh != nil && in.keptKh.OK {
		r.Kh = in.keptKh.Value
		return nil
	}
	err := r.khFromDisplacement(ctx, in, opts)
	if err == nil && in.keptKh != nil {
		*in.keptKh = calc.Some(r.Kh)
	}
	return err
}

// headroom returns memory to hold, untouched, for the length of a study. The checks keep almost nothing and leave
// much garbage, so without it the collector runs every few hundred of them and takes a third of the time.
func headroom() []byte { return make([]byte, 32<<20) }
