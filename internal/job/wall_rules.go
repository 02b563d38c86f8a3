package job

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/wall"
)

// keyed is an input's key, with whether it is in play.
type keyed struct {
	key string
	set bool
}

// exclude reports each input that is in play. The reason names what it clashes with.
func exclude(c *schema.Checker, reason string, inputs ...keyed) {
	for _, in := range inputs {
		if in.set {
			c.Fault(in.key, reason)
		}
	}
}

// unused warns of each input that is in play.
func unused(c *schema.Checker, reason string, inputs ...keyed) {
	for _, in := range inputs {
		if in.set {
			c.Unused(in.key, reason)
		}
	}
}

func (w *WallInput) check(c *schema.Checker) {
	w.Wall.check(c)
	w.checkLevels(c)
	w.checkBackfill(c)
	w.checkFoundation(c)
	w.checkForces(c)
	w.checkEarthquake(c)
	w.checkDisplacement(c)
	w.checkStiffness(c)
}

func (s *ShapeInput) gravity() bool {
	return s.Type.Value == typeGravity || s.Type.Value == "" && s.BaseWidth.Given
}

func (s *ShapeInput) restraint() wall.Restraint {
	held := s.Restraint.Value
	return wall.Restraint{Base: held == "base" || held == "both", Top: held == "top" || held == "both"}
}

func (s *ShapeInput) width() calc.Length {
	return s.BaseWidth.Value + s.Toe.Value + s.StemBase.Value + s.Heel.Value
}

func (s *ShapeInput) check(c *schema.Checker) {
	length := calc.KindLength.Of
	switch {
	case s.Type.Given && s.Type.Value == "":
		return // the type is bad, so which keys belong is not known
	case s.gravity():
		c.Require("wall.base_width", &s.BaseWidth, "a gravity wall needs it")
		c.Require("wall.top_width", &s.TopWidth, "a gravity wall needs it")
		exclude(c, "belongs to a cantilever; a gravity wall takes height, base_width, top_width and batter",
			keyed{"wall.toe", s.Toe.Given}, keyed{"wall.heel", s.Heel.Given}, keyed{"wall.stem_base", s.StemBase.Given}, keyed{"wall.stem_top", s.StemTop.Given},
			keyed{"wall.footing_thickness", s.FootingThickness.Given}, keyed{"wall.stem_unit_weight", s.StemUnitWeight.Given})
		if room := s.BaseWidth.Value - s.Height.Value*math.Tan(s.Batter.Value); s.TopWidth.Value > room+1e-3*s.BaseWidth.Value {
			c.Fault("wall.top_width", "puts the top in front of the toe; with this base_width and batter it may be at most {}", length(room))
		}
	default:
		const why = "a cantilever needs it"
		c.Require("wall.toe", &s.Toe, why)
		c.Require("wall.heel", &s.Heel, why)
		c.Require("wall.stem_base", &s.StemBase, why)
		c.Require("wall.footing_thickness", &s.FootingThickness, why)
		exclude(c, "belongs to a gravity wall; a cantilever takes height, toe, heel, stem_base, stem_top and footing_thickness",
			keyed{"wall.base_width", s.BaseWidth.Given}, keyed{"wall.top_width", s.TopWidth.Given}, keyed{"wall.batter", math.Abs(s.Batter.Value) > 0})
		if s.StemTop.Value > s.StemBase.Value*slack {
			c.Fault("wall.stem_top", "is thicker than the stem's foot; allowed: up to stem_base, {}", length(s.StemBase.Value))
		}
		if s.FootingThickness.Value*(1+1e-6) >= s.Height.Value {
			c.Fault("wall.footing_thickness", "leaves no stem; it must be less than the height, {}", length(s.Height.Value))
		}
	}
	if key := &s.Key; key.Depth.Given || key.Width.Given || key.Offset.Given {
		c.Require("wall.key.depth", &key.Depth, "")
		c.Require("wall.key.width", &key.Width, "")
		c.Require("wall.key.offset", &key.Offset, "")
		if key.Offset.Value+key.Width.Value > s.width()*slack {
			c.Fault("wall.key.offset", "puts the key beyond the heel; offset + width may be at most the base's width, {}", length(s.width()))
		}
	}
}

