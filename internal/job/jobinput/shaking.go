package jobinput

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

func ModelIDs(models []*slide.Model) []string {
	ids := make([]string, len(models))
	for i, m := range models {
		ids[i] = m.ID
	}
	return ids
}

// ShakingInput is what the displacement regressions take of an earthquake.
type ShakingInput struct {
	PGA, Magnitude, PGV, Arias, Distance schema.Number
}

func GroundAccelerationSpec(key, help string) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindAcceleration, Range: schema.Between(0, 5),
		Usual: schema.Usual{High: 2, Hint: "it is a share of g, not m/s²"},
	}
}

func AllowableDisplacementSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindDisplacement, Range: schema.Above(0, 1e5), NeedsUnit: true}
}

func ShakingFields() []schema.Field[ShakingInput] {
	type in = ShakingInput
	return []schema.Field[in]{
		schema.NumberField(func(s *in) *schema.Number { return &s.PGA },
			Aka(GroundAccelerationSpec("pga", "peak ground acceleration at the site"), "amax", "a_max")),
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

func (s *ShakingInput) Shaking() slide.Shaking {
	return slide.Shaking{PGA: s.PGA.Maybe(), Magnitude: s.Magnitude.Maybe(), PGV: s.PGV.Maybe(), Arias: s.Arias.Maybe(), Distance: s.Distance.Maybe()}
}

const NoModelTakesIt = "the models that take it are not chosen, or lack another input"

// WarnOfUnused passes over the PGA and the magnitude, which serve at least to check ranges.
func (s *ShakingInput) WarnOfUnused(c *schema.Checker, prefix string, models []*slide.Model) {
	for _, in := range [...]struct {
		name  slide.Input
		given bool
	}{{slide.PGV, s.PGV.Given}, {slide.Arias, s.Arias.Given}, {slide.Distance, s.Distance.Given}} {
		if in.given && !AnyTakes(models, in.name) {
			c.Unused(prefix+string(in.name), NoModelTakesIt)
		}
	}
}

func AnyTakes(models []*slide.Model, input slide.Input) bool {
	return slices.ContainsFunc(models, func(m *slide.Model) bool { return m.Takes(input) })
}

// ChooseModels returns the models named, once each, or else all whose inputs are given.
func ChooseModels(named []string, shaking slide.Shaking) (models []*slide.Model) {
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
