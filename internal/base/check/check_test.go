package check

import (
	"math"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

func TestOnePerCentEitherSideOfALimit(t *testing.T) {
	for _, share := range []float64{0.99, 1, 1.01} {
		factor := OfFactor("sliding", calc.Some(1.5/share), 1.5)
		demand := Check{Kind: calc.KindLength, Demand: 0.2 * share, Resistance: 0.4, Limit: 2}
		for _, c := range []Check{factor, demand} {
			if c.Pass() != (share <= 1) || math.Abs(c.Utilisation().Value-share) > 1e-12 {
				t.Errorf("%+v: pass %v at %v", c, c.Pass(), c.Utilisation())
			}
		}
		if factor.Bound() != 1.5 || demand.Bound() != 0.2 || demand.Value().Value != 0.2*share {
			t.Errorf("bounds %v and %v", factor.Bound(), demand.Bound())
		}
	}
}

func TestChecksWithoutAValue(t *testing.T) {
	idle := OfFactor("sliding", calc.Maybe{}, 1.5)
	if !idle.Pass() || idle.Value().OK || idle.Utilisation() != calc.Some(0) {
		t.Errorf("without a demand: %+v", idle)
	}
	for _, c := range []Check{
		{Limit: 1, Unsolved: "floats"}, {Limit: 1, Demand: 1}, {Limit: 1, Demand: 1, Resistance: math.NaN()},
	} {
		if c.Pass() || c.Utilisation().OK || !c.Worse(idle) {
			t.Errorf("%+v passes, or has a utilisation", c)
		}
	}
}

func TestNames(t *testing.T) {
	for want, c := range map[string]Check{
		"displacement":                {Mode: "displacement"},
		"shear of the stem in static": {Mode: "shear", At: "stem", Case: "static"},
		"pullout at 3 in seismic":     {Mode: "pullout", At: "3", Case: "seismic"},
	} {
		if c.Name() != want {
			t.Errorf("got %q, want %q", c.Name(), want)
		}
	}
}
