package thrust

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Each angle counts: with any one of them turned round, the sum is below 90°.
func TestAPassiveWedgeThatLocks(t *testing.T) {
	p := plain(3, 18, 35, 0)
	p.Side = Passive
	p.Delta = 30 * deg
	p.Slope = 14 * deg
	p.Batter = -12 * deg
	s := solver(t, p)
	if f := s.Force(Static); f.Status != NoSolution || !strings.Contains(s.Cause(Static, &f).Text, "reaches 90°") {
		t.Errorf("%+v: %s", f, s.Cause(Static, &f))
	}
}

func TestAPlaneAsSteepAsTheFaceIsRefused(t *testing.T) {
	p := plain(3, 18, 30, 0)
	p.Batter = 10 * deg
	for plane, refused := range map[float64]bool{99: false, 100: true} {
		p.Plane = calc.Some(plane * deg)
		if _, err := New(&p); (err != nil) != refused {
			t.Errorf("plane %v: %v", plane, err)
		}
	}
}

// Endless ground slides once the inertia angle and the slope together pass phi.
func TestTheLimitingKhOfTheStressField(t *testing.T) {
	sloping, submerged := plain(3, 18, 35, 0), plain(3, 18, 35, 0)
	sloping.Slope = 10 * deg
	submerged.Soil.Saturated = 20
	submerged.Water = Water{Height: 3, MovingShare: 1, SpecificGravity: 2.65}
	for name, tc := range map[string]struct {
		p    Problem
		side Side
		want float64
	}{
		"active":    {sloping, Active, 0.9 * math.Tan(25*deg)},
		"passive":   {sloping, Passive, 0.9 * math.Tan(45*deg)},
		"submerged": {submerged, Active, 0.9 * math.Tan(35*deg) * 10.19 / 20},
	} {
		tc.p.Side = tc.side
		tc.p.Method = StressField
		s := solver(t, tc.p)
		near(t, name, s.LimitingKh(-0.1).Value, tc.want, 1e-12)
		if s.Force(Shaking{tc.want - 1e-6, -0.1}).Status != OK ||
			s.Force(Shaking{tc.want + 1e-6, -0.1}).Status != NoSolution {
			t.Errorf("%s: the solutions do not end at %v", name, tc.want)
		}
	}
}

// The convention is Mononobe-Okabe without its root, and that root is 0 at the limiting kh.
func TestTheSteepSlopeConventionCarriesOnFromTheWedge(t *testing.T) {
	p := plain(4, 18, 32, 0)
	p.Slope = 20 * deg
	p.Batter = 8 * deg
	p.Delta = 15 * deg
	p.Surcharge = 12
	p.SteepSlope = true
	s, limit := solver(t, p), 1.1*math.Tan(12*deg)
	wedge, convention := s.Force(Shaking{limit - 1e-13, 0.1}), s.Force(Shaking{limit + 1e-9, 0.1})
	near(t, "force", convention.P, wedge.P, 1e-5*wedge.P)
	if wedge.Convention || !convention.Convention {
		t.Errorf("%+v, then %+v", wedge, convention)
	}
	// It ends where batter, delta and the inertia angle make 90°.
	for theta, want := range map[float64]Status{66: OK, 68: NoSolution} {
		if got := s.Force(Shaking{Kh: math.Tan(theta * deg)}).Status; got != want {
			t.Errorf("at %v°: status %v", theta, got)
		}
	}
}

func TestAFluidsPlaneBisectsTheWedge(t *testing.T) {
	p := plain(4, 10, 0, 0)
	p.Batter = 20 * deg
	near(t, "plane", solver(t, p).Force(Static).Plane.Value, 55*deg, 1e-12)
}

func TestLimitsOfARationalFunction(t *testing.T) {
	endless := math.Inf(1)
	near(t, "a constant", (&rational{n0: 6, d0: 4}).limit(endless, 1), 1.5, 0)
	near(t, "(s - 2)(3s + 1) / (4 - 2s) at its pole",
		(&rational{n0: -2, n1: -5, n2: 3, d0: 4, d1: -2}).limit(2, 1), -3.5, 1e-12)
	if got := (&rational{n0: 6, n1: -3, d0: 4}).limit(endless, 1); !math.IsInf(got, -1) {
		t.Errorf("a falling line: %v", got)
	}
}

// Wood's eq. 15 and 16 with a surcharge and kv: the part beyond a fluid's thrust is 2 √(cH (1 + af)(cH - kh w)).
func TestTheCohesionPartOfWoodsRule(t *testing.T) {
	p := plain(3, 18, 30, 20)
	p.Side = Passive
	p.Method = Multiblock
	p.Surcharge = 10
	p.AdhesionFactor = 0.5
	rule, _ := solver(t, p).WoodRule(Shaking{Kh: 0.2, Kv: -0.1})
	near(t, "cohesion", rule.Cohesion, 2*math.Sqrt(60*1.5*(60-0.2*(81+30))), 1e-9)
}

func TestTheCoefficientAtRest(t *testing.T) {
	near(t, "under a slope of 30°", AtRestCoefficient(nil, 30*deg, 30*deg), 0.75, 1e-15)
	near(t, "under falling ground", AtRestCoefficient(nil, 30*deg, -20*deg), 0.5, 1e-15)
}
