package collapse

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// Block is a piece of moving soil between the larger slip lines. It shears a little if small ones run through it.
type Block struct {
	Region   int
	Outline  site.Polygon
	Velocity []site.Point // at each point of the outline
}

const (
	mainLines    = 40    // the most that part one moving block from another
	visibleSpeed = 0.005 // of the bulk jump
)

// Blocks cuts the moving soil along the main slip lines, and vertically where one ends.
func (m *Mechanism) Blocks() (blocks []Block) {
	p := m.field.plan
	for _, s := range p.sweep(m.fences()) {
		if !m.moves(s) {
			continue
		}
		block, last := Block{Region: s.cell.region}, len(s.floor)-1
		add := func(side, opposite []vec, i int) {
			other := i + 1
			if i == last {
				other = i - 1
			}
			within := mix(side[i], times(1.0/3, opposite[i]+side[other]+opposite[other]), 0.01)
			v := m.field.at(within).at(side[i])
			block.Outline = append(block.Outline, p.global(side[i]))
			block.Velocity = append(block.Velocity, toPoint(v))
		}
		for i := range s.floor {
			add(s.floor, s.roof, i)
		}
		for i := range s.roof {
			add(s.roof, s.floor, last-i)
		}
		blocks = append(blocks, block)
	}
	return blocks
}

func (m *Mechanism) visible(velocity vec) bool { return length(velocity) > visibleSpeed*m.bulk }

// moves reports whether most of a strip does.
func (m *Mechanism) moves(s *strip) bool {
	balance := 0.0
	for i := 1; i < len(s.floor); i++ {
		floor, roof := mix(s.floor[i-1], s.floor[i], 0.5), mix(s.roof[i-1], s.roof[i], 0.5)
		area := real(s.floor[i]-s.floor[i-1]) * imag(roof-floor)
		if at := mix(floor, roof, 0.5); !m.visible(m.field.at(at).at(at)) {
			area = -area
		}
		balance += area
	}
	return balance > 0
}

// borders reports whether a line parts soil that moves from soil at rest.
func (m *Mechanism) borders(l *line) bool {
	path := l.path(l.pieces(drawnStep))
	for k := range 7 {
		share := (float64(k) + 0.5) / 7 * float64(len(path)-1)
		a, b := path[int(share)], path[int(share)+1]
		at, aside := mix(a, b, share-math.Floor(share)), times(1e3*m.field.plan.tol, leftOf(unit(b-a)))
		if left := m.field.at(at + aside).at(at); m.visible(left) != m.visible(left-l.jump.at(at)) {
			return true
		}
	}
	return false
}

// fences returns the edges, the main slip lines and those round all that moves, in pieces from left to right.
func (m *Mechanism) fences() (all []step) {
	for i := range m.lines {
		l := &m.lines[i]
		if l.onEdge || l.size() < visibleSpeed*m.bulk/20 || i >= mainLines && !m.borders(l) {
			continue
		}
		path := l.path(l.pieces(drawnStep))
		for k := 1; k < len(path); k++ {
			all = append(all, step{a: path[k-1], b: path[k]}.upward())
		}
	}
	for _, e := range m.field.plan.edges {
		all = append(all, step{a: e.a, b: e.b}.upward())
	}
	return all
}

// strip is soil between a floor and a roof, whose points are in pairs, one above the other.
type strip struct {
	cell         *cell
	floor, roof  []vec
	under, above *step // at its right end
}

// extend takes the strip on to x. A straight stretch shorter than least needs no points between its ends.
func (s *strip) extend(under, above *step, x, least float64) {
	if n := len(s.floor) - 1; s.under == under && s.above == above && n > 0 && x-real(s.floor[n-1]) < least {
		s.floor = s.floor[:n]
		s.roof = s.roof[:n]
	}
	s.floor = append(s.floor, under.pointAt(x))
	s.roof = append(s.roof, above.pointAt(x))
	s.under = under
	s.above = above
}

// sweep crosses the plan from left to right, and lengthens each strip until a fence starts or ends within it.
func (p *plan) sweep(fences []step) (strips []*strip) {
	near := 1e3 * p.tol
	var open []*strip
	stops := sweepStops(fences, near)
	for k := 1; k < len(stops); k++ {
		left, right := stops[k-1], stops[k]
		middle := (left + right) / 2
		var spanning []*step
		for i := range fences {
			if real(fences[i].a) < middle && middle < real(fences[i].b) {
				spanning = append(spanning, &fences[i])
			}
		}
		lower := func(a, b *step) int { return cmp.Compare(a.heightAt(middle), b.heightAt(middle)) }
		slices.SortFunc(spanning, lower)
		var next []*strip
		for i := 1; i < len(spanning); i++ {
			under, above := spanning[i-1], spanning[i]
			c := p.soilAt(mix(under.pointAt(middle), above.pointAt(middle), 0.5))
			if c == nil || above.heightAt(middle)-under.heightAt(middle) < near {
				continue
			}
			s := continued(open, fences, under.pointAt(left), above.pointAt(left), 100*near)
			if s == nil {
				s = &strip{cell: c, floor: []vec{under.pointAt(left)}, roof: []vec{above.pointAt(left)}}
				strips = append(strips, s)
			}
			s.extend(under, above, right, p.size/100)
			next = append(next, s)
		}
		open = next
	}
	return strips
}

// sweepStops returns every x at which a fence ends or crosses another.
func sweepStops(fences []step, near float64) (stops []float64) {
	for i, f := range fences {
		stops = append(stops, real(f.a), real(f.b))
		for _, other := range fences[:i] {
			if at, crosses := crossing(f.a, f.b, other.a, other.b, near); crosses {
				stops = append(stops, real(at))
			}
		}
	}
	slices.Sort(stops)
	return slices.CompactFunc(stops, func(a, b float64) bool { return math.Abs(a-b) < near })
}

// continued returns the open strip that ends between two points, unless a fence stands there.
func continued(open []*strip, fences []step, low, high vec, near float64) *strip {
	for _, s := range open {
		if last := len(s.floor) - 1; length(s.floor[last]-low) < near && length(s.roof[last]-high) < near {
			middle := mix(low, high, 0.5)
			if slices.ContainsFunc(fences, func(f step) bool { return distance(f.a, f.b, middle) < near }) {
				return nil
			}
			return s
		}
	}
	return nil
}
