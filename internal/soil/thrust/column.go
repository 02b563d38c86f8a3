package thrust

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// column is the soil's unit weight as a function of level: bands that are
// bounded by the layers and the water table, from the bottom up.
type column []band

// band starts at level bottom; the first also reaches down, and the last up, without end.
type band struct {
	bottom  float64
	density load
	below   load // the weight of a unit column from the foot's level up to bottom
}

// shallowWater is the share of the face's height at which the soil below the foot's level is wholly submerged. Without
// water on the face that soil is dry, so it passes from one to the other. Only falling ground lets a wedge reach it.
const shallowWater = 0.05

func (p *Problem) groundFalls() bool {
	return p.Slope < 0 || slices.ContainsFunc(p.Ground, func(g site.Point) bool { return g.Y < -p.Height })
}

func newColumn(s *Solver) column {
	var c column
	add := func(bottom float64, density load) {
		next := band{bottom: bottom, density: density}
		if len(c) > 0 {
			next.below = c.upTo(bottom)
		}
		c = append(c, next)
	}
	strata, bottom := s.Strata(), 0.0
	share := s.Water.Height / (shallowWater * s.Height)
	if s.Side == Active && s.groundFalls() && share > 0 && share < 1 {
		soil := strata[len(strata)-1].Soil
		dry := load{soil.UnitWeight, soil.UnitWeight}
		add(0, dry.plus(s.Water.density(nil, soil.Saturated).plus(dry, -1), share))
	}
	for i := len(strata) - 1; i >= 0; i-- {
		top := bottom + strata[i].Thickness
		if s.Water.Height > bottom {
			add(bottom, s.Water.density(nil, strata[i].Saturated))
		}
		if s.Water.Height < top || i == 0 {
			add(max(bottom, s.Water.Height), load{strata[i].UnitWeight, strata[i].UnitWeight})
		}
		bottom = top
	}
	return c
}

// bandAt returns the index of the band that holds level y.
func (c column) bandAt(y float64) int {
	i := len(c) - 1
	for i > 0 && y < c[i].bottom {
		i--
	}
	return i
}

// upTo returns the weight of a unit column from the foot's level up to y.
func (c column) upTo(y float64) load {
	b := &c[c.bandAt(y)]
	return b.below.plus(b.density, y-b.bottom)
}

// mean returns the average of upTo along a straight line between two levels.
func (c column) mean(y0, y1 float64) load {
	low, high := min(y0, y1), max(y0, y1)
	first, last := c.bandAt(low), c.bandAt(high)
	if first == last {
		return c.upTo((low + high) / 2)
	}
	var sum load
	for i, from := first, low; i <= last; i++ {
		to := high
		if i < last {
			to = c[i+1].bottom
		}
		sum = sum.plus(c.upTo((from+to)/2), (to-from)/(high-low))
		from = to
	}
	return sum
}

// uniform reports whether one band holds all the levels between y0 and y1, which may be infinite.
func (c column) uniform(y0, y1 float64) bool {
	low, high := min(y0, y1), max(y0, y1)
	i := c.bandAt(low + 1e-12*math.Abs(c[len(c)-1].bottom))
	return i == len(c)-1 || high <= c[i+1].bottom*(1+1e-12)
}
