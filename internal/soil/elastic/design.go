package elastic

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
)

//go:generate go tool stepgen

//calc:step dw | Flexibility of the wall, whose EI is D_w | Wood, Earthquake design loads on retaining walls, eq. 1
func wallFlexibility(G calc.Stress, H calc.Length, Dw calc.BendingStiffness) calc.Ratio {
	return G * math.Pow(H, 3) / Dw
}

//calc:step dtheta | Flexibility of the base | Wood, Earthquake design loads on retaining walls, eq. 2
func baseFlexibility(G calc.Stress, H calc.Length, Rtheta calc.RotationalStiffness) calc.Ratio {
	return G * calc.Sq(H) / Rtheta
}

//calc:step DeltaV | Earthquake shear at the foot | the shear ratio in the wall's own size
func earthquakeShear(Cv calc.Ratio, kh calc.Acceleration, gamma calc.UnitWeight, H calc.Length) calc.Force {
	return Cv * kh * gamma * calc.Sq(H)
}

//calc:step DeltaM | Earthquake moment at the foot | the moment ratio in the wall's own size
func earthquakeMoment(Cm calc.Ratio, kh calc.Acceleration, gamma calc.UnitWeight, H calc.Length) calc.Moment {
	return Cm * kh * gamma * math.Pow(H, 3)
}

//calc:step u | Earthquake deflection of the top | the deflection ratio in the wall's own size
func earthquakeDeflection(Cu calc.Ratio, kh calc.Acceleration, gamma calc.UnitWeight, H calc.Length,
	G calc.Stress) calc.Length {
	return Cu * kh * gamma * calc.Sq(H) / G
}

// WallFlexibility returns Dw from the soil's average shear modulus and the wall's EI.
func WallFlexibility(rec *calc.Record, modulus calc.Stress, height calc.Length, ei calc.BendingStiffness) calc.Ratio {
	return wallFlexibilityStep(rec, modulus, height, ei)
}

// BaseFlexibility returns Dtheta from the soil's average shear modulus and the base's spring: Pinned without one.
func BaseFlexibility(rec *calc.Record, modulus calc.Stress, height calc.Length,
	stiffness calc.RotationalStiffness) calc.Ratio {
	if stiffness == 0 {
		return Pinned
	}
	return baseFlexibilityStep(rec, modulus, height, stiffness)
}

// Scale turns dimensionless results into those of a real wall.
type Scale struct {
	Height     calc.Length
	UnitWeight calc.UnitWeight
	Modulus    calc.Maybe        // only deflections need it
	Load       calc.Acceleration // the body force that the solution's 1 stands for
}

// Pressure returns a pressure ratio in kPa.
func (s Scale) Pressure(ratio float64) calc.Stress { return s.Force(nil, ratio) / s.Height }

// Force returns a force ratio in kN/m. A record calls it the earthquake's shear.
func (s Scale) Force(rec *calc.Record, ratio float64) calc.Force {
	return earthquakeShearStep(rec, ratio, s.Load, s.UnitWeight, s.Height)
}

// Moment returns a moment ratio in kN m/m. A record calls it the earthquake's moment.
func (s Scale) Moment(rec *calc.Record, ratio float64) calc.Moment {
	return earthquakeMomentStep(rec, ratio, s.Load, s.UnitWeight, s.Height)
}

// Deflection returns a deflection ratio in m, which without a modulus is known only where it is 0.
func (s Scale) Deflection(rec *calc.Record, ratio float64) calc.Maybe {
	if !s.Modulus.OK {
		return calc.Maybe{OK: ratio == 0}
	}
	return calc.Some(earthquakeDeflectionStep(rec, ratio, s.Load, s.UnitWeight, s.Height, s.Modulus.Value))
}

// Totals are the reactions and the greatest moments of a wall.
type Totals struct {
	Thrust, Prop, Shear, Moment float64 // as in a Solution
	SpanMoment, SpanHeight      float64 // of the greatest moment that stretches the front; 0 without a prop
}

