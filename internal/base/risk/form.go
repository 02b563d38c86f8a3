package risk

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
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
		if !(slope > 1e-9) || norm(z) > MaxIndex {
			break
		}
		reach := dot(normal, z) - g/slope
		for i := range step {
			step[i] = reach*normal[i] - z[i]
		}
		// An offset along the surface changes the distance only by its square.
		if math.Abs(g/slope) < tolerance && norm(step) < 30*tolerance {
			return Nearest{calc.Maybe{Value: -reach, OK: sign*reach <= tolerance}, normal}
		}
		penalty := 2 * max(norm(z), math.Abs(reach)) / slope
		merit := func(z []float64, g float64) float64 { return dot(z, z)/2 + penalty*math.Abs(g) }
		for length := min(1, longestStep/norm(step)); ; length /= 2 {
			if length*norm(step) < tolerance/100 {
				return Nearest{}
			}
			for i := range next {
				next[i] = z[i] + length*step[i]
			}
			if there := margin(next); merit(next, there) < merit(z, g) {
				z, next, g = next, z, there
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
	slope = norm(direction)
	if slope == 0 {
		return direction, 0
	}
	for i := range direction {
		direction[i] /= slope
	}
	return direction, slope
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func norm(a []float64) float64 { return math.Sqrt(dot(a, a)) }
