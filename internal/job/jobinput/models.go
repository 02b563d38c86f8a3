package jobinput

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// ModelIDs returns the models' names.
func ModelIDs(models []*slide.Model) []string {
	ids := make([]string, len(models))
	for i, m := range models {
		ids[i] = m.ID
	}
	return ids
}

// AnyTakes reports whether any of the models takes the input.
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
	if len(named) > 0 {
		return models
	}
	all := slide.Models()
	for i := range all {
		if all[i].Applies(shaking) {
			models = append(models, &all[i])
		}
	}
	return models
}
