package wallfile

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
)

func (w *WallInput) Site() codes.Site {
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

// EarthquakeRule is that of the wall's code. A code file counts only once LoadCode has read it.
func (w *WallInput) EarthquakeRule() *codes.EarthquakeRule {
	code, err := w.LoadCode(job.Options{})
	if err != nil {
		return &codes.EarthquakeRule{Name: codes.RulePlain}
	}
	return &code.Earthquake
}

// SitePGA is a PGA, as earthquake.pga gives it, with the site, topographic and rock factors.
func (w *WallInput) SitePGA(rec *calc.Record, pga calc.Acceleration) calc.Acceleration {
	site := w.Site()
	site.PGA = pga
	return w.EarthquakeRule().SitePGA(rec, &site)
}

// KhIsTheCodes reports whether the code's rule gives kh.
func (w *WallInput) KhIsTheCodes() bool {
	return !w.Earthquake.Kh.Given && !w.Design.AllowableDisplacement.Given
}

// SuitsRule refuses a site input that belongs to another code's rule, or lies outside its own.
func (w *WallInput) SuitsRule(rule string) error {
	e := &w.Earthquake
	eurocode, aashto := rule == codes.RuleEN1998, rule == codes.RuleAASHTO
	for _, in := range [...]struct {
		schema.Keyed
		instead string
	}{
		{schema.When("earthquake.r", e.R.Given && !eurocode), "it is the Eurocode's; here give earthquake.displacement_factor"},
		{schema.When("earthquake.vertical_ratio", e.VerticalRatio.Given && !eurocode), "it is the Eurocode's; here give earthquake.kv"},
		{schema.When("earthquake.rock", e.Rock.Value && !aashto), "it is AASHTO's; here give earthquake.site_factor"},
		{schema.When("earthquake.fv_s1", e.FvS1.Given && !aashto), "it is AASHTO's"},
	} {
		if in.Set {
			return calc.Refuse(in.Key, "design.code's rule for kh does not take it: "+in.instead)
		}
	}
	if e.FvS1.Given && w.Wall.Height.Value > codes.GreatestScaledHeight*job.Slack {
		return calc.Refuse("earthquake.fv_s1", "NCHRP Report 611 scales kh only for walls up to {} high; "+
			"leave it out, or give earthquake.kh from a study of the site", calc.KindLength.Of(codes.GreatestScaledHeight))
	}
	return nil
}
