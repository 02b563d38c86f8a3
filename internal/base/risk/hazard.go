package risk

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Hazard is the yearly rate at which each PGA is exceeded. Between its points it is straight on logarithmic axes.
// It is not extended: weaker earthquakes than its first are left out, and stronger ones than its last count as that.
type Hazard struct {
	pga, rate []float64
	cells     []cell
}

// cell is the earthquakes in a narrow band of PGA.
type cell struct{ top, middle, rate float64 }

// NewHazard takes at least two points, with the PGAs rising, the rates not rising, and all above 0.
func NewHazard(pga []calc.Acceleration, rate []float64) *Hazard {
	const cells = 400
	h := &Hazard{pga: pga, rate: rate}
	low, high := h.Span()
	foot := low
	for i := 1.0; i <= cells; i++ {
		top := low * math.Pow(high/low, i/cells)
		h.cells = append(h.cells, h.cell(foot, top))
		foot = top
	}
	return h
}

func (h *Hazard) cell(foot, top calc.Acceleration) cell {
	return cell{top: top, middle: math.Sqrt(foot * top), rate: h.within(foot) - h.within(top)}
}

// Span returns the first and last PGA.
func (h *Hazard) Span() (low, high calc.Acceleration) { return h.pga[0], h.pga[len(h.pga)-1] }

// Rate is that of the earthquakes above a PGA.
func (h *Hazard) Rate(pga calc.Acceleration) float64 {
	if _, high := h.Span(); pga > high {
		return 0
	}
	return h.within(pga)
}

func (h *Hazard) within(pga calc.Acceleration) float64 {
	i, _ := slices.BinarySearch(h.pga, pga)
	if i == 0 || i == len(h.pga) {
		return h.rate[max(i-1, 0)]
	}
	return h.rate[i-1] * math.Pow(h.rate[i]/h.rate[i-1], math.Log(pga/h.pga[i-1])/math.Log(h.pga[i]/h.pga[i-1]))
}

// RateOf is the yearly rate of an event that cannot happen up to a threshold PGA, and above it has a probability.
func (h *Hazard) RateOf(threshold calc.Acceleration, probability func(pga calc.Acceleration) float64) float64 {
	foot, high := h.Span()
	if threshold >= high {
		return 0
	}
	rate := h.within(high) * probability(high)
	for _, c := range h.cells {
		if c.top > threshold {
			if foot < threshold {
				c = h.cell(threshold, c.top)
			}
			rate += c.rate * probability(c.middle)
		}
		foot = c.top
	}
	return rate
}
