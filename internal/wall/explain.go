package wall

import (
	"github.com/okabe-walls/okabe/internal/calc"
)

// The drawings for which a wall's record leaves a place.
const (
	DrawFreeBody calc.Drawing = "free-body"
	DrawFactors  calc.Drawing = "factors-against-kh"
)

// recordBase records the checks of the base, each for the trial that governs it.
func (lc *loadCase) recordBase(rec *calc.Record, c *Case, slides, tips, bears trial) {
	w := lc.wall
	rec.Subsection("Base pressure")
	if w.Restraint.Base {
		rec.Found("Tb", "Shear that the restraint supplies", calc.KindForce.Of(c.BaseReaction.Value), "the sum of the horizontal forces")
		rec.Found("Mb", "Moment that the restraint supplies", calc.KindMoment.Of(c.BaseMoment.Value), "about the middle of the base")
		rec.Note("The ground carries the vertical load alone, at the middle of the base.")
	}
	if c.Vertical <= 0 {
		rec.Note("The vertical load is not downward: the wall floats.")
	}
	contact(rec, lc.onGround(sum(c.Forces, false, false)), w.Width())

	if slides.ground != nil {
		rec.Subsection("Sliding")
		lc.recordTrial(rec, slides)
		lc.passive(rec, slides.ground, c.Shaking)
		if lc.deep != nil {
			rec.Found("T", "Load that drives sliding", calc.KindForce.Of(slides.load), "with the thrust and the water taken down to the foot of the key")
		}
		if !lc.sliding(rec, slides.ground, slides.sums, slides.load, slides.passive).OK {
			rec.Note("Nothing drives the wall outward.")
		}
		if c.SlidingCrackFull.OK {
			lc.earth.crackWater(rec)
			rec.Found("FSrain", "Sliding with the crack full of rain", calc.KindRatio.Of(c.SlidingCrackFull.Value), "the same check with that water added")
		}
	}
	if tips.ground != nil {
		rec.Subsection("Overturning")
		tips.ground = nil
		lc.recordTrial(rec, tips)
		overturning(rec, tips.sums)
	}
	if bears.ground != nil {
		rec.Subsection("Bearing")
		if lc.recordTrial(rec, bears); bears.ifWorse || bears.forBearing {
			contact(rec, bears.sums, w.Width())
		}
		lc.bearing(rec, bears.ground, bears.sums, c.Shaking.Kh)
	}
}

// recordTrial says which choice governs, where there was one.
func (lc *loadCase) recordTrial(rec *calc.Record, t trial) {
	if t.ground != nil && lc.wall.Foundation.Undrained.OK {
		rec.Note(map[bool]string{true: "The undrained strength governs.", false: "The drained strength governs."}[t.ground.undrained])
	}
	if t.ifWorse || t.forBearing {
		rec.Note("It is worse with the live loads that bear on the wall: V = {}, T = {}, M_r = {} and M_o = {}.",
			calc.KindForce.Of(t.sums.Vertical), calc.KindForce.Of(t.sums.Horizontal),
			calc.KindMoment.Of(t.sums.Restoring), calc.KindMoment.Of(t.sums.Overturning))
	}
}

func recordChecks(rec *calc.Record, checks []Check) {
	if rec == nil || len(checks) == 0 {
		return
	}
	rec.Subsection("Verdict")
	for _, check := range checks {
		verdict := map[bool]string{true: "passes", false: "FAILS"}[check.Pass]
		switch {
		case !check.Value.OK && check.Pass:
			rec.Note(check.Mode.String() + " passes: nothing drives it.")
		case !check.Value.OK:
			rec.Verdict(false, check.Mode.String()+" FAILS: the wall floats.")
		case check.Mode == Eccentricity:
			rec.Verdict(check.Pass, "eccentricity "+verdict+": {} against at most {}.", calc.KindLength.Of(check.Value.Value), calc.KindLength.Of(check.Limit))
		default:
			rec.Verdict(check.Pass, check.Mode.String()+" "+verdict+": {} against at least {}.", calc.KindRatio.Of(check.Value.Value), calc.KindRatio.Of(check.Limit))
		}
	}
}
