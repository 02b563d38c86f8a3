package job

import (
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/slide"
)

// ShakingInput is what the displacement regressions take of an earthquake.
type ShakingInput struct {
	PGA, Magnitude, PGV, Arias, Distance schema.Number
}

// DisplacementInput is the inputs of okabe displacement.
type DisplacementInput struct {
	Ky, Allowable, Percentile schema.Number
	ShakingInput
	S1     schema.Number
	Models schema.Texts
}

func groundAccelerationSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindAcceleration, Range: schema.Between(0, 5),
		Usual: schema.Usual{High: 2, Hint: "it is a share of g, not m/s²"},
	}
}

func yieldSpec() schema.Spec {
	spec := aka(groundAccelerationSpec("ky", "yield acceleration, at which the wall starts to slide"), "k_y", "kc")
	spec.Range.Min = 0.0001
	return spec
}

func allowableDisplacementSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindDisplacement, Range: schema.Above(0, 1e5), NeedsUnit: true}
}

func shakingFields() []schema.Field[ShakingInput] {
	type in = ShakingInput
	return []schema.Field[in]{
		schema.NumberField(func(s *in) *schema.Number { return &s.PGA },
			aka(groundAccelerationSpec("pga", "peak ground acceleration at the site"), "amax", "a_max")),
		schema.NumberField(func(s *in) *schema.Number { return &s.Magnitude }, schema.Spec{
			Key: "magnitude", Aliases: []string{"M", "Mw"}, Range: schema.Between(3, 10), Help: "moment magnitude"}),
		schema.NumberField(func(s *in) *schema.Number { return &s.PGV }, schema.Spec{
			Key: "pgv", Kind: calc.KindVelocity, Range: schema.Above(0, 10), Help: "peak ground velocity",
			Usual: schema.Usual{High: 3, Hint: "if it is in cm/s or in/s, write the unit, as in 35cm/s"}}),
		schema.NumberField(func(s *in) *schema.Number { return &s.Arias }, schema.Spec{
			Key: "arias", Aliases: []string{"Ia", "arias_intensity"}, Kind: calc.KindVelocity, Range: schema.Above(0, 200), Help: "Arias intensity",
			Usual: schema.Usual{High: 30, Hint: "if it is in cm/s, write the unit, as in 150cm/s"}}),
		schema.NumberField(func(s *in) *schema.Number { return &s.Distance }, schema.Spec{
			Key: "distance", Kind: calc.KindKilometres, Range: schema.Between(0, 1000), Rare: true, Help: "distance to the earthquake's source"}),
	}
}

func (s *ShakingInput) shaking() slide.Shaking {
	return slide.Shaking{PGA: s.PGA.Maybe(), Magnitude: s.Magnitude.Maybe(), PGV: s.PGV.Maybe(), Arias: s.Arias.Maybe(), Distance: s.Distance.Maybe()}
}

// DisplacementSchema declares a DisplacementInput.
var DisplacementSchema = sync.OnceValue(func() *schema.Schema[DisplacementInput] {
	type in = DisplacementInput
	s1 := rare(groundAccelerationSpec("s1", "one-second spectral acceleration at the site (Fv S1), to estimate the PGV from"))
	s1.Range.AboveMin = true
	return schema.New((*in).check, slices.Concat(
		[]schema.Field[in]{
			schema.NumberField(func(d *in) *schema.Number { return &d.Ky }, yieldSpec()),
			schema.NumberField(func(d *in) *schema.Number { return &d.Allowable },
				aka(allowableDisplacementSpec("allowable", "displacement, with its unit, for which to find ky"), "allowable_displacement")),
			schema.NumberField(func(d *in) *schema.Number { return &d.Percentile }, schema.Spec{
				Key: "percentile", Range: schema.Between(1, 99.9), Default: "84", Rare: true, Help: "percentile, from 1 to 99.9, that is held to the allowable displacement"}),
		},
		schema.Nest("", func(d *in) *ShakingInput { return &d.ShakingInput }, shakingFields()...),
		[]schema.Field[in]{
			schema.NumberField(func(d *in) *schema.Number { return &d.S1 }, s1),
			schema.TextsField(func(d *in) *schema.Texts { return &d.Models }, schema.Spec{
				Key: "model", Choices: slide.IDs(), Derived: "every one whose inputs are given", Help: "regression to use (repeatable)"}),
		})...)
})

func (d *DisplacementInput) check(c *schema.Checker) {
	switch {
	case d.Ky.Given && d.Allowable.Given:
		c.Fault("allowable", "cannot be given together with ky: each is found from the other; keep one")
	case !d.Ky.Given && !d.Allowable.Given:
		c.Missing("ky", "so is allowable, from which it could be found")
	case d.Percentile.Given && d.Ky.Given:
		c.Unused("percentile", "it applies only with allowable")
	}
	if d.S1.Given && d.PGV.Given {
		c.Fault("s1", "cannot be given together with pgv, which it would estimate; keep one")
	}
	shaking := d.shaking()
	shaking.PGV.OK = shaking.PGV.OK || d.S1.Given
	if len(d.Models.Value) == 0 && !d.PGA.Given && !d.Arias.Given {
		c.Missing("pga", "every model needs it, or the Arias intensity")
	}
	models := chooseModels(d.Models.Value, shaking)
	for _, m := range models {
		for _, input := range m.Missing(shaking) {
			c.Missing(string(input), m.ID+" needs it")
		}
		if d.Percentile.Given && d.Allowable.Given && !m.HasSigma() {
			c.Warn(m.ID + " has no sigma, so its only figure is held to the allowable displacement, whatever the percentile")
		}
	}
	d.warnOfUnused(c, "", models)
	unused(c, noModelTakesIt, keyed{"s1", d.S1.Given && !anyTakes(models, slide.PGV)})
}

const noModelTakesIt = "the models that take it are not chosen, or lack another input"

// warnOfUnused passes over the PGA and the magnitude, which serve at least to check ranges.
func (s *ShakingInput) warnOfUnused(c *schema.Checker, prefix string, models []*slide.Model) {
	for _, in := range [...]struct {
		name  slide.Input
		given bool
	}{{slide.PGV, s.PGV.Given}, {slide.Arias, s.Arias.Given}, {slide.Distance, s.Distance.Given}} {
		if in.given && !anyTakes(models, in.name) {
			c.Unused(prefix+string(in.name), noModelTakesIt)
		}
	}
}

func anyTakes(models []*slide.Model, input slide.Input) bool {
	return slices.ContainsFunc(models, func(m *slide.Model) bool { return m.Takes(input) })
}

// chooseModels returns the models named, once each, or else all whose inputs are given.
func chooseModels(named []string, shaking slide.Shaking) (models []*slide.Model) {
	for _, id := range named {
		if m := slide.Find(id); !slices.Contains(models, m) {
			models = append(models, m)
		}
	}
	all := slide.Models()
	for i := 0; len(named) == 0 && i < len(all); i++ {
		if all[i].Applies(shaking) {
			models = append(models, &all[i])
		}
	}
	return models
}
