package web

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/walls/wall"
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

type grip struct {
	key             string
	at, way         site.Point
	value, min, max calc.Length
}

// grips keeps each dimension within what the others allow.
func grips(w *wall.Wall) []grip {
	xy := func(x, y calc.Length) site.Point { return site.Point{X: x, Y: y} }
	left := xy(-1, 0)
	right := xy(1, 0)
	up := xy(0, 1)
	down := xy(0, -1)
	stem, far := w.Stem(), 4*max(w.Height, w.Width())
	onFront := func(share float64) site.Point {
		return xy(stem[0].X+share*(stem[3].X-stem[0].X), stem[0].Y+share*(stem[3].Y-stem[0].Y))
	}
	all := []grip{
		{"wall.height", xy((stem[2].X+stem[3].X)/2, w.Height), up, w.Height, max(w.Footing, w.Foundation.Embedment, w.Height/4), far},
		{"foundation.embedment", xy(-0.12*w.Height, w.Foundation.Embedment), up, w.Foundation.Embedment, 0, w.FillTop().Y},
	}
	if w.Key.Depth > 0 {
		all = append(all, grip{"wall.key.depth", xy(w.Key.Offset+w.Key.Width/2, -w.Key.Depth), down, w.Key.Depth, 0, far})
	}
	if w.Gravity {
		return append(all,
			grip{"wall.base_width", xy(0, 0), left, w.StemBase, w.StemBase - stem[3].X, far},
			grip{"wall.top_width", onFront(0.88), left, w.StemTop, 0, stem[2].X})
	}
	return append(all,
		grip{"wall.toe", xy(0, w.Footing/2), left, w.Toe, 0, far},
		grip{"wall.heel", xy(w.Width(), w.Footing/2), right, w.Heel, 0, far},
		grip{"wall.stem_base", onFront(0.18), left, w.StemBase, w.StemTop, far},
		grip{"wall.stem_top", onFront(0.88), left, w.StemTop, w.StemTop / 4, w.StemBase},
		grip{"wall.footing_thickness", xy(w.Width()-max(w.Heel/2, w.StemBase/2), w.Footing), up, w.Footing, w.Footing / 4, w.Height / 2})
}

// handles finds the drawing's scale from the concrete that it shows.
func handles(w *wall.Wall, section *scene.Scene, system units.System) []handle {
	outline := w.Outline()
	i := slices.IndexFunc(section.Shapes, func(s scene.Shape) bool { return s.Fill == scene.Concrete && len(s.Points) == len(outline) })
	if i < 0 {
		return []handle{}
	}
	drawn := section.Shapes[i].Points
	scale := scene.Bounds(drawn...).Height() / (w.Height + w.Key.Depth)
	origin, unit := drawn[0].Shift(-scale*outline[0].X, scale*outline[0].Y), system.Unit(calc.KindLength).Size
	var all []handle
	for _, g := range grips(w) {
		all = append(all, handle{
			Key: g.key, At: [2]float64{origin.X + scale*g.at.X, origin.Y - scale*g.at.Y}, Growth: [2]float64{scale * unit * g.way.X, -scale * unit * g.way.Y},
			Value: g.value / unit, Min: g.min / unit, Max: g.max / unit, Step: [...]float64{units.SI: 0.05, units.US: 0.25}[system],
		})
	}
	return all
}
