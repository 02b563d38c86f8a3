package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// messages collects the sentences that apply.
type messages []calc.Message

func (m *messages) when(applies bool, text string, values ...calc.Quantity) {
	if applies {
		*m = append(*m, calc.Say(text, append([]calc.Quantity(nil), values...)...))
	}
}

// Assumptions returns what the analysis takes for granted, for a checker.
func (a *Analysis) Assumptions() []calc.Message {
	w := a.wall
	b, f := &w.Backfill, &w.Foundation
	var m messages
	inclined := !b.AtRest && !b.FluidPressure.OK
	delta := calc.KindAngle.Of(a.Face.Delta)
	const virtual = "The thrust acts on the vertical plane through the end of the heel, "
	m.when(!w.Gravity && inclined && !b.DeltaGiven, virtual+"parallel to the ground: delta = {}.", delta)
	m.when(!w.Gravity && inclined && b.DeltaGiven, virtual+"at the given delta = {}.", delta)
	m.when(!w.Gravity && !inclined, virtual+"horizontally.")
	m.when(w.Gravity && inclined, "The thrust acts on the back face, with delta = {}.", delta)
	m.when(w.Gravity && !inclined, "The thrust acts on the back face, horizontally.")
	m.when(b.AtRest && !b.EarthquakeFluidPressure.OK, "The soil is at rest. Its earthquake increment is that of a level elastic layer; a surcharge's own inertia is not in it.")
	m.when(a.Face.AdhesionFactor > 0, "Wall adhesion lowers the thrust; its own downward force on the wall is left out.")
	m.when(b.LiveSurcharge > 0 && w.Heel > 0, "The live surcharge always adds to the thrust; over the heel it counts only where it makes bearing worse.")
	m.when(!f.Passive && !f.PassiveFluidPressure.OK && !f.CountToeSoil && !w.Restraint.Base, "Neither passive resistance nor soil over the toe is counted.")
	m.when((f.Passive || f.PassiveFluidPressure.OK) && !w.Restraint.Base, "Passive resistance helps sliding only; the ground in front must stay in place.")
	m.when(f.CountToeSoil, "The soil over the toe is counted; it must stay in place.")
	m.when(len(a.water) > 0, "Uplift is linear from the toe to the heel.")
	m.when(f.Slope < 0, "The ground in front falls away from the toe on, without end; bearing takes the factors of Vesić (1975).")
	m.when(f.Undrained.OK && f.Friction.OK, "Earthquake cases are undrained; the others take the worse of drained and undrained.")
	m.when(w.Restraint.Base, "The base's restraint must supply the shear and the moment shown; the ground bears the vertical load alone.")
	m.when(w.Restraint.Top && !w.Restraint.Base, "The stem spans from a pin at its foot to the prop at its top.")
	return m
}

// Warnings returns what is doubtful in the wall as a whole.
func (a *Analysis) Warnings() []calc.Message {
	w := a.wall
	b, f := &w.Backfill, &w.Foundation
	var m messages
	m.when(!w.Gravity && b.DeltaGiven && a.Face.Delta > w.GroundSlope()+1e-9,
		"delta = {} is more than the ground's slope, {}. It acts on the plane through the heel, not on the stem, and flatters the wall; leave it out unless you mean that",
		calc.KindAngle.Of(a.Face.Delta), calc.KindAngle.Of(w.GroundSlope()))
	m.when(w.Key.Depth > 0 && !w.countsKey() && !w.Restraint.Base, "the key adds only its weight, since no passive resistance is counted; set foundation.passive to count its depth")
	m.when(w.Key.Depth > 0 && !w.Restraint.Base, "a key moves the failure from the base into the soil, and its position matters; these checks see neither, but okabe collapse does")
	m.when(w.Restraint.Any() && !b.AtRest, "a restrained wall may not move enough for the active pressure; at rest it takes far more")
	m.when(f.Passive && f.PassiveMethod == thrust.Wedge && f.PassiveDelta > f.Phi.Value/3+1e-9,
		"with passive_delta above phi / 3 a plane wedge overestimates the passive resistance; use \"multiblock\" or \"stress\"")
	m.when(f.Slope < 0, "the ground falls away in front, so check the slope's own stability too: okabe collapse does")
	m.when(f.Undrained.OK && !f.Friction.OK, "the foundation has only an undrained strength, so the long term is not checked; give phi too")
	return m
}

// warnings returns what is doubtful in one solved case.
func (lc *loadCase) warnings(c *Case) []calc.Message {
	var m messages
	if e := &lc.earth; e.hasSolver {
		force := e.solver.Force(c.Shaking)
		place := e.solver.Place(nil, c.Shaking, &force, &e.static)
		m = e.solver.Warnings(c.Shaking, &force, &place)
	}
	f := &lc.wall.Foundation
	m.when(c.Horizontal < -1e-9*math.Abs(c.Vertical), "the net horizontal force, {}, pushes the wall into the fill, which the sliding check does not cover",
		calc.KindForce.Of(c.Horizontal))
	m.when(c.Vertical <= 0, "the uplift is more than the weight: the wall floats")
	m.when(c.SlidingCrackFull.OK && c.Required.Sliding.OK && c.SlidingCrackFull.Value < c.Required.Sliding.Value,
		"with the tension crack full of rain, sliding falls to {}, below the required {}",
		calc.KindRatio.Of(c.SlidingCrackFull.Value), calc.KindRatio.Of(c.Required.Sliding.Value))
	if f.Passive && c.Passive == 0 && lc.passiveDepth() > f.IgnoreDepth && !lc.wall.Restraint.Base {
		const lost = "the passive resistance has no solution, and counts as 0"
		m.when(f.PassiveMethod != thrust.Multiblock, lost+": the ground in front slides away by itself")
		m.when(f.PassiveMethod == thrust.Multiblock, lost+": the multiblock mechanism takes the ground in front as endlessly deep, where only its friction holds it; in clay, use \"wedge\"")
	}
	m.when(c.Prop.Value < 0, "the prop is in tension, {}", calc.KindForce.Of(-c.Prop.Value))
	return m
}
