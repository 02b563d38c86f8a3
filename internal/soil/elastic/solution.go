package elastic

import (
	"math"
	"sort"

	"github.com/okabe-walls/okabe/internal/base/numeric"
)

// Solution is the soil's action on the wall. Forces and deflections are positive outward,
// and moments when they stretch the soil's side.
type Solution struct {
	Case   Case
	Forces []Force // from the foot up; they sum to Thrust

	Thrust, ThrustMoment float64 // of the pressure alone, about the foot
	Prop                 float64 // the prop's reaction
	Shear, Moment        float64 // in the wall at its foot, net of the prop

	Elements  int     // along the wall
	MeshError float64 // the greatest relative change in a force or moment from half as many elements
}

// Force is the pressure gathered at one node of the mesh.
type Force struct{ Height, Force float64 }

func newSolution(c Case, heights, forces []float64) *Solution {
	s := &Solution{Case: c, Forces: make([]Force, len(heights)), Elements: len(heights) / 2}
	for i, y := range heights {
		s.Forces[i] = Force{y, forces[i]}
		s.Thrust += forces[i]
		s.ThrustMoment += forces[i] * y
		s.Prop += forces[i] * c.propShare(y)
	}
	s.Shear = s.Thrust - s.Prop
	s.Moment = s.ThrustMoment - s.Prop
	return s
}

func (s *Solution) changeFrom(coarse *Solution) float64 {
	negligible := 1e-6*(s.Case.Kh+s.Case.Gravity+s.Case.Surcharge) + math.SmallestNonzeroFloat64
	change := func(now, before, size float64) float64 {
		return math.Abs(now-before) / max(math.Abs(size), negligible)
	}
	now, before := s.Totals(1, 0), coarse.Totals(1, 0)
	moment := max(math.Abs(now.Moment), now.SpanMoment) // a pinned base has none to compare with
	return max(change(now.Shear, before.Shear, now.Shear), change(now.Prop, before.Prop, now.Prop),
		change(now.Moment, before.Moment, moment), change(now.SpanMoment, before.SpanMoment, moment))
}

// height returns the height of a node, counted from the foot. Nodes beyond either end stand at that end.
func (s *Solution) height(node int) float64 {
	if node <= 0 {
		return 0
	}
	return s.Forces[min(node, len(s.Forces))-1].Height
}

// served is the integral of a node's shape function: the length of wall that it stands for.
func (s *Solution) served(node int) float64 {
	reach := 2 - node%2
	return simpson[node%2] * (s.height(node+reach) - s.height(node-reach))
}

// Side is the pressure on one element: a parabola, with the force and moment of its share of the nodal forces.
type Side struct {
	Bottom, Top float64
	Pressure    [3]float64 // at the bottom, the middle and the top
}

// Side returns the pressure on one of the Elements, counted from the foot.
func (s *Solution) Side(element int) Side {
	d := Side{Bottom: s.height(2 * element), Top: s.height(2*element + 2)}
	for k := range d.Pressure {
		// The force at the foot itself is left out, since it includes the shear on the soil's base.
		if node := 2*element + k; node > 0 {
			d.Pressure[k] = s.Forces[node-1].Force / s.served(node)
		}
	}
	return d
}

func (d Side) at(y float64) float64 {
	value, _ := shape(2*(y-d.Bottom)/(d.Top-d.Bottom) - 1)
	return value[0]*d.Pressure[0] + value[1]*d.Pressure[1] + value[2]*d.Pressure[2]
}

func (s *Solution) elementAt(y float64) int {
	return sort.Search(s.Elements-1, func(e int) bool { return s.height(2*e+2) >= y })
}

// Pressure returns the pressure at a height from 0 to 1. It can be unbounded at the foot and the
// top, so within a hundredth of each it continues in a straight line from further in.
func (s *Solution) Pressure(y float64) float64 {
	const edge = 0.01
	inside := func(y float64) float64 { return s.Side(s.elementAt(y)).at(y) }
	nearest := min(max(y, edge), 1-edge)
	pressure := inside(nearest)
	if y != nearest {
		pressure += (pressure - inside(nearest+math.Copysign(edge, nearest-y))) * math.Abs(y-nearest) / edge
	}
	return s.compressive(pressure)
}

// compressive drops the slight dip below 0 of the parabola in which contact ends.
func (s *Solution) compressive(value float64) float64 {
	if s.Case.AllowTension {
		return value
	}
	return max(value, 0)
}

// Above returns the force of the pressure above a height from 0 to 1, and its moment about that height.
func (s *Solution) Above(y float64) (force, moment float64) {
	for e := s.elementAt(y); e < s.Elements; e++ {
		d := s.Side(e)
		from := max(y, d.Bottom)
		for k, share := range simpson {
			at := from + (d.Top-from)*float64(k)/2
			part := share * (d.Top - from) * d.at(at)
			force += part
			moment += part * (at - y)
		}
	}
	return s.compressive(force), s.compressive(moment)
}

// Actions returns the shear and the bending moment in the wall at a height from 0 to 1.
func (s *Solution) Actions(y float64) (shear, moment float64) {
	shear, moment = s.Above(y)
	return shear - s.Prop, moment - s.Prop*(1-y)
}

// Deflection returns how far the wall moves at a height from 0 to 1.
func (s *Solution) Deflection(y float64) (deflection float64) {
	for _, f := range s.Forces {
		deflection += s.Case.flexibility(y, f.Height) * f.Force
	}
	return deflection
}

// peak returns the greatest value of a smooth function of height from 0 to 1, and its place.
// Both are 0 where the function is nowhere positive.
func peak(f func(y float64) float64) (value, height float64) {
	const steps = 20
	for i := 0.0; i <= steps; i++ {
		if v := f(i / steps); v > value {
			value = v
			height = i / steps
		}
	}
	if value > 0 {
		if y, v := numeric.Maximum(f, max(0, height-1.0/steps), min(1, height+1.0/steps), 1e-6); v > value {
			return v, y
		}
	}
	return value, height
}

// Parted returns the share of the wall's height from which the soil has come away.
func (s *Solution) Parted() (share float64) {
	for i, f := range s.Forces {
		if f.Force == 0 && !s.Case.AllowTension {
			share += s.served(i + 1)
		}
	}
	return share
}
