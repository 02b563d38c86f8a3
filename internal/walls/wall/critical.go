package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// Critical is the kh at which each mode's unfactored factor of safety reaches 1, with kv = 0 and the
// earthquake's share of the live loads. It is 0 for a mode that fails without an earthquake.
type Critical struct {
	Sliding, Overturning, Bearing calc.Maybe // absent where the backfill gives way first
	Backfill                      calc.Maybe // beyond which the thrust has no solution
	Kh                            calc.Maybe // the least
	Mode                          Mode
	Cause                         calc.Message // of a value that is absent
}

// Sample is the unfactored factors of safety at one kh.
type Sample struct {
	Kh                            calc.Acceleration
	Sliding, Overturning, Bearing calc.Maybe
}

func (s Sample) factor(m Mode) calc.Maybe {
	return [...]calc.Maybe{s.Sliding, s.Overturning, s.Bearing}[m]
}

// collapseCase prepares the unfactored earthquake, or says why it cannot be followed as kh grows.
func (a *Analysis) collapseCase() (*loadCase, calc.Message, error) {
	switch w := a.wall; {
	case w.Restraint.Any():
		return nil, calc.Say("a restrained wall does not slide or tip as a block"), nil
	case !w.Backfill.HasPhi && !w.Backfill.AtRest:
		return nil, calc.Say("without the backfill's phi, the thrust at another kh is not known"), nil
	}
	lc, err := a.newCase(nil, &Combination{Situation: Earthquake, Factors: Unfactored}, true, Detail{})
	return lc, calc.Message{}, err
}

func (lc *loadCase) sample(kh calc.Acceleration, o *outcome) (s Sample, solved bool) {
	lc.evaluate(thrust.Shaking{Kh: kh}, o)
	s = Sample{Kh: kh, Sliding: o.slides.sliding, Overturning: o.tips.overturning, Bearing: o.bears.bearing.Factor}
	return s, o.cause.IsZero()
}

// limitingKh is the kh beyond which some state of the fill has no thrust.
func (lc *loadCase) limitingKh() (least calc.Maybe) {
	for i := range lc.fills {
		for _, e := range [...]*earth{&lc.fills[i].main.earth, lc.fills[i].deep} {
			switch {
			case e == nil:
			case !e.unsolved.IsZero():
				return calc.Some(0)
			case !e.hasSolver:
			case !least.OK || e.solver.Force(thrust.Shaking{Kh: least.Value}).Status == thrust.NoSolution:
				least, _ = lesser(least, e.solver.LimitingKh(0))
			}
		}
	}
	return least
}

// Curve returns the factors at evenly spaced kh from 0 to most, as far as the thrust has a solution.
func (a *Analysis) Curve(most calc.Acceleration, steps int) []Sample {
	curve := a.ownCurve(most, steps)
	if a.soaked == nil {
		return curve
	}
	wet := a.soaked.ownCurve(most, steps)
	curve = curve[:min(len(curve), len(wet))]
	for i := range curve {
		s := &curve[i]
		s.Sliding, _ = lesser(s.Sliding, wet[i].Sliding)
		s.Overturning, _ = lesser(s.Overturning, wet[i].Overturning)
		s.Bearing, _ = lesser(s.Bearing, wet[i].Bearing)
	}
	return curve
}

func (a *Analysis) ownCurve(most calc.Acceleration, steps int) []Sample {
	lc, _, err := a.collapseCase()
	if lc == nil || err != nil {
		return nil
	}
	var curve []Sample
	var room outcome
	for i := range steps + 1 {
		s, solved := lc.sample(most*float64(i)/float64(steps), &room)
		if !solved {
			break
		}
		curve = append(curve, s)
	}
	return curve
}

