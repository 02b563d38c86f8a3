package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/risk"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
)

// CaseRisk is one load case's probabilities of failure.
type CaseRisk struct {
	Name          string `json:"name"`
	Probability   ByMode `json:"probability"`
	StandardError ByMode `json:"standard_error"`
	Index         ByMode `json:"reliability_index"` // absent for a probability of 0 or 1
	// FirstOrder is the Hasofer-Lind index of each checked mode, where the search for it converges.
	FirstOrder ByMode `json:"first_order_index"`
}

// ByMode has a value for each way to fail. One that the case does not check is absent.
type ByMode struct {
	Sliding     calc.Maybe `json:"sliding"`
	Overturning calc.Maybe `json:"overturning"`
	Bearing     calc.Maybe `json:"bearing"`
	NoSolution  calc.Maybe `json:"no_solution"` // which the other modes include
	Any         calc.Maybe `json:"any"`
}

// The places in ByMode.All after the checked modes.
const (
	noSolutionMode = checkedModes + iota
	anyMode
	riskModes
)

// riskModeNames names the values of ByMode.All.
var riskModeNames = [riskModes]string{"sliding", "overturning", "bearing", "no solution", "any"}

// All returns the values, with the checked modes first and in their order.
func (m *ByMode) All() [riskModes]*calc.Maybe {
	return [...]*calc.Maybe{&m.Sliding, &m.Overturning, &m.Bearing, &m.NoSolution, &m.Any}
}

// The outputs of a sample. After them come one for each random input, and then riskModes for each case.
const (
	failsAnywhere = iota
	hasOtherKh    // than the wall at the means
	hasOutOfRange
	hasCapped
	isInvalid
	lacksAnInput
	sampleOutputs
)

// caseFactors returns the factors of a case of a sample, which is nil if it is invalid.
// A sample cannot fail in a case that it does not have.
func caseFactors(sample *design.CheckResult, name string) (factors [checkedModes]float64, solved bool) {
	if sample == nil {
		return factors, false
	}
	for i := range sample.Cases {
		if c := &sample.Cases[i]; c.Name == name {
			return safetyFactors(c), c.Status != job.StatusNoSolution
		}
	}
	return safetyFactors(&design.CaseResult{}), true
}

// leastFactor is that of all a sample's own cases, whether or not the result lists them.
func leastFactor(sample *design.CheckResult) float64 {
	if sample == nil {
		return 0
	}
	least := math.Inf(1)
	for i := range sample.Cases {
		factors := safetyFactors(&sample.Cases[i])
		least = min(least, slices.Min(factors[:]))
	}
	return least
}

// listedCases returns the cases of the wall at its means, and those that it gains in a tail of one input.
func (s *riskRun) listedCases(ctx context.Context) []design.CaseResult {
	cases := slices.Clone(s.AtMeans.Cases)
	for input := range s.inputs {
		for _, score := range [...]float64{-4, 4} {
			scores := make([]float64, len(s.inputs))
			scores[input] = score
			sample, err := s.samplers[0].sample(ctx, scores)
			if err != nil {
				continue
			}
			for _, c := range sample.Cases {
				if !slices.ContainsFunc(cases, func(listed design.CaseResult) bool { return listed.Name == c.Name }) {
					cases = append(cases, c)
				}
			}
		}
	}
	return cases
}

// tallyCase fills in the riskModes outputs of one case of a sample.
func tallyCase(sample *design.CheckResult, name string, out []float64) {
	factors, solved := caseFactors(sample, name)
	for mode, factor := range factors {
		out[mode] = indicator(factor < 1)
	}
	out[noSolutionMode] = indicator(!solved)
	out[anyMode] = indicator(slices.Min(factors[:]) < 1)
}

