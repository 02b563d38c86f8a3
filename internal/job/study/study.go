package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// WallStudy is a wall of which size or risk changes some numbers.
type WallStudy struct {
	wallfile.WallInput
	// FlagUnits, if set, replaces the wall's own units as those of the bare numbers in the study's ranges and distributions.
	FlagUnits *units.System
	// File, if set, is the wall before its overrides, from FileWall.
	File *wallfile.WallInput
}

func (s *WallStudy) system() units.System {
	if s.FlagUnits != nil {
		return *s.FlagUnits
	}
	return s.FileUnits()
}

// studySchema declares a wall's inputs and those of a study of it.
func studySchema[T any](at func(*T) *wallfile.WallInput, rules func(*T, *schema.Checker), own ...schema.Field[T]) *schema.Schema[T] {
	s := schema.New(rules, append(schema.Nest("", at, wallfile.WallSchema().Fields...), own...)...)
	s.Tables = wallfile.WallSchema().Tables
	return s
}

// checkOpen applies the wall's rules without the numbers that the key=… texts name, which the file need not give.
func checkOpen(in *wallfile.WallInput, c *schema.Checker, texts []string) {
	open := in.Clone()
	for _, text := range texts {
		if field, _, err := numberNamed(in, "", text, ""); err == nil {
			field.Number(open).Give(math.NaN())
		}
	}
	open.Check(c)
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
func numberNamed(in *wallfile.WallInput, input, text, form string) (field *schema.Field[wallfile.WallInput], parts []string, err error) {
	key, rest, ok := strings.Cut(text, "=")
	if !ok {
		return nil, nil, studyFault(input, text, "write it as "+form)
	}
	field, ok = wallfile.WallSchema().Find(in, key)
	if !ok {
		var known []string
		for f := range wallfile.WallSchema().All(in) {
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
	*wallfile.WallInput
	given   *wallfile.WallInput // before any trial changed it
	numbers []*schema.Number
	opts    job.Options
	checker schema.Checker
	series  design.Series
}

func trial(in *wallfile.WallInput, fields []*schema.Field[wallfile.WallInput], opts job.Options) *trialWall {
	t := &trialWall{WallInput: in.Clone(), given: in.Clone(), opts: job.Options{Files: opts.Files}}
	keeps := func(table string) bool {
		inTable := func(f *schema.Field[wallfile.WallInput]) bool { return strings.HasPrefix(f.Key, table) }
		return !slices.ContainsFunc(fields, inTable)
	}
	t.series = design.Series{SameEarthquake: keeps("earthquake."), SameDesign: keeps("design.")}
	for _, field := range fields {
		t.numbers = append(t.numbers, field.Number(t.WallInput))
	}
	return t
}

// reset undoes the last trial, in which a broken rule may have spoilt an input. The lists stay in place, since the numbers point into them.
func (t *trialWall) reset() {
	b := t.Backfill.SoilInput
	forces := t.Forces
	given := &t.given.Backfill
	*t.WallInput = *t.given
	t.Backfill.Layers = append(b.Layers[:0], given.Layers...)
	t.Backfill.Strips = append(b.Strips[:0], given.Strips...)
	t.Backfill.Lines = append(b.Lines[:0], given.Lines...)
	t.Forces = append(forces[:0], t.given.Forces...)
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
	layers, gap := t.Backfill.Layers, t.FillHeight()
	for i := range layers {
		gap -= layers[i].Thickness.Value
	}
	if len(layers) > 0 && gap > 0 {
		last := &layers[len(layers)-1].Thickness
		t.Move(last, last.Value+gap)
	}
}

// broken returns the first rule between the inputs that the wall now breaks, or nil. A missing input comes before the others.
func (t *trialWall) broken() *brokenRule {
	t.checker.Problems = t.checker.Problems[:0]
	t.checker.Warnings = t.checker.Warnings[:0]
	t.Check(&t.checker)
	if len(t.checker.Problems) == 0 {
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
func (t *trialWall) verdict(ctx context.Context, reach depth) (*design.CheckResult, error) {
	in, opts := *t.WallInput, t.opts
	opts.Skip = job.PartDiagram | job.PartWarnings | job.PartActions
	opts.LoadCasesOnly = reach == toLoadCases
	in.Design.Collapse.Value = false
	if !in.AtRest() {
		in.Backfill.ShearModulus = schema.Number{} // the elastic solution then bears only on the stem's actions
	}
	if !in.RecordsDecide() {
		in.Earthquake.Records = schema.Texts{}
	}
	return t.series.Check(ctx, &in, opts)
}
