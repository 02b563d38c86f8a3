package collapse

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

const drawnStep = 4 * calc.Degree

// step is a straight piece of a slip line or of the free surface, beyond which the air is taken to be at rest.
type step struct {
	a, b    vec
	jump    motion // of the left side, relative to the right
	surface *edge
}

// upward returns the step from left to right, so that its jump is that met on going up.
func (s step) upward() step {
	if real(s.a) > real(s.b) {
		s.a, s.b = s.b, s.a
		s.jump = s.jump.times(-1)
	}
	return s
}

func (s *step) heightAt(x float64) float64 {
	return imag(s.a) + imag(s.b-s.a)*(x-real(s.a))/real(s.b-s.a)
}

func (s *step) pointAt(x float64) vec { return complex(x, s.heightAt(x)) }

// velocityField rebuilds the movement of every point from the slip lines: it is the sum of the jumps below.
type velocityField struct {
	plan   *plan
	steps  []step
	misfit float64 // the largest jump left over at a node
}

func (p *plan) newVelocityField(lines []line, turn calc.Angle) *velocityField {
	f := &velocityField{plan: p}
	gained := map[vec]motion{} // on going clockwise round each node
	for i := range lines {
		l := &lines[i]
		gained[l.from] = gained[l.from].plus(l.jump.times(-1))
		gained[l.to] = gained[l.to].plus(l.jump)
		path := l.path(l.pieces(drawnStep) * int(math.Round(drawnStep/turn)))
		for k := 1; k < len(path); k++ {
			f.steps = append(f.steps, step{a: path[k-1], b: path[k], jump: l.jump})
		}
	}
	holes := slices.Clone(p.loops[1:])
	slices.SortFunc(holes, func(a, b []*edge) int {
		return cmp.Compare(imag(bounds(corners(a)).low), imag(bounds(corners(b)).low))
	})
	f.walk(fromHeld(p.loops[0]), motion{}, gained)
	for _, hole := range holes {
		f.walkHole(hole, gained)
	}
	for at, left := range gained {
		f.misfit = max(f.misfit, left.size(at, p.size/100))
	}
	return f
}

// walk follows a loop from just after the start of its first edge, where the movement is known.
// It takes from gained the nodes that it passes.
func (f *velocityField) walk(loop []*edge, start motion, gained map[vec]motion) {
	moves := start
	for i, e := range loop {
		next := loop[(i+1)%len(loop)]
		if !e.free() && !next.free() {
			continue
		}
		stops := []vec{e.b}
		for at := range gained {
			if e.free() && at != e.a && at != e.b && distance(e.a, e.b, at) <= f.plan.tol {
				stops = append(stops, at)
			}
		}
		sortAlong(stops, e.b-e.a)
		from := e.a
		for _, at := range stops {
			if e.free() {
				f.steps = append(f.steps, step{a: from, b: at, jump: moves, surface: e})
			}
			moves = moves.plus(gained[at])
			from = at
			delete(gained, at)
		}
		if !next.free() || i == len(loop)-1 {
			gained[e.b] = moves.plus(start.times(-1))
			moves = start
		}
	}
}

// walkHole starts from the floor of the hole, whose movement follows from what is below it.
func (f *velocityField) walkHole(hole []*edge, gained map[vec]motion) {
	floor := 0
	for i, e := range hole {
		lowest := hole[floor]
		if real(e.b-e.a) < 0 && (real(lowest.b-lowest.a) >= 0 || imag(e.a+e.b) < imag(lowest.a+lowest.b)) {
			floor = i
		}
	}
	e := hole[floor]
	start := f.at(mix(e.a, e.b, 1e-6) - complex(0, f.plan.tol))
	f.walk(slices.Concat(hole[floor:], hole[:floor]), start, gained)
}

func (f *velocityField) at(p vec) (moves motion) {
	for i := range f.steps {
		s := &f.steps[i]
		if (real(s.a) <= real(p)) != (real(s.b) <= real(p)) && s.heightAt(real(p)) < imag(p) {
			moves = moves.plus(s.upward().jump)
		}
	}
	return moves
}

// of returns the movement of a rigid cell.
func (f *velocityField) of(c *cell) motion {
	for i := range c.outline {
		a, b := c.outline.side(i)
		if p := mix(a, b, 0.382) + times(f.plan.snap/2, leftOf(unit(b-a))); c.outline.encloses(p) {
			return f.at(p)
		}
	}
	return f.at(c.outline[0])
}