func (w *WallInput) fillHeight() calc.Length {
	if w.Backfill.Height.Given {
		return w.Backfill.Height.Value
	}
	return w.Wall.Height.Value
}

func (w *WallInput) checkLevels(c *schema.Checker) {
	top, fill, footing := w.Wall.Height.Value, w.fillHeight(), w.Wall.FootingThickness.Value
	length := calc.KindLength.Of
	if w.Backfill.Height.Given && (fill > top*slack || fill <= footing*(1+1e-6)) {
		c.Fault("backfill.height", "must lie on the stem: above {}, and up to the wall's height, {}", length(footing), length(top))
	}
	if w.Water.Behind.Value > fill*slack {
		c.Fault("water.behind", "is above the fill; allowed: up to {}", length(fill))
	}
	if w.Water.Front.Value > top*slack {
		c.Fault("water.front", "is above the wall; allowed: up to {}", length(top))
	}
	if w.Foundation.Embedment.Value > fill*slack {
		c.Fault("foundation.embedment", "puts the ground in front above the fill; allowed: up to {}", length(fill))
	}
}

func (w *WallInput) atRest() bool {
	return w.Backfill.Pressure.Value == pressureAtRest || !w.Backfill.Pressure.Given && w.Wall.restraint().Any()
}

func (w *WallInput) checkBackfill(c *schema.Checker) {
	b := &w.Backfill
	fluid := b.FluidPressure.Given
	at := soilContext{prefix: "backfill.", height: w.fillHeight(), waterDepth: math.Inf(1), phiOptional: fluid || w.atRest() && b.K0.Given}
	at.triesRain = !fluid && !w.atRest()
	at.waterGiven, at.surchargeGiven = w.Water.Behind.Given || w.Water.Front.Given, b.Surcharge.Given || b.LiveSurcharge.Given
	if w.Water.Behind.Value > 0 {
		at.waterDepth = at.height - w.Water.Behind.Value
	}
	b.SoilInput.check(c, at)
	if b.UnitWeight.Given && b.UnitWeight.Value == 0 {
		c.Fault("backfill.unit_weight", "must be more than 0 behind a wall")
	}
	if b.K0.Given && !w.atRest() {
		c.Fault("backfill.k0", "is for soil at rest; set backfill.pressure = \"at-rest\" or wall.restraint, or leave it out")
	}
	if !fluid && !w.atRest() {
		if w.Earthquake.IncrementHeight.Given && b.Distribution.Value != "increment" && !w.Earthquake.FluidPressure.Given {
			c.Unused("earthquake.increment_height", "only the distribution \"increment\" has one")
		}
		return
	}
	wedgeOnly := [...]keyed{
		{"backfill.ground", b.Ground.Given},
		{"backfill.plane", b.Plane.Given}, {"backfill.backfill_width", b.BackfillWidth.Given}, {"backfill.delta", math.Abs(b.Delta.Value) > 0 && b.Delta.Given},
		{"backfill.method", b.Method.Value == "stress"}, {"backfill.distribution", b.Distribution.Value != "increment"},
		{"backfill.crack_water", b.CrackWater.Value}, {"backfill.steep_slope_convention", b.SteepSlope.Value},
	}
	if fluid {
		const reason = "would be ignored by backfill.fluid_pressure, which replaces the calculated thrust; keep one of the two"
		exclude(c, reason, wedgeOnly[:]...)
		exclude(c, reason, keyed{"backfill.layer", len(b.Layers) > 0}, keyed{"backfill.cohesion", b.Cohesion.Value > 0}, keyed{"backfill.k0", b.K0.Given})
		if w.Water.Behind.Value > 0 {
			c.Warn("backfill.fluid_pressure is applied under water too, with the water's own pressure on top; if the report's value includes water, that counts it twice")
		}
		return
	}
	exclude(c, "has no place in the pressure at rest (backfill.pressure, the default with wall.restraint); leave it out, or use a uniform surcharge and a slope", wedgeOnly[:]...)
	if b.cohesive() {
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
			c.Require(itemKey("force", i, "x"), &f.X, "the vertical part needs its arm")
		}
		if math.Abs(f.Horizontal.Value) > 0 {
			c.Require(itemKey("force", i, "y"), &f.Y, "the horizontal part needs its arm")
		}
		if !f.Horizontal.Given && !f.Vertical.Given {
			c.Missing(itemKey("force", i, "horizontal"), "a force needs it, or a vertical part")
		}
		if width := w.Wall.width(); f.X.Given && (f.X.Value < 0 || f.X.Value > width*slack) && w.Wall.Batter.Value >= 0 {
			c.Warn(itemKey("force", i, "x")+" = {} is not over the base, which runs from 0 at the toe to {}", calc.KindLength.Of(f.X.Value), calc.KindLength.Of(width))
		}
		if above := f.Y.Value - w.Wall.Height.Value; above > highestLoad {
			c.Warn(itemKey("force", i, "y")+" = {} is {} above the top of the wall; is it the level for this wall?",
				calc.KindLength.Of(f.Y.Value), calc.KindLength.Of(above))
		}
		if f.Y.Value < -w.Wall.Key.Depth.Value*slack {
			c.Warn(itemKey("force", i, "y")+" = {} is below the wall; 0 is the underside of the footing",
				calc.KindLength.Of(f.Y.Value))
		}
		if f.Kind.Value == "earthquake" && !w.hasEarthquake() {
			c.Fault(itemKey("force", i, "kind"), "needs an earthquake to act in; give earthquake.kh or earthquake.pga")
		}
	}
}

