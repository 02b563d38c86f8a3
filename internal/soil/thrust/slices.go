package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// slices gives the pressure shape of Ismeik and Shaqour (2015). Their constants change
// sign at a plane of 2φ, so on a flatter plane the shape's limit there is taken.
func (s *Solver) slices(rec *calc.Record, q Shaking, f *Force) Placement {
	rho, phi := f.Plane.Value, s.Soil.Phi
	if rho <= 2*phi+1e-12 {
		height := 2 * s.Height / 3
		rec.Found("h", "Height of action", calc.KindLength.Of(height),
			"the limit of Ismeik and Shaqour (2015), eq. 30, at a plane of 2φ")
		return Placement{Height: calc.Some(height)}
	}
	a := slicesAStep(rec, s.Delta, rho, phi)
	b := slicesBStep(rec, q.Gravity(), q.Kh, rho, phi)
	height := slicesHeightStep(rec, a, s.slicesK(rec), s.Height)
	return Placement{Height: calc.Some(height), A: calc.Some(a), B: calc.Some(b)}
}

func (s *Solver) slicesK(rec *calc.Record) calc.Ratio {
	if s.StressRatio.OK {
		return s.StressRatio.Value
	}
	return AtRestCoefficient(rec, s.Soil.Phi, 0)
}

// slicesShape is Ismeik and Shaqour's eq. 24 over the mean pressure, at the share y of the height.
func (s *Solver) slicesShape(a calc.Maybe, y float64) calc.Maybe {
	if !a.OK {
		return calc.Some(2 * y)
	}
	n := a.Value * s.slicesK(nil)
	switch {
	case y == 0 && n < 1:
		return calc.Maybe{}
	case y == 0 && n == 1:
		return calc.Some(2)
	case y == 0:
		return calc.Some(0)
	case n == 2:
		return calc.Some(-4 * y * math.Log(y))
	}
	return calc.Some(-2 * n * y * math.Expm1((n-2)*math.Log(y)) / (n - 2))
}

//calc:step a | Constant a of the slices | Ismeik and Shaqour (2015), eq. 19
func slicesA(delta, alpha, phi calc.Angle) calc.Ratio {
	return (math.Tan(delta) + 1/math.Tan(alpha-phi)) * math.Tan(alpha) / (1 - math.Tan(phi)/math.Tan(alpha-phi))
}

//calc:step b | Constant b of the slices | Ismeik and Shaqour (2015), eq. 20
func slicesB(G calc.Ratio, kh calc.Acceleration, alpha, phi calc.Angle) calc.Ratio {
	return (G + kh/math.Tan(alpha-phi)) / (1 - math.Tan(phi)/math.Tan(alpha-phi))
}

//calc:step h | Height of action | Ismeik and Shaqour (2015), eq. 30
func slicesHeight(a, K calc.Ratio, H calc.Length) calc.Length { return 2 * a * K / (3 * (a*K + 1)) * H }

// AtRestCoefficient is K0 of a normally consolidated soil under a slope. Falling ground earns no reduction.
func AtRestCoefficient(rec *calc.Record, phi, slope calc.Angle) calc.Ratio {
	return atRestStep(rec, phi, max(slope, 0))
}

//calc:step K0 | Coefficient of earth pressure at rest | EN 1997-1:2004, 9.5.2
func atRest(phi, i calc.Angle) calc.Ratio { return (1 - math.Sin(phi)) * (1 + math.Sin(i)) }
