package collapse

import (
	"math"
	"slices"
)

// maxNodes bounds the time and memory of one round.
const maxNodes = 3000

// node is a point at which slip lines may end.
type node struct {
	at      vec
	spacing float64 // of the nodes about it
	edge    *edge   // on which it lies, between the ends
	cell    *cell   // inside which it lies
}

// layout is a set of nodes. It starts with the ends of every edge.
type layout struct {
	plan  *plan
	nodes []node
}

func (p *plan) newLayout(spacing func(vec) float64) *layout {
	l := &layout{plan: p}
	seen := map[vec]bool{}
	for _, e := range p.edges {
		for _, v := range []vec{e.a, e.b} {
			if !seen[v] {
				seen[v] = true
				l.nodes = append(l.nodes, node{at: v, spacing: spacing(v)})
			}
		}
	}
	return l
}

// add puts a node at or near a point, unless that is outside the soil or beside another node.
func (l *layout) add(at vec, spacing float64) {
	n, nearest := node{at: at, spacing: spacing}, 0.3*spacing
	for _, e := range l.plan.edges {
		if d := distance(e.a, e.b, at); d < nearest {
			n.at = mix(e.a, e.b, along(e.a, e.b, at))
			n.edge = e
			nearest = d
		}
	}
	if n.edge == nil {
		n.cell = l.plan.soilAt(at)
	}
	if n.cell != nil || n.edge != nil && n.edge.takesNodes() {
		l.addApart(n)
	}
}

func (l *layout) addApart(n node) {
	room := 0.4 * n.spacing
	for i := range l.nodes {
		if d := l.nodes[i].at - n.at; dot(d, d) < room*room {
			return
		}
	}
	l.nodes = append(l.nodes, n)
}

func (p *plan) soilAt(at vec) *cell {
	for _, c := range p.cells {
		if !c.rigid() && c.outline.encloses(at) {
			return c
		}
	}
	return nil
}

// focus is a place where mechanisms start, such as the corner of a wall or the end of a load.
type focus struct {
	at   vec
	size float64 // of what is there
}

// startsMechanisms reports whether the corner between two edges of a loop is a focus.
func startsMechanisms(e, next *edge) bool {
	bend := unit(next.b-next.a) / unit(e.b-e.a)
	if e.free() && next.free() {
		soil := !e.left.rigid() || !next.left.rigid()
		return soil && (real(bend) < 0.98 || e.left.body != next.left.body || !slices.Equal(e.loads, next.loads))
	}
	loadAtAxis := e.held == PartSmooth && len(next.loads) > 0 || next.held == PartSmooth && len(e.loads) > 0
	return loadAtAxis || e.free() != next.free() && imag(bend) < 0.9
}

func (p *plan) foci() []focus {
	var points []vec
	for _, loop := range p.loops {
		for i, e := range loop {
			if startsMechanisms(e, loop[(i+1)%len(loop)]) {
				points = append(points, e.b)
			}
		}
	}
	for _, e := range p.edges {
		if e.joinsBodyToSoil() {
			points = append(points, e.a, e.b)
		}
	}
	var all []focus
	for i, at := range points {
		if slices.Contains(points[:i], at) {
			continue
		}
		// A small detail of a large structure should not take all the nodes.
		var gaps []float64
		for _, other := range points {
			if other != at {
				gaps = append(gaps, length(other-at))
			}
		}
		size := p.size / 4
		slices.Sort(gaps)
		if len(gaps) > 0 {
			size = min(size, max(gaps[0], gaps[len(gaps)/2]/2, p.size/2000))
		}
		all = append(all, focus{at, size})
	}
	return all
}

// firstLayout covers the whole section with about count nodes, closer together near the foci.
func (p *plan) firstLayout(count int) *layout {
	foci := p.foci()
	graded := func(fineness float64) *layout {
		return p.gradedLayout(2*count, func(at vec) float64 {
			spacing := p.size / 2
			for _, f := range foci {
				spacing = min(spacing, f.size+length(at-f.at))
			}
			return fineness * spacing
		})
	}
	fineness := 0.25
	best := graded(1)
	count = max(count, len(best.nodes)+count/2)
	for range 6 {
		l := graded(fineness)
		if math.Abs(float64(len(l.nodes)-count)) < math.Abs(float64(len(best.nodes)-count)) {
			best = l
		}
		fineness = min(1, fineness*math.Pow(float64(len(l.nodes))/float64(count), 0.55))
	}
	return best
}

// gradedLayout divides the edges, and squares over the section, down to the wanted spacing. It gives up at limit nodes.
func (p *plan) gradedLayout(limit int, spacing func(vec) float64) *layout {
	l := p.newLayout(spacing)
	limit += len(l.nodes)
	for _, e := range p.edges {
		if e.takesNodes() {
			l.divide(e, spacing)
		}
	}
	side := 2.0
	for side*spacing(p.box.low) < p.size {
		side *= 2
	}
	type square struct {
		corner vec
		side   float64
	}
	queue := []square{{complex(real(p.box.low), imag(p.box.high)), side * spacing(p.box.low)}}
	for ; len(queue) > 0 && len(l.nodes) < limit; queue = queue[1:] {
		s := queue[0]
		centre := s.corner + times(s.side/2, 1-1i)
		soilNear := func(c *cell) bool { return !c.rigid() && c.outline.depth(centre) > -0.75*s.side }
		if !slices.ContainsFunc(p.cells, soilNear) {
			continue
		}
		if s.side < 1.4*spacing(centre) {
			l.add(s.corner, s.side)
			continue
		}
		for _, step := range []vec{0, 1, -1i, 1 - 1i} {
			queue = append(queue, square{s.corner + times(s.side/2, step), s.side / 2})
		}
	}
	return l
}

// divide spreads nodes along an edge, more closely on the face of a body.
func (l *layout) divide(e *edge, spacing func(vec) float64) {
	const samples = 256
	span, closeness := length(e.b-e.a), 1.0
	if e.joinsBodyToSoil() {
		closeness = 1.5
	}
	var steps [samples + 1]float64
	for i := range samples {
		steps[i+1] = steps[i] + closeness*span/samples/spacing(mix(e.a, e.b, (float64(i)+0.5)/samples))
	}
	parts := min(math.Round(steps[samples]), samples)
	for k := 1.0; k < parts; k++ {
		want := steps[samples] * k / parts
		i, _ := slices.BinarySearch(steps[:], want)
		at := mix(e.a, e.b, (float64(i)-(steps[i]-want)/(steps[i]-steps[i-1]))/samples)
		l.addApart(node{at: at, spacing: spacing(at) / closeness, edge: e})
	}
}

// skinLayout has just a node under each free edge of cohesionless soil, which can slide in as thin a skin as it likes.
// It is nil if there is no such edge. A skin is searched apart: being exact at once, it would draw all the refinement.
func (p *plan) skinLayout() *layout {
	l := p.newLayout(func(vec) float64 { return p.size / 20 })
	bare := len(l.nodes)
	for _, e := range p.edges {
		if !e.free() || e.left.rigid() || e.left.strength.cohesion > 0 || !e.takesNodes() {
			continue
		}
		at := mix(e.a, e.b, 0.5) + times(5e-4, leftOf(e.b-e.a))
		if e.left.outline.depth(at) > 4e-4*length(e.b-e.a) && length(e.b-e.a) > p.size/100 {
			l.nodes = append(l.nodes, node{at: at, spacing: length(e.b-e.a) / 8, cell: e.left})
		}
	}
	if len(l.nodes) == bare {
		return nil
	}
	return l
}