// hasEarthquake reports whether there is a kh, or anything to find it from.
func (w *WallInput) hasEarthquake() bool {
	e := &w.Earthquake
	return e.Kh.Given || e.PGA.Given || w.Design.AllowableDisplacement.Given
}

func (w *WallInput) checkEarthquake(c *schema.Checker) {
	e, b := &w.Earthquake, &w.Backfill
	if !w.hasEarthquake() {
		if e.Kv.Value > 0 || e.FluidPressure.Given || e.Magnitude.Given || e.PGV.Given || e.Distance.Given || e.IncrementHeight.Given || e.LiveShare.Given ||
			e.Arias.Given || e.Records.Given || e.VerticalRatio.Given {
			c.Missing("earthquake.kh", "the rest of [earthquake] needs it, or earthquake.pga to find it from")
		}
	} else if b.FluidPressure.Given && !b.Phi.Given && !e.FluidPressure.Given && !w.atRest() {
		c.Missing("earthquake.fluid_pressure", "the earthquake's thrust needs it or backfill.phi")
	}
	ofKhRule := [...]keyed{
		{"earthquake.displacement_factor", e.DisplacementFactor.Given}, {"earthquake.r", e.R.Given},
		{"earthquake.fv_s1", e.FvS1.Given},
	}
	if !e.PGA.Given {
		const reason = "applies to earthquake.pga, which is not given"
		exclude(c, reason, keyed{"earthquake.site_factor", e.SiteFactor.Given}, keyed{"earthquake.topographic_factor", e.TopographicFactor.Given})
		exclude(c, reason, keyed{"earthquake.rock", e.Rock.Value})
		exclude(c, reason, ofKhRule[:]...)
	} else if e.Kh.Given || w.Design.AllowableDisplacement.Given {
		unused(c, "kh is given, or comes from the allowable displacement", ofKhRule[:]...)
	}
	if w.Wall.restraint().Any() {
		exclude(c, "is for a wall that can slide, but wall.restraint holds this one; keep one of the two",
			keyed{"design.allowable_displacement", w.Design.AllowableDisplacement.Given},
			keyed{"earthquake.displacement_factor", e.DisplacementFactor.Given && e.DisplacementFactor.Value < 1}, keyed{"earthquake.r", e.R.Value > 1})
	}
}
