package wallfile

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// checkStiffness is the rules between the inputs of the elastic solution.
func (w *WallInput) checkStiffness(c *schema.Checker) {
	modulus := &w.Backfill.ShearModulus
	spring := w.Foundation.RotationalStiffness.Given
	restraint := w.Wall.Held()
	switch {
	case spring && w.Foundation.RotationalStiffness.Value == 0 && (!restraint.Top || restraint.Base):
		c.Fault("foundation.rotational_stiffness", "pins the stem's foot, so it is allowed only with wall.restraint = \"top\"; a fixed footing needs no value")
	case !modulus.Given && w.Wall.YoungsModulus.Given:
		c.Missing("backfill.shear_modulus", "wall.youngs_modulus is measured against it")
	case !modulus.Given && spring:
		c.Missing("backfill.shear_modulus", "foundation.rotational_stiffness is measured against it")
	case modulus.Given && spring && restraint.Top:
		c.Warn("foundation.rotational_stiffness sets only the elastic pressure; the prop's force still takes the stem's foot as pinned (wall.restraint = \"top\") or fixed (\"both\")")
	}
}

func (w *WallInput) Check(c *schema.Checker) {
	w.Wall.checkKind(c)
	w.checkLevels(c)
	w.checkBackfill(c)
	w.checkFoundation(c)
	w.checkForces(c)
	w.checkEarthquake(c)
	w.checkDisplacement(c)
	w.checkStiffness(c)
}

func (s *ShapeInput) Held() wall.Restraint {
	held := s.Restraint.Value
	return wall.Restraint{Base: held == "base" || held == "both", Top: held == "top" || held == "both"}
}

func (w *WallInput) FillHeight() calc.Length {
	if w.Backfill.Height.Given {
		return w.Backfill.Height.Value
	}
	return w.Wall.Height.Value
}

func (w *WallInput) checkLevels(c *schema.Checker) {
	top := w.Wall.Height.Value
	fill := w.FillHeight()
	footing := w.Wall.Structure().Stem[0].Y
	length := calc.KindLength.Of
	if w.Backfill.Height.Given && (fill > top*job.Slack || fill <= footing*(1+1e-6)) {
		c.Fault("backfill.height", "must lie on the stem: above {}, and up to the wall's height, {}", length(footing), length(top))
	}
	if w.Water.Behind.Value > fill*job.Slack {
		c.Fault("water.behind", "is above the fill; allowed: up to {}", length(fill))
	}
	if w.Water.Front.Value > top*job.Slack {
		c.Fault("water.front", "is above the wall; allowed: up to {}", length(top))
	}
	if w.Foundation.Embedment.Value > fill*job.Slack {
		c.Fault("foundation.embedment", "puts the ground in front above the fill; allowed: up to {}", length(fill))
	}
}

func (w *WallInput) AtRest() bool {
	return w.Backfill.Pressure.Value == pressureAtRest || !w.Backfill.Pressure.Given && w.Wall.Held().Any()
}

func (w *WallInput) checkBackfill(c *schema.Checker) {
	b := &w.Backfill
	fluid := b.FluidPressure.Given
	at := jobinput.SoilContext{Prefix: "backfill.", Height: w.FillHeight(), WaterDepth: math.Inf(1), PhiOptional: fluid || w.AtRest() && b.K0.Given}
	at.TriesRain = !fluid && !w.AtRest()
	at.WaterGiven = w.Water.Behind.Given || w.Water.Front.Given
	at.SurchargeGiven = b.Surcharge.Given || b.LiveSurcharge.Given
	if w.Water.Behind.Value > 0 {
		at.WaterDepth = at.Height - w.Water.Behind.Value
	}
	b.SoilInput.Check(c, at)
	if b.UnitWeight.Given && b.UnitWeight.Value == 0 {
		c.Fault("backfill.unit_weight", "must be more than 0 behind a wall")
	}
	if b.K0.Given && !w.AtRest() {
		c.Fault("backfill.k0", "is for soil at rest; set backfill.pressure = \"at-rest\" or wall.restraint, or leave it out")
	}
	if !fluid && !w.AtRest() {
		if w.Earthquake.IncrementHeight.Given && b.Distribution.Value != "increment" && !w.Earthquake.FluidPressure.Given {
			c.Unused("earthquake.increment_height", "only the distribution \"increment\" has one")
		}
		return
	}
	wedgeOnly := [...]schema.Keyed{
		schema.When("backfill.ground", b.Ground.Given),
		schema.When("backfill.plane", b.Plane.Given), schema.When("backfill.backfill_width", b.BackfillWidth.Given), schema.When("backfill.delta", math.Abs(b.Delta.Value) > 0 && b.Delta.Given),
		schema.When("backfill.method", b.Method.Value == "stress"), schema.When("backfill.distribution", b.Distribution.Value != "increment"),
		schema.When("backfill.crack_water", b.CrackWater.Value), schema.When("backfill.steep_slope_convention", b.SteepSlope.Value),
	}
	if fluid {
		const reason = "would be ignored by backfill.fluid_pressure, which replaces the calculated thrust; keep one of the two"
		c.FaultEach(reason, wedgeOnly[:]...)
		c.FaultEach(reason, schema.When("backfill.layer", len(b.Layers) > 0), schema.When("backfill.cohesion", b.Cohesion.Value > 0), schema.When("backfill.k0", b.K0.Given))
		if w.Water.Behind.Value > 0 {
			c.Warn("backfill.fluid_pressure is applied under water too, with the water's own pressure on top; if the report's value includes water, that counts it twice")
		}
		return
	}
	c.FaultEach("has no place in the pressure at rest (backfill.pressure, the default with wall.restraint); leave it out, or use a uniform surcharge and a slope", wedgeOnly[:]...)
	if b.Cohesive() {
		c.Unused("backfill.cohesion", "it does not lower the pressure at rest")
	}
	if w.Earthquake.IncrementHeight.Given && !w.Earthquake.FluidPressure.Given {
		c.Unused("earthquake.increment_height", "at rest, the elastic solution places the increment")
	}
}

