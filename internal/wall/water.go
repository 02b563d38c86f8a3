package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// uplift returns the water pressure under the toe and under the heel; it is linear between them.
func (w *Wall) uplift() (toe, heel calc.Stress) {
	return model.WaterUnitWeight * w.Water.front(), model.WaterUnitWeight * w.Water.behind()
}

// sideWater returns the still water's push on both sides of a body whose foot is at the level bottom.
func (w *Wall) sideWater(forces []Force, bottom calc.Length) []Force {
	side := func(name string, level calc.Length, sign float64) {
		if depth := level - bottom; level > 0 && depth > 0 {
			force := thrust.Water{Height: depth}.Static(nil)
			forces = append(forces, Force{
				Name: name, Source: FromWater, Horizontal: sign * force,
				At: model.Point{X: max(sign, 0) * w.Width(), Y: bottom + depth/3}, from: bottom, to: level,
			})
		}
	}
	side("water behind", w.Water.behind(), 1)
	side("water in front", w.Water.front(), -1)
	return forces
}

// stillWater integrates the water's pressure round the free body.
func (w *Wall) stillWater() []Force {
	behind, front := w.Water.behind(), w.Water.front()
	if behind == 0 && front == 0 {
		return nil
	}
	forces := w.sideWater(make([]Force, 0, 6), 0)
	vertical := func(name string, on part, force calc.Force, x, y calc.Length) {
		forces = add(forces, Force{Name: name, Source: FromWater, Vertical: force, At: model.Point{X: x, Y: y}, part: on})
	}
	vertical("water on the battered back", onStem, thrust.Water{Height: behind}.Static(nil)*math.Tan(w.Batter), w.BackAt(behind/3), behind/3)

	// Soil that is counted over the toe is weighed with its pore water.
	above := w.Footing
	if w.Foundation.CountToeSoil {
		above = max(above, w.Foundation.Embedment)
	}
	if front > above {
		area, at := w.inFront().Between(above, front).Area()
		vertical("water over the toe", onToe, model.WaterUnitWeight*area, at.X, at.Y)
	}
	toe, heel := w.uplift()
	vertical("uplift", underBase, -(toe+heel)/2*w.Width(), w.Width()*(toe+2*heel)/(3*(toe+heel)), 0)

	if key := w.Key; key.Depth > 0 {
		middle := model.Point{X: key.Offset + key.Width/2, Y: -key.Depth / 2}
		forces = append(forces, Force{
			Name: "water round the key", Source: FromWater, At: middle, part: w.partAt(middle.X),
			Vertical: -model.WaterUnitWeight * key.Depth * key.Width, Horizontal: (heel - toe) * key.Width / w.Width() * key.Depth,
		})
	}
	return forces
}

// appendStill adds water forces at their design values. The sides are one action and the
// rest another, so each takes one factor, by whether it does harm as a whole.
func (lc *loadCase) appendStill(forces, water []Force) []Force {
	net := sum(water, false, false)
	for _, f := range water {
		factor := lc.WaterFavourable
		if f.Vertical == 0 && net.Horizontal > 0 || f.Vertical != 0 && net.Vertical < 0 {
			factor = lc.Water
		}
		forces = append(forces, f.scaled(factor))
	}
	return forces
}

// appendDynamicWater adds Westergaard's outward forces on a body whose foot is at the level bottom.
func (w *Wall) appendDynamicWater(rec *calc.Record, forces []Force, kh calc.Acceleration, bottom calc.Length, factor float64) []Force {
	side := func(name string, x, from, level calc.Length, share calc.Ratio) {
		if level <= 0 {
			return
		}
		depth := level - from
		water := thrust.Water{Height: depth, MovingShare: share}
		force := water.Dynamic(nil, kh)
		if rec != nil && force != 0 {
			rec.Note("The force \"" + name + "\":")
			water.Dynamic(rec, kh)
		}
		forces = add(forces, Force{
			Name: name, Source: FromWater, Horizontal: force,
			At: model.Point{X: x, Y: from + thrust.WestergaardHeight*depth}, from: from, to: level,
		}.scaled(factor))
	}
	side("pore water, dynamic", w.Width(), bottom, w.Water.behind(), w.Backfill.Face.Water.MovingShare)
	side("free water in front, dynamic", 0, max(w.Foundation.Embedment, bottom), w.Water.front(), 0)
	return forces
}
