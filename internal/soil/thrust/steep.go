package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// steepSlope is the convention of EN 1998-5, Annex E, for ground that no wedge can hold: it drops
// the root from Mononobe-Okabe. It is not an equilibrium, and is used only on request.
func (s *Solver) steepSlope(rec *calc.Record, depth calc.Length, q Shaking) Force {
	soil, kh := s.asDry(depth, q.Kh)
	theta := inertiaAngleStep(rec, kh, q.Gravity())
	psi := calc.Deg90 - s.Batter
	if psi-theta-s.Delta <= 1e-6 {
		return Force{Status: NoSolution}
	}
	k := steepCoefficientStep(rec, q.Gravity(), psi, soil.Phi, theta, s.Delta)
	p := loadedForceStep(rec, k, soil.UnitWeight, depth, s.planSurcharge(), s.Slope, s.Batter)
	return Force{P: p, Convention: true}
}

//calc:step K | Coefficient by the steep-slope convention, which is not an equilibrium; ψ is the face's angle
//calc:more | EN 1998-5:2004, Annex E
func steepCoefficient(G calc.Ratio, psi, phi, theta, delta calc.Angle) calc.Ratio {
	return G * calc.Sq(math.Sin(psi+phi-theta)) / (math.Cos(theta) * calc.Sq(math.Sin(psi)) * math.Sin(psi-theta-delta))
}
