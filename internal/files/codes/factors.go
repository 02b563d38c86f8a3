package codes

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
)

// factor is one value that a code file may set, with its place in a Combination.
type factor struct {
	key, meaning string
	kind         calc.Kind
	limits       schema.Range
	number       func(*Combination) *float64 // or
	optional     func(*Combination) *calc.Maybe
}

const factorCount = 34

func factors() [factorCount]factor {
	type c = Combination
	load := func(key, meaning string, at func(*c) *float64) factor {
		return factor{key: key, meaning: meaning, limits: schema.Between(0, 10), number: at}
	}
	positive := func(key, meaning string, at func(*c) *float64) factor {
		return factor{key: key, meaning: meaning, limits: schema.Between(0.01, 10), number: at}
	}
	divisor := func(key, meaning string, at func(*c) *float64) factor {
		return factor{key: key, meaning: meaning, limits: schema.Between(1, 10), number: at}
	}
	resistance := func(key, meaning string, at func(*c) *float64) factor {
		return factor{key: key, meaning: meaning, limits: schema.Between(0, 1), number: at}
	}
	limit := func(key, meaning string, most float64, at func(*c) *calc.Maybe) factor {
		return factor{key: key, meaning: meaning, limits: schema.Between(0.01, most), optional: at}
	}
	return [...]factor{
		positive("concrete", "factor on the wall's weight and on permanent added weights",
			func(c *c) *float64 { return &c.Concrete }),
		positive("soil", "factor on the weight of soil over the footing",
			func(c *c) *float64 { return &c.Soil }),
		load("surcharge_weight", "factor on permanent loads over the heel",
			func(c *c) *float64 { return &c.SurchargeWeight }),
		positive("earth", "factor on the soil's active thrust",
			func(c *c) *float64 { return &c.Earth }),
		positive("at_rest", "factor on the soil's thrust at rest",
			func(c *c) *float64 { return &c.AtRest }),
		positive("surcharge", "factor on the thrust of permanent loads",
			func(c *c) *float64 { return &c.Surcharge }),
		load("live", "factor on the live surcharge",
			func(c *c) *float64 { return &c.Live }),
		positive("water", "factor on water that pushes out or lifts",
			func(c *c) *float64 { return &c.Water }),
		load("water_favourable", "factor on water that helps",
			func(c *c) *float64 { return &c.WaterFavourable }),
		positive("force", "factor on permanent added forces that push out or lift",
			func(c *c) *float64 { return &c.Force }),
		load("force_favourable", "factor on permanent added forces that push in",
			func(c *c) *float64 { return &c.ForceFavourable }),
		load("live_force", "factor on live added forces",
			func(c *c) *float64 { return &c.LiveForce }),
		positive("wind", "factor on wind forces",
			func(c *c) *float64 { return &c.Wind }),
		positive("impact", "factor on impact forces",
			func(c *c) *float64 { return &c.Impact }),
		positive("increment", "factor on the thrust's earthquake increment",
			func(c *c) *float64 { return &c.Increment }),
		positive("inertia", "factor on inertia: of weights, of water, and added earthquake forces",
			func(c *c) *float64 { return &c.Inertia }),
		positive("wall_inertia", "further factor on the inertia of the wall and of the soil that moves with it",
			func(c *c) *float64 { return &c.WallInertia }),
		resistance("thrust_share", "share of the whole earthquake thrust, but not less than the static thrust",
			func(c *c) *float64 { return &c.ThrustShare }),
		divisor("tan_phi", "divisor of tan(phi), tan(delta) and the base's friction",
			func(c *c) *float64 { return &c.TanPhi }),
		divisor("cohesion", "divisor of drained cohesion and adhesion",
			func(c *c) *float64 { return &c.Cohesion }),
		divisor("undrained_strength", "divisor of undrained strength and adhesion",
			func(c *c) *float64 { return &c.Undrained }),
		resistance("sliding_resistance", "factor on the base's resistance to sliding",
			func(c *c) *float64 { return &c.Sliding }),
		resistance("passive_resistance", "factor on passive resistance",
			func(c *c) *float64 { return &c.Passive }),
		resistance("bearing_resistance", "factor on bearing resistance",
			func(c *c) *float64 { return &c.Bearing }),
		resistance("drained_adhesion", "share of a drained base adhesion that counts",
			func(c *c) *float64 { return &c.DrainedAdhesion }),
		limit("undrained_cap", "limit of the undrained resistance to sliding, over the vertical load", 10,
			func(c *c) *calc.Maybe { return &c.UndrainedCap }),
		resistance("overdig", "share of the retained height by which the passive ground is lowered",
			func(c *c) *float64 { return &c.Overdig }),
		{
			key: "overdig_max", meaning: "limit of that lowering", kind: calc.KindLength, limits: schema.Between(0, 10),
			number: func(c *c) *float64 { return &c.OverdigMax },
		},
		limit("sliding", "required ratio against sliding", 10,
			func(c *c) *calc.Maybe { return &c.Required.Sliding }),
		limit("overturning", "required ratio against overturning", 10,
			func(c *c) *calc.Maybe { return &c.Required.Overturning }),
		limit("bearing", "required ratio against bearing failure", 10,
			func(c *c) *calc.Maybe { return &c.Required.Bearing }),
		limit("eccentricity", "limit of |e|, over the base's width", 0.5,
			func(c *c) *calc.Maybe { return &c.Required.Eccentricity }),
		limit("eccentricity_full_live", "that limit with all the live load in an earthquake; it is linear between", 0.5,
			func(c *c) *calc.Maybe { return &c.EccentricityFullLive }),
		limit("eccentricity_advice", "|e| over the base's width that earns a warning", 0.5,
			func(c *c) *calc.Maybe { return &c.EccentricityAdvice }),
	}
}
