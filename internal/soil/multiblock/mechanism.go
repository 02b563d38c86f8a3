package multiblock

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// problem is an Input with a face of length 1, loads of order 1, and angles measured
// anticlockwise from the ground, which keeps a base nearly parallel to it exact.
type problem struct {
	stress                                calc.Stress // the unit of the loads
	weight, surcharge, cohesion, adhesion float64     // each with the constant factors of its work
	opening                               calc.Angle  // between the face and the ground
	phi, friction                         calc.Angle  // friction is phi + delta
	reserve                               calc.Angle  // by which the ground is short of sliding away
	byReserve, byTwoPhi                   turn
}

func newProblem(in Input) *problem {
	// At delta = -phi the least force is a limit, in which the first block has no thickness.
	const leastFriction, rounding = 1e-13, 1e-12
	soil := in.Soil
	shaken := math.Hypot(in.G, in.Kh)
	p := &problem{
		weight:    shaken * soil.UnitWeight * in.Height / math.Cos(in.Batter) / 2,
		surcharge: shaken * in.Surcharge * math.Cos(in.Slope),
		cohesion:  soil.Cohesion * math.Cos(soil.Phi),
		opening:   calc.Deg90 - in.Batter + in.Slope,
		phi:       soil.Phi,
		friction:  max(soil.Phi+in.Delta, leastFriction),
		reserve:   soil.Phi + in.Slope - math.Atan2(in.Kh, in.G),
	}
	if math.Abs(p.reserve) < rounding {
		p.reserve = 0
	}
	p.byReserve = turnOf(p.reserve)
	p.byTwoPhi = turnOf(2 * p.phi)
	p.stress = p.weight + p.surcharge + p.cohesion
	if p.stress > 0 {
		p.weight /= p.stress
		p.surcharge /= p.stress
		p.cohesion /= p.stress
		p.adhesion = in.AdhesionFactor * soil.Cohesion / p.stress
	}
	return p
}

// groundSlides reports whether ever longer mechanisms lower the force without limit.
// Cohesion can hold a surcharge, but not the weight of an unbounded depth of soil.
func (p *problem) groundSlides() bool {
	return p.reserve < 0 && (p.weight > 0 || p.surcharge*p.byReserve.sin+p.cohesion < 0)
}

// reach is the opening that n blocks can just fill without locking.
func (p *problem) reach(n int) calc.Angle {
	return math.Pi - p.friction + float64(n-1)*(math.Pi-2*p.phi)
}

// turn is an angle held as its sine and cosine, so that sums need no trigonometry.
type turn struct{ sin, cos float64 }

func turnOf(angle calc.Angle) turn {
	sin, cos := math.Sincos(angle)
	return turn{sin, cos}
}

func (a turn) plus(b turn) turn  { return turn{a.sin*b.cos + a.cos*b.sin, a.cos*b.cos - a.sin*b.sin} }
func (a turn) minus(b turn) turn { return a.plus(turn{-b.sin, b.cos}) }
func (a turn) cot() float64      { return a.cos / a.sin }

// block is a triangle between two rays from the top of the face.
type block struct {
	ray, base calc.Angle // the unknowns: the directions of its far ray and of its base

	// Set by force.
	apex             calc.Angle
	near, far, speed float64 // the lengths of its rays, and its speed
	atApex           turn
	atNear, atFar    turn // from each ray to the base
	lift             turn // of its velocity, against weight and inertia together
	kink             turn // from the base of the block before

	// Set by differentiate.
	byRay, byBase float64
}

// mechanism is a row of blocks. The last one's ray is 0, the ground.
type mechanism struct {
	*problem
	blocks []block

	// Set by force.
	push, slip                              turn // of the first block's velocity, against the wall's force and the face
	fromWeight, fromSurcharge, fromCohesion float64
}

