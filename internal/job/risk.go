package job

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/codes"
	"github.com/okabe-walls/okabe/internal/risk"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/units"
)

// RiskResult is the result of okabe risk. Failure is a factor of safety below 1, or no solution.
type RiskResult struct {
	Outcome
	Title     string `json:"title" empty:"null"`
	Code      string `json:"code"`
	CodeTitle string `json:"code_title"`
	Factored  bool   `json:"factored"`
	Samples   int    `json:"samples"`
	Seed      uint64 `json:"seed"`
	// Overall is failure in any case and mode.
	Overall    Chance       `json:"overall"`
	Cases      []CaseRisk   `json:"cases"`
	Importance []Importance `json:"importance" empty:"list"` // the most important first

	// Counts of samples: with an input moved into its range; with a value lowered to suit another;
	// and that still break a rule between the inputs, which count as failures.
	OutOfRange int `json:"out_of_range"`
	Capped     int `json:"capped"`
	Invalid    int `json:"invalid"`

	FragilityResult
	Assumptions []calc.Message `json:"assumptions" empty:"list"`

	AtMeans *CheckResult // of the wall with every random input at its mean
}

// Chance is an estimated probability of failure.
type Chance struct {
	Probability   float64    `json:"probability"`
	StandardError float64    `json:"standard_error"`
	Index         calc.Maybe `json:"reliability_index"` // absent for a probability of 0 or 1
}

func chanceOf(e risk.Estimate) Chance { return Chance{e.Mean, e.StandardError, e.Index()} }

// Importance is one random input, with how far the least factor of safety follows it.
type Importance struct {
	Key          string        `json:"key"`
	Distribution string        `json:"distribution"`
	Mean         calc.Quantity `json:"mean"`
	SD           calc.Quantity `json:"sd"`
	Correlation  float64       `json:"correlation"` // positive where more of it is safer
	Share        float64       `json:"share"`       // of the sum of the squared correlations
	OutOfRange   int           `json:"out_of_range"`
}

// study is one run of Risk.
type study struct {
	*RiskResult
	in       *RiskInput
	inputs   []randomInput
	samplers []*sampler // one for each core
	opts     Options
}

// Risk estimates the probability that a wall with uncertain inputs fails.
func Risk(ctx context.Context, in *RiskInput, opts Options) (*RiskResult, error) {
	r := &RiskResult{Outcome: newOutcome(opts), Title: in.Title.Value, Factored: in.Factored.Value, Samples: int(in.Samples.Value), Seed: uint64(in.Seed.Value)}
	r.Status = StatusOK
	r.Warn(in.ForcesLeftBehind(in.File)...)
	s := &study{RiskResult: r, in: in, opts: opts}
	var err error
	if s.inputs, err = in.randomInputs(); err != nil {
		return nil, err
	}
	if err := in.refuseLooseForces(); err != nil {
		return nil, err
	}
	defer runtime.KeepAlive(headroom())
	for _, step := range []func(context.Context) error{s.checkMeans, s.planFragility, s.sampleCases, s.findFirstOrder, s.sampleFragility} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	s.addAssumptions()
	for _, w := range r.AtMeans.Warnings {
		r.Warn(w.Prefixed("at the mean values, "))
	}
	if opts.Explain {
		s.listInputs()
		s.explain()
	}
	return r, nil
}

// checkMeans prepares the samplers, and checks the wall at the means, which finds what no sample could get past.
func (s *study) checkMeans(ctx context.Context) error {
	base := s.in.WallInput
	code, err := base.LoadCode(s.opts)
	if err != nil {
		return err
	}
	if s.Code, s.CodeTitle = base.Design.Code.Value, code.Title; codes.BuiltIn(s.Code) == code {
		s.Code = strings.ToLower(s.Code)
	}
	if !s.Factored {
		base.useCode("unfactored", unfactored(code))
	}
	for range runtime.GOMAXPROCS(0) {
		s.samplers = append(s.samplers, newSampler(&base, s.inputs, s.opts))
	}
	means := newSampler(&base, s.inputs, s.opts)
	means.place(func(i int) float64 { return s.inputs[i].Mean })
	means.moveForces(&base.Wall)
	if rule := means.broken(); rule != nil {
		return schema.Faults{{Key: rule.Key, Message: "with each random input at its mean, " + s.in.system().Say(rule.sentence())}}
	}
	var rules schema.Checker
	WallSchema().Check(means.WallInput, &rules)
	s.Warn(rules.Warnings...)
	if means.Earthquake.Records.Given && !(means.recordsDecide() && means.Design.AllowableDisplacement.Given) {
		s.Warn(calc.Unused("earthquake.records", "the sampled walls slide by a regression"))
	}
	if means.Design.Collapse.Value {
		s.Warn(calc.Unused("design.collapse", "the limit analysis is too slow to sample"))
	}
	if s.AtMeans, err = Check(ctx, means.WallInput, Options{NoFiles: s.opts.NoFiles, loadCasesOnly: true}); err != nil {
		return err
	}
	return s.AtMeans.findCritical()
}

