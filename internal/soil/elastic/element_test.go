package elastic

import (
	"math"
	"testing"
)

// Under any constant strain, a patch of unequal elements must leave its inner nodes
// without force, and hold the strain energy of Hooke's law.
func TestPatch(t *testing.T) {
	const lame = 1.7
	xs, ys := []float64{0, 0.15, 0.3, 1.15, 2}, []float64{0, 0.4, 0.8, 0.9, 1}
	uniform := func(float64) float64 { return 1 }
	for _, g := range [][4]float64{{1, 0, 0, 0}, {0, 0, 0, 1}, {0, 1, 0, 0}, {0, 1, -1, 0}, {0.3, -0.7, 0.2, 0.9}} {
		var force [5][5][2]float64
		var energy float64
		for corner := range 4 {
			i, j := corner/2*2, corner%2*2
			var e element
			e.integrate(newLine(xs[i], xs[i+2], uniform), newLine(ys[j], ys[j+2], uniform), lame)
			moved := func(a int) float64 { return 0.5 + g[a%2*2]*xs[i+a/6] + g[a%2*2+1]*ys[j+a/2%3] }
			for a, row := range e.stiffness {
				for b, stiffness := range row {
					force[i+a/6][j+a/2%3][a%2] += stiffness * moved(b)
					energy += moved(a) * stiffness * moved(b) / 2
				}
			}
		}
		for node := range 9 {
			if f := force[1+node/3][1+node%3]; !(math.Hypot(f[0], f[1]) < 1e-12) {
				t.Errorf("gradient %v: inner node %d has force %v", g, node, f)
			}
		}
		want := 2 * (lame/2*math.Pow(g[0]+g[3], 2) + g[0]*g[0] + g[3]*g[3] + math.Pow(g[1]+g[2], 2)/2)
		if !(math.Abs(energy-want) < 1e-12) {
			t.Errorf("gradient %v: energy %v, want %v", g, energy, want)
		}
	}
}

// Under gravity the layer is in one-dimensional compression right up to a smooth wall, however near the far boundary.
func TestShortLayerUnderGravity(t *testing.T) {
	m := newMesh(Soil{Poisson: 0.25}, 8)
	for i := range m.x {
		m.x[i] /= 20
	}
	s, err := m.condense().solve(Case{Gravity: 1})
	if err != nil || !near(s.Moment, 1.0/18, 1e-8) {
		t.Errorf("got %+v, %v; want a moment of K0/6", s, err)
	}
}

// A face that is held only vertically carries the shear of the free field, and so moves with it.
func TestFreeFieldIsExact(t *testing.T) {
	for _, linear := range []bool{false, true} {
		r := newMesh(Soil{Poisson: 0.3, Linear: linear, Bonded: true}, 6).condense()
		for i, y := range r.heights {
			want := y * (2 - y) / 2
			if linear {
				want = y / 2
			}
			if !near(r.bulge[i][shaking], want, 1e-8) {
				t.Errorf("linear %v, height %v: got %v, want %v", linear, y, r.bulge[i][shaking], want)
			}
		}
	}
}

// Under a modulus that grows with depth, the two straight lines still hold the whole of a straight field.
func TestStraightPartsAreCompleteUnderAnUnevenWeight(t *testing.T) {
	l, nodes := newLine(0, 2, func(y float64) float64 { return y }), [3]float64{0, 1, 2}
	squares := 0.0
	for k := range l.valueParts {
		part := 0.0
		for a, y := range nodes {
			part += l.valueParts[k][a] * y
		}
		squares += part * part
	}
	if !near(squares, 4, 1e-12) { // ∫ y · y² dy
		t.Errorf("got %v", squares)
	}
}

// A stem that tapers to nothing under an even pressure moves four times as far as a uniform one.
func TestATaperedStemsStiffness(t *testing.T) {
	for atTop, want := range map[float64]float64{0.6: 216, 1e-9: 54} {
		if got := StemStiffness(nil, 12000, 0.6, atTop); !near(got, want, 1e-6) {
			t.Errorf("top %v: got %v, want %v", atTop, got, want)
		}
	}
}
