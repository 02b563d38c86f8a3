package thrust

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// In layered soil the slip surface takes its own angle in each layer. Its kinks cut
// the wedge into slices parallel to the face, whose sides carry the face's friction
// and adhesion, so the slices' forces add up. The kinks form a chain, and dynamic
// programming over a grid of them finds the governing one; the grid then shrinks round it.

// stage is one layer's part in the chain.
type stage struct {
	levels
	through balance // a slice that rises to the next layer
	last    balance // a slice that reaches the ground, and so carries all the adhesion above it
	nodes   []node  // trial kinks on the layer's bottom
}

type node struct {
	at    sheared
	above load
	value float64 // the signed force of the governing surface from here on
	next  int     // its kink among the nodes of the layer above; -1 where it reaches the ground first
	exit  trial
}

// stages returns the layers on the top depth of the face, from the top down.
func (s *Solver) stages(depth calc.Length, q Shaking) []stage {
	var stages []stage
	var top, overburden, adhesion float64
	for _, layer := range s.Layers {
		layer.Thickness = min(layer.Thickness, depth-top)
		if layer.Thickness <= 1e-9*depth {
			break
		}
		b := balance{face: s.face, kh: q.Kh, gravity: q.Gravity()}
		b.sinPhi, b.cosPhi = math.Sincos(layer.Phi)
		b.cohesion = s.mobilisedCohesion(layer, top, overburden)
		b.adhesion = s.AdhesionFactor * b.cohesion * layer.Thickness / s.face.cos
		next := stage{levels: levels{s.Height - top - layer.Thickness, s.Height - top}, through: b, last: b}
		adhesion += b.adhesion
		next.last.adhesion = adhesion
		stages = append(stages, next)
		top += layer.Thickness
		overburden += layer.UnitWeight * layer.Thickness
	}
	return stages
}

// chain is the search for the kinks.
type chain struct {
	*Solver
	stages []stage
	foot   sheared
}

const (
	kinkGrid = 40   // first trial kinks on each boundary, evenly spaced in angle from the foot
	farKink  = 1e6  // a kink this many heights away stands for a slip surface that never rises
	hugeGain = 1e4  // a force this many times the first grid's is climbing a pole
	kinkStep = 1e-8 // radians: where the refinement ends
)

func (s *Solver) layered(depth calc.Length, q Shaking) Force {
	select {
	case <-s.Stop:
		return Force{Status: NoSolution}
	default:
	}
	solver := *s // the search keeps a pointer, which would move every caller's solver to the heap
	c := chain{Solver: &solver, stages: s.stages(depth, q), foot: sheared{0, s.Height - depth}}
	search := c.freeKinks
	if s.unloaded != nil {
		search = c.underLocalLoads
	}
	t, kinks := search()
	f := s.conclude(t)
	if f.Status == OK {
		f.extra = &extra{kinks: kinks}
	}
	return f
}

// freeKinks returns the governing surface of any shape, with its kinks from the foot up.
func (c *chain) freeKinks() (trial, []sheared) {
	if c.evenGround() && c.Slope == 0 && !c.bound.set {
		if t, kinks, ok := c.underLevelGround(); ok {
			return t, kinks
		}
	}
	if c.aLayerSlides() {
		return trial{value: math.Inf(1)}, nil
	}
	n := len(c.stages)
	c.stages[n-1].nodes = []node{{at: c.foot}}
	for i := range c.stages[:n-1] {
		c.place(i, c.firstGrid(i))
	}
	first := c.solve()
	value, kinks := first, c.kinks(nil)
	for step := calc.Deg90 / kinkGrid; step > kinkStep && len(kinks) > 0 && !math.IsInf(value, 0) && !c.bound.exact; {
		c.surround(kinks, step)
		earlier := value
		value = c.solve()
		kinks = c.kinks(kinks)
		// The grid keeps its size while it still gains, since the peak may lie beyond it.
		if !(value-earlier > 1e-3*math.Abs(value)) {
			step /= 3
		}
		endless := len(kinks) > 0 && kinks[len(kinks)-1].u > c.farthestKink()*0.99
		soilWeight := math.Abs(c.terrain.column.upTo(c.Height).weight) * (c.Height - c.foot.y)
		if endless || value > hugeGain*(math.Abs(first)+soilWeight) {
			value = math.Inf(1)
		}
	}
	return c.lastSlice(value, kinks), kinks
}