// Totals returns the effect of factor times the solution's pressure, together with a
// pressure that grows as k times the depth and does not ease as the wall moves.
func (s *Solution) Totals(factor, k float64) Totals {
	// A fixed base leaves the prop a fifth of a triangular load, and a pinned one a third.
	var trianglesProp float64
	if s.Case.Propped {
		trianglesProp = k / 2 * (1.0/5 + s.Case.pinnedShare()*(1.0/3-1.0/5))
	}
	t := Totals{Thrust: factor*s.Thrust + k/2, Prop: factor*s.Prop + trianglesProp}
	t.Shear = t.Thrust - t.Prop
	t.Moment = factor*s.ThrustMoment + k/6 - t.Prop
	if s.Case.Propped {
		t.SpanMoment, t.SpanHeight = peak(func(y float64) float64 {
			_, moment := s.Above(y)
			return t.Prop*(1-y) - factor*moment - k*math.Pow(1-y, 3)/6
		})
	}
	return t
}

// Explain records the model and the ratios of an earthquake case with Kh = 1.
func (s *Solution) Explain(rec *calc.Record) {
	if rec == nil {
		return
	}
	c := s.Case
	rec.Note("Plane-strain finite elements after Wood (2019): a level, dry, elastic layer as deep as the wall "+
		"on a rigid base, under a uniform horizontal body force. "+
		"Poisson's ratio is {}; the model has "+c.Describe()+".", calc.KindRatio.Of(c.Poisson))
	rec.Cite("Wood (2019)")
	elements := calc.KindRatio.Of(float64(s.Elements))
	rec.Note("The mesh is {} by {} nine-node elements. With half as many each way, "+
		"the forces and moments differ by at most {} %.", elements, elements, calc.KindRatio.Of(100*s.MeshError))
	how := "the sum of the nodal forces"
	if c.Propped {
		rec.Found("Cr", "Prop ratio, R / (kh γ H²)", calc.KindRatio.Of(s.Prop), "the force that holds the top still")
		how += ", less the prop's"
	}
	rec.Found("Cv", "Shear ratio, V / (kh γ H²)", calc.KindRatio.Of(s.Shear), how)
	rec.Found("Cm", "Moment ratio, M / (kh γ H³)", calc.KindRatio.Of(s.Moment), "their moment about the foot")
	if !c.Propped {
		rec.Found("Cu", "Deflection ratio of the top, u G / (kh γ H²)",
			calc.KindRatio.Of(s.Deflection(1)), "bending and the base's rotation")
	}
}

// Describe names the case's choices, as a list that can follow "with".
func (c Case) Describe() string {
	either := func(is bool, yes, no string) string {
		if is {
			return yes
		}
		return no
	}
	return either(c.Linear, "a shear modulus rising from 0 at the top", "a uniform shear modulus") +
		either(c.Bonded, ", a bonded wall", ", a smooth wall") + either(c.Propped, " propped at the top", "") +
		either(c.AllowTension, " and tension allowed", " and no tension on it")
}

//calc:step Ka | Coefficient of active pressure | Rankine (1857)
func rankine(phi calc.Angle) calc.Ratio { return (1 - math.Sin(phi)) / (1 + math.Sin(phi)) }

// RankineCoefficient is the gravity pressure that Wood adds to the earthquake's on a flexible wall.
func RankineCoefficient(rec *calc.Record, phi calc.Angle) calc.Ratio { return rankineStep(rec, phi) }

//calc:step Dw | Bending stiffness EI of the stem | a solid, uncracked section
func solidStiffness(E calc.Stress, te calc.Length) calc.BendingStiffness {
	return E * math.Pow(te, 3) / 12
}

// StemStiffness returns the EI of the uniform stem whose top moves as far as a tapered one's under an even pressure.
func StemStiffness(rec *calc.Record, modulus calc.Stress, atFoot, atTop calc.Length) calc.BendingStiffness {
	compliance := numeric.Integral(func(depth float64) float64 {
		return 4 * math.Pow(depth*atFoot/(atTop+depth*(atFoot-atTop)), 3)
	}, 0, 1, 1e-9)
	thickness := atFoot / math.Cbrt(compliance)
	rec.Found("te", "Equivalent thickness of the stem",
		calc.KindLength.Of(thickness), "a uniform stem with the same top deflection under an even pressure")
	return solidStiffnessStep(rec, modulus, thickness)
}
