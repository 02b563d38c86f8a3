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

// standsFor returns the inputs that a ratio sets.
func standsFor(key string) []string {
	switch key {
	case "cohesion_factor":
		return []string{"cohesion"}
	case "delta_ratio":
		return []string{"delta"}
	case "slope_ratio":
		return []string{"slope", "ground"}
	case "ground":
		return []string{"slope"}
	case "wall_angle":
		return []string{"batter"}
	case "width_ratio":
		return []string{"plane"}
	case "water_ratio":
		return []string{"water_height"}
	case "kv_upward":
		return []string{"kv", "kv_direction"}
	case "ky_ratio":
		return []string{"ky"}
	case "s1":
		return []string{"pgv"}
	}
	return nil
}

// clash reports whether two keys set the same thing.
func clash(a, b string) bool {
	return a == b || slices.Contains(standsFor(a), b) || slices.Contains(standsFor(b), a)
}

// extend returns a job's schema with ratios, which resolve turns into its own inputs before its rules see them.
func extend[T, Base any](base *schema.Schema[Base], at func(*T) *Base, resolve func(*T, *schema.Checker, setter), ratios ...schema.Field[T]) *schema.Schema[T] {
	rules := func(in *T, c *schema.Checker) {
		resolve(in, c, func(ratio string, given schema.Number, value float64) {
			if !given.Given {
				return
			}
			for _, key := range standsFor(ratio) {
				if field, _ := base.Find(nil, key); field.State(at(in)).Given {
					c.Fault(ratio, "cannot be given together with "+key+", which it sets; keep one")
				}
			}
			field, _ := base.Find(nil, standsFor(ratio)[0])
			field.Number(at(in)).Give(value)
			if !field.InRange(value) {
				c.Fault(ratio, "gives "+field.Key+" = {}; allowed: {} to {}", field.Kind.Of(value), field.Quantity(field.Range.Min), field.Quantity(field.Range.Max))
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
	return extend(thrustjob.ThrustSchema(), func(t *in) *thrustjob.ThrustInput { return &t.ThrustInput }, (*in).resolve,
		schema.NumberField(func(t *in) *schema.Number { return &t.cohesionFactor },
			schema.Spec{Key: "cohesion_factor", Range: schema.Between(0, 100), Help: "cohesion as 2c / γH"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.deltaRatio },
			schema.Spec{Key: "delta_ratio", Range: schema.Between(-1, 1), Help: "wall friction as a share of phi"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.slopeRatio },
			schema.Spec{Key: "slope_ratio", Range: schema.Between(-10, 10), Help: "slope of the ground as a share of phi"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.wallAngle },
			schema.Spec{Key: "wall_angle", Aliases: []string{"theta"}, Kind: calc.KindAngle, Range: schema.Between(20, 160), Help: "angle of the face from the horizontal, 90° less the batter"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.widthRatio },
			schema.Spec{Key: "width_ratio", Range: schema.Between(0.001, 100), Help: "a predetermined plane as B / H, the cotangent of its angle"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.waterRatio },
			schema.Spec{Key: "water_ratio", Range: schema.Between(0, 1), Help: "height of the water table as a share of the face's"}),
		schema.NumberField(func(t *in) *schema.Number { return &t.kvUpward },
			schema.Spec{Key: "kv_upward", Kind: calc.KindAcceleration, Range: schema.Between(-0.99, 0.99), Help: "kv with a sign, positive when its inertia acts upward"}))
})

func (t *thrustInput) resolve(c *schema.Checker, set setter) {
	height := t.Height.Value
	phi := t.Phi.Value
	weight := t.UnitWeight.Value
	for _, ratio := range [...]struct {
		key   string
		given bool
	}{{"cohesion_factor", t.cohesionFactor.Given}, {"delta_ratio", t.deltaRatio.Given}, {"slope_ratio", t.slopeRatio.Given}} {
		if ratio.given && len(t.Layers) > 0 {
			c.Fault(ratio.key, "has no meaning with layers, which have no one phi or unit weight; give "+standsFor(ratio.key)[0])
		}
	}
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
	return extend(slidejob.DisplacementSchema(), func(d *in) *slidejob.DisplacementInput { return &d.DisplacementInput },
		func(d *in, c *schema.Checker, set setter) {
			if d.kyRatio.Given {
				c.Require("pga", &d.PGA, "ky_ratio is a share of it")
			}
			set("ky_ratio", d.kyRatio, d.kyRatio.Value*d.PGA.Value)
		},
		schema.NumberField(func(d *in) *schema.Number { return &d.kyRatio },
			schema.Spec{Key: "ky_ratio", Range: schema.Between(0.001, 10), Help: "yield acceleration as a share of the PGA"}))
})
