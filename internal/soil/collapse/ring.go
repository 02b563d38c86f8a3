package collapse

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// ring is a closed outline.
type ring []vec

func toRing(p site.Polygon) (r ring) {
	for _, q := range p {
		r = append(r, toVec(q))
	}
	return r
}

func (r ring) side(i int) (a, b vec) {
	if i+1 == len(r) {
		return r[i], r[0]
	}
	return r[i], r[i+1]
}

func (r ring) polygon() site.Polygon {
	p := make(site.Polygon, len(r))
	for i, v := range r {
		p[i] = toPoint(v)
	}
	return p
}

func (r ring) area() (area float64, centroid vec) {
	area, centre := r.polygon().Area()
	return area, toVec(centre)
}

// encloses reports whether p is inside. On the outline it may say either.
func (r ring) encloses(p vec) (inside bool) {
	for i := range r {
		a, b := r.side(i)
		if (imag(a) > imag(p)) != (imag(b) > imag(p)) && (cross(b-a, p-a) > 0) == (imag(b) > imag(a)) {
			inside = !inside
		}
	}
	return inside
}

// nearest returns the side nearest to p, and how far it is.
func (r ring) nearest(p vec) (side int, gap float64) {
	gap = math.Inf(1)
	for i := range r {
		a, b := r.side(i)
		if d := distance(a, b, p); d < gap {
			side = i
			gap = d
		}
	}
	return side, gap
}

// depth returns how far p is inside the outline; it is negative outside.
func (r ring) depth(p vec) float64 {
	_, gap := r.nearest(p)
	if r.encloses(p) {
		return gap
	}
	return -gap
}

// reach says where a chord lies in a cell.
type reach uint8

const (
	outside  reach = iota
	touching       // only curves can be used
	inside
)

func (r ring) reach(a, b vec, tol float64) reach {
	result, slack := inside, tol*length(b-a)
	for i := range r {
		c, d := r.side(i)
		if _, crosses := crossing(a, b, c, d, tol); crosses {
			return outside
		}
		if math.Abs(cross(b-a, c-a)) <= slack && dot(c-a, b-a) > slack && dot(c-b, a-b) > slack {
			result = touching
		}
	}
	switch depth := r.depth(mix(a, b, 0.5)); {
	case depth < -tol:
		return outside
	case depth <= tol:
		return touching
	}
	return result
}

// enteredBy reports whether a segment passes through the inside of a convex ring.
func (r ring) enteredBy(c, d vec, slack float64) bool {
	from, to := 0.0, 1.0
	for i := range r {
		a, b := r.side(i)
		switch atC, atD := cross(b-a, c-a)-slack, cross(b-a, d-a)-slack; {
		case atC <= 0 && atD <= 0:
			return false
		case atC < 0:
			from = max(from, atC/(atC-atD))
		case atD < 0:
			to = min(to, atC/(atC-atD))
		}
	}
	return from < to
}

// selfContact returns a point at which the outline crosses or touches itself.
func (r ring) selfContact(tol float64) (at vec, found bool) {
	for i := range r {
		a, b := r.side(i)
		for k, p := range r {
			if k != i && k != (i+1)%len(r) && distance(a, b, p) <= tol {
				return p, true
			}
			c, d := r.side(k)
			if at, found := crossing(a, b, c, d, tol*1e-3); found {
				return at, true
			}
		}
	}
	return 0, false
}

// intrusion returns a point at which r enters other. Both have a vertex wherever they touch.
func (r ring) intrusion(other ring, tol float64) (at vec, found bool) {
	for i := range r {
		a, b := r.side(i)
		for k := range other {
			c, d := other.side(k)
			if at, found := crossing(a, b, c, d, tol); found {
				return at, true
			}
			if a == c && b == d {
				return mix(a, b, 0.5), true
			}
		}
		if middle := mix(a, b, 0.5); other.depth(middle) > tol {
			return middle, true
		}
	}
	return 0, false
}

// union returns the outline of two rings that share sides, if that is one simple ring.
func union(a, b ring) (joined ring, ok bool) {
	sides := map[[2]vec]bool{}
	for _, r := range []ring{a, b} {
		for i := range r {
			from, to := r.side(i)
			sides[[2]vec{from, to}] = true
		}
	}
	next := map[vec]vec{}
	for side := range sides {
		if sides[[2]vec{side[1], side[0]}] {
			continue
		}
		if _, twice := next[side[0]]; twice {
			return nil, false
		}
		next[side[0]] = side[1]
	}
	start := slices.IndexFunc(a, func(v vec) bool { _, kept := next[v]; return kept })
	if start < 0 {
		return nil, false
	}
	for v := a[start]; len(joined) == 0 || v != a[start] && len(joined) <= len(next); v = next[v] {
		joined = append(joined, v)
	}
	return joined, len(joined) == len(next)
}
