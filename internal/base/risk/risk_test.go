package risk

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"gonum.org/v1/gonum/stat/distuv"
)

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v ± %.2g", name, got, want, tolerance)
	}
}

func simulate(t *testing.T, s Simulation, cores int, model Model) Summary {
	t.Helper()
	s.Models = slices.Repeat([]Model{model}, cores)
	summary, err := s.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestEachStratumIsUsedOnce(t *testing.T) {
	for _, n := range []int{1, 2, 3, 255, 256, 257, 5000} {
		cube, z := hypercube{samples: uint64(n), seed: 7}, make([]float64, 3)
		used := make([][3]int, n)
		for sample := range n {
			cube.scores(sample, z)
			for input, score := range z {
				used[int(distuv.UnitNormal.CDF(score)*float64(n))][input]++
			}
		}
		if i := slices.IndexFunc(used, func(counts [3]int) bool { return counts != [3]int{1, 1, 1} }); i >= 0 {
			t.Errorf("of %d strata, number %d is used %v times", n, i, used[i])
		}
	}
}

func TestDistributionsHaveTheirMoments(t *testing.T) {
	for _, d := range []Distribution{Normal(34, 2), Lognormal(10, 4), Uniform(-1, 5)} {
		model := func(z, out []float64) { out[0] = d.At(z[0]) }
		got := simulate(t, Simulation{Samples: 50000, Inputs: 1, Outputs: 1}, 2, model).Outputs[0]
		near(t, "mean", got.Mean, d.Mean, 1e-3*d.SD)
		near(t, "standard deviation", got.SD, d.SD, 3e-3*d.SD)
	}
}

// Inputs that were shuffled alike would be dependent, and show as a bias or as too wide a scatter between seeds.
func TestStandardErrorHoldsOverSeeds(t *testing.T) {
	const seeds, samples, want = 400, 500, 1.0 / 16
	var sum, squares, stated float64
	for seed := range uint64(seeds) {
		e := simulate(t, Simulation{Samples: samples, Inputs: 4, Outputs: 1, Seed: seed}, 1, func(z, out []float64) {
			if slices.Min(z) > 0 {
				out[0] = 1
			}
		}).Outputs[0]
		sum = sum + e.Mean - want
		squares += (e.Mean - want) * (e.Mean - want)
		stated += e.StandardError
	}
	independent := math.Sqrt(want * (1 - want) / samples)
	near(t, "stated error", stated/seeds, independent, 0.02*independent)
	near(t, "bias", sum/seeds, 0, 3*independent/math.Sqrt(seeds))
	// The hypercube removes each input's own effect: 4/15 of the variance here.
	near(t, "scatter", math.Sqrt(squares/seeds), independent*math.Sqrt(11.0/15), 0.1*independent)
}

func TestCorrelationAndCores(t *testing.T) {
	s := Simulation{Samples: 20001, Inputs: 3, Outputs: 2, Seed: 3}
	model := func(z, out []float64) {
		out[0] = 7 + 3*z[0] - 4*z[1]
		out[1] = 0.1
	}
	one := simulate(t, s, 1, model)
	for i, want := range []float64{0.6, -0.8, 0} {
		near(t, "correlation", one.Correlation[i], want, 0.02)
	}
	if many := simulate(t, s, 7, model); !reflect.DeepEqual(one, many) || one.Outputs[1].StandardError != 0 {
		t.Errorf("one core gives %v, seven %v", one, many)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := Simulation{Samples: 1e9, Outputs: 1, Models: []Model{func(_, _ []float64) { cancel() }}}
	if _, err := s.Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestFirstOrder(t *testing.T) {
	for _, tc := range []struct {
		name   string
		margin func(z []float64) float64
		want   float64
	}{
		{"plane", func(z []float64) float64 { return 35 - 3*z[0] + 4*z[1] }, 7},
		{"failing plane", func(z []float64) float64 { return -10 - 3*z[0] + 4*z[1] }, -2},
		{"the same plane, bent", func(z []float64) float64 { return math.Tanh(1.75 - 0.15*z[0] + 0.2*z[1]) }, 7},
		{"circle of radius 2 round (3, 4)", func(z []float64) float64 {
			return (z[0]-3)*(z[0]-3) + (z[1]-4)*(z[1]-4) - 4
		}, 3},
		{"hyperbola, nearest at (2, 2)", func(z []float64) float64 {
			return (9 - (z[0]+1)*(z[1]+1)) * math.Exp(0.1*z[0])
		}, math.Sqrt(8)},
	} {
		got := FirstOrder(2, tc.margin).Index
		near(t, tc.name, got.Or(math.NaN()), tc.want, 1e-3)
	}
	for name, margin := range map[string]func(z []float64) float64{
		"constant":    func([]float64) float64 { return 1 },
		"never fails": func(z []float64) float64 { return 1 + math.Exp(z[0]) },
		"too far":     func(z []float64) float64 { return 30 + z[0] },
		"jump":        func(z []float64) float64 { return math.Copysign(1+0.1*math.Abs(2-z[0]), 2-z[0]) },
	} {
		if got := FirstOrder(2, margin).Index; got.OK {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

// With the hazard k0 / a^k and a lognormal fragility, the rate is k0 / median^k × exp(k² β² / 2).
func TestHazard(t *testing.T) {
	h := NewHazard([]float64{0.01, 0.1, 10}, []float64{1e2, 1e-1, 1e-7})
	near(t, "between points", h.Rate(0.5), 1e-4/0.125, 1e-15)
	near(t, "below the curve", h.Rate(0), 1e2, 0)
	near(t, "above it", h.Rate(11), 0, 0)
	want := 1e-4 / 0.125 * math.Exp(9*0.16/2)
	fragility := func(a float64) float64 { return distuv.UnitNormal.CDF(math.Log(a/0.5) / 0.4) }
	near(t, "lognormal", h.RateOf(0, fragility), want, 1e-3*want)
	for _, threshold := range []float64{0.001, 0.333, 9.99, 12} {
		certain := func(float64) float64 { return 1 }
		near(t, "step", h.RateOf(threshold, certain), h.Rate(threshold), 1e-9*h.Rate(threshold))
	}
}

func TestEarthquakesBeyondTheCurveCountAsItsLast(t *testing.T) {
	h := NewHazard([]float64{0.1, 1}, []float64{0.01, 0.005})
	near(t, "an even chance", h.RateOf(0, func(float64) float64 { return 0.25 }), 0.0025, 1e-15)
}

func TestTheIndexIsPositiveForARareFailure(t *testing.T) {
	near(t, "from a table of Φ", Estimate{Mean: 0.02275}.Index().Value, 2, 1e-4)
}

// Few samples leave the scores with a mean of their own.
func TestCorrelationIgnoresScaleAndOffset(t *testing.T) {
	s := Simulation{Samples: 5, Inputs: 1, Outputs: 1, Seed: 3}
	var z, y []float64
	got := simulate(t, s, 1, func(scores, out []float64) {
		out[0] = 40 + 7*math.Exp(scores[0])
		z = append(z, scores[0])
		y = append(y, out[0])
	})
	near(t, "by gonum", got.Correlation[0], stat.Correlation(z, y, nil), 1e-9)
}
