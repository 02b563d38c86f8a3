package thrust

import (
	"math"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/site"
)

func wetSand() Problem {
	p := plain(5, 18, 34, 0)
	p.Soil.Saturated = 20
	p.Water = Water{Height: 4, MovingShare: 1, SpecificGravity: 2.65}
	return p
}

// Under level ground 0.64 of every wedge is submerged, which sets the limit.
func TestAGentleSlopeDoesNotSaveSubmergedGround(t *testing.T) {
	limit := math.Tan(34*deg) * (0.36*18 + 0.64*10.19) / (0.36*18 + 0.64*20)
	for _, slope := range []float64{-1e-6, 0, 1e-6, 0.1} {
		p := wetSand()
		p.Slope = slope * deg
		s := solver(t, p)
		if f := s.Force(Shaking{Kh: 0.5}); f.Status != NoSolution {
			t.Errorf("slope %g: %+v", slope, f)
		}
		if slope < 0.1 {
			near(t, "limiting kh", s.LimitingKh(0).Value, limit, 1e-5)
		}
	}
	p := wetSand()
	p.Ground = []site.Point{{}, {X: 9000, Y: 9000 * math.Tan(0.1*deg)}}
	if f := solver(t, p).Force(Shaking{Kh: 0.5}); f.Status != NoSolution {
		t.Errorf("the same slope as ground points: %+v", f)
	}
}

func TestTheLimitingKhIsContinuousInTheSlope(t *testing.T) {
	d := newDice(22)
	for i := range 120 {
		p, q := d.problem()
		p.Slope = 0
		p.Delta /= 3
		if i%3 == 0 {
			share := d.in(0.2, 0.8)
			upper := layer(share*p.Height, 18, d.in(25, 40), d.sometimes(0, 10))
			p.Layers = []site.Layer{upper, {Thickness: p.Height, Soil: p.Soil}}
		}
		level := solver(t, p)
		limit, force := level.LimitingKh(0).Or(MaxKh), level.Force(q)
		for _, slope := range []float64{-1e-6, 1e-6} {
			p.Slope = slope * deg
			s := solver(t, p)
			f := s.Force(q)
			if !near(t, "limiting kh", s.LimitingKh(0).Or(MaxKh), limit, 2e-3*limit+1e-5) ||
				!near(t, "force", f.P, force.P, 1e-4*force.P) || f.Status != force.Status {
				t.Errorf("%+v %+v", p, q)
			}
		}
	}
}