// simulate draws samples of a model that each sampler computes.
func (s *study) simulate(ctx context.Context, stage string, samples, outputs int, model func(w *sampler, scores, outputs []float64)) (risk.Summary, error) {
	simulation := risk.Simulation{Samples: samples, Inputs: len(s.inputs), Outputs: outputs, Seed: s.Seed}
	for _, w := range s.samplers {
		simulation.Models = append(simulation.Models, func(scores, outputs []float64) { model(w, scores, outputs) })
	}
	if s.opts.Progress != nil {
		simulation.Progress = func(done, total int) { s.opts.Progress(stage, done, total) }
	}
	return simulation.Run(ctx)
}

// count returns how many samples an event happened in.
func (s *study) count(e risk.Estimate) int { return int(math.Round(e.Mean * float64(s.Samples))) }

// ofSamples says "12 of the 1000 samples".
func (s *study) ofSamples(count int) string {
	return strconv.Itoa(count) + " of the " + strconv.Itoa(s.Samples) + " samples"
}

func (s *study) rankInputs(correlations []float64, outside []risk.Estimate) {
	var total float64
	for _, c := range correlations {
		total += c * c
	}
	for i, in := range s.inputs {
		of := in.field.Kind.Of
		one := Importance{Key: in.field.Key, Distribution: in.name, Mean: of(in.Mean), SD: of(in.SD), Correlation: correlations[i], OutOfRange: s.count(outside[i])}
		if total > 0 {
			one.Share = calc.Sq(one.Correlation) / total
		}
		if one.OutOfRange > 0 {
			s.Warn(calc.Say(one.Key+" is outside its range of {} to {} in "+s.ofSamples(one.OutOfRange)+", which take the nearer end of it", of(in.low), of(in.high)))
		}
		s.Importance = append(s.Importance, one)
	}
	slices.SortStableFunc(s.Importance, func(a, b Importance) int { return cmp.Compare(b.Share, a.Share) })
}

func (s *study) addAssumptions() {
	assume := func(holds bool, text string) {
		if holds {
			s.Assumptions = append(s.Assumptions, calc.Say(text))
		}
	}
	assume(!s.Factored, "Failure is a factor of safety below 1, without any of the design code's partial or required factors.")
	assume(s.Factored, "Failure is a design resistance below the design action, with the code's partial factors on each sample, and so is no collapse. "+
		"The code's required factors of safety and its limits on eccentricity are not applied.")
	assume(true, "A sample without a solution fails in every mode. An earthquake case's probability is that given its earthquake.")
	assume(true, "The random inputs are independent, each has one value throughout its soil, and the methods themselves are taken as exact.")
	assume(s.Fragility != nil, "In the fragility curves the wall fails, or starts to move, once the PGA with its site and topographic factors "+
		"passes the unfactored critical kh, with kv = 0.")
	assume(s.Fragility != nil && s.Allowable.OK, "The displacement has "+s.scatter()+". As the PGA changes the magnitude stays, "+
		"and a PGV or an Arias intensity is scaled as a record's would be.")
	assume(s.Hazard != nil, "The hazard curve is straight between its points on logarithmic axes. Earthquakes below its first point are left out, "+
		"and those above its last count as that.")
	if s.AtMeans.Wall.Foundation.Allowable.OK {
		s.Warn(calc.Say("the bearing factor is foundation.allowable_bearing over the peak pressure, so its probability is that of passing the allowable pressure, not of collapse"))
	}
}

// listInputs lists the wall at its means, and the study's own inputs but for the hazard curve, which has a table.
func (s *study) listInputs() {
	listed := *s.in
	listed.WallInput, listed.Hazard, listed.Random = s.AtMeans.Input, schema.Points{}, schema.Texts{}
	listed.Design.Code = s.in.Design.Code
	listed.FragilitySamples.Derive(float64(s.FragilitySamples))
	s.Inputs = RiskSchema().List(&listed)
	for i := range s.Inputs {
		item := &s.Inputs[i]
		if k := slices.IndexFunc(s.Importance, func(m Importance) bool { return m.Key == item.Spec.Key }); k >= 0 {
			for _, system := range [...]units.System{units.SI, units.US} {
				item.Text[system] += " ± " + system.Number(s.Importance[k].SD) + ", " + s.Importance[k].Distribution
			}
		}
	}
}

// explain records the method. A formula's steps are those of okabe check, for any one sample.
func (s *study) explain() {
	rec := s.Record
	rec.Section("Method")
	rec.Note("A Latin hypercube of " + strconv.Itoa(s.Samples) + " walls is drawn from the seed " + strconv.FormatUint(s.Seed, 10) +
		", and each is checked as okabe check would. A probability p is the share of them that fail.")
	rec.Note("Its standard error is √(p (1 − p) / n), that of n independent samples, which a hypercube usually betters. Its reliability index is the β for which Φ(−β) = p.")
	rec.Note("The first-order index is the distance, in standard deviations, from the inputs' medians to the nearest wall whose factor is 1.")
	rec.Note("An input's correlation is that of its normal score with (F − 1) / (F + 1), where F is the least factor of any case and mode.")
	table := calc.Table{Title: "Factors of safety with every random input at its mean", Label: "case",
		Columns: []calc.Column{{Title: "sliding"}, {Title: "overturning"}, {Title: "bearing"}}}
	for _, c := range s.AtMeans.Cases {
		table.Rows = append(table.Rows, calc.Row{Label: c.Name, Cells: []calc.Maybe{c.Sliding, c.Overturning, c.Bearing}})
	}
	rec.Add(table)
}
