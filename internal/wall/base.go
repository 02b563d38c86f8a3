package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
)

// Contact is how the base presses on the ground: linearly, and without tension.
type Contact struct {
	Eccentricity calc.Maybe  // toward the toe; absent when the wall floats
	Width        calc.Length // in compression
	Toe, Heel    calc.Maybe  // pressures; absent when the resultant is off the base
}

func contact(rec *calc.Record, s Sums, width calc.Length) (c Contact) {
	if s.Vertical <= 0 {
		return c
	}
	e := eccentricityStep(rec, width, s.Restoring, s.Overturning, s.Vertical)
	c.Eccentricity = calc.Some(e)
	if c.Width = compressedWidthStep(rec, width, e); c.Width <= 1e-9*width {
		return c
	}
	var peak, least float64
	if c.Width < width {
		peak = triangularPeakStep(rec, s.Vertical, c.Width)
	} else {
		peak, least = peakPressureStep(rec, s.Vertical, width, e), max(leastPressureStep(rec, s.Vertical, width, e), 0)
	}
	if c.Toe, c.Heel = calc.Some(peak), calc.Some(least); e < 0 {
		c.Toe, c.Heel = c.Heel, c.Toe
	}
	return c
}

// Span returns the ends of the compressed part of a base, at which the pressures Toe and Heel act.
func (c Contact) Span(width calc.Length) (from, to calc.Length) {
	if c.Eccentricity.Value < 0 {
		return width - c.Width, width
	}
	return 0, c.Width
}

// drives reports whether an action is positive beyond rounding. Where it is not, its factor does not exist and passes.
func drives(action, scale float64) bool { return action > 1e-12*math.Abs(scale) }

func (lc *loadCase) sliding(rec *calc.Record, g *ground, s Sums, driving calc.Force, passive calc.Force) calc.Maybe {
	if !drives(driving, s.Vertical) {
		return calc.Maybe{}
	}
	vertical := max(s.Vertical, 0)
	base := baseResistanceStep(rec, vertical, g.friction, g.adhesion, contact(nil, s, lc.wall.Width()).Width)
	if g.undrained && lc.UndrainedCap.OK {
		base = cappedResistanceStep(rec, base, lc.UndrainedCap.Value, vertical)
	}
	if lc.Sliding == 1 && lc.Passive == 1 {
		return calc.Some(slidingFactorStep(rec, base, passive, driving))
	}
	return calc.Some(factoredSlidingStep(rec, lc.Sliding, base, lc.Passive, passive, driving))
}

func overturning(rec *calc.Record, s Sums) calc.Maybe {
	if !drives(s.Overturning, s.Restoring) {
		return calc.Maybe{}
	}
	return calc.Some(overturningFactorStep(rec, max(s.Restoring, 0), s.Overturning))
}

//calc:step e | Eccentricity, positive toward the toe | moments about the toe
func eccentricity(B calc.Length, Mr, Mo calc.Moment, V calc.Force) calc.Length {
	return B/2 - (Mr-Mo)/V
}

//calc:step Bc | Width of the base in compression | linear pressure without tension
func compressedWidth(B, e calc.Length) calc.Length { return max(0, min(B, 3*(B/2-math.Abs(e)))) }

//calc:step sigmaMax | Greatest base pressure | linear pressure
func peakPressure(V calc.Force, B, e calc.Length) calc.Stress { return V / B * (1 + 6*math.Abs(e)/B) }

//calc:step sigmaMin | Least base pressure | linear pressure
func leastPressure(V calc.Force, B, e calc.Length) calc.Stress { return V / B * (1 - 6*math.Abs(e)/B) }

//calc:step sigmaMax | Greatest base pressure, with part of the base lifted | linear pressure without tension
func triangularPeak(V calc.Force, Bc calc.Length) calc.Stress { return 2 * V / Bc }

//calc:step Rb | Resistance of the base to sliding; μ is tan(base friction) | Wood, section 6.1
func baseResistance(V calc.Force, mu calc.Ratio, ca calc.Stress, Bc calc.Length) calc.Force {
	return V*mu + ca*Bc
}

//calc:step Rb | Undrained resistance, within the code's share of the vertical load | the code's limit
func cappedResistance(Rb calc.Force, eta calc.Ratio, V calc.Force) calc.Force { return min(Rb, eta*V) }

//calc:step FSsliding | Factor of safety against sliding | resistance over action
func slidingFactor(Rb, Pp, T calc.Force) calc.Ratio { return (Rb + Pp) / T }

//calc:step FSsliding | Design resistance to sliding over its action | the code's resistance factors
func factoredSliding(rs calc.Ratio, Rb calc.Force, rp calc.Ratio, Pp, T calc.Force) calc.Ratio {
	return (rs*Rb + rp*Pp) / T
}

//calc:step FSoverturning | Factor against overturning | moments about the toe
func overturningFactor(Mr, Mo calc.Moment) calc.Ratio { return Mr / Mo }
