package elastic

import (
	"math"
	"testing"
)

// baseShear is the shear on the base of a bonded layer under the surface shear sin(r x), found by
// integrating the equations of elasticity up through the layer.
func baseShear(r float64) float64 {
	const steps, lame = 400, 2 * DefaultPoisson / (1 - 2*DefaultPoisson)
	type state struct{ u, v, shear, normal float64 }
	move := func(s, slope state, by float64) state {
		return state{s.u + by*slope.u, s.v + by*slope.v, s.shear + by*slope.shear, s.normal + by*slope.normal}
	}
	slope := func(s state) state {
		dv := (s.normal - lame*r*s.u) / (lame + 2)
		return state{s.shear + r*s.v, dv, r * ((lame+2)*r*s.u + lame*dv), -r * s.shear}
	}
	atTop := func(s state) state {
		for range steps {
			s = move(s, slope(move(s, slope(s), 0.5/steps)), 1.0/steps)
		}
		return s
	}
	a, b := atTop(state{shear: 1}), atTop(state{normal: 1})
	return b.normal / (a.shear*b.normal - b.shear*a.normal)
}

// Between two smooth rigid walls far apart, each takes half of the shear that does not reach the base.
func TestSurchargeThrustAgreesWithAFourierSeries(t *testing.T) {
	const length = 20
	want := length / 2.0
	for n := 1.0; n < 120; n += 2 {
		r := n * math.Pi / length
		want -= 4 / (n * math.Pi) * baseShear(r) / r
	}
	s, err := SurchargeIncrement(Wall{})
	if err != nil || math.Abs(s.Thrust-want) > 2e-3 || math.Abs(SurchargeReach-want) > 5e-3 {
		t.Errorf("got %v (%v) and a reach of %v, want %v", s.Thrust, err, SurchargeReach, want)
	}
}