// farthestKink is the distance at which a kink stands for a slip surface that never rises.
func (c *chain) farthestKink() calc.Length {
	if c.Slope != 0 {
		return reach * c.Height
	}
	return farKink * (c.Height - c.foot.y) / 2
}

// aLayerSlides reports whether a buried layer under an endless slope gives way along its whole length. It bears
// the mean overburden within the reach, so under the gentlest slopes its limit is that of level ground.
func (c *chain) aLayerSlides() bool {
	if c.Slope == 0 || c.bound.set {
		return false
	}
	column := c.terrain.column
	ground, _ := c.terrain.groundAt(reach * c.Height / 2)
	surcharge := c.planSurcharge()
	for i := 1; i < len(c.stages); i++ {
		st := &c.stages[i]
		growth := load{surcharge, surcharge}.plus(column.upTo(ground), 1).plus(column.mean(st.bottom, st.top), -1)
		if ground > st.top && st.through.sweep(sheared{0, st.top - st.bottom}, sheared{1, 0}, load{}, growth).n2 > 0 {
			return true
		}
	}
	return false
}

// underLevelGround needs no search: a slice's load does not depend on where it stands, so each has
// its own closed form. It gives up only at the very limit of kh, where a slice is endless.
func (c *chain) underLevelGround() (t trial, kinks []sheared, ok bool) {
	column, runs := c.terrain.column, make([]float64, len(c.stages))
	for i := range c.stages {
		st := &c.stages[i]
		growth := load{c.Surcharge, c.Surcharge}.plus(column.upTo(c.Height), 1).plus(column.mean(st.bottom, st.top), -1)
		force := st.through.sweep(sheared{0, st.top - st.bottom}, sheared{1, 0}, load{}, growth)
		best := force.maximum(0, math.Inf(1), st.top-st.bottom)
		if math.IsInf(best.value, 0) {
			return trial{value: best.value}, nil, best.value > 0 || c.Side == Passive
		}
		if math.IsInf(best.s, 1) {
			return t, nil, false
		}
		if i == 0 {
			t.load = load{}.plus(growth, best.s)
		} else if c.Side == Active {
			t.value = max(t.value, 0)
		}
		t.value += best.value
		runs[i] = best.s
	}
	kinks = make([]sheared, 0, len(runs))
	for i, run := range slices.Backward(runs) {
		t.exit = sheared{t.exit.u + run, c.stages[i].top - c.foot.y}
		kinks = append(kinks, t.exit)
	}
	return t, kinks[:len(kinks)-1], true
}

// lastSlice returns the end of the governing chain, with the whole chain's value.
func (c *chain) lastSlice(value float64, kinks []sheared) trial {
	last := &c.stages[len(c.stages)-1].nodes[0]
	for i := len(c.stages) - 2; last.next >= 0; i-- {
		last = &c.stages[i].nodes[last.next]
	}
	t := last.exit
	t.value = value
	for _, kink := range kinks {
		t.atBoundary = t.atBoundary || c.bound.set && !c.bound.exact && c.bound.direction.cross(kink) < 1e-7*c.Height
	}
	return t
}

// firstGrid returns the distances of the first trial kinks on the bottom of stage i.
func (c *chain) firstGrid(i int) []float64 {
	if c.bound.exact {
		return []float64{math.Inf(1)} // place moves it back to the plane
	}
	rise := c.stages[i].bottom - c.foot.y
	distances := make([]float64, 0, 2*kinkGrid)
	for k := range kinkGrid {
		distances = append(distances, rise*math.Tan(calc.Deg90*(float64(k)+0.5)/kinkGrid))
	}
	// Each boundary's far kinks lie beyond those below it, so that a chain can pass through them.
	for far := 100.0; far <= farKink; far *= 10 {
		distances = append(distances, far*(c.Height-c.foot.y+rise))
	}
	return distances
}

