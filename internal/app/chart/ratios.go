package chart

import (
	"math"
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
)

// Design charts are drawn in ratios. Each is one more input of its command, which stands for a usual one.

// standsFor holds the inputs that a ratio sets.
var standsFor = map[string][]string{
	"cohesion_factor": {"cohesion"},
	"delta_ratio":     {"delta"},
	"slope_ratio":     {"slope", "ground"},
	"ground":          {"slope"},
	"wall_angle":      {"batter"},
	"width_ratio":     {"plane"},
	"water_ratio":     {"water_height"},
	"kv_upward":       {"kv", "kv_direction"},
	"ky_ratio":        {"ky"},
	"s1":              {"pgv"},
}

// clash reports whether two keys set the same thing.
func clash(a, b string) bool {
	return a == b || slices.Contains(standsFor[a], b) || slices.Contains(standsFor[b], a)
}

// extend returns a job's schema with ratios, which resolve turns into its own inputs before its rules see them.
func extend[T, Base any](
	base *schema.Schema[Base], at func(*T) *Base, resolve func(*T, *schema.Checker, setter), ratios ...schema.Field[T],
) *schema.Schema[T] {
	rules := func(in *T, c *schema.Checker) {
		resolve(in, c, func(ratio string, given schema.Number, value float64) {
			if !given.Given {
				return
			}
			for _, key := range standsFor[ratio] {
				if field, _ := base.Find(nil, key); field.State(at(in)).Given {
					c.Fault(ratio, "cannot be given together with "+key+", which it sets; keep one")
				}
			}
			field, _ := base.Find(nil, standsFor[ratio][0])
			field.Number(at(in)).Give(value)
			if !field.InRange(value) {
				c.Fault(ratio, "gives "+field.Key+" = {}; allowed: {} to {}", field.Kind.Of(value),
					field.Quantity(field.Range.Min), field.Quantity(field.Range.Max))
			}
		})
		base.Check(at(in), c)
	}
	return schema.New(rules, append(schema.Nest("", at, base.Fields...), ratios...)...)
}

// setter gives a value to the input that a ratio stands for, if the ratio is given.
type setter func(ratio string, given schema.Number, value float64)

type thrustInput struct {
	thrustjob.ThrustInput
	cohesionFactor, deltaRatio, slopeRatio, wallAngle, widthRatio, waterRatio, kvUpward schema.Number
}

var thrustSchema = sync.OnceValue(func() *schema.Schema[thrustInput] {
	type in = thrustInput
	base := func(t *in) *thrustjob.ThrustInput { return &t.ThrustInput }
	return extend(thrustjob.ThrustSchema(), base, (*in).resolve,
		schema.NumberField(func(t *in) *schema.Number { return &t.cohesionFactor },
			schema.Spec{Key: "cohesion_factor", Help: "cohesion as 2c / γH", Range: schema.Between(0, 100)}),
		schema.NumberField(func(t *in) *schema.Number { return &t.deltaRatio },
			schema.Spec{Key: "delta_ratio", Help: "wall friction as a share of phi", Range: schema.Between(-1, 1)}),
		schema.NumberField(func(t *in) *schema.Number { return &t.slopeRatio }, schema.Spec{
			Key: "slope_ratio", Help: "slope of the ground as a share of phi",
			Range: schema.Between(-10, 10),
		}),
		schema.NumberField(func(t *in) *schema.Number { return &t.wallAngle }, schema.Spec{
			Key: "wall_angle", Help: "angle of the face from the horizontal, 90° less the batter",
			Aliases: []string{"theta"}, Kind: calc.KindAngle, Range: schema.Between(20, 160),
		}),
		schema.NumberField(func(t *in) *schema.Number { return &t.widthRatio }, schema.Spec{
			Key: "width_ratio", Help: "a predetermined plane as B / H, the cotangent of its angle",
			Range: schema.Between(0.001, 100),
		}),
		schema.NumberField(func(t *in) *schema.Number { return &t.waterRatio }, schema.Spec{
			Key: "water_ratio", Help: "height of the water table as a share of the face's",
			Range: schema.Between(0, 1),
		}),
		schema.NumberField(func(t *in) *schema.Number { return &t.kvUpward }, schema.Spec{
			Key: "kv_upward", Help: "kv with a sign, positive when its inertia acts upward",
			Kind: calc.KindAcceleration, Range: schema.Between(-0.99, 0.99),
		}))
})

func (t *thrustInput) resolve(c *schema.Checker, set setter) {
	height, weight := t.Height.Value, t.UnitWeight.Value
	phi := t.Phi.Value
	refuseLayers := func(key string, ratio schema.Number) {
		if ratio.Given && len(t.Layers) > 0 {
			c.Fault(key, "has no meaning with layers, which have no one phi or unit weight; give "+standsFor[key][0])
		}
	}
	refuseLayers("cohesion_factor", t.cohesionFactor)
	refuseLayers("delta_ratio", t.deltaRatio)
	refuseLayers("slope_ratio", t.slopeRatio)
	if t.cohesionFactor.Given && t.UnitWeight.Given && weight == 0 {
		c.Fault("cohesion_factor", "has no meaning in a soil without weight; give cohesion")
	}
	set("cohesion_factor", t.cohesionFactor, t.cohesionFactor.Value*weight*height/2)
	set("delta_ratio", t.deltaRatio, t.deltaRatio.Value*phi)
	set("slope_ratio", t.slopeRatio, t.slopeRatio.Value*phi)
	set("wall_angle", t.wallAngle, calc.Deg90-t.wallAngle.Value)
	set("width_ratio", t.widthRatio, math.Atan2(1, t.widthRatio.Value))
	set("water_ratio", t.waterRatio, t.waterRatio.Value*height)
	set("kv_upward", t.kvUpward, math.Abs(t.kvUpward.Value))
	if t.kvUpward.Given {
		t.KvDirection.Value = "up"
		if t.kvUpward.Value < 0 {
			t.KvDirection.Value = "down"
		}
	}
}

type displacementInput struct {
	slidejob.DisplacementInput
	kyRatio schema.Number
}

var displacementSchema = sync.OnceValue(func() *schema.Schema[displacementInput] {
	type in = displacementInput
	base := func(d *in) *slidejob.DisplacementInput { return &d.DisplacementInput }
	return extend(slidejob.DisplacementSchema(), base, (*in).resolve,
		schema.NumberField(func(d *in) *schema.Number { return &d.kyRatio }, schema.Spec{
			Key: "ky_ratio", Help: "yield acceleration as a share of the PGA",
			Range: schema.Between(0.001, 10),
		}))
})

func (d *displacementInput) resolve(c *schema.Checker, set setter) {
	if d.kyRatio.Given {
		c.Require("pga", &d.PGA, "ky_ratio is a share of it")
	}
	set("ky_ratio", d.kyRatio, d.kyRatio.Value*d.PGA.Value)
}
