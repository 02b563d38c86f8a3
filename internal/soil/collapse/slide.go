package collapse

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// GroundAlone reports whether there is a mechanism, and every body stays at rest in it.
func (r *Result) GroundAlone() bool {
	return r.Mechanism != nil && !slices.ContainsFunc(r.Mechanism.Bodies, Body.Moves)
}

// ReachesEdge reports whether a main slip line ends where the ground's surface meets a fixed boundary,
// or on that boundary.
func (r *Result) ReachesEdge(s *Section) bool {
	if r.Boundary != nil {
		return true
	}
	for _, l := range r.Mechanism.Lines {
		for _, end := range []site.Point{l.Path[0], l.Path[len(l.Path)-1]} {
			if l.Jump > 0.1*r.Mechanism.bulk && s.endsFixed(end) {
				return true
			}
		}
	}
	return false
}

func (s *Section) endsFixed(at site.Point) bool {
	return slices.ContainsFunc(s.Fixed, func(points []site.Point) bool {
		first, last := toVec(points[0]), toVec(points[len(points)-1])
		return min(length(first-toVec(at)), length(last-toVec(at))) < 1e-3*length(last-first)
	})
}

// groundSlide ends a search for a body's mechanism, in which these lines of the ground alone came first.
type groundSlide []line

func (groundSlide) Error() string { return "the ground slides while every body stays at rest" }

// analyseBody finds the least mechanism that moves a body. Ground that slides by itself could join any mechanism and
// lower its factor, so that ground is held by a cohesion, which grows until a body moves first. The factor comes from
// the mechanism's own work equation, without that cohesion, and so is still an upper bound. If no cohesion serves,
// the ground's slide is the answer.
func (p *plan) analyseBody(ctx context.Context, opt Options) (*Result, error) {
	const (
		firstHold = 2e-3 // of the stress at mid-depth
		growth    = 2.5
		attempts  = 8
	)
	stress := p.stress(&action{ground: field{gravity: 1}})
	for attempt := range attempts {
		r, err := p.analyse(ctx, opt)
		slide, slides := errors.AsType[groundSlide](err)
		switch {
		case err == nil && r.GroundAlone():
			slide = r.Mechanism.lines
		case !slides && !errors.Is(err, ErrNotConverged):
			return r, err
		}
		for _, c := range p.cells {
			if c.hold > 0 || slipsIn(slide, c) {
				c.hold = firstHold * stress * math.Pow(growth, float64(attempt))
			}
		}
	}
	for _, c := range p.cells {
		c.hold = 0
	}
	opt.MoveBody = false
	return p.analyse(ctx, opt)
}

func slipsIn(lines []line, c *cell) bool {
	least := 0.05 * bulkJump(lines)
	return slices.ContainsFunc(lines, func(l line) bool { return l.cell == c && l.size() > least })
}

// movesBody reports whether a body takes part in a rough mechanism, which lacks its slowest lines.
func (p *plan) movesBody(lines []line) bool {
	field, least := p.newVelocityField(lines, drawnStep), 0.02*bulkJump(lines)
	return slices.ContainsFunc(p.cells, func(c *cell) bool {
		if !c.rigid() {
			return false
		}
		moves := field.of(c)
		return slices.ContainsFunc(c.outline, func(v vec) bool { return length(moves.at(v)) > least })
	})
}

// hold is the cohesion that is added to a column.
func (g *program) hold(c column) calc.Stress {
	if g.released || c.kind == OnInterface {
		return 0
	}
	return g.cells[c.cell].hold
}

// release takes the hold away, and leaves the ground that it held only the lines that already slip. A factor on
// strength needs this: it shapes the mechanism, so it cannot be found again from that mechanism's work alone.
func (g *program) release() {
	chord := func(c column) column { return column{from: c.from, to: c.to, cell: c.cell} }
	slipping := map[column]bool{}
	columns, _ := moving(g.columns, g.point.X[1:], 2e-3)
	for _, c := range columns {
		slipping[chord(c)] = true
	}
	g.keep(func(_ int, c column) bool { return g.hold(c) == 0 || c.onEdge || slipping[chord(c)] })
	g.released = true
}