// surround replaces the trial kinks by a small grid round each of the given ones.
func (c *chain) surround(kinks []sheared, step float64) {
	for i := range c.stages[:len(c.stages)-1] {
		k := len(c.stages) - 2 - i
		if k >= len(kinks) {
			c.stages[i].nodes = c.stages[i].nodes[:0]
			continue
		}
		angle := math.Atan2(kinks[k].u, kinks[k].y)
		distances := append(make([]float64, 0, 5), kinks[k].u)
		for _, offset := range [...]float64{-1, -0.4, 0.4, 1} {
			if a := angle + offset*step; a > 0 && a < calc.Deg90 {
				distances = append(distances, kinks[k].y*math.Tan(a))
			}
		}
		c.place(i, distances)
	}
}

// place sets the trial kinks of stage i, inside the bound and below the ground.
func (c *chain) place(i int, distances []float64) {
	st := &c.stages[i]
	st.nodes = st.nodes[:0]
	for _, u := range distances {
		if d := c.bound.direction; c.bound.set && d.y > 0 {
			u = min(u, (st.bottom-c.foot.y)*d.u/d.y)
		}
		if c.Slope != 0 && !c.bound.exact {
			u = min(u, c.farthestKink())
		}
		if math.IsInf(u, 1) || slices.ContainsFunc(st.nodes, func(n node) bool { return n.at.u == u }) {
			continue
		}
		if ground, above := c.terrain.groundAt(u); ground > st.bottom {
			st.nodes = append(st.nodes, node{at: sheared{u, st.bottom}, above: above})
		}
	}
}

// solve values every node, from the top layer down, and returns the foot's value.
func (c *chain) solve() float64 {
	for i := range c.stages {
		st := &c.stages[i]
		within := st.levels
		if i == 0 {
			within.top = math.Inf(1)
		}
		if i == len(c.Layers)-1 {
			within.bottom = math.Inf(-1)
		}
		for k := range st.nodes {
			n := &st.nodes[k]
			n.exit = c.terrain.bestExit(&st.last, c.foot, n.at, within, c.bound)
			n.value = n.exit.value
			n.next = -1
			if i > 0 {
				c.rise(n, &st.through, c.stages[i-1].nodes)
			}
		}
	}
	return c.stages[len(c.stages)-1].nodes[0].value
}

// rise tries the slices from a node to each node of the layer above.
func (c *chain) rise(n *node, b *balance, upper []node) {
	for k := range upper {
		to := &upper[k]
		onward := to.value
		if c.Side == Active {
			onward = max(onward, 0) // slices cannot pull on each other
		}
		if to.at.u < n.at.u || math.IsInf(onward, -1) {
			continue
		}
		value := onward + b.signedForce(to.at.minus(n.at), c.terrain.onBase(n.at, to.at, n.above, to.above))
		if value > n.value && c.terrain.covers(n.at, to.at) {
			n.value = value
			n.next = k
		}
	}
}

// kinks returns the governing chain from the foot up, measured from the foot, reusing room.
func (c *chain) kinks(room []sheared) []sheared {
	room = room[:0]
	n := &c.stages[len(c.stages)-1].nodes[0]
	for i := len(c.stages) - 2; n.next >= 0; i-- {
		n = &c.stages[i].nodes[n.next]
		room = append(room, n.at.minus(c.foot))
	}
	return room
}

// covers reports whether the ground stays above a base.
func (t *terrain) covers(from, to sheared) bool {
	if t.lowest >= to.y {
		return true
	}
	for i := range t.pieces {
		corner := t.pieces[i].start
		if corner.u > from.u && corner.u < to.u && to.minus(from).cross(corner.minus(from)) < 0 {
			return false
		}
	}
	return true
}
