package design

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// ReportValue is a value from a soil report, beside the calculated one that it replaces.
type ReportValue struct {
	Key        string         `json:"key"`
	Replaces   string         `json:"replaces"`
	Given      calc.Quantity  `json:"given"`
	Calculated *calc.Quantity `json:"calculated"` // nil without the phi that it needs
}

// allowableSafety is the customary factor between the ultimate and the allowable bearing pressure.
const allowableSafety = 3

func (r *CheckResult) listReportValues(found wall.Calculated) {
	in := &r.Input
	f := &in.Foundation
	add := func(key, replaces string, kind calc.Kind, given, calculated calc.Maybe) {
		if !given.OK {
			return
		}
		value := ReportValue{Key: key, Replaces: replaces, Given: kind.Of(given.Value)}
		text := key + " = {}, from the soil report, replaces " + replaces
		if calculated.OK {
			value.Calculated = new(kind.Of(calculated.Value))
			r.Assumptions.When(true, text+", which would be {}.", value.Given, *value.Calculated)
		} else {
			r.Assumptions.When(true, text+".", value.Given)
		}
		r.ReportValues = append(r.ReportValues, value)
	}
	friction := calc.Maybe{Value: math.Tan(wallfile.DefaultFriction(f.Phi.Value)), OK: f.Phi.Given}
	allowable := calc.Maybe{Value: found.UltimateBearing.Value / allowableSafety, OK: found.UltimateBearing.OK}
	add("backfill.fluid_pressure", "the calculated static thrust",
		calc.KindUnitWeight, in.Backfill.FluidPressure.Maybe(), found.FluidPressure)
	add("earthquake.fluid_pressure", "the calculated earthquake increment",
		calc.KindUnitWeight, in.Earthquake.FluidPressure.Maybe(), found.EarthquakeFluidPressure)
	add("foundation.friction_coefficient", "tan(2/3 phi)", calc.KindRatio, f.FrictionCoefficient.Maybe(), friction)
	add("foundation.passive_fluid_pressure", "the calculated passive resistance",
		calc.KindUnitWeight, f.PassiveFluidPressure.Maybe(), found.PassiveFluidPressure)
	add("foundation.allowable_bearing", "a third of the calculated static bearing resistance",
		calc.KindStress, f.AllowableBearing.Maybe(), allowable)
	add("foundation.ultimate_bearing", "the calculated static bearing resistance",
		calc.KindStress, f.UltimateBearing.Maybe(), found.UltimateBearing)
}
