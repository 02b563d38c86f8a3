package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
)

// lesser returns the smaller factor, where one that does not exist is no limit, and whether that is b.
func lesser(a, b calc.Maybe) (calc.Maybe, bool) {
	if b.OK && (!a.OK || b.Value < a.Value) {
		return b, true
	}
	return a, false
}

// trial is one state of the ground under one choice of the loads that may be absent.
type trial struct {
	ground              *ground
	sums                Sums
	ifWorse, forBearing bool
	load, passive       calc.Force // of sliding
}

// checkBase finds each factor as the worst over the trials, and then records those that govern.
func (lc *loadCase) checkBase(rec *calc.Record, c *Case) {
	w := lc.wall
	always := sum(c.Forces, false, false)
	if w.Restraint.Base {
		c.BaseReaction = calc.Some(always.Horizontal)
		c.BaseMoment = calc.Some(always.Vertical*w.Width()/2 - always.Restoring + always.Overturning)
	} else if w.Restraint.Top {
		c.BaseReaction = calc.Some(always.Horizontal)
	}
	c.Contact = contact(nil, lc.onGround(always), w.Width())

	var slides, tips, bears trial
	hasIfWorse, hasForBearing := has(c.Forces, IfWorse), has(c.Forces, ForBearing)
	for i := range lc.grounds {
		t := trial{ground: &lc.grounds[i]}
		if !w.Restraint.Base && !lc.skipPassive {
			t.passive = lc.passive(nil, t.ground, c.Shaking)
		}
		for choice := range 4 {
			if t.ifWorse, t.forBearing = choice&1 != 0, choice&2 != 0; t.ifWorse && !hasIfWorse || t.forBearing && !hasForBearing {
				continue
			}
			t.sums = lc.onGround(sum(c.Forces, t.ifWorse, t.forBearing))
			bearing := lc.bearing(nil, t.ground, t.sums, c.Shaking.Kh)
			if _, worse := lesser(c.Bearing.Factor, bearing.Factor); worse {
				c.Bearing, bears = bearing, t
			}
			if t.forBearing || w.Restraint.Base {
				continue
			}
			t.load = c.SlidingLoad + t.sums.Horizontal - always.Horizontal
			if factor, worse := lesser(c.Sliding, lc.sliding(nil, t.ground, t.sums, t.load, t.passive)); worse || slides.ground == nil {
				c.Sliding, c.Passive, slides = factor, t.passive, t
			}
			if factor, worse := lesser(c.Overturning, overturning(nil, t.sums)); worse && !w.Restraint.Top {
				c.Overturning, tips = factor, t
			}
			if e := contact(nil, t.sums, w.Width()).Eccentricity; choice+i == 0 || c.WorstEccentricity.OK && (!e.OK || math.Abs(e.Value) > c.WorstEccentricity.Value) {
				c.WorstEccentricity = calc.Maybe{Value: math.Abs(e.Value), OK: e.OK}
			}
		}
	}
	if rain := lc.earth.crackWater(nil); rain.Horizontal > 0 && !lc.earth.CrackWater && slides.ground != nil {
		wet := slides.sums
		wet.Overturning += rain.Horizontal * rain.At.Y
		c.SlidingCrackFull = lc.sliding(nil, slides.ground, wet, slides.load+rain.Horizontal, slides.passive)
	}
	if rec != nil {
		lc.recordBase(rec, c, slides, tips, bears)
	}
}

// onGround returns what the ground under the base carries. A restrained base leaves it only the vertical load, at its middle.
func (lc *loadCase) onGround(s Sums) Sums {
	if lc.wall.Restraint.Base {
		return Sums{Vertical: s.Vertical, Restoring: s.Vertical * lc.wall.Width() / 2}
	}
	return s
}

// required returns the combination's conditions that apply to this wall.
func (lc *loadCase) required() Required {
	w, r := lc.wall, lc.Required
	if r.Eccentricity.Value *= w.Width(); lc.allowable && r.Bearing.OK {
		r.Bearing.Value = 1
	}
	if w.Restraint.Any() {
		r.Overturning, r.Eccentricity = calc.Maybe{}, calc.Maybe{}
	}
	if w.Restraint.Base {
		r.Sliding = calc.Maybe{}
	}
	return r
}

// judge holds the factors against what is required.
func (c *Case) judge(rec *calc.Record) {
	r := &c.Required
	if !c.Bearing.Factor.OK {
		r.Bearing = calc.Maybe{}
	}
	c.Checks = make([]Check, 0, 4)
	const rounding = 1e-12
	for mode, pair := range [...][2]calc.Maybe{{c.Sliding, r.Sliding}, {c.Overturning, r.Overturning}, {c.Bearing.Factor, r.Bearing}} {
		factor, limit := pair[0], pair[1]
		if !limit.OK {
			continue
		}
		check := Check{Mode: Mode(mode), Value: factor, Limit: limit.Value, Utilisation: calc.Some(0), Pass: true}
		if factor.OK {
			check.Utilisation, check.Pass = calc.Maybe{}, factor.Value >= limit.Value*(1-rounding)
			if factor.Value > 1e-9 {
				check.Utilisation = calc.Some(limit.Value / factor.Value)
			}
		}
		c.Checks = append(c.Checks, check)
	}
	if e, limit := c.WorstEccentricity, r.Eccentricity; limit.OK {
		c.Checks = append(c.Checks, Check{
			Mode: Eccentricity, Value: e, Limit: limit.Value,
			Utilisation: calc.Maybe{Value: e.Value / limit.Value, OK: e.OK}, Pass: e.OK && e.Value <= limit.Value*(1+rounding),
		})
	}
	recordChecks(rec, c.Checks)
}
