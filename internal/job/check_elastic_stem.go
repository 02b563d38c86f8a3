package job

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
	"github.com/okabe-walls/okabe/internal/wall"
)

// addElasticStem reworks the earthquake cases with the elastic increment. Wood puts the static
// pressure at rest on a rigid wall and active on a flexible one, so a stiff wall lies between the two.
func (r *CheckResult) addElasticStem(in *WallInput, opts Options) error {
	e, own := r.Elastic, &r.Wall.Backfill
	stiff, yielding := *r.Wall, *r.Wall
	stiff.Backfill.AtRest, stiff.Backfill.Elastic, stiff.Backfill.EarthquakeFluidPressure = true, e.Solution, calc.Maybe{}
	yielding.Backfill.EarthquakeFluidPressure.Value = 0
	if face := &own.Face; !own.AtRest && (own.FluidPressure.OK || len(face.Ground)+len(face.Strips)+len(face.Lines) > 0 || face.CrackWater) {
		e.Cause = calc.Say("there is no pressure at rest for a fluid pressure, broken ground, strip or line loads, or water in a crack, so the static pressure is only the active one, which is too low for a rigid wall")
	}
	code, err := in.LoadCode(opts)
	if err != nil {
		return err
	}
	for i := range code.Combinations {
		c := &code.Combinations[i]
		combination := c.For(own.LiveShare)
		for _, solved := range r.Cases {
			if c.Situation != wall.Earthquake || !slices.Contains([]string{c.Name, c.Name + "-down", c.Name + "-up"}, solved.Name) {
				continue
			}
			if err := e.include(&stiff, &yielding, &combination, solved.Case.Shaking); err != nil {
				return err
			}
		}
	}
	r.warnIfElasticIsLess()
	if table := e.Table(); len(table.Rows) > 0 {
		r.Record.Add(table)
	}
	return nil
}

// warnIfElasticIsLess keeps a low elastic figure from being taken as leave to design for less.
func (r *CheckResult) warnIfElasticIsLess() {
	least := cmp.Or(r.Elastic.StemActive, r.Elastic.Stem)
	for _, c := range r.Cases {
		if least != nil && c.Stem != nil && c.Case.Situation == wall.Earthquake && math.Abs(c.Stem.Moment) > math.Abs(least.Moment) {
			r.Warn(calc.Say("an earthquake case gives the stem more moment than the elastic {}, whose increment is that of level, unloaded ground; design for the greater",
				calc.KindMoment.Of(least.Moment)))
		}
	}
}

// include keeps one case's stem actions where they are the worst so far.
func (e *ElasticStem) include(stiff, yielding *wall.Wall, c *wall.Combination, q thrust.Shaking) error {
	shaken, err := stemActions(stiff, c, q)
	if err != nil || shaken == nil {
		return err
	}
	if e.Cause.IsZero() {
		e.Stem = worseActions(e.Stem, shaken)
	}
	if yielding.Backfill.AtRest {
		return nil
	}
	// Without kh, the two walls differ only in their static pressure. The swap is exact except in
	// a case that takes only a share of the thrust, which governs only where the wall's inertia is the greater.
	q.Kh = 0
	atRest, err := stemActions(stiff, c, q)
	if err != nil {
		return err
	}
	active, err := stemActions(yielding, c, q)
	if atRest != nil && active != nil {
		e.StemActive = worseActions(e.StemActive, &Actions{
			Shear: shaken.Shear - atRest.Shear + active.Shear, Moment: shaken.Moment - atRest.Moment + active.Moment,
		})
	}
	return err
}

// stemActions returns those at the stem's foot, or nil where the case has no solution.
func stemActions(w *wall.Wall, c *wall.Combination, q thrust.Shaking) (*Actions, error) {
	analysis, err := wall.Prepare(nil, w)
	if err != nil {
		return nil, err
	}
	cases, err := analysis.Check(nil, c, []thrust.Shaking{q}, []string{c.Name}, wall.Detail{Actions: true})
	if err != nil {
		return nil, err
	}
	return (*Actions)(cases[0].StemActions), nil
}

func worseActions(kept, other *Actions) *Actions {
	if kept == nil || math.Abs(other.Moment) > math.Abs(kept.Moment) {
		return other
	}
	return kept
}

// Table lists the elastic stem actions that there are.
func (e *ElasticStem) Table() calc.Table {
	table := calc.Table{
		Title: "Foot of the stem in the worst earthquake case, with the elastic increment", Label: "static pressure",
		Columns: []calc.Column{{Title: "shear", Kind: calc.KindForce}, {Title: "moment", Kind: calc.KindMoment}},
	}
	for i, a := range [...]*Actions{e.Stem, e.StemActive} {
		if a != nil {
			label := [...]string{"at rest, as on a rigid wall", "active, as on a flexible one"}[i]
			table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.Cells(a.Shear, a.Moment)})
		}
	}
	return table
}
