package collapse

import (
	"math"
	"slices"
	"testing"
)

// ell is a 4 by 4 square without its upper right quarter.
var ell = ring{0, 4, 4 + 2i, 2 + 2i, 2 + 4i, 4i}

func TestSegments(t *testing.T) {
	const a, b = 1 + 1i, 5 + 4i
	for _, tc := range []struct {
		p          vec
		share, gap float64
	}{{3 + 2.5i, 0.5, 0}, {-1 + 5.75i, 0.25, 5}, {-2 - 3i, 0, 5}, {5 + 6i, 1, 2}} {
		equal(t, "share", along(a, b, tc.p), tc.share)
		equal(t, "distance", distance(a, b, tc.p), tc.gap)
	}
	equal(t, "distance from a point", distance(a, a, b), 5)

	if at, crosses := crossing(a, b, 2, 2+7i, 0.1); !crosses || at != 2+1.75i {
		t.Errorf("got %v, %v", at, crosses)
	}
	for name, other := range map[string][2]vec{
		"short of it": {2, 2 + 1i}, "beyond its end": {6, 6 + 9i}, "parallel": {0, 4 + 3i},
		"ending just past it": {2, 2 + 1.85i}, "just inside its end": {1.05, 1.05 + 9i},
	} {
		for _, ends := range [][4]vec{{a, b, other[0], other[1]}, {other[1], other[0], a, b}} {
			if _, crosses := crossing(ends[0], ends[1], ends[2], ends[3], 0.1); crosses {
				t.Errorf("a segment %s crosses", name)
			}
		}
	}
}

func TestWrenchesAndMotions(t *testing.T) {
	push, moves := forceAt(2+1i, 3-4i), motion{1 + 2i, 0.5}
	equal(t, "moment", push.moment, -11)
	equalVec(t, "velocity", moves.at(2+1i), 0.5+3i)
	equal(t, "work", push.work(moves), 1.5-12)
	equal(t, "work of a sum", push.plus(push.times(3)).minus(push.times(0.5)).work(moves.plus(moves.times(-3))),
		3.5*-2*-10.5)
	equal(t, "size", motion{3 + 5i, -1}.size(1, 2), 5+2)
	if got := bounds([]vec{1 + 5i, -2 + 7i, 3 + 2i, 3i}); got != (box{-2 + 2i, 3 + 7i}) {
		t.Errorf("bounds %v", got)
	}
}

func TestDepthInARing(t *testing.T) {
	area, centroid := ell.area()
	equal(t, "area", area, 12)
	equalVec(t, "centroid", centroid, (5+5i)/3)
	for p, want := range map[vec]float64{
		1 + 0.5i: 0.5, 0.25 + 2i: 0.25, 1.7 + 1.6i: 0.5, 3 + 2.5i: -0.5, -1 + 2i: -1, 7 - 4i: -5, 5 + 2i: -1,
	} {
		equal(t, "depth", ell.depth(p), want)
	}
}

func TestReachOfAChord(t *testing.T) {
	for _, tc := range []struct {
		a, b vec
		want reach
	}{
		{0, 4 + 2i, inside}, {0, 2 + 2i, inside}, {2 + 2i, 0, inside}, {1 + 1i, 1 + 3i, inside},
		{0.1i, 4 + 0.1i, inside},
		{4i, 4, touching}, {4i, 3 + 1i, touching}, {1, 3, touching}, {2i, 3 + 2i, touching},
		{4 + 2i, 2 + 4i, outside}, {0, 2.1 + 3i, outside}, {5, 6 + 1i, outside},
	} {
		if got := ell.reach(tc.a, tc.b, 1e-9); got != tc.want {
			t.Errorf("from %v to %v: got %d, want %d", tc.a, tc.b, got, tc.want)
		}
	}
}

func TestEnteringAConvexRing(t *testing.T) {
	square := ring{0, 2, 2 + 2i, 2i}
	for ends, want := range map[[2]vec]bool{
		{-1 + 1i, 3 + 1i}: true, {1 + 1i, 1.5 + 1i}: true, {1 + 1i, 9 + 9i}: true, {-1 + 1.1i, 1.1 - 1i}: true,
		{-1 + 0.9i, 0.9 - 1i}: false, {0, 2}: false, {3, 3 + 2i}: false, {-3 + 1i, 1i}: false,
		{0.001i, 2 + 0.001i}: false,
	} {
		if square.enteredBy(ends[0], ends[1], 0.01) != want || square.enteredBy(ends[1], ends[0], 0.01) != want {
			t.Errorf("%v: want %v", ends, want)
		}
	}
}

func TestUnionOfRings(t *testing.T) {
	joined, ok := union(ring{0, 2, 2 + 2i, 2 + 4i, 4i}, ring{2, 4, 4 + 2i, 2 + 2i})
	if want := (ring{0, 2, 4, 4 + 2i, 2 + 2i, 2 + 4i, 4i}); !ok || !slices.Equal(joined, want) {
		t.Errorf("got %v, %v", joined, ok)
	}
	for name, other := range map[string]ring{
		"apart": {5, 6, 6 + 1i}, "at a point": {4, 5 - 1i, 5}, "the same, reversed": {4i, 2 + 4i, 2 + 2i, 4 + 2i, 4, 0},
		"round a hole": {4, 5, 5 + 5i, 5i, 4i, 2 + 4i, 4 + 4i, 4 + 2i},
	} {
		if joined, ok := union(ell, other); ok {
			t.Errorf("%s: joined as %v", name, joined)
		}
	}
}

func TestCurvesStayInTheirRing(t *testing.T) {
	// A quarter circle on a chord of 2 bulges by √2 - 1, to the right of the chord if it turns anticlockwise.
	const bulge = math.Sqrt2 - 1
	for _, tc := range []struct {
		turn float64
		a, b vec
		want bool
	}{
		{1, 1 + (bulge+0.06)*1i, 3 + (bulge+0.06)*1i, true}, {1, 1 + (bulge-0.01)*1i, 3 + (bulge-0.01)*1i, false},
		{1, 1, 3, false}, {-1, 1, 3, true}, {1, 3, 1, true}, {-1, 4i, 4, false}, {1, 4i, 4, true},
	} {
		arc := spiral(strength{}, 1, tc.turn*math.Pi/2)
		if got := ell.holds(&arc, tc.a, tc.b, 1e-9); got != tc.want {
			t.Errorf("%+v: got %v", tc, got)
		}
	}
}
