package wall

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// Face is a plane on which the soil pushes, with its foot's place on the wall.
type Face struct {
	thrust.Problem
	Foot model.Point
}

// pointAt is the point of the face at a height above its foot.
func (f *Face) pointAt(height calc.Length) model.Point {
	return model.Point{X: f.Foot.X - height*math.Tan(f.Batter), Y: f.Foot.Y + height}
}

// backFace is the back of the stem, down to the underside of the footing.
func (w *Wall) backFace() Face {
	f := Face{Problem: w.Backfill.Face, Foot: model.Point{X: w.Toe + w.StemBase}}
	f.Batter, f.Water.Height = w.Batter, w.Water.behind()
	if len(f.Layers) > 0 {
		f.Layers = f.Strata() // a face taken down to a key goes on in the same soil, not into layers whose inputs were not checked
	}
	return f
}

// footAt returns the face with its foot moved along it to another level.
func (f Face) footAt(level calc.Length) Face {
	rise := level - f.Foot.Y
	f.Foot, f.Height = f.pointAt(rise), f.Height-rise
	if f.Water.Height > 0 {
		f.Water.Height = max(f.Water.Height-rise, 0)
	}
	return f
}

// ThrustFace is the plane on which the free body takes the thrust: the back of a gravity
// wall, or the vertical through the end of a cantilever's heel, up to the ground.
func (w *Wall) ThrustFace() (Face, error) {
	f := w.backFace()
	if w.Heel == 0 {
		return f, nil
	}
	for _, p := range w.HeelSoil()[2:] {
		if level := max(w.Footing, w.Water.behind()); p.Y < level || p.Y <= w.Footing {
			input := "slope"
			if len(f.Ground) > 0 {
				input = "ground"
			}
			return f, calc.Refuse(input, "over the heel the ground falls to {} above the underside of the footing, but it must stay above the footing and the water, {}",
				calc.KindLength.Of(p.Y), calc.KindLength.Of(level))
		}
	}
	if f.FillWidth.Value -= w.Heel; f.FillWidth.OK && f.FillWidth.Value <= 0 {
		return f, calc.Refuse("backfill_width", "the fill must be wider than the heel, {}", calc.KindLength.Of(w.Heel))
	}
	rise := f.GroundAt(w.Heel)
	f.Foot.X, f.Height = w.Width(), f.Height+rise
	f.Layers = layersFrom(f.Layers, rise)
	f.Ground = groundFrom(f.Ground, model.Point{X: w.Heel, Y: rise})
	f.Strips, f.Lines = loadsFrom(f.Strips, f.Lines, w.Heel)
	return f, nil
}

// layersFrom returns the layers as they lie below a level that is rise above their old top.
func layersFrom(layers []model.Layer, rise calc.Length) []model.Layer {
	layers = slices.Clone(layers)
	for len(layers) > 0 {
		layers[0].Thickness += rise
		if rise = layers[0].Thickness; rise > 1e-9 || len(layers) == 1 {
			break
		}
		layers = layers[1:]
	}
	return layers
}

func groundFrom(ground []model.Point, origin model.Point) []model.Point {
	if len(ground) == 0 {
		return nil
	}
	beyond := []model.Point{{}}
	for _, p := range ground {
		if p.X > origin.X {
			beyond = append(beyond, model.Point{X: p.X - origin.X, Y: p.Y - origin.Y})
		}
	}
	return beyond
}

func loadsFrom(strips []model.Strip, lines []model.Line, x calc.Length) (stripsBeyond []model.Strip, linesBeyond []model.Line) {
	for _, s := range strips {
		if s.To > x {
			stripsBeyond = append(stripsBeyond, model.Strip{From: max(s.From-x, 0), To: s.To - x, Pressure: s.Pressure})
		}
	}
	for _, l := range lines {
		if l.At >= x {
			linesBeyond = append(linesBeyond, model.Line{At: l.At - x, Load: l.Load})
		}
	}
	return stripsBeyond, linesBeyond
}

// GroundSlope is the slope that a cantilever's thrust follows. For broken ground it is the lesser of the mean
// slope over the heel and that over twice the height behind it, since a steeper thrust flatters the wall.
func (w *Wall) GroundSlope() calc.Angle {
	f := &w.Backfill.Face
	if len(f.Ground) == 0 {
		return f.Slope
	}
	reach := w.Heel + 2*f.Height
	slope := math.Atan(f.GroundAt(reach) / reach)
	if w.Heel > 0 {
		slope = min(slope, math.Atan(f.GroundAt(w.Heel)/w.Heel))
	}
	return slope
}

// designed returns the face with the combination's strengths.
func (f Face) designed(rec *calc.Record, w *Wall, factors *Factors) Face {
	if !factors.FactorsStrength() || !w.Backfill.HasPhi {
		return f
	}
	f.Layers = slices.Clone(f.Layers)
	if len(f.Layers) == 0 {
		f.Soil = factors.soil(rec, f.Soil)
	}
	for i := range f.Layers {
		f.Layers[i].Soil = factors.soil(rec, f.Layers[i].Soil)
	}
	if w.Gravity || w.Backfill.DeltaGiven {
		f.Delta = factors.friction(rec, f.Delta)
	}
	least := f.LeastPhi()
	f.Delta = max(-least, min(f.Delta, least))
	return f
}
