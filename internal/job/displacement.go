package job

import (
	"context"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/slide"
)

// DisplacementResult is the result of okabe displacement.
type DisplacementResult struct {
	Outcome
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

// Displacement gives the displacement at ky by each model, or the ky that keeps it allowable.
func Displacement(_ context.Context, in *DisplacementInput, opts Options) (*DisplacementResult, error) {
	r := &DisplacementResult{Outcome: newOutcome(opts), Shaking: in.shaking(), Allowable: in.Allowable.Maybe(), Named: in.Models.Given}
	r.Status = StatusOK
	if opts.Explain {
		r.Inputs = DisplacementSchema().List(in)
	}
	r.Record.Section("Sliding displacement")
	noteRegressionSymbols(r.Record)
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
	if r.Results, err = r.regress(chooseModels(in.Models.Value, r.Shaking), estimate, opts); err != nil {
		return nil, err
	}
	if r.Allowable.OK && in.PGA.Given && !r.Named {
		if r.AASHTOKh = slide.SimplifiedKh(nil, in.PGA.Value, r.Allowable.Value); r.AASHTOKh.OK {
			r.Record.Subsection("For comparison: the simplified rule of AASHTO")
			slide.SimplifiedKh(r.Record, in.PGA.Value, r.Allowable.Value)
		}
	}
	return r, nil
}

func noteRegressionSymbols(rec *calc.Record) {
	rec.Note("A is the peak ground acceleration, M the magnitude, V the peak ground velocity, Ia the Arias intensity and R the distance. " +
		"Each regression holds only in its own units.")
}

// regress runs each model under a heading of its own, and adds their warnings to the outcome.
func (o *Outcome) regress(models []*slide.Model, estimate func(*slide.Model) (slide.Estimate, error), opts Options) ([]Displaced, error) {
	results := make([]Displaced, len(models))
	var warnings sharedWarnings
	for i, m := range models {
		if o.Record != nil {
			o.Record.Subsection(strings.TrimSuffix(m.ID+": "+m.Remark, ": "))
		}
		e, err := estimate(m)
		if err != nil {
			return nil, err
		}
		results[i] = Displaced{Model: m.ID, Ky: e.Ky, Median: e.Median, P84: e.P84, Top: e.Top, Unconfirmed: m.Unconfirmed}
		if opts.wants(PartWarnings) {
			warnings.add(m.ID, e.Warnings...)
		}
	}
	o.Warn(warnings.messages(len(models))...)
	return results, nil
}

// sharedWarnings says each warning once, after the names of all the models or files that it is about.
type sharedWarnings struct {
	said  []sharedWarning
	index map[string]int
}

type sharedWarning struct {
	message  calc.Message
	subjects []string
}

func (s *sharedWarnings) add(subject string, warnings ...calc.Message) {
	for _, w := range warnings {
		if s.index == nil {
			s.index = map[string]int{}
		}
		key := w.String()
		at, seen := s.index[key]
		if !seen {
			at, s.index[key], s.said = len(s.said), len(s.said), append(s.said, sharedWarning{message: w})
		}
		if said := &s.said[at]; !seen || said.subjects[len(said.subjects)-1] != subject {
			said.subjects = append(said.subjects, subject)
		}
	}
}

// messages names at most the first few subjects of each warning.
func (s *sharedWarnings) messages(few int) (all []calc.Message) {
	for _, w := range s.said {
		names := strings.Join(w.subjects[:min(few, len(w.subjects))], ", ")
		if more := len(w.subjects) - few; more > 0 {
			names += " and " + strconv.Itoa(more) + " more"
		}
		all = append(all, w.message.Prefixed(names+": "))
	}
	return all
}
