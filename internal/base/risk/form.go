package risk

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"gonum.org/v1/gonum/floats"
)

// MaxIndex is how far from the medians the first-order method looks, in standard deviations.
const MaxIndex = 12

// Nearest is the point nearest to the origin of the scores where a margin is 0.
type Nearest struct {
	Index calc.Maybe // Hasofer and Lind's: the distance, negative if the origin fails
	Safer []float64  // the direction in which the margin rises there
}

// FirstOrder finds the nearest point where the margin is 0. It reaches probabilities too small to sample.
// There is none where the search does not converge, as at a jump in the margin, or within MaxIndex.
//
// The search is Rackwitz and Fiessler's, with the line search of Zhang and Der Kiureghian (1995).
func FirstOrder(inputs int, margin func(scores []float64) float64) Nearest {
	const iterations, tolerance, longestStep = 60, 1e-4, 2.0
	z := make([]float64, inputs)
	step := make([]float64, inputs)
	next := make([]float64, inputs)
	g := margin(z)
	sign := math.Copysign(1, g)
	for range iterations {
		normal, slope := Gradient(margin, z)
		if !(slope > 1e-9) || floats.Norm(z, 2) > MaxIndex {
			break
		}
		reach := floats.Dot(normal, z) - g/slope
		floats.Sub(floats.ScaleTo(step, reach, normal), z)
		stride := floats.Norm(step, 2)
		// An offset along the surface changes the distance only by its square.
		if math.Abs(g/slope) < tolerance && stride < 30*tolerance {
			return Nearest{calc.Maybe{Value: -reach, OK: sign*reach <= tolerance}, normal}
		}
		penalty := 2 * max(floats.Norm(z, 2), math.Abs(reach)) / slope
		merit := func(z []float64, g float64) float64 { return floats.Dot(z, z)/2 + penalty*math.Abs(g) }
		for length := min(1, longestStep/stride); ; length /= 2 {
			if length*stride < tolerance/100 {
				return Nearest{}
			}
			floats.AddScaledTo(next, z, length, step)
			if there := margin(next); merit(next, there) < merit(z, g) {
				copy(z, next)
				g = there
				break
			}
		}
	}
	return Nearest{}
}

// Gradient returns the direction in which f rises fastest, and how fast. The direction is zero where f is level.
func Gradient(f func([]float64) float64, at []float64) (direction []float64, slope float64) {
	const h = 1e-3
	direction, z := make([]float64, len(at)), slices.Clone(at)
	for i := range z {
		z[i] = at[i] + h
		above := f(z)
		z[i] = at[i] - h
		direction[i] = (above - f(z)) / (2 * h)
		z[i] = at[i]
	}
	slope = floats.Norm(direction, 2)
	if slope != 0 {
		floats.Scale(1/slope, direction)
	}
	return direction, slope
}
