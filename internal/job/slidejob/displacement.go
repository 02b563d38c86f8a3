package slidejob

import (
	"context"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// DisplacementResult is the result of okabe displacement.
type DisplacementResult struct {
	job.Outcome
	Allowable  calc.Maybe  `json:"allowable_mm" unit:"displacement"` // only where ky was sought
	Percentile calc.Maybe  `json:"percentile"`
	PGV        calc.Maybe  `json:"pgv" unit:"velocity"`           // given, or estimated from s1
	AASHTOKh   calc.Maybe  `json:"aashto_kh" unit:"acceleration"` // by A11.5.1, for an allowable 25 to 200 mm
	Results    []Displaced `json:"results" empty:"list"`

	Shaking slide.Shaking
	Named   bool // the user chose the models
}

// Displaced is one model's displacement.
type Displaced struct {
	Model       string     `json:"model"`
	Ky          float64    `json:"ky" unit:"acceleration"`
	Median      float64    `json:"median_mm" unit:"displacement"`
	P84         calc.Maybe `json:"p84_mm" unit:"displacement"`
	Top         float64    `json:"top_mm" unit:"displacement"`
	Unconfirmed string     `json:"unconfirmed" empty:"null"` // "coefficients" or "sigma"
}

// ItemName has a model's values go by its name, as in jibson2007.median_mm.
func (d *Displaced) ItemName() string { return d.Model }

// ItemKeys completes jsonout.Item.
func (*Displaced) ItemKeys() []string { return []string{"model"} }

// Displacement gives the displacement at ky by each model, or the ky that keeps it allowable.
func Displacement(_ context.Context, in *DisplacementInput, opts job.Options) (*DisplacementResult, error) {
	r := &DisplacementResult{
		Outcome: job.NewOutcome(opts), Shaking: in.Shaking(), Allowable: in.Allowable.Maybe(), Named: in.Models.Given,
	}
	r.Status = job.StatusOK
	if opts.Explain {
		r.Inputs = DisplacementSchema().List(in)
	}
	r.Record.Section("Sliding displacement")
	NoteRegressionSymbols(r.Record)
	if in.S1.Given {
		r.Shaking.PGV = calc.Some(slide.PGVFromSpectrum(r.Record, in.S1.Value))
	}
	r.PGV = r.Shaking.PGV
	estimate := func(m *slide.Model) (slide.Estimate, error) { return m.Displacement(r.Record, in.Ky.Value, r.Shaking) }
	if r.Allowable.OK {
		r.Percentile = in.Percentile.Maybe()
		estimate = func(m *slide.Model) (slide.Estimate, error) {
			return m.Yield(r.Record, r.Allowable.Value, r.Percentile.Value, r.Shaking)
		}
	}
	var err error
	r.Results, err = Regress(&r.Outcome, jobinput.ChooseModels(in.Models.Value, r.Shaking), estimate, opts)
	if err != nil {
		return nil, err
	}
	if r.Allowable.OK && in.PGA.Given && !r.Named {
		r.AASHTOKh = slide.SimplifiedKh(nil, in.PGA.Value, r.Allowable.Value)
		if r.AASHTOKh.OK {
			r.Record.Subsection("For comparison: the simplified rule of AASHTO")
			slide.SimplifiedKh(r.Record, in.PGA.Value, r.Allowable.Value)
		}
	}
	return r, nil
}

// NoteRegressionSymbols says what the letters in the models' formulas stand for.
func NoteRegressionSymbols(rec *calc.Record) {
	rec.Note("A is the peak ground acceleration, M the magnitude, V the peak ground velocity, " +
		"Ia the Arias intensity and R the distance. Each regression holds only in its own units.")
}

// Regress runs each model under a heading of its own, and adds their warnings to the outcome.
func Regress(
	o *job.Outcome, models []*slide.Model, estimate func(*slide.Model) (slide.Estimate, error), opts job.Options,
) ([]Displaced, error) {
	results := make([]Displaced, len(models))
	var warnings job.SharedWarnings
	for i, m := range models {
		if o.Record != nil {
			o.Record.Subsection(strings.TrimSuffix(m.ID+": "+m.Remark, ": "))
		}
		e, err := estimate(m)
		if err != nil {
			return nil, err
		}
		results[i] = Displaced{
			Model: m.ID, Ky: e.Ky, Median: e.Median, P84: e.P84, Top: e.Top, Unconfirmed: m.Unconfirmed,
		}
		if opts.Wants(job.PartWarnings) {
			warnings.Add(m.ID, e.Warnings...)
		}
	}
	o.Warn(warnings.Messages(len(models))...)
	return results, nil
}
