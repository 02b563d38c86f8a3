package wallfile

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
)

func (f *FoundationInput) CalculatesPassive() bool {
	return f.Passive.Value != "none" && f.Passive.Value != ""
}

func (w *WallInput) checkFoundation(c *schema.Checker) {
	f := &w.Foundation
	baseHeld := w.Wall.Held().Base
	reportedBearing, hasStrength := f.AllowableBearing.Given || f.UltimateBearing.Given, f.Phi.Given || f.UndrainedStrength.Given
	switch {
	case hasStrength:
	case f.CalculatesPassive():
		c.Require("foundation.phi", &f.Phi, "foundation.passive needs it")
	case !baseHeld && !reportedBearing:
		c.Require("foundation.phi", &f.Phi, "bearing needs it, unless allowable_bearing, ultimate_bearing or undrained_strength is given")
	case !baseHeld && !f.BaseFriction.Given && !f.FrictionCoefficient.Given:
		c.Require("foundation.phi", &f.Phi, "sliding needs it, unless friction_coefficient, base_friction or undrained_strength is given")
	case f.Cohesion.Value > 0:
		c.Require("foundation.phi", &f.Phi, "cohesion needs it beside it; give 0 for undrained clay")
	}
	if (hasStrength || !baseHeld) && !reportedBearing || f.CalculatesPassive() || f.CountToeSoil.Value {
		c.Require("foundation.unit_weight", &f.UnitWeight, "")
	}
	if f.Phi.Given && f.Phi.Value == 0 && f.Cohesion.Value == 0 && !f.UndrainedStrength.Given {
		c.Fault("foundation.phi", "leaves the ground without strength; give cohesion too")
	}
	if f.UnitWeight.Given && f.UnitWeight.Value <= site.WaterUnitWeight && (w.Water.Behind.Given || w.Water.Front.Given) {
		c.Fault("foundation.unit_weight", "would float under water; give the saturated weight, more than {}", calc.KindUnitWeight.Of(site.WaterUnitWeight))
	}
	f.checkBase(c)

	twoForms := func(key, other string, both bool) {
		c.FaultEach("and "+other+" are two forms of one value; keep one", schema.When(key, both))
	}
	if f.FrictionCoefficient.Given || f.UltimateBearing.Given || f.PassiveFluidPressure.Given || f.UndrainedStrength.Given {
		twoForms("foundation.friction_coefficient", "foundation.base_friction", f.FrictionCoefficient.Given && f.BaseFriction.Given)
		twoForms("foundation.ultimate_bearing", "foundation.allowable_bearing", f.UltimateBearing.Given && f.AllowableBearing.Given)
		twoForms("foundation.passive_fluid_pressure", "foundation.passive", f.PassiveFluidPressure.Given && f.Passive.Given)
		twoForms("foundation.undrained_strength", "foundation.cohesion (with phi = 0, or none)", f.UndrainedStrength.Given && f.Phi.Value == 0 && f.Cohesion.Value > 0)
	}
	resists := f.CalculatesPassive() || f.PassiveFluidPressure.Given
	c.UnusedEach("no passive resistance is calculated", schema.When("foundation.passive_delta", f.PassiveDelta.Value > 0 && !f.CalculatesPassive()),
		schema.When("foundation.ignore_depth", f.IgnoreDepth.Value > 0 && !resists))
	c.UnusedEach("the base's restraint takes the horizontal load", schema.When("the passive resistance", resists && baseHeld))
	c.UnusedEach("there is neither embedment nor a key", schema.When("the passive resistance", resists && f.Embedment.Value+w.Wall.Key.Depth.Value == 0))
	c.UnusedEach("it raises foundation.allowable_bearing, which is not given", schema.When("foundation.seismic_bearing_increase", f.SeismicBearingIncrease.Given && !f.AllowableBearing.Given))
	c.UnusedEach("ground that rises in front earns nothing, and is taken as level", schema.When("foundation.slope", f.Slope.Value > 0))
	if (reportedBearing || f.PassiveFluidPressure.Given) && f.Slope.Value < 0 {
		c.Warn("the soil report's bearing and passive values are used as given; make sure that they allow for foundation.slope")
	}
	if f.PassiveFluidPressure.Given && w.Water.Front.Value > 0 {
		c.Warn("foundation.passive_fluid_pressure is used as given under water too; make sure that it is the report's submerged value")
	}
}

// checkBase holds the base's strength within the soil's.
func (f *FoundationInput) checkBase(c *schema.Checker) {
	if phi := f.Phi.Value; f.Phi.Given {
		if f.BaseFriction.Given && f.BaseFriction.Value > phi*job.Slack {
			c.Fault("foundation.base_friction", "is above the foundation's phi; allowed: 0 to {}", calc.KindAngle.Of(phi))
		}
		if f.FrictionCoefficient.Given && math.Atan(f.FrictionCoefficient.Value) > phi*job.Slack {
			c.Fault("foundation.friction_coefficient", "is above tan(foundation.phi); allowed: 0 to {}", calc.KindRatio.Of(math.Tan(phi)))
		}
	}
	if f.PassiveDelta.Value > f.Phi.Value*job.Slack && f.CalculatesPassive() {
		c.Fault("foundation.passive_delta", "is above the foundation's phi; allowed: 0 to {}", calc.KindAngle.Of(f.Phi.Value))
	}
	undrained := calc.KindStress.Of(f.UndrainedStrength.Value)
	switch {
	case !f.BaseAdhesion.Given:
	case f.UndrainedStrength.Given && f.Phi.Value == 0:
		c.FaultEach("and foundation.undrained_adhesion are two forms of one value here; keep one", schema.When("foundation.base_adhesion", f.UndrainedAdhesion.Given))
		if f.BaseAdhesion.Value > undrained.Value*job.Slack {
			c.Fault("foundation.base_adhesion", "is above the undrained strength; allowed: 0 to {}", undrained)
		}
	case f.Phi.Given && f.BaseAdhesion.Value > f.Cohesion.Value*job.Slack:
		reason := "is above the foundation's cohesion; allowed: 0 to {}"
		if f.UndrainedStrength.Given {
			reason += ". For the undrained cases, give undrained_adhesion"
		}
		c.Fault("foundation.base_adhesion", reason, calc.KindStress.Of(f.Cohesion.Value))
	}
	if f.UndrainedAdhesion.Given && f.UndrainedAdhesion.Value > undrained.Value*job.Slack {
		c.Fault("foundation.undrained_adhesion", "is above foundation.undrained_strength; allowed: 0 to {}", undrained)
	}
}
