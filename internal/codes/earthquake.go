package codes

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/units"
)

// The rules that turn a site's acceleration into kh and kv.
const (
	RulePlain  = "plain"
	RuleEN1998 = "en1998"
	RuleAASHTO = "aashto"
)

// EarthquakeRule is a code's way from the site to kh and kv.
type EarthquakeRule struct {
	Name                                    string
	KvShare, KvShareLow, VerticalRatioLimit calc.Ratio // en1998
	RockFactor                              calc.Ratio // aashto
}

type ruleInput struct {
	Rule                                                schema.Text
	KvShare, KvShareLow, VerticalRatioLimit, RockFactor schema.Number
}

func ruleFields() []schema.Field[ruleInput] {
	type in = ruleInput
	number := func(at func(*in) *schema.Number, key, fallback, help string) schema.Field[in] {
		return schema.NumberField(at, schema.Spec{Key: key, Default: fallback, Range: schema.Between(0, 2), Help: help})
	}
	return []schema.Field[in]{
		schema.TextField(func(r *in) *schema.Text { return &r.Rule },
			schema.Spec{Key: "rule", Choices: []string{RulePlain, RuleEN1998, RuleAASHTO}, Default: RulePlain, Help: "way from the PGA to kh and kv"}),
		number(func(r *in) *schema.Number { return &r.KvShare }, "kv_share", "0.5", "en1998: kv over kh where the vertical ratio is above its limit"),
		number(func(r *in) *schema.Number { return &r.KvShareLow }, "kv_share_low", "0.33", "en1998: kv over kh otherwise"),
		number(func(r *in) *schema.Number { return &r.VerticalRatioLimit }, "vertical_ratio_limit", "0.6", "en1998: that limit of avg / ag"),
		number(func(r *in) *schema.Number { return &r.RockFactor }, "rock_factor", "1.2", "aashto: factor on kh for site classes A and B"),
	}
}

func (r *ruleInput) rule() EarthquakeRule {
	return EarthquakeRule{
		Name: r.Rule.Value, KvShare: r.KvShare.Value, KvShareLow: r.KvShareLow.Value,
		VerticalRatioLimit: r.VerticalRatioLimit.Value, RockFactor: r.RockFactor.Value,
	}
}

// Site is what a rule may need. Each factor is 1 unless the user gives it.
type Site struct {
	PGA                           calc.Acceleration
	SiteFactor, TopographicFactor calc.Ratio
	DisplacementFactor            calc.Ratio // plain and aashto
	R, VerticalRatio              calc.Ratio // en1998
	Rock                          bool       // aashto
	FvS1                          calc.Maybe // aashto, for a high wall
	Height                        calc.Length
}

// SurfacePGA is the peak acceleration of the ground at the wall.
func (s *Site) SurfacePGA(rec *calc.Record) calc.Acceleration {
	if s.SiteFactor == 1 && s.TopographicFactor == 1 {
		return s.PGA
	}
	return surfacePGAStep(rec, s.PGA, s.SiteFactor, s.TopographicFactor)
}

// Coefficients returns kh, the kv that the rule asks for if it has one, and in words where kh came from.
func (r *EarthquakeRule) Coefficients(rec *calc.Record, s *Site) (kh calc.Acceleration, kv calc.Maybe, source calc.Message) {
	peak, number := s.SurfacePGA(rec), calc.KindRatio.Of
	factors := []calc.Quantity{calc.KindAcceleration.Of(s.PGA), number(s.SiteFactor), number(s.TopographicFactor)}
	const product = "pga {} × site_factor {} × topographic_factor {}"
	switch r.Name {
	case RuleEN1998:
		kh = eurocodeKhStep(rec, peak, s.R)
		share := r.KvShareLow
		if s.VerticalRatio > r.VerticalRatioLimit {
			share = r.KvShare
		}
		return kh, calc.Some(eurocodeKvStep(rec, share, kh)), calc.Say("EN 1998-5, 7.3.2.2: "+product+" / r {}", append(factors, number(s.R))...)
	case RuleAASHTO:
		rock, height := 1.0, 1.0
		if s.Rock {
			rock = r.RockFactor
		}
		// The reduction for height holds from 20 ft, and no further beyond 100 ft.
		if feet := s.Height / units.Foot; s.FvS1.OK && feet >= 20 && peak > 0 {
			height = heightFactorStep(rec, min(feet, 100), s.FvS1.Value, peak)
		}
		return aashtoKhStep(rec, peak, rock, height, s.DisplacementFactor), calc.Maybe{},
			calc.Say("AASHTO LRFD 11.6.5.2: "+product+" × {} for rock × {} for height × displacement_factor {}",
				append(factors, number(rock), number(height), number(s.DisplacementFactor))...)
	}
	return plainKhStep(rec, peak, s.DisplacementFactor), calc.Maybe{}, calc.Say(product+" × displacement_factor {}", append(factors, number(s.DisplacementFactor))...)
}

//calc:step A | Peak acceleration at the wall | the site and topographic factors
func surfacePGA(ag calc.Acceleration, S, Atopo calc.Ratio) calc.Acceleration { return ag * S * Atopo }

//calc:step kh | Horizontal seismic coefficient | the displacement factor
func plainKh(A calc.Acceleration, Wd calc.Ratio) calc.Acceleration { return A * Wd }

//calc:step kh | Horizontal seismic coefficient | EN 1998-5:2004, 7.3.2.2, eq. 7.1
func eurocodeKh(A calc.Acceleration, r calc.Ratio) calc.Acceleration { return A / r }

//calc:step kv | Vertical seismic coefficient, unless the file gives one | EN 1998-5:2004, 7.3.2.2, eq. 7.2 and 7.3
func eurocodeKv(eta calc.Ratio, kh calc.Acceleration) calc.Acceleration { return eta * kh }

//calc:step alpha | Factor for the wall's height, in feet | NCHRP Report 611, eq. 7-2; the ratio S_1 / A is unconfirmed
func heightFactor(Hft calc.Ratio, S1, A calc.Acceleration) calc.Ratio {
	return 1 + 0.01*Hft*(0.5*S1/A-1)
}

//calc:step kh | Horizontal seismic coefficient | AASHTO LRFD, 9th edition, 11.6.5.2; the factor for rock is unconfirmed
func aashtoKh(A calc.Acceleration, Frock, alpha, Wd calc.Ratio) calc.Acceleration {
	return A * Frock * alpha * Wd
}
