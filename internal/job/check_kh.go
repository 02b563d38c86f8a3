package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/codes"
)

func (w *WallInput) site() codes.Site {
	e := &w.Earthquake
	return codes.Site{
		PGA:                e.PGA.Value,
		SiteFactor:         e.SiteFactor.Maybe().Or(1),
		TopographicFactor:  e.TopographicFactor.Maybe().Or(1),
		DisplacementFactor: e.DisplacementFactor.Maybe().Or(1),
		R:                  e.R.Maybe().Or(1),
		VerticalRatio:      e.VerticalRatio.Maybe().Or(1),
		Rock:               e.Rock.Value,
		FvS1:               e.FvS1.Maybe(),
		Height:             w.Wall.Height.Value,
	}
}

// earthquakeRule is that of the wall's code. A code file counts only once LoadCode has read it.
func (w *WallInput) earthquakeRule() *codes.EarthquakeRule {
	code, err := w.LoadCode(Options{NoFiles: true})
	if err != nil {
		return &codes.EarthquakeRule{Name: codes.RulePlain}
	}
	return &code.Earthquake
}

// sitePGA is a PGA, as earthquake.pga gives it, with the site, topographic and rock factors.
func (w *WallInput) sitePGA(rec *calc.Record, pga calc.Acceleration) calc.Acceleration {
	site := w.site()
	site.PGA = pga
	return w.earthquakeRule().SitePGA(rec, &site)
}

// findKh sets kh, kv, the words for where they came from, and the wall's kh before any reduction for movement.
func (r *CheckResult) findKh(ctx context.Context, in *WallInput, code *codes.Code, opts Options) (err error) {
	if !in.hasEarthquake() {
		r.KhSource = calc.Say("no earthquake is given")
		return nil
	}
	e, rule, site := &in.Earthquake, &code.Earthquake, in.site()
	if !e.Kh.Given || rule.Name == codes.RuleEN1998 && !e.Kv.Given {
		r.Record.Section("Seismic coefficient")
	}
	switch {
	case e.Kh.Given:
		r.Kh = e.Kh.Value
		r.KhSource = calc.Say("given")
	case in.Design.AllowableDisplacement.Given:
		err = r.khFromDisplacementOnce(ctx, in, opts)
	default:
		err = in.suitsRule(rule.Name)
		r.Kh, r.KhSource = rule.Kh(r.Record, &site)
	}
	if err != nil {
		return err
	}
	r.Kv = e.Kv.Value
	if !e.Kv.Given {
		r.Kv = rule.Kv(r.Record, &site, r.Kh)
	}
	if err := r.checkCoefficients(); err != nil {
		return err
	}
	e.Kh.Derive(r.Kh)
	e.Kv.Derive(r.Kv)
	if opts.wants(PartWarnings) {
		r.Warn(r.earthquakeWarnings(rule.Name)...)
	}
	r.Wall.UnreducedKh, err = r.unreducedKh(ctx, rule, opts)
	return err
}

// khIsTheCodes reports whether the code's rule gives kh.
func (w *WallInput) khIsTheCodes() bool {
	return !w.Earthquake.Kh.Given && !w.Design.AllowableDisplacement.Given
}

// kvAt is the kv that goes with another kh: the one given, or else the code's share of that kh.
func (r *CheckResult) kvAt(kh calc.Acceleration) calc.Acceleration {
	if r.Input.Earthquake.Kv.Given {
		return r.Kv
	}
	site := r.Input.site()
	return min(r.Input.earthquakeRule().Kv(nil, &site, kh), kvSpec().Range.Max)
}

// unreducedKh is the kh of a wall that does not move.
func (r *CheckResult) unreducedKh(ctx context.Context, rule *codes.EarthquakeRule, opts Options) (float64, error) {
	in := &r.Input
	site := in.site()
	switch {
	case in.khIsTheCodes():
		site.R = 1
		site.DisplacementFactor = 1
		kh, _ := rule.Kh(nil, &site)
		return kh, nil
	case !in.Earthquake.PGA.Given && in.recordsDecide():
		peak, err := in.recordsPeak(ctx, opts)
		return max(r.Kh, peak), err
	}
	return max(r.Kh, rule.SitePGA(nil, &site)), nil
}

// checkCoefficients holds a kh or kv that was derived to the range of one that is given.
func (r *CheckResult) checkCoefficients() error {
	mostKh, mostKv := khSpec().Range.Max, kvSpec().Range.Max
	if r.Kh <= mostKh && r.Kv <= mostKv {
		return nil
	}
	key, gives := "earthquake.pga", "with its factors it gives"
	if r.Input.Earthquake.Kh.Given {
		key, gives = "earthquake.kh", "under this code it gives"
	} else if r.Input.Design.AllowableDisplacement.Given {
		key, gives = "design.allowable_displacement", "it gives"
	}
	g := calc.KindAcceleration.Of
	return calc.Refuse(key, gives+" kh = {} and kv = {}; allowed: up to {} and {}", g(r.Kh), g(r.Kv), g(mostKh), g(mostKv))
}

// suitsRule refuses a site input that belongs to another code's rule, or lies outside its own.
func (w *WallInput) suitsRule(rule string) error {
	e := &w.Earthquake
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
	if e.FvS1.Given && w.Wall.Height.Value > codes.GreatestScaledHeight*slack {
		return calc.Refuse("earthquake.fv_s1", "NCHRP Report 611 scales kh only for walls up to {} high; "+
			"leave it out, or give earthquake.kh from a study of the site", calc.KindLength.Of(codes.GreatestScaledHeight))
	}
	return nil
}
