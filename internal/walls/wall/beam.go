package wall

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
)

// beam is the stem under its horizontal loads, with heights measured from its foot.
// Shear is positive outward, and a moment when it stretches the soil's side.
type beam struct {
	length calc.Length
	taper  calc.Ratio // the share of its thickness that it loses from the foot to the top
	loads  []beamLoad
	prop   calc.Force
}

// beamLoad is a pressure between two heights, or a force and a couple where they are equal.
type beamLoad struct {
	from, to     calc.Length
	lower, upper float64
	couple       calc.Moment
}

func (l *beamLoad) pressureAt(y calc.Length) float64 {
	return l.lower + (l.upper-l.lower)*(y-l.from)/(l.to-l.from)
}

// at returns the actions at a height, from the loads at and above it.
func (b *beam) at(height calc.Length) Actions {
	a := Actions{Shear: -b.prop, Moment: -b.prop * (b.length - height)}
	for i := range b.loads {
		l := &b.loads[i]
		if l.from == l.to && l.from >= height {
			a.Shear += l.lower
			a.Moment += l.lower*(l.from-height) + l.couple
		}
		if from := max(l.from, height); from < l.to {
			lower, length := l.pressureAt(from), l.to-from
			force := (lower + l.upper) * length / 2
			a.Shear += force
			a.Moment += force*(from-height) + (lower+2*l.upper)*length*length/6
		}
	}
	return a
}

// addProp holds the top. With a fixed foot, the prop cancels the top's deflection, found by virtual work.
func (b *beam) addProp(fixedFoot bool) {
	b.prop = 0
	if !fixedFoot {
		b.prop = b.at(0).Moment / b.length
		return
	}
	const thinnest = 0.01 // a stem that ends in an edge would never stop deflecting
	var deflection, perUnitProp float64
	breaks := b.breaks()
	for i := 1; i < len(breaks); i++ {
		middle, half := (breaks[i]+breaks[i-1])/2, (breaks[i]-breaks[i-1])/2
		for _, gauss := range [...]struct{ place, weight float64 }{{-gaussPlace, 5}, {0, 8}, {gaussPlace, 5}} {
			y := middle + gauss.place*half
			thickness := max(1-b.taper*y/b.length, thinnest)
			flexibility := gauss.weight * half * (b.length - y) / (thickness * thickness * thickness)
			deflection += flexibility * b.at(y).Moment
			perUnitProp += flexibility * (b.length - y)
		}
	}
	b.prop = deflection / perUnitProp
}

// gaussPlace is √0.6, of the three-point rule.
const gaussPlace = 0.7745966692414834

// breaks cuts the span into short pieces, in each of which the moment is smooth.
func (b *beam) breaks() []calc.Length {
	const pieces = 8
	all := make([]calc.Length, 0, pieces+1+2*len(b.loads))
	for i := range pieces + 1 {
		all = append(all, b.length*float64(i)/pieces)
	}
	for _, l := range b.loads {
		all = append(all, min(l.from, b.length), min(l.to, b.length))
	}
	slices.Sort(all)
	return slices.CompactFunc(all, func(a, c float64) bool { return math.Abs(a-c) < 1e-9*b.length })
}

// spanMoment is the size of the greatest moment that stretches the front of the stem.
func (b *beam) spanMoment() calc.Moment {
	const steps = 20
	sagging := func(y float64) float64 { return -b.at(y).Moment }
	best, step := 0, b.length/steps
	most := math.Inf(-1)
	for i := range steps + 1 {
		if value := sagging(float64(i) * step); value > most {
			best = i
			most = value
		}
	}
	from, to := float64(max(best-1, 0))*step, float64(min(best+1, steps))*step
	_, peak := numeric.Maximum(sagging, from, to, 1e-6*b.length)
	return max(peak, most, 0)
}
