// Package risk estimates probabilities of failure. It sees a model only as a function of
// independent standard normal scores, one for each random input.
package risk

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Distribution is that of one input.
type Distribution struct {
	Mean, SD float64
	// At returns the value that is as often exceeded as a standard normal score.
	At func(score float64) float64
}

// Normal returns a normal distribution.
func Normal(mean, sd float64) Distribution {
	return Distribution{mean, sd, func(z float64) float64 { return mean + sd*z }}
}

// Lognormal takes the positive mean and the standard deviation of the value itself, not of its logarithm.
func Lognormal(mean, sd float64) Distribution {
	sigma := math.Sqrt(math.Log1p(sd / mean * sd / mean))
	return Distribution{mean, sd, func(z float64) float64 { return mean * math.Exp(sigma*(z-sigma/2)) }}
}

// Uniform returns a uniform distribution.
func Uniform(low, high float64) Distribution {
	at := func(z float64) float64 { return low + (high-low)*distuv.UnitNormal.CDF(z) }
	return Distribution{Mean: (low + high) / 2, SD: (high - low) / math.Sqrt(12), At: at}
}
