package design

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// assumedMovement says how far the wall must be free to move, for its soil to be active and for its kh to be reduced.
func (r *CheckResult) assumedMovement() (a advice) {
	in, mm := &r.Input, calc.KindDisplacement.Of
	height := r.Setting.Backfill.Face.Height
	lead := "The active pressure assumes"
	if r.Setting.Backfill.FluidPressure.OK {
		lead = "If the soil report's pressure is an active one, it assumes"
	}
	if !in.AtRest() {
		a.say(lead+" that the top of the wall can move out by {} in dense sand to {} in loose sand, "+
			"and more in clay (H / 1000 to H / 250: AASHTO LRFD, Table C3.11.1-1).", mm(height/1000), mm(height/250))
		a.cite("AASHTO LRFD, Table C3.11.1-1")
	}
	if r.Kh*asTyped >= r.Setting.UnreducedKh || r.Setting.Restraint.Any() {
		return a
	}
	const reduced = "kh is below the site's PGA, which assumes that the wall may move in the earthquake"
	shaking := in.SiteShaking()
	models := in.DecidingModels()
	rule := in.EarthquakeRule().Name
	switch {
	case in.Design.AllowableDisplacement.Given:
		a.say(reduced+", by up to the allowable {}.", mm(in.Design.AllowableDisplacement.Value))
	case in.KhIsTheCodes() && rule == codes.RuleEN1998:
		perG := 0.3
		if in.Earthquake.R.Value <= 1.5 {
			perG = 0.2
		}
		a.say(reduced+", by up to {} (EN 1998-5, Table 7.1).", mm(perG*shaking.PGA.Value))
	case in.KhIsTheCodes() && rule == codes.RuleAASHTO:
		a.say(reduced + ": by 25 to 50 mm (1 to 2 in) for half of it (AASHTO LRFD 11.6.5.2.2).")
	case len(models) > 0 && r.Kh >= slide.LeastYield:
		most := 0.0
		for _, m := range models {
			most = max(most, m.At(r.Kh, shaking, slide.P84))
		}
		a.say(reduced+". A wall that gave way at this kh would move {}, at the 84th percentile.", mm(most))
	default:
		a.say(reduced + ", and stay where it has moved to.")
	}
	return a
}
