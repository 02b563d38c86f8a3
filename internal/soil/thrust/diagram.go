package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Pressure is one point of a diagram: the soil's horizontal force per unit of height.
type Pressure struct {
	Height     calc.Length
	Horizontal calc.Maybe // absent where it is unbounded
}

// DiagramSteps is the number of equal steps from the foot to the top of a diagram.
const DiagramSteps = 100

// Diagram returns the pressure from the foot up, or nil where the distribution defines none.
func (s *Solver) Diagram(q Shaking, f *Force, static *StaticPart, place *Placement) []Pressure {
	shape := s.pressureShape(q, f, static, place)
	if shape == nil {
		return nil
	}
	diagram := make([]Pressure, DiagramSteps+1)
	for i := range diagram {
		share := float64(i) / DiagramSteps
		p := shape(share)
		p.Value *= s.face.cosForce
		if math.Abs(p.Value) < 1e-7*f.P/s.Height {
			p.Value = 0
		}
		diagram[i] = Pressure{Height: share * s.Height, Horizontal: p}
	}
	return diagram
}

// pressureShape returns the force per unit of height, as a function of the share of the height.
func (s *Solver) pressureShape(q Shaking, f *Force, static *StaticPart, place *Placement) func(float64) calc.Maybe {
	switch {
	case f.Status == SelfSupporting:
		return func(float64) calc.Maybe { return calc.Some(0) }
	case !place.Height.OK || s.Distribution == Kotter:
		return nil
	case s.Distribution == Slices:
		return func(y float64) calc.Maybe {
			p := s.slicesShape(place.A, y)
			p.Value *= f.P / s.Height
			return p
		}
	case s.Distribution == Linear:
		g := s.growth(q)
		g.fades = true
		return g.pressure
	}
	added, scale := max(f.P-static.P, 0), 0.0
	if added > 0 && (s.IncrementHeight == 0 || s.IncrementHeight == 1) {
		return nil // a point load
	}
	if static.P > 0 {
		scale = min(f.P/static.P, 1)
	}
	g := s.growth(Static)
	g.fades = true
	return func(y float64) calc.Maybe {
		p := g.pressure(y)
		p.Value = scale*p.Value + added/s.Height*IncrementShape(s.IncrementHeight, y)
		return p
	}
}

// pressure is dP/dz at the share y of the height. It is the mean over the part of the face that the
// ordinate stands for, which is exact for a parabola and adds up to the force even across a jump.
func (g *growth) pressure(y float64) calc.Maybe {
	height := g.solver.Height
	depth, reach := (1-y)*height, height/DiagramSteps/2
	if y > 0 && y < 1 {
		// Going up the diagram, each step starts where the last one ended.
		below := g.stepEnd
		if math.Abs(g.stepDepth-depth-reach) > 1e-12*height {
			below = g.at(depth + reach)
		}
		g.stepDepth = depth - reach
		g.stepEnd = g.at(g.stepDepth)
		return calc.Some((below - g.stepEnd) / (2 * reach))
	}
	// At an end the mean is one-sided, so the slope at the end itself is better, unless it is a narrow spike.
	inward := math.Copysign(reach, y-0.5)
	end := g.at(depth)
	near := g.at(depth + inward/50)
	next := g.at(depth + inward/25)
	if y == 1 && near > 0.75*next && near > 0 {
		return calc.Maybe{} // a point force, from a line load or a bank at the very top
	}
	mean, slope := (g.at(depth+inward)-end)/inward, (4*near-next-3*end)/(inward/25)
	if math.Abs(slope-mean) > 0.1*g.at(height)/height {
		return calc.Some(mean)
	}
	if y == 1 && !g.solver.countsPull() {
		slope = max(slope, 0)
	}
	return calc.Some(slope)
}

// IncrementShape is a pressure of mean 1 whose centre is at the share centre of the height:
// a trapezoid, or beyond the middle third a triangle on part of the face.
func IncrementShape(centre, y float64) float64 {
	switch {
	case centre > 0.5:
		return IncrementShape(1-centre, 1-y)
	case centre >= 1.0/3:
		return 1 + 12*(centre-0.5)*(y-0.5)
	case y >= 3*centre:
		return 0
	}
	return 2 / (3 * centre) * (1 - y/(3*centre))
}
