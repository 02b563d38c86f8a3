package job

import (
	"context"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/slide"
)

// ByRecords stands in place of a model's ID where the records decide.
const ByRecords = "records"

// DisplacementCheck is how far a wall slides. None of it exists for a wall that has no yield acceleration above 0.
type DisplacementCheck struct {
	Ky                  calc.Maybe           `json:"ky" unit:"acceleration"` // at which the displacements are found
	Displacement        []Displaced          `json:"displacement"`
	Records             []SlideRecord        `json:"records"`
	RecordsSummary      *SlideSummary        `json:"records_summary"`
	DisplacementVerdict *DisplacementVerdict `json:"displacement_check"` // only with an allowable displacement
}

// DisplacementVerdict holds the sliding against the allowable displacement.
type DisplacementVerdict struct {
	Status    string     `json:"status"`
	Model     string     `json:"model"`                        // an ID, or ByRecords
	Value     calc.Maybe `json:"value_mm" unit:"displacement"` // absent for a wall that moves without an earthquake
	Allowable float64    `json:"allowable_mm" unit:"displacement"`
}

// Figure says in words what is held against the allowable displacement.
func (v *DisplacementVerdict) Figure() string { return decidingFigure(v.Model) }

func decidingFigure(decider string) string {
	switch {
	case decider == ByRecords:
		return "the 84th percentile of the records"
	case slide.Find(decider).HasSigma():
		return "the 84th percentile of " + decider
	}
	return "the figure of " + decider
}

// siteShaking is the earthquake at the wall: the PGA has its site and topographic factors.
func (e *EarthquakeInput) siteShaking() slide.Shaking {
	shaking, site := e.shaking(), e.site(0)
	shaking.PGA.Value = site.SurfacePGA(nil)
	return shaking
}

// explainShaking records what the regressions' symbols mean, and where their PGA comes from.
func (e *EarthquakeInput) explainShaking(rec *calc.Record) {
	noteRegressionSymbols(rec)
	site := e.site(0)
	site.SurfacePGA(rec)
}

// decider names what the allowable displacement is held against: the model that the
// file names, or else the default one, or else, where that lacks an input, the records.
func (w *WallInput) decider() string {
	chosen := &w.Design.DisplacementModel
	if !chosen.Given && len(w.Earthquake.Records.Value) > 0 && !slide.Find(chosen.Value).Applies(w.Earthquake.shaking()) {
		return ByRecords
	}
	return chosen.Value
}

// checkDisplacement is the rules between the inputs of the displacement.
func (w *WallInput) checkDisplacement(c *schema.Checker) {
	e, allowable := &w.Earthquake, w.Design.AllowableDisplacement.Given
	if slices.Contains(e.Records.Value, "") {
		c.Fault("earthquake.records", "has an empty name; give the path of each file or folder")
	}
	if e.RecordInput.check(c, "earthquake."); !e.Records.Given {
		exclude(c, "applies to earthquake.records, which is not given", keyed{"earthquake.scale", e.Scale.Given}, keyed{"earthquake.scale_to_pga", e.ScaleToPGA.Given},
			keyed{"earthquake.channel", e.Channel.Given}, keyed{"earthquake.dt", e.Dt.Given}, keyed{"earthquake.record_units", e.Units.Given})
	}
	if w.Wall.restraint().Any() {
		unused(c, "wall.restraint keeps the wall from sliding", keyed{"earthquake.magnitude", e.Magnitude.Given}, keyed{"earthquake.pgv", e.PGV.Given},
			keyed{"earthquake.arias", e.Arias.Given}, keyed{"earthquake.distance", e.Distance.Given}, keyed{"earthquake.records", e.Records.Given},
			keyed{"design.displacement_model", w.Design.DisplacementModel.Given})
		return
	}
	if w.decider() == ByRecords && len(e.Records.Value) == 0 {
		c.Missing("earthquake.records", "design.displacement_model names them")
	}
	shaking := e.shaking()
	if m := slide.Find(w.decider()); m != nil && allowable {
		for _, input := range m.Missing(shaking) {
			c.Missing("earthquake."+string(input), "design.allowable_displacement is held against "+m.ID+", which needs it (design.displacement_model names another)")
		}
	}
	unused(c, "there is no design.allowable_displacement to hold against it", keyed{"design.displacement_model", w.Design.DisplacementModel.Given && !allowable})
	if e.Magnitude.Given && !e.PGA.Given && !e.Arias.Given {
		c.Unused("earthquake.magnitude", "the displacement also needs earthquake.pga")
	}
	if e.PGV.Given || e.Distance.Given {
		e.ShakingInput.warnOfUnused(c, "earthquake.", chooseModels(nil, shaking))
	}
}

