package chart

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
	"github.com/okabe-walls/okabe/internal/files/schema"
)

// Shares of the step of the grid in which a limit lies.
const (
	limitTolerance = 1e-10 // so fine, because a wedge's thrust nears its limit as a square root
	closestKept    = 1e-3  // points nearer the limit than this add nothing to the drawing
	poleProbe      = 1e-5
)

// follow joins the samples of one result, and carries each run on to the limit where it ends.
func (s *sweep) follow(f *family, name string, samples []sample) Curve {
	c := Curve{Result: name}
	exists := func(i int) bool { return samples[i].reading(name).value.OK }
	for i, at := range samples {
		if i > 0 && exists(i) != exists(i-1) {
			inside, outside := samples[i-1], at
			if exists(i) {
				inside, outside = outside, inside
			}
			points, limit := s.approach(f, name, inside, outside)
			c.Points = append(c.Points, points...)
			c.Limits = append(c.Limits, limit)
		}
		if exists(i) || len(c.Points) > 0 && c.Points[len(c.Points)-1].Y.OK {
			c.Points = append(c.Points, Point{X: at.x, Y: at.reading(name).value})
		}
	}
	if last := len(c.Points) - 1; !c.Points[last].Y.OK {
		c.Points = c.Points[:last]
	}
	return c
}

// approach finds the limit between two samples, and the points on the way to it.
func (s *sweep) approach(f *family, name string, inside, outside sample) ([]Point, Limit) {
	start := inside.reading(name).value
	limit := Limit{X: inside.x, Y: start, Cause: s.cause(outside, name)}
	// A refusal of the swept input gives its value already.
	if faults, _ := errors.AsType[schema.Faults](outside.err); len(faults) == 0 || faults[0].Key != s.x.spec.Key {
		limit.Cause = "at " + s.place(outside.x) + ", " + limit.Cause
	}
	if s.x.spec.Range.Whole {
		return nil, limit
	}
	value := func(x float64) calc.Maybe { return s.sample(f, x, false).reading(name).value }
	step := outside.x - inside.x
	tolerance := max(limitTolerance*math.Abs(step), 1e-14*math.Abs(outside.x))
	x := numeric.Boundary(func(x float64) bool { return value(x).OK }, inside.x, outside.x, tolerance)
	reach := x - inside.x
	if math.Abs(reach) < 1e-6*math.Abs(step) {
		return nil, limit // the sample is on the limit, within the job's own slack
	}
	end, near := value(x), value(x-poleProbe*reach)
	limit.X = x
	limit.Y = end
	if !end.OK || math.Abs(end.Value) > 2*max(math.Abs(near.Value), math.Abs(start.Value)) {
		limit.Y = calc.Maybe{}
		return nil, limit
	}
	points := []Point{{X: x, Y: end}}
	for short := reach / 2; math.Abs(short) > closestKept*math.Abs(step); short /= 4 {
		if y := value(x - short); y.OK {
			points = append(points, Point{X: x - short, Y: y})
		}
	}
	slices.SortFunc(points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
	return points, limit
}