// Critical finds the critical accelerations. The error is a *calc.Refusal.
func (a *Analysis) Critical(rec *calc.Record) (Critical, error) {
	lc, cause, err := a.collapseCase()
	if lc == nil || err != nil {
		return Critical{Cause: cause}, err
	}
	c := Critical{Backfill: lc.limitingKh()}
	found := [...]*calc.Maybe{Sliding: &c.Sliding, Overturning: &c.Overturning, BearingFailure: &c.Bearing}
	bearingKnown := lc.grounds[0].hasStrength || a.wall.Foundation.Ultimate.OK
	end := lc.search(found, bearingKnown, c.Backfill.Or(thrust.MaxKh))
	if end.OK {
		c.Backfill = end
	}
	if a.soaked != nil {
		wet, err := a.soaked.Critical(nil)
		if err != nil {
			return c, err
		}
		c.Backfill, _ = lesser(c.Backfill, wet.Backfill)
		for mode, kh := range [...]calc.Maybe{wet.Sliding, wet.Overturning, wet.Bearing} {
			*found[mode], _ = lesser(*found[mode], kh)
		}
	}
	for mode, kh := range found {
		if least, lower := lesser(c.Kh, *kh); lower {
			c.Kh = least
			c.Mode = Mode(mode)
		}
	}
	if least, lower := lesser(c.Kh, c.Backfill); lower {
		c.Kh = least
		c.Mode = BackfillFailure
	}
	switch {
	case !bearingKnown:
		c.Cause = calc.Say("without the foundation's phi and unit weight, or an ultimate bearing pressure, the kh at which bearing fails is not known")
	case (!c.Sliding.OK || !c.Overturning.OK || !c.Bearing.OK) && c.Backfill.OK:
		c.Cause = calc.Say("a mode without a value still holds when the backfill gives way")
	case !c.Sliding.OK || !c.Overturning.OK || !c.Bearing.OK || !c.Backfill.OK:
		c.Cause = calc.Say("a mode without a value does not give way at any kh")
	}
	c.record(rec)
	return c, nil
}

// search steps kh up to the limit, and solves for each mode in the first step where its factor passes 1.
// It returns the kh at which the thrust ceases to have a place, if that comes before the limit.
func (lc *loadCase) search(found [3]*calc.Maybe, bearingKnown bool, limit calc.Acceleration) (end calc.Maybe) {
	const step, tolerance = 0.1, 1e-8
	var room outcome
	// The margin stays bounded where a factor does not, which suits the root finder.
	margin := func(s Sample, m Mode) float64 { return 1 - 2/(1+s.factor(m).Or(math.Inf(1))) }
	before, solved := lc.sample(0, &room)
	if !solved {
		return calc.Some(0)
	}
	open := 0
	for mode, kh := range found {
		if margin(before, Mode(mode)) <= 0 {
			*kh = calc.Some(0)
		} else if Mode(mode) != BearingFailure || bearingKnown {
			open++
		}
	}
	for open > 0 && before.Kh < limit {
		lc.skipPassive = found[Sliding].OK
		after, solved := lc.sample(min(before.Kh+max(step, before.Kh/5), limit), &room)
		if !solved {
			last := numeric.Boundary(func(kh float64) bool { _, ok := lc.sample(kh, &room); return ok }, before.Kh, after.Kh, tolerance)
			if last < limit-100*tolerance {
				end = calc.Some(last)
			}
			after, _ = lc.sample(last, &room)
			limit = last
		}
		for i, kh := range found {
			if mode := Mode(i); !kh.OK && margin(after, mode) <= 0 {
				lc.skipPassive = mode != Sliding
				f := func(kh float64) float64 { s, _ := lc.sample(kh, &room); return margin(s, mode) }
				*kh = calc.Some(numeric.Root(f, before.Kh, after.Kh, margin(before, mode), margin(after, mode), tolerance))
				open--
			}
		}
		before = after
	}
	return end
}

func (c *Critical) record(rec *calc.Record) {
	if rec == nil {
		return
	}
	rec.Section("Critical accelerations")
	rec.Note("Each is the least kh at which the unfactored factor of safety reaches 1, with kv = 0 and the earthquake's share of the live loads.")
	rec.Figure(DrawFactors, "")
	table := calc.Table{Title: "The kh at which each mode gives way", Label: "mode", Columns: []calc.Column{{Title: "kh", Kind: calc.KindAcceleration}}}
	for mode, kh := range [...]calc.Maybe{Sliding: c.Sliding, Overturning: c.Overturning, BearingFailure: c.Bearing, BackfillFailure: c.Backfill} {
		if Mode(mode) != Eccentricity {
			table.Rows = append(table.Rows, calc.Row{Label: Mode(mode).String(), Cells: calc.MaybeCells(kh)})
		}
	}
	rec.Add(table)
	if !c.Cause.IsZero() {
		rec.Add(calc.Note{Message: c.Cause.Prefixed("Note: ")})
	}
	if c.Kh.OK {
		rec.Found("ky", "Yield acceleration", calc.KindAcceleration.Of(c.Kh.Value), "the least of them, by "+c.Mode.String())
	}
}