// khFromDisplacement sets Kh and KhSource from the allowable displacement.
func (r *CheckResult) khFromDisplacement(ctx context.Context, in *WallInput, opts Options) (err error) {
	decider, allowable := in.decider(), in.Design.AllowableDisplacement.Value
	r.KhSource = calc.Say("from design.allowable_displacement: the least that keeps "+decidingFigure(decider)+" within {}", calc.KindDisplacement.Of(allowable))
	if decider == ByRecords {
		return r.khFromRecords(ctx, in, opts)
	}
	in.Earthquake.explainShaking(r.Record)
	found, err := slide.Find(decider).Yield(r.Record, allowable, slide.P84, in.Earthquake.siteShaking())
	if err != nil {
		return err
	}
	if r.Kh = found.Ky; opts.wants(PartWarnings) {
		for _, w := range found.Warnings {
			r.Warn(w.Prefixed("in finding kh, " + decider + ": "))
		}
	}
	return r.checkDerivedKh()
}

func (r *CheckResult) checkDerivedKh() error {
	if limit := khSpec().Range.Max; r.Kh > limit {
		return calc.Refuse("design.allowable_displacement", "it gives kh = {}; allowed: up to {}", calc.KindAcceleration.Of(r.Kh), calc.KindAcceleration.Of(limit))
	}
	return nil
}

// checkDisplacement finds how far the wall slides at its yield acceleration, and whether that is allowable.
func (r *CheckResult) checkDisplacement(ctx context.Context, in *WallInput, opts Options) (err error) {
	e, allowable := &in.Earthquake, in.Design.AllowableDisplacement.Maybe()
	shaking, ky := e.siteShaking(), r.yieldKh()
	models := chooseModels(nil, shaking)
	switch {
	case len(models)+len(e.Records.Value) == 0 || in.Wall.restraint().Any():
		return nil
	case !ky.OK && allowable.OK:
		return &calc.Refusal{Input: "design.allowable_displacement", Reason: r.Critical.Cause.Prefixed("the wall has no critical kh to find its displacement from: ")}
	case !ky.OK && (e.Magnitude.Given || e.Records.Given):
		r.Warn(r.Critical.Cause.Prefixed("there is no displacement, since the wall has no critical kh: "))
	case ky.Value > 0:
		r.Ky = ky
	}
	if r.Ky.OK && len(models) > 0 {
		r.Record.Section("Sliding displacement")
		r.Record.Figure(DrawDisplacement, "")
		e.explainShaking(r.Record)
		estimate := func(m *slide.Model) (slide.Estimate, error) { return m.Displacement(r.Record, ky.Value, shaking) }
		if r.Displacement, err = r.regress(models, estimate, opts); err != nil {
			return err
		}
	}
	if err := r.slideOnRecords(ctx, in, opts); err != nil {
		return err
	}
	if allowable.OK {
		r.judgeDisplacement(in.decider(), allowable.Value)
	}
	return nil
}

func (r *CheckResult) judgeDisplacement(decider string, allowable calc.Displacement) {
	v := &DisplacementVerdict{Status: StatusFail, Model: decider, Allowable: allowable}
	r.DisplacementVerdict = v
	if i := slices.IndexFunc(r.Displacement, func(d Displaced) bool { return d.Model == decider }); i >= 0 {
		v.Value = calc.Some(r.Displacement[i].P84.Or(r.Displacement[i].Median))
	} else if r.RecordsSummary != nil {
		v.Value = calc.Some(r.RecordsSummary.P84)
	}
	pass := v.Value.OK && v.Value.Value <= allowable*slack
	if pass {
		v.Status = StatusPass
	}
	r.judge(calc.Maybe{Value: v.Value.Value / allowable, OK: v.Value.OK}, pass, "displacement", "")
	r.Record.Section("Allowable displacement")
	mm := calc.KindDisplacement.Of
	if !v.Value.OK {
		r.Record.Verdict(false, "The wall moves without an earthquake and does not stop, against an allowable {}: fail.", mm(allowable))
		return
	}
	r.Record.Verdict(pass, "The sliding, as "+v.Figure()+", is {} against an allowable {}: "+v.Status+".", mm(v.Value.Value), mm(allowable))
	if suite := r.RecordsSummary; pass && suite != nil && suite.P84 > allowable*slack {
		r.Warn(calc.Say("the displacement passes by "+decider+", but the 84th percentile of the records is {}, more than the allowable {}", mm(suite.P84), mm(allowable)))
	}
}

// SiteShaking is the earthquake for which the wall's displacement was found.
func (r *CheckResult) SiteShaking() slide.Shaking { return r.Input.Earthquake.siteShaking() }
