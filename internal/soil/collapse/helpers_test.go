package collapse

import (
	"math"
	"testing"
)

// equal holds a value to one that is known exactly.
func equal(t *testing.T, name string, got, want float64) {
	t.Helper()
	closeTo(t, name, got, want, 1e-9)
}

func closeTo(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s: got %.12g, want %.12g", name, got, want)
	}
}

func equalVec(t *testing.T, name string, got, want vec) {
	t.Helper()
	if !(math.Hypot(real(got-want), imag(got-want)) <= 1e-9) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func between(t *testing.T, name string, got, low, high float64) {
	t.Helper()
	t.Logf("%s: %.5g in %.5g to %.5g", name, got, low, high)
	if !(got >= low && got <= high) {
		t.Errorf("%s: got %.6g, want %.6g to %.6g", name, got, low, high)
	}
}

func planOf(t *testing.T, s *Section) *plan {
	t.Helper()
	p, err := newPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// cellAt returns the cell round a point of the section.
func (p *plan) cellAt(at vec) *cell {
	for _, c := range p.cells {
		if c.outline.encloses(at - p.origin) {
			return c
		}
	}
	return nil
}

// edgeAt returns the edge through a point of the section.
func (p *plan) edgeAt(at vec) *edge {
	for _, e := range p.edges {
		if distance(e.a, e.b, at-p.origin) < 1e-9 {
			return e
		}
	}
	return nil
}

// slip returns a straight line between two points of the section, in the cell on its left,
// whose left side moves by jump.
func (p *plan) slip(from, to, jump vec) line {
	c := p.cellAt(mix(from, to, 0.5) + times(1e-6, leftOf(to-from)))
	return line{from: from - p.origin, to: to - p.origin, cell: c, strength: c.strength, jump: motion{velocity: jump}}
}

// turning returns a spin about a point of the section.
func (p *plan) turning(pole vec, spin float64) motion {
	return motion{-1i * times(spin, pole-p.origin), spin}
}
