package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// band is a stretch of the face with one soil, wholly above or below the water table.
type band struct {
	bottom, top calc.Length // above the foot
	soil        model.Soil
	submerged   bool
}

// bands cuts the face from the top down.
func (f *Face) bands() []band {
	var all []band
	top := f.Height
	for _, layer := range f.Strata() {
		bottom := max(top-layer.Thickness, 0)
		if dry := max(bottom, f.Water.Height); dry < top {
			all = append(all, band{dry, top, layer.Soil, false})
		}
		if wet := min(top, f.Water.Height); wet > bottom+1e-12*f.Height {
			all = append(all, band{bottom, wet, layer.Soil, true})
		}
		top = bottom
	}
	return all
}

// linearPressure lists a horizontal pressure that is a coefficient times the vertical stress:
// at rest, or from a soil report's fluid pressure, which holds as given under water too.
func (e *earth) linearPressure(rec *calc.Record, permanent, live calc.Stress) []Force {
	b, f := e.backfill, e.factors
	name, factor := "thrust of the fluid pressure", f.Earth
	if b.AtRest {
		name, factor = "thrust at rest", f.AtRest
	}
	if e.SurchargeAlongSlope {
		permanent, live = permanent/math.Cos(e.Slope), live/math.Cos(e.Slope)
	}
	bands := e.bands()
	if b.FluidPressure.OK {
		bands = []band{{0, e.Height, e.Soil, false}}
	}
	var rows []Force
	var stress, k float64
	for i, band := range bands {
		if i == 0 || band.soil != bands[i-1].soil {
			k = e.coefficient(rec, band.soil)
		}
		thickness := band.top - band.bottom
		row := func(name string, top, bottom calc.Stress, factor float64) {
			if top+bottom == 0 || factor == 0 {
				return
			}
			p := trapezoidThrustStep(rec, k, top, bottom, thickness)
			force := e.force(name, push{p, 0, p * (band.bottom + thickness*(2*top+bottom)/(3*(top+bottom)))}, factor)
			force.from, force.to = e.Foot.Y+band.bottom, e.Foot.Y+band.top
			rows = add(rows, force)
		}
		gamma := band.soil.UnitWeight
		if band.submerged {
			gamma, _ = e.Water.UnitWeights(band.soil.Saturated)
		}
		row(name, stress, stress+gamma*thickness, factor)
		row("thrust of the surcharge", permanent, permanent, f.Surcharge)
		row("thrust of the live surcharge", live, live, f.Live)
		stress += gamma * thickness
	}
	return rows
}

func (e *earth) coefficient(rec *calc.Record, soil model.Soil) calc.Ratio {
	switch b := e.backfill; {
	case b.FluidPressure.OK:
		return fluidCoefficientStep(rec, b.FluidPressure.Value, soil.UnitWeight)
	case b.K0.OK:
		return b.K0.Value
	}
	return thrust.AtRestCoefficient(rec, soil.Phi, e.Slope)
}

// appendElastic adds the earthquake's part of a pressure at rest, whose static rows start at forces[start].
func (e *earth) appendElastic(rec *calc.Record, forces []Force, start int, q thrust.Shaking) []Force {
	var static push
	for _, f := range forces[start:] {
		static.horizontal += q.Kv * f.Horizontal / f.Factor
		static.moment += q.Kv * f.Horizontal / f.Factor * (f.At.Y - e.Foot.Y)
	}
	forces = add(forces, e.force("thrust at rest, by kv", static, e.factors.Increment))

	unit := e.backfill.Elastic
	p := elasticIncrementStep(rec, unit.Thrust, q.Kh, e.shakenUnitWeight(), e.Height)
	increment := e.force("earthquake increment, elastic", push{p, 0, p * unit.ThrustMoment / unit.Thrust * e.Height}, e.factors.Increment)
	increment.shape = unit
	return add(forces, increment)
}

// shakenUnitWeight is the mean over the face of the weight that moves with the soil.
func (f *Face) shakenUnitWeight() calc.UnitWeight {
	if f.Water.Height == 0 {
		return f.MeanUnitWeight()
	}
	total := 0.0
	for _, band := range f.bands() {
		gamma := band.soil.UnitWeight
		if band.submerged {
			_, gamma = f.Water.UnitWeights(band.soil.Saturated)
		}
		total += gamma * (band.top - band.bottom)
	}
	return total / f.Height
}

//calc:step K | Coefficient that the fluid pressure stands for | the soil report
func fluidCoefficient(p, gamma calc.UnitWeight) calc.Ratio { return p / gamma }

//calc:step P | Thrust on a depth d, between two vertical stresses | statics
func trapezoidThrust(K calc.Ratio, sigmaTop, sigmaBottom calc.Stress, d calc.Length) calc.Force {
	return K * (sigmaTop + sigmaBottom) / 2 * d
}

//calc:step DeltaP | Elastic earthquake increment; v is the shear ratio of the finite elements | Wood, section 2
func elasticIncrement(v calc.Ratio, kh calc.Acceleration, gamma calc.UnitWeight, H calc.Length) calc.Force {
	return v * kh * gamma * calc.Sq(H)
}
