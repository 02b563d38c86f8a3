package slide

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// Sliding is the permanent displacement of a rigid block that slides one way only.
type Sliding struct {
	Normal  calc.Displacement // driven where the record exceeds +ky
	Inverse calc.Displacement // on the negated record
}

// Yields is a list of positive yield accelerations, sorted once for any number of records.
type Yields struct {
	values    []calc.Acceleration
	ascending []int
}

// NewYields takes the values in any order.
func NewYields(values ...calc.Acceleration) Yields {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return Yields{values: values, ascending: order}
}

// Slider slides blocks on one record after another, reusing its memory. The zero value is ready.
//
// It does not step through the record. A block can start only where the acceleration
// rises through ky, and from there its velocity and displacement at any later sample
// follow from the ground's own, which are integrated once. So each ky costs one visit
// to each rise that reaches it, and a higher ky has fewer of those.
type Slider struct {
	ground []ground
	rises  [2][]rise // by polarity
}

// ground is the ground's acceleration, velocity and displacement at a sample.
type ground struct{ a, v, d float64 }

// Work is counted in visits to a rise, each about 10 ns.
const workWorthSharing = 200_000

// Slide returns the exact displacements for each of the yields, in their given order.
// Its only error is that of a cancelled context.
func (s *Slider) Slide(ctx context.Context, m Motion, yields Yields) ([]Sliding, error) {
	results := make([]Sliding, len(yields.values))
	if len(m.Acceleration) < 2 || len(results) == 0 {
		return results, nil
	}
	s.integrate(m.Acceleration)
	s.findRises(m.Acceleration, yields.values[yields.ascending[0]])
	toMetres := site.Gravity * m.Dt * m.Dt
	// Each share takes every n-th ky, so that the shares are equally costly.
	share := func(first, n int, normal, inverse []rise) {
		up := sweep{ground: s.ground, sign: 1, rises: normal}
		down := sweep{ground: s.ground, sign: -1, rises: inverse}
		for i := first; i < len(results) && (i/n%64 != 63 || ctx.Err() == nil); i += n {
			at := yields.ascending[i]
			results[at] = Sliding{up.slide(yields.values[at]) * toMetres, down.slide(yields.values[at]) * toMetres}
		}
	}
	shares := min(runtime.GOMAXPROCS(0), len(results), 1+len(results)*len(s.rises[0])/workWorthSharing)
	var others sync.WaitGroup
	for first := 1; first < shares; first++ {
		normal, inverse := slices.Clone(s.rises[0]), slices.Clone(s.rises[1])
		others.Go(func() { share(first, shares, normal, inverse) })
	}
	share(0, shares, s.rises[0], s.rises[1])
	others.Wait()
	return results, ctx.Err()
}

func (s *Slider) integrate(acceleration []float64) {
	s.ground = slices.Grow(s.ground[:0], len(acceleration))[:len(acceleration)]
	g := ground{a: acceleration[0]}
	for i, a := range acceleration {
		if i > 0 {
			g = ground{a, g.v + (g.a+a)/2, g.d + travel(1, g.v, g.a, a-g.a)}
		}
		s.ground[i] = g
	}
}

// findRises lists, for each polarity, the rises that reach above the least ky.
func (s *Slider) findRises(acceleration []float64, least float64) {
	for polarity, sign := range [2]float64{1, -1} {
		rises := s.rises[polarity][:0]
		for i := 1; i < len(acceleration); i++ {
			if a := sign * acceleration[i]; a <= least || a <= sign*acceleration[i-1] {
				continue
			}
			step := i - 1
			for i+1 < len(acceleration) && sign*acceleration[i+1] > sign*acceleration[i] {
				i++
			}
			peak := sign * acceleration[i]
			rises = append(rises, rise{peak: peak, step: int32(step), restsBy: int32(len(acceleration))})
		}
		s.rises[polarity] = rises
	}
}
