package job

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
)

// The inputs that several commands or tables have, each with its one range.

// maxLength bounds every length, in m. With the other ranges it keeps every product finite.
const maxLength = 1000

func sizeSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0.001, maxLength)}
}

func lengthSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0, maxLength)}
}

func levelSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(-maxLength, maxLength)}
}

func heightSpec(help string) schema.Spec {
	spec := required(sizeSpec("height", help))
	spec.Aliases, spec.Usual = []string{"H"}, schema.Usual{High: 40, Hint: "is it in the right unit?"}
	return spec
}

func pressureSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindStress, Range: schema.Between(0, 1e5)}
}

func surchargeSpec(key, help string) schema.Spec {
	spec := withDefault(pressureSpec(key, help), "0")
	spec.Usual = schema.Usual{High: 199, Hint: "is it in the right unit?"}
	return spec
}

func unitWeightSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindUnitWeight, Range: schema.Between(0, 500),
		Usual: schema.Usual{Low: 5, High: 30, Hint: "is it in the right unit? Soil weighs about 19 kN/m³, or 120 pcf"},
	}
}

func soilWeightSpec(help string) schema.Spec {
	spec := unitWeightSpec("unit_weight", help)
	spec.Aliases = []string{"gamma", "γ"}
	return spec
}

func saturatedSpec() schema.Spec {
	spec := unitWeightSpec("saturated_unit_weight", "unit weight below the water table")
	spec.Aliases, spec.Range = []string{"gamma_sat", "γ_sat", "γsat"}, schema.Above(0, 500)
	return spec
}

func frictionSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindAngle, Range: schema.Between(0, 70),
		Usual: schema.Usual{Low: 2, High: 55, Hint: "it is an angle in degrees, not radians or a coefficient"},
	}
}

func phiSpec(help string) schema.Spec {
	spec := frictionSpec("phi", help)
	spec.Aliases = []string{"φ", "ϕ", "φ'", "φ′", "phi'", "friction_angle"}
	return spec
}

func wallFrictionSpec(key, help string) schema.Spec {
	spec := frictionSpec(key, help)
	spec.Range.Min = -spec.Range.Max
	return spec
}

func cohesionSpec(help string) schema.Spec {
	spec := pressureSpec("cohesion", help)
	spec.Aliases, spec.Usual = []string{"c", "c'", "c′"}, schema.Usual{High: 400, Hint: "is it in the right unit?"}
	return spec
}

func slopeSpec(help string) schema.Spec {
	return schema.Spec{
		Key: "slope", Help: help, Kind: calc.KindAngle, Range: schema.Between(-80, 80), Grade: schema.FromHorizontal, Default: "0",
		Usual: schema.Usual{Low: 1, High: 80, Hint: "it is an angle in degrees; write a gradient as 2H:1V"},
	}
}

func batterSpec(help string) schema.Spec {
	return schema.Spec{Key: "batter", Help: help, Kind: calc.KindAngle, Range: schema.Between(-70, 70), Grade: schema.FromVertical, Default: "0"}
}

func khSpec() schema.Spec {
	return schema.Spec{
		Key: "kh", Aliases: []string{"k_h"}, Help: "horizontal seismic coefficient", Kind: calc.KindAcceleration, Range: schema.Between(0, 3),
		Usual: schema.Usual{High: 1, Hint: "it is a share of g, not m/s²"},
	}
}

func kvSpec() schema.Spec {
	return schema.Spec{
		Key: "kv", Aliases: []string{"k_v"}, Help: "size of the vertical seismic coefficient", Kind: calc.KindAcceleration,
		Range: schema.Between(0, 0.99), Default: "0",
	}
}

// stiffest lets any large number stand for a rigid wall or base.
const stiffest = 1e30

func shearModulusSpec(help string) schema.Spec {
	return schema.Spec{
		Key: "shear_modulus", Help: help, Kind: calc.KindStress, Range: schema.Between(1, 1e9),
		Usual: schema.Usual{Low: 1e3, High: 2e6, Hint: "is it in the right unit? A number may carry its own, as in \"40 MPa\""},
	}
}

func rotationalStiffnessSpec(help string) schema.Spec {
	return schema.Spec{Key: "rotational_stiffness", Help: help + "; 0 pins a propped wall", Kind: calc.KindRotationalStiffness, Range: schema.Between(0, stiffest)}
}

func shareSpec(key, fallback, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Range: schema.Between(0, 1), Default: fallback}
}

func incrementHeightSpec() schema.Spec {
	return rare(shareSpec("increment_height", "0.5", "place of the earthquake increment, as a share of the height"))
}

func choiceSpec(key, help string, choices ...string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Choices: choices, Default: choices[0]}
}

func required(spec schema.Spec) schema.Spec {
	spec.Required = true
	return spec
}

func rare(spec schema.Spec) schema.Spec {
	spec.Rare = true
	return spec
}

func withDefault(spec schema.Spec, text string) schema.Spec {
	spec.Default = text
	return spec
}

func derived(spec schema.Spec, words string) schema.Spec {
	spec.Derived = words
	return spec
}

func aka(spec schema.Spec, aliases ...string) schema.Spec {
	spec.Aliases = aliases
	return spec
}
