package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// plainWedge is the general wedge in closed form: one soil under endless, evenly
// loaded ground, which is level if there is water.
func (s *Solver) plainWedge(depth calc.Length, q Shaking) Force {
	b := s.balance(depth, q)
	top := sheared{0, depth}
	surcharge := s.planSurcharge() * s.face.point(s.slope).X
	growth := load{surcharge, surcharge}.plus(s.meanDensity(depth), depth*s.slope.u/2)
	force := b.sweep(top, s.slope, load{}, growth)

	hi := math.Inf(1)
	if s.bound.set {
		_, hi = clip(0, hi, s.bound.direction.cross(top), s.bound.direction.cross(s.slope))
	}
	best := peak{hi, math.Inf(-1)}
	if !s.bound.exact {
		best = force.maximum(0, hi, depth)
		// In a fluid every plane gives the same force: report the one that bisects the wedge.
		middle := depth / s.face.cos
		if force.n2 == 0 && middle < hi && force.limit(middle, depth) >= best.value-1e-13*math.Abs(best.value) {
			best.s = middle
		}
	} else if force.d0+force.d1*hi > 0 {
		best.value = force.limit(hi, depth)
	}
	if math.IsInf(best.s, 1) {
		return s.conclude(trial{value: best.value, exit: s.slope, endless: true})
	}
	return s.conclude(trial{
		value: best.value, exit: top.along(s.slope, best.s), load: load{}.plus(growth, best.s),
		atBoundary: best.s == hi && !s.bound.exact,
	})
}

// meanDensity is the unit weight of a wedge under level ground, whose submerged
// part is a similar triangle.
func (s *Solver) meanDensity(depth calc.Length) load {
	dry := load{s.Soil.UnitWeight, s.Soil.UnitWeight}
	wet := s.Water.Height - (s.Height - depth)
	if s.Water.Height <= 0 || wet <= 0 {
		return dry
	}
	share := calc.Sq(wet / depth)
	return dry.plus(dry, -share).plus(s.Water.density(nil, s.Soil.Saturated), share)
}

// crackDepth is the depth of the tension zone at the top of the face.
func (s *Solver) crackDepth(rec *calc.Record) calc.Length {
	switch {
	case s.Side == Passive:
		return 0
	case s.Crack.OK:
		return min(s.Crack.Value, s.Height)
	case s.Layers != nil:
		return layeredCrackDepth(s.Layers)
	case s.Soil.Cohesion == 0:
		return 0
	case s.Soil.UnitWeight == 0:
		return s.Height
	}
	return rankineCrackStep(rec, s.Soil.Cohesion, s.Soil.UnitWeight, s.Soil.Phi, s.Height)
}

//calc:step zc | Tension crack depth, at most the height | Shukla and Bathurst (2012), eq. 8
func rankineCrack(c calc.Stress, gamma calc.UnitWeight, phi calc.Angle, H calc.Length) calc.Length {
	return min(2*c/gamma*math.Tan(calc.Deg45+phi/2), H)
}

//calc:step cm | Mean cohesion, which fades to 0 up the crack | Shukla and Bathurst (2012), eq. 4
func meanCohesion(c calc.Stress, zc, H calc.Length) calc.Stress {
	return c * (1 - zc/(2*H))
}
