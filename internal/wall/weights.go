package wall

import (
	"math"
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// weight is a mass in the free body, before any factor or shaking.
type weight struct {
	Force
	area calc.Area // 0 for a load
}

// weights returns the concrete, the soil that moves with it, and the loads on that soil.
func (w *Wall) weights() []weight {
	all := make([]weight, 0, 8)
	block := func(name string, source Source, on part, outline model.Polygon, gamma calc.UnitWeight) {
		if area, at := outline.Area(); area > 1e-12*w.Height*w.Height && gamma > 0 {
			all = append(all, weight{Force{Name: name, Source: source, Vertical: gamma * area, At: at, part: on}, area})
		}
	}
	if w.Gravity {
		block("wall", FromConcrete, onStem, w.Stem(), w.StemUnitWeight)
	} else {
		block("stem", FromConcrete, onStem, w.Stem(), w.StemUnitWeight)
		block("footing", FromConcrete, underBase, w.Base(), w.UnitWeight)
	}
	if len(all) > 0 && all[0].part == onStem {
		all[0].from, all[0].to = w.Footing, w.Height
	}
	if w.Key.Depth > 0 {
		block("key", FromConcrete, w.partAt(w.Key.Offset+w.Key.Width/2), w.Key.Outline(), w.UnitWeight)
	}
	if f := &w.Foundation; f.CountToeSoil {
		block("soil over the toe", FromSoil, onToe, w.inFront().Between(w.Footing, f.Embedment), f.UnitWeight)
	}
	soil := w.HeelSoil()
	if soil == nil {
		return all
	}
	strata, top, water := w.Backfill.Face.Strata(), math.Inf(1), w.Water.behind()
	bottom := w.Backfill.Face.Height
	for i, layer := range strata {
		name := "soil over the heel"
		if len(strata) > 1 {
			name += ", layer " + strconv.Itoa(i+1)
		}
		bottom -= layer.Thickness
		if dry := max(bottom, water); dry <= w.Footing && i == 0 {
			block(name, FromSoil, onHeel, soil, layer.UnitWeight)
		} else if dry < top {
			block(name, FromSoil, onHeel, soil.Between(dry, top), layer.UnitWeight)
		}
		if water > max(bottom, w.Footing) {
			block(name+", saturated", FromSoil, onHeel, soil.Between(bottom, min(top, water)), layer.Saturated)
		}
		top = bottom
	}
	return w.appendHeelLoads(all, soil[2:])
}

// partAt is the piece of the footing at x.
func (w *Wall) partAt(x calc.Length) part {
	switch {
	case x < w.Toe:
		return onToe
	case x > w.Toe+w.StemBase:
		return onHeel
	}
	return underStem
}

// appendHeelLoads adds the loads on the ground over the heel, which runs from the heel's end to the stem.
func (w *Wall) appendHeelLoads(all []weight, ground []model.Point) []weight {
	face, origin := &w.Backfill.Face, w.FillTop().X
	spread := func(name string, presence Presence, pressure calc.Stress, from, to calc.Length, alongSlope bool) {
		if pressure == 0 {
			return
		}
		f := Force{Name: name, Source: FromSurcharge, Presence: presence, part: onHeel}
		for i := 1; i < len(ground); i++ {
			a, b := ground[i], ground[i-1]
			left, right := max(a.X, origin+from), min(b.X, origin+to)
			if right <= left {
				continue
			}
			rise, middle := (b.Y-a.Y)/(b.X-a.X), (left+right)/2
			load := pressure * (right - left)
			if alongSlope {
				load *= math.Hypot(1, rise)
			}
			f.Vertical, f.At = f.Vertical+load, model.Point{X: f.At.X + load*middle, Y: f.At.Y + load*(a.Y+rise*(middle-a.X))}
		}
		if f.Vertical > 0 {
			f.At = model.Point{X: f.At.X / f.Vertical, Y: f.At.Y / f.Vertical}
			all = append(all, weight{Force: f})
		}
	}
	spread("surcharge over the heel", Always, face.Surcharge, 0, w.Heel, face.SurchargeAlongSlope)
	for i, strip := range face.Strips {
		spread("strip "+strconv.Itoa(i+1)+" over the heel", Always, strip.Pressure, strip.From, strip.To, false)
	}
	for i, line := range face.Lines {
		if x := origin + line.At; line.At < w.Heel {
			all = append(all, weight{Force: Force{
				Name: "line " + strconv.Itoa(i+1) + " over the heel", Source: FromSurcharge, Vertical: line.Load,
				At: model.Point{X: x, Y: w.GroundAt(x)}, part: onHeel,
			}})
		}
	}
	spread("live surcharge over the heel", ForBearing, w.Backfill.LiveSurcharge, 0, w.Heel, face.SurchargeAlongSlope)
	return all
}

// shaken returns a weight at its design value, with the inertia of its characteristic mass.
func (lc *loadCase) shaken(f Force, factor float64, q thrust.Shaking) Force {
	f.Horizontal = lc.Inertia * q.Kh * f.Vertical
	f.Vertical *= factor + lc.Inertia*q.Kv
	f.Factor = factor
	return f
}

func (lc *loadCase) appendWeights(forces []Force, q thrust.Shaking) []Force {
	for i := range lc.weights {
		f := lc.weights[i].Force
		factor := [...]float64{FromConcrete: lc.Concrete, FromSoil: lc.Soil, FromSurcharge: lc.SurchargeWeight}[f.Source]
		if f.Presence == ForBearing {
			f.Vertical, factor = f.Vertical*lc.liveShare, lc.Live
		}
		if factor > 0 {
			forces = add(forces, lc.shaken(f, factor, q))
		}
	}
	return forces
}

// appendAdded adds the user's forces that act in this case.
func (lc *loadCase) appendAdded(forces []Force, q thrust.Shaking) []Force {
	w := lc.wall
	for i, added := range w.Forces {
		whole := Force{Name: lc.addedNames[i], Source: FromAdded, Horizontal: added.Horizontal, Vertical: added.Vertical, At: added.At}
		if whole.from, whole.to = added.At.Y, added.At.Y; added.At.Y <= w.Footing && !w.Gravity {
			whole.part = w.partAt(added.At.X)
		}
		harmful, helpful := whole, whole
		harmful.Horizontal, harmful.Vertical = max(whole.Horizontal, 0), min(whole.Vertical, 0)
		helpful.Horizontal, helpful.Vertical = min(whole.Horizontal, 0), max(whole.Vertical, 0)
		switch {
		case added.Kind == Permanent:
			mass, inward := helpful, helpful
			mass.Horizontal, inward.Vertical = 0, 0
			forces = add(add(add(forces, lc.shaken(mass, lc.Concrete, q)), harmful.scaled(lc.Force)), inward.scaled(lc.ForceFavourable))
		case added.Kind == Live:
			helpful.Presence = IfWorse
			forces = add(add(forces, harmful.scaled(lc.LiveForce*lc.liveShare)), helpful.scaled(lc.LiveForce*lc.liveShare))
		case added.Kind == EarthquakeForce && lc.Situation == Earthquake && w.DesignKh > 0:
			forces = add(forces, whole.scaled(lc.Inertia*q.Kh/w.DesignKh))
		case added.Kind == EarthquakeForce && lc.Situation == Earthquake:
			forces = add(forces, whole.scaled(lc.Inertia))
		case added.Kind == WindForce && lc.Situation == Wind:
			forces = add(forces, whole.scaled(lc.Wind))
		case added.Kind == ImpactForce && lc.Situation == Impact:
			forces = add(forces, whole.scaled(lc.Impact))
		}
	}
	return forces
}

func recordWeights(rec *calc.Record, weights []weight) {
	if rec == nil {
		return
	}
	table := calc.Table{Title: "Weights, unfactored, and their centroids from the toe", Label: "part", Columns: []calc.Column{
		{Title: "area", Kind: calc.KindArea}, {Title: "unit weight", Kind: calc.KindUnitWeight}, {Title: "weight", Kind: calc.KindForce},
		{Title: "x", Kind: calc.KindLength}, {Title: "y", Kind: calc.KindLength},
	}}
	for _, w := range weights {
		row := calc.Row{Label: w.Name, Cells: append(make([]calc.Maybe, 2), calc.Cells(w.Vertical, w.At.X, w.At.Y)...)}
		if w.area > 0 {
			row.Cells[0], row.Cells[1] = calc.Some(w.area), calc.Some(w.Vertical/w.area)
		}
		table.Rows = append(table.Rows, row)
	}
	rec.Add(table)
}
