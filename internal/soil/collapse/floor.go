package collapse

import (
	"cmp"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/numeric"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// floor follows the underside of the ground that is faster than least, to the right from start,
// and ends on the surface.
func (f *velocityField) floor(start vec, least float64) []site.Point {
	const trials, pieces = 500, 40
	moves := func(x float64) bool { _, _, found := f.movingAt(x, least); return found }
	end, stride := real(start), f.plan.size/trials
	for moves(end + stride) {
		end += stride
	}
	end = numeric.Boundary(moves, end, end+stride, f.plan.tol) - f.plan.tol
	path := []site.Point{f.plan.global(start)}
	for i := 1.0; i <= pieces; i++ {
		low, high, found := f.movingAt(real(start)+(end-real(start))*i/pieces, least)
		if found {
			path = append(path, f.plan.global(low))
		}
		if i == pieces && length(high-low) > f.plan.snap {
			path = append(path, f.plan.global(high))
		}
	}
	return path
}

// movingAt returns the lowest point of a vertical above which the ground is faster than least, and the surface over it.
func (f *velocityField) movingAt(x, least float64) (low, high vec, found bool) {
	var crossed []step
	for _, s := range f.steps {
		s = s.upward()
		if real(s.a) <= x && x < real(s.b) {
			crossed = append(crossed, s)
		}
	}
	slices.SortFunc(crossed, func(a, b step) int { return cmp.Compare(a.heightAt(x), b.heightAt(x)) })
	var moves motion
	for _, s := range crossed {
		moves = moves.plus(s.jump)
		if length(moves.at(s.pointAt(x))) > least {
			return s.pointAt(x), crossed[len(crossed)-1].pointAt(x), true
		}
	}
	return 0, 0, false
}
