package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/numeric"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// beam is the stem under its horizontal loads, with heights measured from its foot.
// Shear is positive outward, and a moment when it stretches the soil's side.
type beam struct {
	length calc.Length
	loads  []beamLoad
	prop   calc.Force
}

// beamLoad is a pressure between two heights, or a force and a couple where they are equal.
type beamLoad struct {
	from, to     calc.Length
	lower, upper float64
	bulge        float64 // of a parabola above the straight line, half way
	couple       calc.Moment
}

// spread returns a force as a pressure: in its own shape, or else linear with the same centre, which is
// a trapezoid, or beyond the middle third a triangle on part of its range. Heights are measured from foot.
func spread(loads []beamLoad, f *Force, foot calc.Length) []beamLoad {
	from, length := f.from-foot, f.to-f.from
	if f.shape != nil {
		scale := f.shapeScale()
		for element := range f.shape.Elements {
			side := f.shape.Side(element)
			lower, middle, upper := scale*side.Pressure[0], scale*side.Pressure[1], scale*side.Pressure[2]
			loads = append(loads, beamLoad{
				from: from + side.Bottom*length, to: from + side.Top*length, lower: lower, upper: upper, bulge: middle - (lower+upper)/2,
			})
		}
		return loads
	}
	centre := (f.At.Y - f.from) / length
	if !(centre > 1e-9 && centre < 1-1e-9) {
		return append(loads, beamLoad{from: f.At.Y - foot, to: f.At.Y - foot, lower: f.Horizontal})
	}
	low, high, mean := max(0, 3*centre-2), min(1, 3*centre), f.Horizontal/length
	return append(loads, beamLoad{
		from: from + low*length, to: from + high*length,
		lower: mean * thrust.IncrementShape(centre, low), upper: mean * thrust.IncrementShape(centre, high),
	})
}

// shapeScale turns the pressures of a force's shape into its own.
func (f *Force) shapeScale() calc.Stress { return f.Horizontal / (f.shape.Thrust * (f.to - f.from)) }

func (l *beamLoad) pressureAt(y calc.Length) float64 {
	share := (y - l.from) / (l.to - l.from)
	return l.lower + (l.upper-l.lower)*share + 4*l.bulge*share*(1-share)
}

// weigh returns the sum of influence(y) times the loads at and above a height. It is exact for a cubic influence.
func (b *beam) weigh(above calc.Length, influence func(y float64) float64) (total float64) {
	for i := range b.loads {
		l := &b.loads[i]
		if l.from == l.to {
			if l.from >= above {
				total += l.lower * influence(l.from)
			}
			continue
		}
		if from := max(l.from, above); from < l.to {
			middle, half := (from+l.to)/2, (l.to-from)/2
			for _, gauss := range [...][2]float64{{-0.7745966692414834, 5.0 / 9}, {0, 8.0 / 9}, {0.7745966692414834, 5.0 / 9}} {
				y := middle + gauss[0]*half
				total += gauss[1] * half * l.pressureAt(y) * influence(y)
			}
		}
	}
	return total
}

func (b *beam) at(height calc.Length) Actions {
	a := Actions{
		Shear:  b.weigh(height, func(float64) float64 { return 1 }) - b.prop,
		Moment: b.weigh(height, func(y float64) float64 { return y - height }) - b.prop*(b.length-height),
	}
	for _, l := range b.loads {
		if l.from >= height {
			a.Moment += l.couple
		}
	}
	return a
}

// addProp holds the top. A fixed foot takes the stem as uniform, and cancels the top's deflection.
func (b *beam) addProp(fixedFoot bool) {
	span := b.length
	if !fixedFoot {
		b.prop = b.at(0).Moment / span
		return
	}
	b.prop = b.weigh(0, func(y float64) float64 {
		if y > span {
			return (3*y - span) / (2 * span)
		}
		return y * y * (3*span - y) / (2 * span * span * span)
	})
	for _, l := range b.loads {
		y := min(l.from, span)
		b.prop += l.couple * 3 * y * (2*span - y) / (2 * span * span * span)
	}
}

// spanMoment is the size of the greatest moment that stretches the front of the stem.
func (b *beam) spanMoment() calc.Moment {
	const steps = 20
	sagging := func(y float64) float64 { return -b.at(y).Moment }
	best, step := 0, b.length/steps
	most := math.Inf(-1)
	for i := range steps + 1 {
		if value := sagging(float64(i) * step); value > most {
			best, most = i, value
		}
	}
	_, peak := numeric.Maximum(sagging, float64(max(best-1, 0))*step, float64(min(best+1, steps))*step, 1e-6*b.length)
	return max(peak, most, 0)
}

// spreadPressure returns the diagram of the earth's forces on a face whose foot is at level 0.
func spreadPressure(forces []Force, height calc.Length) []thrust.Pressure {
	var loads []beamLoad
	var shaped *Force // its parabolas are not drawn, since they swing wildly at the ends, where the pressure is unbounded
	for i := range forces {
		if f := &forces[i]; f.shape != nil {
			shaped = f
		} else if f.Source == FromEarthPressure {
			loads = spread(loads, f, 0)
		}
	}
	diagram := make([]thrust.Pressure, thrust.DiagramSteps+1)
	for i := range diagram {
		y := height * float64(i) / thrust.DiagramSteps
		inside := max(1e-9*height, min(y, height*(1-1e-9))) + 1e-12*height
		diagram[i] = thrust.Pressure{Height: y, Horizontal: calc.Some(0)}
		if shaped != nil {
			diagram[i].Horizontal.Value = shaped.shapeScale() * shaped.shape.Pressure(y/height)
		}
		for _, l := range loads {
			if l.from == l.to {
				return nil
			}
			if inside >= l.from && inside < l.to {
				diagram[i].Horizontal.Value += l.pressureAt(y)
			}
		}
	}
	return diagram
}