// force solves the work equation. It returns +Inf for blocks that cannot move.
func (m *mechanism) force() float64 {
	nearRay := -m.opening
	length, speed := 1.0, 1.0
	foot := math.Pi + nearRay - m.blocks[0].base
	if !(foot > m.friction) {
		return math.Inf(1)
	}
	toNear := turnOf(nearRay)
	var toLastBase turn
	var lifted, sheared float64
	for j := range m.blocks {
		b := &m.blocks[j]
		if !(b.base > b.ray) || j > 0 && !(b.base-nearRay+2*m.phi < math.Pi) {
			return math.Inf(1)
		}
		toFar, toBase := turnOf(b.ray), turnOf(b.base)
		b.apex = b.ray - nearRay
		b.atApex = toFar.minus(toNear)
		b.atNear = toBase.minus(toNear)
		b.atFar = toBase.minus(toFar)
		b.lift = toBase.plus(m.byReserve)
		if j == 0 {
			b.atNear = turnOf(foot) // exact for a thin block
			b.atNear.cos = -b.atNear.cos
		} else {
			b.kink = toBase.minus(toLastBase)
			speed /= b.atNear.plus(m.byTwoPhi).sin
			sheared += length * speed * b.kink.sin
			speed *= m.blocks[j-1].atFar.plus(m.byTwoPhi).sin
		}
		if !(b.atFar.sin > 0 && speed > 0) {
			return math.Inf(1)
		}
		perSine := length / b.atFar.sin
		b.near = length
		b.far = perSine * b.atNear.sin
		b.speed = speed
		lifted += b.near * b.far * b.atApex.sin * speed * b.lift.sin
		sheared += perSine * b.atApex.sin * speed
		nearRay = b.ray
		toNear = toFar
		toLastBase = toBase
		length = b.far
	}
	m.push = turnOf(foot - m.friction)
	m.slip = turnOf(foot - m.phi)
	m.fromWeight = m.weight * lifted / m.push.sin
	m.fromSurcharge = m.surcharge * length * speed * m.blocks[len(m.blocks)-1].lift.sin / m.push.sin
	m.fromCohesion = (m.cohesion*sheared + m.adhesion*m.slip.cos) / m.push.sin
	return m.fromWeight + m.fromSurcharge + m.fromCohesion
}

// differentiate sets the derivatives of the force last worked out, in one pass from the ground to the face.
func (m *mechanism) differentiate() {
	// Of the work beyond the block in hand: its derivatives by the logarithms of the shared ray's
	// length and of the block's speed, and by the block's far ray and base.
	var byLength, bySpeed, byRay, byBase float64
	surcharge, perPush := m.surcharge, 1/m.push.sin
	for j := len(m.blocks) - 1; j >= 0; j-- {
		b := &m.blocks[j]
		heavy := m.weight * b.near * b.far * b.speed
		sticky := m.cohesion * b.near * b.speed / b.atFar.sin
		loaded := surcharge * b.far * b.speed
		weightWork := heavy * b.atApex.sin * b.lift.sin
		baseWork := sticky * b.atApex.sin
		loadWork := loaded * b.lift.sin

		byLength += weightWork + loadWork
		byNear, byFar := byLength*b.atNear.cot(), -(byLength+baseWork)*b.atFar.cot()
		byApex := (heavy*b.lift.sin + sticky) * b.atApex.cos
		byLength += weightWork + baseWork
		bySpeed += weightWork + baseWork + loadWork

		var byKink, byLastFar float64
		if j > 0 {
			last, entry := &m.blocks[j-1], b.atNear.plus(m.byTwoPhi)
			jump := m.cohesion * b.near * last.speed / entry.sin
			byKink = jump * b.kink.cos
			byLastFar = bySpeed * last.atFar.plus(m.byTwoPhi).cot()
			byLength += jump * b.kink.sin
			bySpeed += jump * b.kink.sin
			byNear -= bySpeed * entry.cot()
		}
		b.byRay = (byRay + byApex - byFar) * perPush
		b.byBase = (byBase + byNear + byFar + byKink + (heavy*b.atApex.sin+loaded)*b.lift.cos) * perPush
		byRay = -byNear - byApex - byLastFar
		byBase = byLastFar - byKink
		surcharge = 0
	}
	force := m.fromWeight + m.fromSurcharge + m.fromCohesion
	m.blocks[0].byBase += (m.adhesion*m.slip.sin + force*m.push.cos) * perPush
}
