package multiblock

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
	"gonum.org/v1/gonum/floats"
)

// smallForce keeps relative tests meaningful where the force, in units of the loads, is near 0.
const smallForce = 1e-3

// weakest returns the mechanism of n blocks, or of one, that needs the least force; nil if the search fails.
func (p *problem) weakest(n int) *mechanism {
	wedge, plane := p.bestWedge()
	if n == 1 || plane < 0 {
		return wedge
	}
	// A fan that gains less than this is the wedge cut into pieces.
	weaker := func(force float64) bool { return force < plane-1e-7*(math.Abs(force)+smallForce) }
	fan := &mechanism{problem: p, blocks: make([]block, n)}
	fan.start()
	force, converged := fan.descend()
	if !weaker(force) && !math.IsInf(plane, 1) {
		at := wedge.bestBend()
		if at == 0 {
			return wedge
		}
		fan.spreadBend(wedge.blocks[0].base, at)
		force, converged = fan.descend()
	}
	if !converged {
		// Near delta = -phi the valley is too narrow to follow. Widening it adds about 0.1 % to the force.
		eased := *p
		eased.friction = max(p.friction, 1e-7)
		fan.problem = &eased
		fan.spreadEvenly()
		force, converged = fan.descend()
	}
	switch {
	case !converged:
		return nil
	case weaker(force):
		return fan
	}
	return wedge
}

// bestWedge returns the weakest single block. Its force is +Inf where one block locks.
func (p *problem) bestWedge() (*mechanism, float64) {
	m := &mechanism{problem: p, blocks: make([]block, 1)}
	steepest := p.reach(1) - p.opening
	if steepest <= 0 {
		return m, math.Inf(1)
	}
	base, negated := numeric.Maximum(func(base calc.Angle) float64 {
		m.blocks[0].base = base
		return -m.force()
	}, 0, steepest, 1e-9*steepest)
	m.blocks[0].base = base
	return m, -negated
}

// bestBend returns the angle from the face at which a slight bend in this wedge's base lowers its
// force fastest, or 0 where none does.
func (m *mechanism) bestBend() (at calc.Angle) {
	const places = 32
	steepest := -1e-4 // relative to the force; less gains nothing that matters
	base := m.blocks[0].base
	bent := mechanism{problem: m.problem, blocks: []block{{base: base}, {base: base}}}
	for i := 1.0; i < places; i++ {
		bent.blocks[0].ray = -m.opening * i / places
		if force := bent.force(); !math.IsInf(force, 1) {
			bent.differentiate()
			if slope := bent.blocks[1].byBase / (math.Abs(force) + smallForce); slope < steepest {
				steepest = slope
				at = m.opening + bent.blocks[0].ray
			}
		}
	}
	return at
}

// descend moves the blocks to a minimum of the force.
func (m *mechanism) descend() (force float64, converged bool) {
	x := make([]float64, 2*len(m.blocks))
	m.encode(x)
	converged = minimise(m, x)
	return m.value(x), converged
}

// spreadBend follows a wedge's base, with a slight fan at an angle from the face.
func (m *mechanism) spreadBend(base, at calc.Angle) {
	width, turn := min(at, m.opening-at)/10, min(base, m.reach(1)-m.opening-base)/1000
	for j := range m.blocks {
		share := float64(j) / float64(len(m.blocks)-1)
		m.blocks[j].ray = at + share*width - m.opening
		m.blocks[j].base = base + share*turn
	}
	m.blocks[len(m.blocks)-1].ray = 0
}

// start takes the weakest of a grid of wedge, fan and wedge.
func (m *mechanism) start() {
	const divisions = 8
	step := m.opening / divisions
	m.spreadEvenly()
	least := m.force()
	var bestFrom, bestTo calc.Angle
	for i := range divisions {
		for j := i + 1; j < divisions; j++ {
			from, to := (float64(i)+0.5)*step, (float64(j)+0.5)*step
			m.spreadFan(from, to)
			if force := m.force(); force < least {
				least = force
				bestFrom = from
				bestTo = to
			}
		}
	}
	if bestTo > 0 {
		m.spreadFan(bestFrom, bestTo)
	} else {
		m.spreadEvenly()
	}
}

// spreadFan puts a logarithmic spiral between two angles from the face, and a wedge on each side of it.
func (m *mechanism) spreadFan(from, to calc.Angle) {
	last := len(m.blocks) - 1
	tangent := calc.Deg90 - m.phi - m.opening
	m.blocks[0].ray = from - m.opening
	m.blocks[0].base = from + tangent
	if last == 1 {
		m.blocks[0].ray += (to - from) / 2
	}
	for j := 1; j < last; j++ {
		apex := (to - from) / float64(last-1)
		end := from + float64(j)*apex
		m.blocks[j].ray = end - m.opening
		m.blocks[j].base = end - apex/2 + tangent
	}
	m.blocks[last].ray = 0
	m.blocks[last].base = to + tangent
}

// spreadEvenly gives every block the same share of its greatest angle. This moves whenever any mechanism does.
func (m *mechanism) spreadEvenly() {
	share := m.opening / m.reach(len(m.blocks))
	for j := range m.blocks {
		b := &m.blocks[j]
		b.ray = share*m.reach(j+1) - m.opening
		b.base = b.ray + (1-share)*(calc.Deg90-m.phi)
	}
}

// The search is free of the ordering constraints. Of its 2n variables, the squares of the
// first n share out the opening, and those of the rest are the turns from each base to the
// next, ending with the angle from the ground to the last.

func (m *mechanism) encode(x []float64) {
	n, nearRay := len(m.blocks), -m.opening
	for j, b := range m.blocks {
		x[j] = math.Sqrt((b.ray - nearRay) / m.opening)
		nearRay = b.ray
		if j > 0 {
			x[n+j-1] = math.Sqrt(b.base - m.blocks[j-1].base)
		}
	}
	x[2*n-1] = math.Sqrt(m.blocks[n-1].base)
}

// value places the blocks by the search's variables and returns their force.
func (m *mechanism) value(x []float64) float64 {
	n := len(m.blocks)
	perSquare := m.opening / floats.Dot(x[:n], x[:n])
	ray, base := 0.0, calc.Sq(x[2*n-1])
	for j := n - 1; j >= 0; j-- {
		m.blocks[j].ray = ray
		m.blocks[j].base = base
		ray -= perSquare * calc.Sq(x[j])
		base -= calc.Sq(x[n+j-1]) // unused after the first block
	}
	return m.force()
}

// gradient gives the derivatives of value at the x it was last called with.
func (m *mechanism) gradient(x, gradient []float64) {
	m.differentiate()
	n := len(m.blocks)
	var byApex, byBases, mean float64
	for j := range m.blocks {
		b := &m.blocks[j]
		gradient[j] = byApex
		mean += byApex * b.apex / m.opening
		byApex -= b.byRay
		byBases += b.byBase
		gradient[n+j] = -2 * x[n+j] * byBases
	}
	gradient[2*n-1] = -gradient[2*n-1]
	perSquare := m.opening / floats.Dot(x[:n], x[:n])
	for j := range n {
		gradient[j] = 2 * x[j] * perSquare * (gradient[j] - mean)
	}
}
