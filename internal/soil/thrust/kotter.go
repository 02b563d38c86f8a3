package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// kotter takes the wedge's moments about the foot (Dewaikar et al. 2012). On a plane,
// Kötter's equation puts the reaction to a surcharge at the middle, and the reaction
// to the soil's weight a third of the way up.
func (s *Solver) kotter(rec *calc.Record, q Shaking, f *Force) Placement {
	if f.endless || f.exit.u < 1e-6*s.Height {
		return Placement{Cause: calc.Say("at this limit the wedge is endless or has no width, so it has no moment; " +
			"use the distribution \"increment\"")}
	}
	top, exit := s.face.point(sheared{0, s.Height}), s.face.point(f.exit)
	soil := s.Soil.UnitWeight * s.Height * f.exit.u / 2
	surcharge := s.planSurcharge() * (exit.X - top.X)
	length := math.Hypot(exit.X, exit.Y)
	weight, phi := soil+surcharge, s.Soil.Phi

	reaction := planeReactionStep(rec, weight, q.Gravity(), q.Kh, s.Inclination(), f.Plane.Value, phi)
	arm := reactionArmStep(rec, length, soil, surcharge)
	share := (soil/3 + surcharge/2) / weight // both centroids lie on the line to the middle of the ground
	x, y := share*(top.X+exit.X), share*(top.Y+exit.Y)
	height := kotterHeightStep(rec, reaction, phi, arm, weight, q.Gravity(), x, q.Kh, y, s.Batter, f.P, s.Delta)

	place := Placement{Height: calc.Some(height), Reaction: calc.Some(reaction)}
	if s.Surcharge > 0 {
		k := surchargeCoefficientStep(rec, f.P, surcharge, soil, s.Surcharge, s.Height)
		place.SurchargeCoefficient = calc.Some(k)
	}
	if height < 0 || height > s.Height {
		place.Height = calc.Maybe{}
		place.Cause = calc.Say("Kötter's moments put the thrust {} above the foot, which is off the face; "+
			"use the distribution \"increment\"", calc.KindLength.Of(height))
	}
	return place
}

//calc:step R | Reaction on the plane; ε is the thrust's dip | Dewaikar et al. (2012), eq. 1 to 3, with inertia
func planeReaction(W calc.Force, G calc.Ratio, kh calc.Acceleration, epsilon, alpha, phi calc.Angle) calc.Force {
	return W * (G*math.Cos(epsilon) - kh*math.Sin(epsilon)) / math.Cos(alpha-phi-epsilon)
}

//calc:step r | Distance of the reaction up the plane | Kötter's equation, in Dewaikar et al. (2012), section 3
func reactionArm(L calc.Length, Wsoil, Q calc.Force) calc.Length {
	return L * (Wsoil/3 + Q/2) / (Wsoil + Q)
}

//calc:step h | Height of action; the wedge's load acts at x, y | Dewaikar et al. (2012), eq. 17 and 27, with inertia
func kotterHeight(R calc.Force, phi calc.Angle, r calc.Length, W calc.Force, G calc.Ratio, x calc.Length,
	kh calc.Acceleration, y calc.Length, omega calc.Angle, P calc.Force, delta calc.Angle) calc.Length {
	return (R*math.Cos(phi)*r - W*(G*x-kh*y)) * math.Cos(omega) / (P * math.Cos(delta))
}

//calc:step Kaq | Coefficient of the surcharge's share of the thrust | Dewaikar et al. (2012), eq. 28, corrected
func surchargeCoefficient(P, Q, Wsoil calc.Force, q calc.Stress, H calc.Length) calc.Ratio {
	return P * Q / (Wsoil + Q) / (q * H)
}
