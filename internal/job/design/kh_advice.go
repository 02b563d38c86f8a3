package design

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

const (
	// leastMovingShare is the least share of the PGA that a code allows as kh, for a wall that may move.
	leastMovingShare = 0.5
	// asTyped allows for a limit that was rounded when it was typed.
	asTyped = 1.01
)

// advice collects the sentences that apply.
type advice []calc.Message

func (a *advice) say(text string, values ...calc.Quantity) {
	*a = append(*a, calc.Say(text, values...))
}

// cite gives the last sentence its source.
func (a advice) cite(source string) { a[len(a)-1].Source = source }

func (a *advice) when(applies bool, text string, values ...calc.Quantity) {
	if applies {
		a.say(text, values...)
	}
}

func (a *advice) unused(applies bool, key, reason string) {
	if applies {
		*a = append(*a, calc.Unused(key, reason))
	}
}

// earthquakeWarnings are for the choices in the file that make the earthquake milder than its code asks.
func (r *CheckResult) earthquakeWarnings(rule string) (a advice) {
	in, e := &r.Input, &r.Input.Earthquake
	eurocode := rule == codes.RuleEN1998
	a.unused(e.Rock.Value && rule != codes.RuleAASHTO, "earthquake.rock", "it is AASHTO's; here give earthquake.site_factor")
	a.unused(e.VerticalRatio.Given && (!eurocode || e.Kv.Given), "earthquake.vertical_ratio",
		"it sets kv only under the Eurocode, and only where kv is not given")
	switch {
	case in.KhIsTheCodes():
		a.ofReduction(in, rule)
	case !in.Design.AllowableDisplacement.Given:
		a.ofGivenKh(in, eurocode)
	}
	if eurocode && r.Kh > 0 {
		a.ofEurocode(in)
	}
	return a
}

func (a *advice) ofReduction(in *wallfile.WallInput, rule string) {
	e := &in.Earthquake
	a.unused(e.FvS1.Given && in.Wall.Height.Value < codes.LeastScaledHeight, "earthquake.fv_s1",
		"it scales kh only for a wall at least 20 ft (6.1 m) high")
	if rule != codes.RuleEN1998 {
		factor := e.DisplacementFactor.Maybe().Or(1)
		a.when(factor < 1 && in.AtRest(), "earthquake.displacement_factor lowers kh for a wall that moves, "+
			"but the pressure at rest is for a wall that does not; leave one of the two out")
		a.when(factor < leastMovingShare && rule == codes.RuleAASHTO, "earthquake.displacement_factor is below "+
			"the 0.5 that AASHTO LRFD 11.6.5.2.2 allows; for a lower kh, give design.allowable_displacement in its place")
		return
	}
	a.unused(e.DisplacementFactor.Given, "earthquake.displacement_factor", "the Eurocode reduces kh only by earthquake.r")
	if e.R.Value <= 1 {
		return
	}
	const lead = "earthquake.r is above 1, but EN 1998-5 asks for r = 1 "
	a.when(in.Wall.Kind() == &wallfile.Cantilever, lead+"for a reinforced concrete wall that bends, as a cantilever does (Table 7.1)")
	a.when(in.AtRest(), lead+"for a wall that does not move, which the pressure at rest assumes (Table 7.1)")
	a.when(in.Water.Behind.Value > 0, lead+"in saturated sand that can develop a high pore pressure (7.3.2.2(5)), "+
		"and this fill is under water")
}

func (a *advice) ofGivenKh(in *wallfile.WallInput, eurocode bool) {
	pga := in.SitePGA(nil, in.Earthquake.PGA.Value)
	least, because := leastMovingShare*pga, "even a wall that may move takes at least half of it"
	switch {
	case in.Wall.Held().Any() || in.AtRest():
		least = pga
		because = "a wall that cannot move takes all of it"
	case eurocode && in.Wall.Kind() == &wallfile.Cantilever:
		least = pga
		because = "under EN 1998-5, Table 7.1, a cantilever takes all of it"
	}
	kh, g := in.Earthquake.Kh.Value, calc.KindAcceleration.Of
	a.when(kh*asTyped < least, "earthquake.kh = {} is too low for the site's PGA, {}: "+because+
		". The checks use the given kh; leave it out to have it follow from the PGA", g(kh), g(pga))
}

func (a *advice) ofEurocode(in *wallfile.WallInput) {
	b := &in.Backfill
	f := &in.Foundation
	angle := calc.KindAngle.Of
	a.when(in.Earthquake.Kv.Given && in.Earthquake.Kv.Value == 0, "earthquake.kv = 0 switches off the vertical "+
		"shaking that EN 1998-5, 7.3.2.2, asks for; leave it out to have it follow from kh")
	const clause = " in an earthquake (7.3.2.3(6); the clause is unconfirmed)"
	most := wallfile.DefaultFriction(b.LeastPhi())
	a.when(b.Delta.Given && b.Delta.Value > most*asTyped,
		"backfill.delta = {} is above 2/3 phi, {}, the most that EN 1998-5 allows"+clause, angle(b.Delta.Value), angle(most))
	a.when(f.CalculatesPassive() && f.PassiveDelta.Value > 0,
		"foundation.passive_delta is above 0, but EN 1998-5 allows no wall friction in the passive resistance"+clause)
}