func (s *riskRun) sampleCases(ctx context.Context) error {
	cases, firstCase := s.listedCases(ctx), sampleOutputs+len(s.inputs)
	model := func(w *sampler, scores, out []float64) {
		sample, err := w.sample(ctx, scores)
		for i := range cases {
			tallyCase(sample, cases[i].Name, out[firstCase+i*riskModes:])
		}
		for i, outside := range w.outside {
			out[sampleOutputs+i] = indicator(outside)
		}
		out[failsAnywhere] = indicator(leastFactor(sample) < 1)
		out[hasOtherKh] = indicator(sample != nil && sample.Kh != s.AtMeans.Kh)
		out[hasOutOfRange] = indicator(slices.Contains(w.outside, true))
		out[hasCapped] = indicator(w.capped)
		out[isInvalid] = indicator(err != nil)
		out[lacksAnInput] = indicator(lacksInput(err))
	}
	summary, err := s.simulate(ctx, "sampling walls", s.Samples, firstCase+len(cases)*riskModes, model)
	if err != nil {
		return err
	}
	out := summary.Outputs
	s.Overall = chanceOf(out[failsAnywhere])
	s.withFailure = summary.Correlation
	s.OutOfRange, s.Capped, s.Invalid = s.count(out[hasOutOfRange]), s.count(out[hasCapped]), s.count(out[isInvalid])
	for i := range cases {
		s.addCase(&cases[i], out[firstCase+i*riskModes:][:riskModes])
	}
	s.stateCondition(out[hasOtherKh].Mean > 0)
	s.listRandom(out[sampleOutputs:firstCase])
	if lacking := s.count(out[lacksAnInput]); lacking > 0 {
		reason := s.firstError(ctx, lacksInput).Prefixed(s.ofSamples(lacking) + " cannot be checked; in the first, ")
		if err := ctx.Err(); err != nil {
			return err
		}
		return schema.Faults{{Key: "random", Message: s.in.system().Say(reason)}}
	}
	if s.Invalid > 0 {
		reason := s.firstError(ctx, func(error) bool { return true })
		s.Warn(reason.Prefixed(s.ofSamples(s.Invalid) + " are no wall that can be checked, and count as failures; in the first, "))
	}
	s.warnOfSamples(ctx, s.count(out[failsAnywhere]))
	return ctx.Err()
}

func (s *riskRun) addCase(listed *design.CaseResult, estimates []risk.Estimate) {
	c := CaseRisk{Name: listed.Name}
	for mode, e := range estimates {
		if mode >= checkedModes || listed.Requires(mode) {
			*c.Probability.All()[mode] = calc.Some(e.Mean)
			*c.StandardError.All()[mode] = calc.Some(e.StandardError)
			*c.Index.All()[mode] = e.Index()
		}
	}
	s.Cases = append(s.Cases, c)
}

// enoughFailures is how many failing samples give more than a rough figure.
const enoughFailures = 30

func (s *riskRun) warnOfSamples(ctx context.Context, failures int) {
	if s.Capped > 0 {
		s.Warn(calc.Say("in " + s.ofSamples(s.Capped) + " an interface was stronger than its soil, or a level or thickness passed its limit, and was lowered to it"))
	}
	switch {
	case len(s.inputs) == 0:
	case failures == 0 && s.Samples > 3:
		s.Warn(calc.Say("no sample fails, which shows only that the probability is below about {} (with 95% confidence)", calc.KindRatio.Of(3/float64(s.Samples))))
	case failures < enoughFailures:
		s.Warn(calc.Say("only " + s.ofSamples(failures) + " fail, so the probabilities are rough; more samples would sharpen them"))
	}
	for i := range s.inputs {
		if !s.matters(ctx, i) {
			s.Warn(calc.Say(s.inputs[i].field.Key + " by itself changes no result, even three standard deviations from its mean"))
		}
	}
}

func lacksInput(err error) bool {
	rule, broken := errors.AsType[*brokenRule](err)
	return broken && rule.Missing
}

// firstError draws the samples again, in order, and puts the first error of a kind into words.
func (s *riskRun) firstError(ctx context.Context, ofKind func(error) bool) calc.Message {
	var first error
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	simulation := risk.Simulation{Samples: s.Samples, Inputs: len(s.inputs), Outputs: 1, Seed: s.Seed, Models: []risk.Model{func(scores, _ []float64) {
		if _, err := s.samplers[0].sample(ctx, scores); err != nil && ofKind(err) {
			first = err
			stop()
		}
	}}}
	_, _ = simulation.Run(ctx) // it ends by being cancelled
	return inWords(first)
}

// matters reports whether an input alone changes any result.
func (s *riskRun) matters(ctx context.Context, input int) bool {
	scores, w := make([]float64, len(s.inputs)), s.samplers[0]
	results := func(score float64) (all []float64) {
		scores[input] = score
		sample, _ := w.sample(ctx, scores)
		for _, c := range s.Cases {
			factors, _ := caseFactors(sample, c.Name)
			all = append(all, factors[:]...)
		}
		if s.FragilitySamples > 0 {
			c := s.capacity(ctx, w, scores)
			all = append(all, c.pga, c.displaced(2*c.pga), c.displaced(w.Earthquake.PGA.Value))
		}
		return all
	}
	return s.inputs[input].SD == 0 || !slices.Equal(results(-3), results(3)) || !slices.Equal(results(0), results(3))
}
