package collapse

import (
	"cmp"
	"slices"
)

// wish is a few nodes that might lower the factor.
type wish struct {
	worth float64
	grant func()
}

// refined returns about count nodes: those of a mechanism,
// and more at half the spacing round its corners and beside its lines.
func (l *layout) refined(lines []line, count int) *layout {
	worth, spacing := map[vec]float64{}, map[vec]float64{}
	for i := range lines {
		worth[lines[i].from] += lines[i].importance()
		worth[lines[i].to] += lines[i].importance()
	}
	next := &layout{plan: l.plan}
	var wishes []wish
	for _, n := range l.nodes {
		n.spacing = max(n.spacing/2, 1e-5*l.plan.size)
		spacing[n.at] = n.spacing
		if worth[n.at] > 0 {
			wishes = append(wishes, wish{worth[n.at], func() { next.surround(n, 1) }})
			wishes = append(wishes, wish{worth[n.at] / 10, func() { next.surround(n, 2) }})
		}
		if worth[n.at] > 0 || n.edge == nil && n.cell == nil {
			next.nodes = append(next.nodes, n)
		}
	}
	for i := range lines {
		ln := &lines[i]
		gap := (spacing[ln.from] + spacing[ln.to]) / 2
		wishes = append(wishes, wish{ln.importance(), func() { next.straddle(ln, gap) }})
	}
	slices.SortStableFunc(wishes, func(a, b wish) int { return cmp.Compare(b.worth, a.worth) })
	limit := min(max(count, len(next.nodes)+count/2), maxNodes)
	for _, w := range wishes {
		if len(next.nodes) < limit {
			w.grant()
		}
	}
	return next
}

// straddle adds the nodes at which a line might bend.
func (l *layout) straddle(ln *line, spacing float64) {
	chord := ln.to - ln.from
	spacing = max(min(spacing, length(chord)/7), 1e-5*l.plan.size)
	for _, side := range []float64{0, 1, -1} {
		l.add(ln.path(2)[1]+times(side*spacing, leftOf(unit(chord))), spacing)
	}
}

// surround adds the nodes to which one might move.
func (l *layout) surround(n node, steps float64) {
	for _, e := range l.plan.edges {
		if n.cell != nil || !e.takesNodes() || n.edge != e && n.at != e.a && n.at != e.b {
			continue
		}
		for _, end := range []vec{e.a, e.b} {
			if gap := length(end - n.at); gap > 0.8*n.spacing {
				l.addApart(node{at: mix(n.at, end, min(steps*n.spacing/gap, 0.5)), spacing: n.spacing, edge: e})
			}
		}
	}
	for _, step := range []vec{1, 1i, -1, -1i, 1 + 1i, 1 - 1i, -1 + 1i, -1 - 1i} {
		l.add(n.at+times(steps*n.spacing, step), n.spacing)
	}
}
