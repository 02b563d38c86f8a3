package web

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// handle is a place on the section by which a dimension is dragged. Numbers are bare, in the page's units.
type handle struct {
	Key    string     `json:"key"`
	At     [2]float64 `json:"at"`     // in the drawing
	Growth [2]float64 `json:"growth"` // how far it moves there as the value grows by 1
	Value  float64    `json:"value"`
	Min    float64    `json:"min"`
	Max    float64    `json:"max"`
	Step   float64    `json:"step"`
}

// handles finds the drawing's scale from the concrete that it shows.
func handles(r *design.CheckResult, section *scene.Scene, system units.System) []handle {
	outline := r.Kind.Outline()
	i := slices.IndexFunc(section.Shapes,
		func(s scene.Shape) bool { return s.Fill == scene.Concrete && len(s.Points) == len(outline) })
	if i < 0 {
		return []handle{}
	}
	drawn := section.Shapes[i].Points
	side := math.Hypot(outline[1].X-outline[0].X, outline[1].Y-outline[0].Y)
	scale := math.Hypot(drawn[1].X-drawn[0].X, drawn[1].Y-drawn[0].Y) / side
	origin, unit := drawn[0].Shift(-scale*outline[0].X, scale*outline[0].Y), system.Unit(calc.KindLength).Size
	var all []handle
	for _, g := range r.Input.Grips() {
		all = append(all, handle{
			Key: g.Key, At: [2]float64{origin.X + scale*g.At.X, origin.Y - scale*g.At.Y},
			Growth: [2]float64{scale * unit * g.Way.X, -scale * unit * g.Way.Y}, Value: g.Value / unit,
			Min: g.Min / unit, Max: g.Max / unit, Step: [...]float64{units.SI: 0.05, units.US: 0.25}[system],
		})
	}
	return all
}
