package jobinput

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
)

// The inputs that several commands or tables have, each with its one range.

// maxLength bounds every length, in m. With the other ranges it keeps every product finite.
const maxLength = 1000

func SizeSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0.001, maxLength)}
}

func LengthSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0, maxLength)}
}

func LevelSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(-maxLength, maxLength)}
}

func HeightSpec(help string) schema.Spec {
	spec := Required(SizeSpec("height", help))
	spec.Aliases = []string{"H"}
	spec.Usual = schema.Usual{High: 40, Hint: "is it in the right unit?"}
	return spec
}

func PressureSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindStress, Range: schema.Between(0, 1e5)}
}

func SurchargeSpec(key, help string) schema.Spec {
	spec := WithDefault(PressureSpec(key, help), "0")
	spec.Usual = schema.Usual{High: 199, Hint: "is it in the right unit?"}
	return spec
}

func UnitWeightSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindUnitWeight, Range: schema.Between(0, 500),
		Usual: schema.Usual{Low: 5, High: 30, Hint: "is it in the right unit? Soil weighs about 19 kN/m³, or 120 pcf"},
	}
}

func SoilWeightSpec(help string) schema.Spec {
	spec := UnitWeightSpec("unit_weight", help)
	spec.Aliases = []string{"gamma", "γ"}
	return spec
}

func saturatedSpec() schema.Spec {
	spec := UnitWeightSpec("saturated_unit_weight", "unit weight below the water table")
	spec.Aliases = []string{"gamma_sat", "γ_sat", "γsat"}
	spec.Range = schema.Above(0, 500)
	return spec
}

func FrictionSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindAngle, Range: schema.Between(0, 70),
		Usual: schema.Usual{Low: 2, High: 55, Hint: "it is an angle in degrees, not radians or a coefficient"},
	}
}

func PhiSpec(help string) schema.Spec {
	spec := FrictionSpec("phi", help)
	spec.Aliases = []string{"φ", "ϕ", "φ'", "φ′", "phi'", "friction_angle"}
	return spec
}

func WallFrictionSpec(key, help string) schema.Spec {
	spec := FrictionSpec(key, help)
	spec.Range.Min = -spec.Range.Max
	return spec
}

func CohesionSpec(help string) schema.Spec {
	spec := PressureSpec("cohesion", help)
	spec.Aliases = []string{"c", "c'", "c′"}
	spec.Usual = schema.Usual{High: 400, Hint: "is it in the right unit?"}
	return spec
}

func SlopeSpec(help string) schema.Spec {
	return schema.Spec{
		Key: "slope", Help: help, Kind: calc.KindAngle, Range: schema.Between(-80, 80), Grade: schema.FromHorizontal, Default: "0",
		Usual: schema.Usual{Low: 1, High: 80, Hint: "it is an angle in degrees; write a gradient as 2H:1V"},
	}
}

func BatterSpec(help string) schema.Spec {
	return schema.Spec{Key: "batter", Help: help, Kind: calc.KindAngle, Range: schema.Between(-70, 70), Grade: schema.FromVertical, Default: "0"}
}

func KhSpec() schema.Spec {
	return schema.Spec{
		Key: "kh", Aliases: []string{"k_h"}, Help: "horizontal seismic coefficient", Kind: calc.KindAcceleration, Range: schema.Between(0, 3),
		Usual: schema.Usual{High: 1, Hint: "it is a share of g, not m/s²"},
	}
}

func KvSpec() schema.Spec {
	return schema.Spec{
		Key: "kv", Aliases: []string{"k_v"}, Help: "size of the vertical seismic coefficient", Kind: calc.KindAcceleration,
		Range: schema.Between(0, 0.99), Default: "0",
	}
}

// Stiffest lets any large number stand for a rigid wall or base.
const Stiffest = 1e30

func ShearModulusSpec(help string) schema.Spec {
	return schema.Spec{
		Key: "shear_modulus", Help: help, Kind: calc.KindStress, Range: schema.Between(1, 1e9),
		Usual: schema.Usual{Low: 1e3, High: 2e6, Hint: "is it in the right unit? A number may carry its own, as in \"40 MPa\""},
	}
}

func RotationalStiffnessSpec(help string) schema.Spec {
	return schema.Spec{Key: "rotational_stiffness", Help: help + "; 0 pins a propped wall", Kind: calc.KindRotationalStiffness, Range: schema.Between(0, Stiffest)}
}

func ShareSpec(key, fallback, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Range: schema.Between(0, 1), Default: fallback}
}

func IncrementHeightSpec() schema.Spec {
	return Rare(ShareSpec("increment_height", "0.5", "place of the earthquake increment, as a share of the height"))
}

func ChoiceSpec(key, help string, choices ...string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Choices: choices, Default: choices[0]}
}

func Required(spec schema.Spec) schema.Spec {
	spec.Required = true
	return spec
}

func Rare(spec schema.Spec) schema.Spec {
	spec.Rare = true
	return spec
}

func WithDefault(spec schema.Spec, text string) schema.Spec {
	spec.Default = text
	return spec
}

func Derived(spec schema.Spec, words string) schema.Spec {
	spec.Derived = words
	return spec
}

func Aka(spec schema.Spec, aliases ...string) schema.Spec {
	spec.Aliases = aliases
	return spec
}
