package thrust

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// foamUnderCover has 0.8 m of soil on 3.2 m of foam, which together weigh 15.36 kPa.
func foamUnderCover(water, surcharge float64) Problem {
	return Problem{
		Height: 4, Surcharge: surcharge, IncrementHeight: 0.5,
		Water: Water{Height: water, MovingShare: 1, SpecificGravity: 2.65},
		Layers: []site.Layer{
			{Thickness: 0.8, Soil: site.Soil{UnitWeight: 18, Saturated: 20, Phi: 0.6}},
			{Thickness: 3.2, Soil: site.Soil{UnitWeight: 0.3, Saturated: 0.3, Phi: 0.5}},
		},
	}
}

func TestAFillFloatsWhenTheUpliftExceedsItsWeight(t *testing.T) {
	balanced := 15.36 / site.WaterUnitWeight
	for _, c := range []struct {
		water, surcharge float64
		floats           bool
	}{
		{0, 0, false}, {0.99 * balanced, 0, false}, {1.01 * balanced, 0, true}, {2, 4, true}, {2, 4.5, false},
	} {
		p := foamUnderCover(c.water, c.surcharge)
		if cause, floats := p.Floats(); floats != c.floats || cause.IsZero() == floats {
			t.Errorf("water %g, surcharge %g: floats is %v", c.water, c.surcharge, floats)
		}
	}
}

func TestHeavySoilBelowDoesNotHoldFoamDown(t *testing.T) {
	p := foamUnderCover(8, 0)
	p.Height = 10
	p.Layers = append(p.Layers, site.Layer{Thickness: 6, Soil: p.Layers[0].Soil})
	if _, floats := p.Floats(); !floats {
		t.Error("the foam does not float")
	}
}

func TestAFloatingFillHasNoSolution(t *testing.T) {
	s := solver(t, foamUnderCover(2, 0))
	f := s.Force(Static)
	if f.Status != NoSolution || !strings.Contains(s.Cause(Static, &f).Text, "floats") || s.LimitingKh(0).Value != 0 {
		t.Errorf("%+v: %s", f, s.Cause(Static, &f))
	}
}

func TestSubmergedFoamAgainstASearchOverSurfaces(t *testing.T) {
	for _, side := range []Side{Active, Passive} {
		for _, slope := range []float64{0, 5 * deg} {
			p, q := foamUnderCover(1.4, 0), Shaking{Kh: 0.15}
			p.Side = side
			p.Slope = slope
			p.Delta = 8 * deg
			best := math.Inf(-1)
			for kink := 0.5; kink < 15; kink *= 1.03 {
				for run := 0.2; run < 6; run *= 1.03 {
					surface := []site.Point{{}, {X: kink, Y: 3.2}, {X: kink + run, Y: 4 + p.GroundAt(kink+run)}}
					if force, ok := onSurface(&p, q, surface); ok {
						best = max(best, side.sign()*force)
					}
				}
			}
			near(t, "force", solver(t, p).Force(q).P, math.Abs(best), 1e-3*math.Abs(best))
		}
	}
}
