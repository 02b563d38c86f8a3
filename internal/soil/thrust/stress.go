package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// fan holds the angles of the stress field of Mylonakis, Kloukinas and Papantonopoulos (2007).
type fan struct{ theta, ground, wall, twice calc.Angle }

// stressFan returns the field's angles, or false where the ground itself cannot stand.
func (s *Solver) stressFan(rec *calc.Record, kh calc.Acceleration, gravity calc.Ratio) (f fan, ok bool) {
	sign, phi := s.face.sign, s.Soil.Phi
	f.theta = inertiaAngleStep(rec, kh, gravity)
	if math.Abs(s.Slope+sign*f.theta) > phi+1e-12 {
		return f, false
	}
	f.ground = groundCaquotStep(rec, s.Slope, sign, f.theta, phi)
	f.wall = wallCaquotStep(rec, s.Delta, phi)
	f.twice = twiceFanStep(rec, f.wall, sign, f.ground, s.Delta, s.Slope, s.Batter, f.theta)
	return f, true
}

func (s *Solver) stressField(rec *calc.Record, depth calc.Length, q Shaking) Force {
	soil, kh := s.asDry(depth, q.Kh)
	f, ok := s.stressFan(rec, kh, q.Gravity())
	if !ok {
		return Force{Status: NoSolution}
	}
	sign := s.face.sign
	ratio := stressRatioStep(rec, sign, soil.Phi, f.wall, s.Delta, f.ground, s.Slope, f.theta, f.twice)
	k := stressCoefficientStep(rec, q.Gravity(), kh, s.Batter, s.Slope, sign, f.theta, s.Delta, ratio)
	p := loadedForceStep(rec, k, soil.UnitWeight, depth, s.planSurcharge(), s.Slope, s.Batter)
	return s.conclude(trial{value: sign * p})
}

//calc:step theta | Seismic inertia angle | Wood, eq. 7
func inertiaAngle(kh calc.Acceleration, G calc.Ratio) calc.Angle { return math.Atan(kh / G) }

//calc:step Delta1 | Caquot angle at the ground; s is 1 active, -1 passive | Mylonakis et al. (2007)
func groundCaquot(i calc.Angle, s calc.Ratio, theta, phi calc.Angle) calc.Angle {
	return math.Asin(max(-1, min(math.Sin(i+s*theta)/math.Sin(phi), 1)))
}

//calc:step Delta2 | Caquot angle at the face | Mylonakis et al. (2007)
func wallCaquot(delta, phi calc.Angle) calc.Angle {
	return math.Asin(max(-1, min(math.Sin(delta)/math.Sin(phi), 1)))
}

//calc:step Tf | Twice the angle of the stress fan | Mylonakis et al. (2007)
func twiceFan(Delta2 calc.Angle, s calc.Ratio, Delta1, delta, i, omega, theta calc.Angle) calc.Angle {
	return Delta2 - s*(Delta1+delta) + i - 2*omega - s*theta
}

//calc:step r | Stress at the face over that at the ground | Mylonakis et al. (2007)
func stressRatio(s calc.Ratio, phi, Delta2, delta, Delta1, i, theta, Tf calc.Angle) calc.Ratio {
	return (1 - s*math.Sin(phi)*math.Cos(Delta2-s*delta)) / (1 + s*math.Sin(phi)*math.Cos(Delta1+s*i+theta)) *
		math.Exp(-s*Tf*math.Tan(phi))
}

//calc:step K | Earth pressure coefficient of the stress field | Mylonakis et al. (2007)
func stressCoefficient(G calc.Ratio, kh calc.Acceleration, omega, i calc.Angle, s calc.Ratio, theta, delta calc.Angle,
	r calc.Ratio) calc.Ratio {
	return math.Sqrt(calc.Sq(G)+calc.Sq(kh)) * math.Cos(omega-i) * math.Cos(i+s*theta) /
		(math.Cos(delta) * calc.Sq(math.Cos(omega))) * r
}

//calc:step P | Force of the soil and the surcharge | Mylonakis et al. (2007)
func loadedForce(K calc.Ratio, gamma calc.UnitWeight, H calc.Length, q calc.Stress, i, omega calc.Angle) calc.Force {
	return K * (gamma*calc.Sq(H)/2 + q*H*math.Cos(i)*math.Cos(omega)/math.Cos(omega-i))
}