// highestLoad is how far above a wall a force can well act: at the middle of a noise barrier of 8 m.
const highestLoad calc.Length = 4

func (w *WallInput) checkForces(c *schema.Checker) {
	for i := range w.Forces {
		f := &w.Forces[i]
		if math.Abs(f.Vertical.Value) > 0 {
			c.Require(schema.ItemKey("force", i, "x"), &f.X, "the vertical part needs its arm")
		}
		if math.Abs(f.Horizontal.Value) > 0 {
			c.Require(schema.ItemKey("force", i, "y"), &f.Y, "the horizontal part needs its arm")
		}
		if !f.Horizontal.Given && !f.Vertical.Given {
			c.Missing(schema.ItemKey("force", i, "horizontal"), "a force needs it, or a vertical part")
		}
		if width := w.Wall.Structure().Width; f.X.Given && (f.X.Value < 0 || f.X.Value > width*job.Slack) && w.Wall.Batter.Value >= 0 {
			c.Warn(schema.ItemKey("force", i, "x")+" = {} is not over the base, which runs from 0 at the toe to {}", calc.KindLength.Of(f.X.Value), calc.KindLength.Of(width))
		}
		if above := f.Y.Value - w.Wall.Height.Value; above > highestLoad {
			c.Warn(schema.ItemKey("force", i, "y")+" = {} is {} above the top of the wall; is it the level for this wall?",
				calc.KindLength.Of(f.Y.Value), calc.KindLength.Of(above))
		}
		if f.Y.Value < -w.Wall.Key.Depth.Value*job.Slack {
			c.Warn(schema.ItemKey("force", i, "y")+" = {} is below the wall; 0 is the underside of the footing",
				calc.KindLength.Of(f.Y.Value))
		}
		if f.Kind.Value == "earthquake" && !w.HasEarthquake() {
			c.Fault(schema.ItemKey("force", i, "kind"), "needs an earthquake to act in; give earthquake.kh or earthquake.pga")
		}
	}
}

// HasEarthquake reports whether there is a kh, or anything to find it from.
func (w *WallInput) HasEarthquake() bool {
	e := &w.Earthquake
	return e.Kh.Given || e.PGA.Given || w.Design.AllowableDisplacement.Given
}

func (w *WallInput) checkEarthquake(c *schema.Checker) {
	e, b := &w.Earthquake, &w.Backfill
	if !w.HasEarthquake() {
		if e.Kv.Value > 0 || e.FluidPressure.Given || e.Magnitude.Given || e.PGV.Given || e.Distance.Given || e.IncrementHeight.Given || e.LiveShare.Given ||
			e.Arias.Given || e.Records.Given || e.VerticalRatio.Given {
			c.Missing("earthquake.kh", "the rest of [earthquake] needs it, or earthquake.pga to find it from")
		}
	} else if b.FluidPressure.Given && !b.Phi.Given && !e.FluidPressure.Given && !w.AtRest() {
		c.Missing("earthquake.fluid_pressure", "the earthquake's thrust needs it or backfill.phi")
	}
	ofKhRule := [...]schema.Keyed{
		schema.When("earthquake.displacement_factor", e.DisplacementFactor.Given), schema.When("earthquake.r", e.R.Given),
		schema.When("earthquake.fv_s1", e.FvS1.Given),
	}
	if !e.PGA.Given {
		const reason = "applies to earthquake.pga, which is not given"
		c.FaultEach(reason, schema.When("earthquake.site_factor", e.SiteFactor.Given), schema.When("earthquake.topographic_factor", e.TopographicFactor.Given))
		c.FaultEach(reason, schema.When("earthquake.rock", e.Rock.Value))
		c.FaultEach(reason, ofKhRule[:]...)
	} else if e.Kh.Given || w.Design.AllowableDisplacement.Given {
		c.UnusedEach("kh is given, or comes from the allowable displacement", ofKhRule[:]...)
	}
	if w.Wall.Held().Any() {
		c.FaultEach("is for a wall that can slide, but wall.restraint holds this one; keep one of the two",
			schema.When("design.allowable_displacement", w.Design.AllowableDisplacement.Given),
			schema.When("earthquake.displacement_factor", e.DisplacementFactor.Given && e.DisplacementFactor.Value < 1), schema.When("earthquake.r", e.R.Value > 1))
	}
}
