package collapse

import (
	"cmp"
	"slices"
)

// boundaryContact returns a point at which the soil's part of a mechanism is held back by a fixed boundary.
// A line that ends where the surface meets it counts only if a body moves: else it is the toe of a cut, or a skin.
func (p *plan) boundaryContact(lines []line) (at vec, found bool) {
	onEdge := func(v vec, which func(*edge) bool) bool {
		return slices.ContainsFunc(p.edges, func(e *edge) bool { return which(e) && distance(e.a, e.b, v) <= p.tol })
	}
	holdsSoil := func(e *edge) bool { return e.held == PartFixed && !e.left.rigid() }
	bodyMoves := slices.ContainsFunc(lines, func(l line) bool { return l.kind == OnInterface })
	largest := 0.02 * bulkJump(lines)
	for i := range lines {
		l := &lines[i]
		for _, v := range []vec{l.from, l.to} {
			if l.kind == OnInterface || l.size() <= largest || !onEdge(v, holdsSoil) {
				continue
			}
			atBody := onEdge(v, func(e *edge) bool { return e.left.rigid() || e.right != nil && e.right.rigid() })
			if !atBody && (bodyMoves || !onEdge(v, (*edge).free)) {
				at = v
				found = true
				largest = l.size()
			}
		}
	}
	return at, found
}

// bearsOnBareSand reports whether the fastest slip is at the edge of a body that stands on unloaded ground without
// cohesion. The stress there falls to nothing and the true velocity is unbounded, so no set of nodes is close enough.
func (p *plan) bearsOnBareSand(lines []line) bool {
	fastest := slices.MaxFunc(lines, func(a, b line) int { return cmp.Compare(a.size(), b.size()) })
	if fastest.kind != InSoil || fastest.strength.cohesion > 0 {
		return false
	}
	for _, e := range fastest.cell.edges {
		if !e.free() || len(e.loads) > 0 {
			continue
		}
		for _, corner := range []vec{e.a, e.b} {
			if distance(fastest.from, fastest.to, corner) < p.size/100 && p.bodyStandsAt(corner) {
				return true
			}
		}
	}
	return false
}

// bodyStandsAt reports whether the underside of a body, on soil, ends at a vertex.
func (p *plan) bodyStandsAt(v vec) bool {
	return slices.ContainsFunc(p.edges, func(e *edge) bool {
		if e.a != v && e.b != v || !e.joinsBodyToSoil() {
			return false
		}
		rightward := real(unit(e.b - e.a))
		return e.left.rigid() && rightward > 0.7 || e.right.rigid() && rightward < -0.7
	})
}
