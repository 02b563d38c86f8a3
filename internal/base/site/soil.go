package site

import "github.com/okabe-walls/okabe/internal/base/calc"

// Physical constants.
const (
	WaterUnitWeight calc.UnitWeight = 9.81
	Gravity         float64         = 9.80665 // m/s2
)

// Soil is a Mohr-Coulomb material.
type Soil struct {
	UnitWeight calc.UnitWeight
	Saturated  calc.UnitWeight // below the water table
	Phi        calc.Angle
	Cohesion   calc.Stress
}

// Layer is a level stratum. Layers are listed from the top of the face down, and
// the first reaches up to the ground wherever that is higher.
type Layer struct {
	Thickness calc.Length
	Soil
}

// Strip is a uniform pressure, per area in plan, between two distances behind the top of the face.
type Strip struct {
	From, To calc.Length
	Pressure calc.Stress
}

// Line is a line load at a distance behind the top of the face.
type Line struct {
	At       calc.Length
	Load     calc.Force
	Height   calc.Length // of its mass above the ground
	Massless bool        // an earthquake does not shake it
}
