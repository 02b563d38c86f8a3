package collapse

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"
)

func TestStraightShapes(t *testing.T) {
	// tan phi is 3/4, so a slip of size 1 has 0.8 along the line and 0.6 across it.
	soil, face := strength{cohesion: 10, friction: 0.75}, strength{cohesion: 10, friction: 0.75, opens: true}
	dragged := strength{cohesion: 10, friction: 0.75, drag: -1}
	for _, tc := range []struct {
		name        string
		rule        strength
		rotation    bool
		which       int
		start, end  vec // 0 and 0 if there is no such shape
		dissipation float64
	}{
		{"forward", soil, false, 0, 0.8 + 0.6i, 0.8 + 0.6i, 8},
		{"backward", soil, true, 1, -0.8 + 0.6i, -0.8 + 0.6i, 8},
		{"at half the strength", strength{cohesion: 20, friction: 1.5}.over(2), true, 0, 0.8 + 0.6i, 0.8 + 0.6i, 8},
		{"a hinge in soil, against c cot phi", soil, true, 2, 0, 2i, 40.0 / 3},
		{"the other hinge, on a face", face, true, 3, 2i, 0, 0},
		{"a gap", face, false, 2, 1i, 1i, 0},
		{"dragged", dragged, true, 0, -0.8 + 0.6i, -0.8 + 0.6i, 8},
		{"against the drag", dragged, true, 1, 0.8 - 0.6i, 0.8 - 0.6i, -8},
		{"no hinge where dragged", dragged, true, 2, 0, 0, 0},
		{"no hinge in clay", strength{cohesion: 10}, true, 2, 0, 0, 0},
		{"no gap in soil", soil, false, 2, 0, 0, 0},
		{"no curve in translation", soil, false, straightShapes, 0, 0, 0},
	} {
		s := newFamily(tc.rule, tc.rotation)[tc.which]
		if s.usable != (tc.start != 0 || tc.end != 0) {
			t.Errorf("%s: usable is %v", tc.name, s.usable)
		}
		equalVec(t, tc.name, s.jump.at(-0.5), tc.start)
		equalVec(t, tc.name, s.jump.at(0.5), tc.end)
		equal(t, tc.name, s.dissipation, tc.dissipation)

		// The same on a chord that runs 5 straight up.
		placed := s.placed(2+1i, 2+6i)
		equalVec(t, tc.name+", placed", placed.at(2+1i), 1i*tc.start)
		equalVec(t, tc.name+", placed", placed.at(2+6i), 1i*tc.end)
	}
}

func TestQuarterCircle(t *testing.T) {
	s := spiral(strength{cohesion: 3}, 1, math.Pi/2)
	equalVec(t, "velocity of the pole", s.jump.at(0.5i), 0)
	equalVec(t, "velocity at the start", s.jump.at(-0.5), (1-1i)/math.Sqrt2)
	equal(t, "dissipation", s.dissipation, 3*math.Pi/2/math.Sqrt2)
	// A segment of a circle has the moment chord³/12 about the centre.
	equalVec(t, "sliver", s.sliver, math.Sqrt2/12)
	equal(t, "work on a chord of 2, straight up", s.sliverWork(7+5i, 1, 1+2i), 5*4*math.Sqrt2/12)
}

// Every curve is held against sums over a fine polygon.
func TestCurvesObeyTheFlowRule(t *testing.T) {
	const pieces = 1000
	for _, friction := range []float64{0, 0.7} {
		seen := map[[2]float64]bool{}
		for which, s := range newFamily(strength{cohesion: 4, friction: friction}, true)[straightShapes:] {
			name, sense := fmt.Sprint("curve ", which, " at friction ", friction), float64(1-2*(which/curvesEachWay))
			seen[[2]float64{sense, s.turn}] = s.usable
			path, slip := spiralPath(-0.5, 0.5, s.growth, s.turn, pieces), 0.0
			for k := range pieces {
				chord := path[k+1] - path[k]
				jump := s.jump.at(mix(path[k], path[k+1], 0.5)) * cmplx.Conj(chord)
				slip += sense * real(jump)
				if k%111 == 0 {
					closeTo(t, name+", dilation", imag(jump)/real(jump), sense*friction, 1e-5)
					if s.hull.depth(path[k]) < -1e-12 {
						t.Errorf("%s leaves its hull at %v", name, path[k])
					}
				}
			}
			closeTo(t, name+", slip", s.slip, slip, 1e-5)
			closeTo(t, name+", dissipation", s.dissipation, 4*slip, 1e-5)
			closeTo(t, name+", turn", cmplx.Phase((path[pieces]-path[pieces-1])/(path[1]-path[0])),
				s.turn*(pieces-1)/pieces, 1e-7)
			area, centroid := ring(path).area()
			closeTo(t, name+", sliver", length(s.sliver-times(area, s.jump.at(centroid))), 0, 1e-5)
			hullArea, _ := s.hull.area()
			if share := hullArea / math.Abs(area); !(share > 1 && share < 1.1) {
				t.Errorf("%s: its hull has %v of its area", name, share)
			}
		}
		if len(seen) != 2*curvesEachWay {
			t.Errorf("only %d curves differ", len(seen))
		}
	}
	if spiral(strength{friction: 2}, -1, 1.6).usable {
		t.Error("a spiral that grows twentyfold is used")
	}
}
