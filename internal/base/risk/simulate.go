package risk

import (
	"context"
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
	"gonum.org/v1/gonum/stat/distuv"
)

// Model fills in its outputs, which come to it as zeros, from the inputs' scores.
// An event's output is 1 where it happens.
type Model func(scores, outputs []float64)

// Simulation is a model with the samples to be drawn of it.
type Simulation struct {
	Samples, Inputs, Outputs int
	Seed                     uint64
	Models                   []Model               // a copy for each core; no result depends on how many
	Progress                 func(done, total int) // may be nil
}

// Estimate is the mean of an output, which for an event is its probability.
type Estimate struct {
	Mean, SD float64
	// StandardError is that of independent samples. The hypercube's own variance is never more than
	// n / (n - 1) times as large (Owen, 1997), and far smaller where one input decides.
	StandardError float64
}

// Index is the reliability index of a probability of failure. There is none for 0 or 1.
func (e Estimate) Index() calc.Maybe {
	if e.Mean <= 0 || e.Mean >= 1 {
		return calc.Maybe{}
	}
	return calc.Some(-distuv.UnitNormal.Quantile(e.Mean))
}

// Summary is what a simulation found.
type Summary struct {
	Outputs []Estimate
	// Correlation is that of each input's score with the first output, or 0 where that does not vary.
	Correlation []float64
}

// moments are sums over samples: of a value, of its square, and of its product with the first output.
type moments struct{ sum, squares, products float64 }

func (m *moments) add(o moments) {
	m.sum += o.sum
	m.squares += o.squares
	m.products += o.products
}

func (m moments) estimate(n float64) Estimate {
	mean := m.sum / n
	variance := m.squares/n - mean*mean
	if variance < 1e-13*mean*mean {
		variance = 0 // only rounding
	}
	return Estimate{Mean: mean, SD: math.Sqrt(variance), StandardError: math.Sqrt(variance / n)}
}

// Run draws the samples. They are summed in fixed blocks, and the blocks in order, so that
// rounding too is the same on any number of cores. The error is the context's.
func (s *Simulation) Run(ctx context.Context) (Summary, error) {
	const blockLength, roundLength = 64, 128
	width, blocks := s.Outputs+s.Inputs, (s.Samples+blockLength-1)/blockLength
	total, round := make([]moments, width), make([][]moments, roundLength)
	for first := 0; first < blocks; first += roundLength {
		count := min(roundLength, blocks-first)
		err := numeric.Spread(ctx, s.Models, count, func(model Model, i int) {
			start := (first + i) * blockLength
			round[i] = s.block(ctx, model, start, min(start+blockLength, s.Samples))
		})
		if err != nil {
			return Summary{}, err
		}
		for _, block := range round[:count] {
			for k := range total {
				total[k].add(block[k])
			}
		}
		if s.Progress != nil {
			s.Progress(min((first+count)*blockLength, s.Samples), s.Samples)
		}
	}
	return s.summarise(total), nil
}

// block returns the sums of the outputs and then of the scores.
func (s *Simulation) block(ctx context.Context, model Model, start, end int) []moments {
	cube := hypercube{samples: uint64(s.Samples), seed: s.Seed}
	sums, values := make([]moments, s.Outputs+s.Inputs), make([]float64, s.Outputs+s.Inputs)
	outputs, scores := values[:s.Outputs], values[s.Outputs:]
	for sample := start; sample < end && ctx.Err() == nil; sample++ {
		clear(outputs)
		cube.scores(sample, scores)
		model(scores, outputs)
		for k, v := range values {
			sums[k].add(moments{v, v * v, v * outputs[0]})
		}
	}
	return sums
}

func (s *Simulation) summarise(total []moments) Summary {
	n := float64(s.Samples)
	summary := Summary{Correlation: make([]float64, s.Inputs)}
	for _, m := range total[:s.Outputs] {
		summary.Outputs = append(summary.Outputs, m.estimate(n))
	}
	first := summary.Outputs[0]
	for i, m := range total[s.Outputs:] {
		if score := m.estimate(n); score.SD*first.SD > 0 {
			summary.Correlation[i] = max(-1, min(1, (m.products/n-score.Mean*first.Mean)/(score.SD*first.SD)))
		}
	}
	return summary
}
