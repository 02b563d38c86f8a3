package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/codes"
)

func (e *EarthquakeInput) site(height calc.Length) codes.Site {
	return codes.Site{
		PGA: e.PGA.Value, SiteFactor: e.SiteFactor.Maybe().Or(1), TopographicFactor: e.TopographicFactor.Maybe().Or(1),
		DisplacementFactor: e.DisplacementFactor.Maybe().Or(1), R: e.R.Maybe().Or(1), VerticalRatio: e.VerticalRatio.Maybe().Or(1),
		Rock: e.Rock.Value, FvS1: e.FvS1.Maybe(), Height: height,
	}
}

// findKh sets kh, kv and the words for where they came from.
func (r *CheckResult) findKh(ctx context.Context, in *WallInput, code *codes.Code, opts Options) error {
	e := &in.Earthquake
	if !in.hasEarthquake() {
		r.KhSource = calc.Say("no earthquake is given")
		return nil
	}
	r.Kh, r.Kv = e.Kh.Value, e.Kv.Value
	switch rule := &code.Earthquake; {
	case e.Kh.Given:
		r.KhSource = calc.Say("given")
	case in.Design.AllowableDisplacement.Given:
		r.Record.Section("Seismic coefficient")
		if err := r.khFromDisplacement(ctx, in, opts); err != nil {
			return err
		}
	default:
		if err := suitsRule(e, rule.Name); err != nil {
			return err
		}
		r.Record.Section("Seismic coefficient")
		if rule.Name == codes.RuleEN1998 && e.DisplacementFactor.Given {
			r.Warn(calc.Unused("earthquake.displacement_factor", "the Eurocode reduces kh only by earthquake.r"))
		}
		site := e.site(in.Wall.Height.Value)
		var kv calc.Maybe
		if r.Kh, kv, r.KhSource = rule.Coefficients(r.Record, &site); kv.OK && !e.Kv.Given {
			r.Kv = kv.Value
		}
		if limits := [...]float64{khSpec().Range.Max, kvSpec().Range.Max}; r.Kh > limits[0] || r.Kv > limits[1] {
			return calc.Refuse("earthquake.pga", "with its factors it gives kh = {} and kv = {}; allowed: up to {} and {}",
				calc.KindAcceleration.Of(r.Kh), calc.KindAcceleration.Of(r.Kv), calc.KindAcceleration.Of(limits[0]), calc.KindAcceleration.Of(limits[1]))
		}
	}
	if code.Earthquake.Name == codes.RuleEN1998 && r.Kv == 0 && r.Kh > 0 && !e.Kv.Given {
		r.Warn(calc.Say("kv is taken as 0, but EN 1998-5 asks for 0.33 or 0.5 kh on a gravity wall; give earthquake.kv"))
	}
	e.Kh.Derive(r.Kh)
	e.Kv.Derive(r.Kv)
	return nil
}

// suitsRule refuses a site input that belongs to another code's rule.
func suitsRule(e *EarthquakeInput, rule string) error {
	eurocode, aashto := rule == codes.RuleEN1998, rule == codes.RuleAASHTO
	for _, in := range [...]struct {
		keyed
		instead string
	}{
		{keyed{"earthquake.r", e.R.Given && !eurocode}, "it is the Eurocode's; here give earthquake.displacement_factor"},
		{keyed{"earthquake.vertical_ratio", e.VerticalRatio.Given && !eurocode}, "it is the Eurocode's; here give earthquake.kv"},
		{keyed{"earthquake.rock", e.Rock.Value && !aashto}, "it is AASHTO's; here give earthquake.site_factor"},
		{keyed{"earthquake.fv_s1", e.FvS1.Given && !aashto}, "it is AASHTO's"},
	} {
		if in.set {
			return calc.Refuse(in.key, "design.code's rule for kh does not take it: "+in.instead)
		}
	}
	return nil
}
