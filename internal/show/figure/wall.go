package figure

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// section is a wall on its sheet.
type section struct {
	*sheet
	*wall.Wall
}

// WallSection draws the wall to scale, with its dimensions, ground, water and
// loads, and the flattest failure plane of any load case.
func WallSection(r *design.CheckResult, system units.System) *scene.Scene {
	w, face := r.Wall, &r.Analysis.Face
	fill := backfill{Problem: &w.Backfill.Face, back: []site.Point{xy(w.BackAt(0), 0), w.FillTop()}, water: w.Water.Behind, live: w.Backfill.LiveSurcharge}
	slipping := flattest(r.Cases)
	view := wallWindow(w)
	fill.widen(&view, slipping.SlipSurface)
	s := section{newSheet("Section of the wall", system, view, Width, 380, margins{left: 52, right: 8, top: loadRoom, bottom: 3*dimensionStep + 14}), w}

	s.drawFoundation(fill)
	top := onFace(&face.Problem, face.Height)
	beyond := backfill{Problem: &face.Problem, back: []site.Point{face.Foot, xy(face.Foot.X+top.X, top.Y)}}
	fill.drawSoil(s.sheet, 0, "Backfill", beyond.mass(slipping.SlipSurface))
	s.explain(scene.Style{Fill: scene.Subsoil}, s.describeFoundation())
	s.noteReportValues()
	s.drawWater()
	if w.Heel > 0 {
		pen := scene.Pen(scene.Grey, 0.6).Dashed(scene.DashDot)
		s.trace(pen, beyond.back...)
		s.explain(pen, scene.Plain("Plane that takes the thrust"))
	}
	beyond.drawFillBoundary(s.sheet)
	if slip := slipping.SlipSurface; len(slip) > 1 {
		s.drawSlip(slip, calc.Some(math.Atan2(slip[1].Y-slip[0].Y, slip[1].X-slip[0].X)), "Failure plane, "+slipping.Name)
	}
	if !w.Backfill.AtRest && !w.Backfill.FluidPressure.OK {
		beyond.drawCrack(s.sheet, slipping.Case.CrackDepth)
	}
	s.drawConcrete()
	fill.drawSurface(s.sheet)
	s.drawRestraints()
	s.drawAddedForces()
	s.drawDimensions()
	s.noteShaking(thrust.Shaking{Kh: r.Kh, Kv: r.Kv})
	s.noteUnits()
	return s.finish()
}

// flattest returns the case whose slip surface reaches furthest.
func flattest(cases []design.CaseResult) design.CaseResult {
	reach := func(c design.CaseResult) float64 {
		if len(c.SlipSurface) == 0 {
			return math.Inf(-1)
		}
		return c.SlipSurface[len(c.SlipSurface)-1].X
	}
	return slices.MaxFunc(cases, func(a, b design.CaseResult) int { return cmp.Compare(reach(a), reach(b)) })
}

// frontAt is the level of the ground in front at x, which slopes from the toe on.
func frontAt(w *wall.Wall, x calc.Length) calc.Length {
	return w.Foundation.Embedment - min(x, 0)*math.Tan(w.Foundation.Slope)
}

// frontFace is the x of the concrete's front at a level.
func frontFace(w *wall.Wall, level calc.Length) calc.Length {
	if stem := w.Stem(); level > w.Footing {
		return stem[0].X + (stem[3].X-stem[0].X)*(min(level, w.Height)-w.Footing)/(w.Height-w.Footing)
	}
	return 0
}

// wallWindow shows the concrete, some ground in front and below, and any water table that is near.
func wallWindow(w *wall.Wall) window {
	var view window
	view.include(w.Outline()...)
	size := max(w.Height, w.Width()/2)
	view.left -= 0.22 * size
	view.include(xy(view.left, min(max(frontAt(w, view.left), -size/2), w.Height)))
	for _, level := range []calc.Maybe{w.Water.Behind, w.Water.Front} {
		if level.OK && level.Value > -size/3 {
			view.include(xy(0, level.Value))
		}
	}
	for _, added := range w.Forces {
		if math.Abs(added.At.X) < w.Width()+size && math.Abs(added.At.Y) < 2*size {
			view.include(added.At)
		}
	}
	view.bottom -= 0.06 * size
	return view
}

func (s section) drawFoundation(fill backfill) {
	view, level := s.window, s.Foundation.Embedment
	ground := []site.Point{xy(view.left, frontAt(s.Wall, view.left)), xy(0, level), xy(frontFace(s.Wall, level), level)}
	if front := s.Water.Front; front.OK && front.Value > min(level, ground[0].Y) {
		s.fill(scene.WaterTint, site.Polygon{xy(view.left, view.bottom), xy(0, view.bottom), xy(0, 0), xy(s.BackAt(0), 0),
			xy(s.BackAt(front.Value), front.Value), xy(view.left, front.Value)})
	}
	// Each fill runs on under the concrete or its neighbour, so that no seam shows.
	under, floor := s.BackAt(0)+1/s.scale, min(view.bottom, ground[0].Y)
	s.fill(scene.Subsoil, slices.Concat(ground, []site.Point{xy(s.BackAt(level), level), xy(s.BackAt(0), 0), xy(under, 0), xy(under, floor), xy(view.left, floor)}))
	s.fill(scene.Subsoil, fill.outline(s.sheet, view.bottom).Between(view.bottom, 1/s.scale))
	s.drawGround(ground...)
	if slope := s.Foundation.Slope; slope != 0 {
		s.name(s.at(ground[0]).Toward(s.at(ground[1]), 0.5), north, scene.Earth, scene.Plain(quantity(s.system, calc.KindAngle.Of(slope))))
	}
}

func (s section) describeFoundation() scene.Text {
	f := &s.Foundation
	text := s.describe("Foundation", site.Soil{UnitWeight: f.UnitWeight, Phi: f.Phi.Value, Cohesion: f.Cohesion}, false)
	if f.Undrained.OK {
		text = scene.Join(text.Then(", "), s.equals("c_u", calc.KindStress.Of(f.Undrained.Value)))
	}
	return text
}

// noteReportValues lists what a soil report gives in place of the soils' strengths.
func (s section) noteReportValues() {
	note := func(name string, kind calc.Kind, value calc.Maybe) {
		if value.OK {
			s.explain(scene.Style{}, scene.Plain(name+" "+quantity(s.system, kind.Of(value.Value))+"."))
		}
	}
	f := &s.Foundation
	note("Fluid pressure", calc.KindUnitWeight, s.Backfill.FluidPressure)
	note("Earthquake fluid pressure", calc.KindUnitWeight, s.Backfill.EarthquakeFluidPressure)
	note("Passive fluid pressure", calc.KindUnitWeight, f.PassiveFluidPressure)
	note("Allowable bearing", calc.KindStress, f.Allowable)
	note("Ultimate bearing", calc.KindStress, f.Ultimate)
}

func (s section) drawWater() {
	for i, level := range []calc.Maybe{s.Water.Behind, s.Water.Front} {
		from := s.BackAt(max(level.Value, 0))
		to := s.window.right
		side := "behind"
		if i == 1 {
			from = frontFace(s.Wall, level.Value)
			to = s.window.left
			side = "in front"
		}
		if level.OK && level.Value < s.window.bottom {
			s.explain(scene.Style{}, scene.Plain("Water "+side+" at "+quantity(s.system, calc.KindLength.Of(level.Value))+"."))
		} else if level.OK {
			s.drawWaterTable(level.Value, from, to)
		}
	}
}

func (s section) drawConcrete() {
	s.Polygon(scene.Pen(scene.Black, 1).Filled(scene.Concrete), s.path(s.Outline())...)
}

// drawRestraints hatches a fixed base, and draws a prop at the top of the stem.
func (s section) drawRestraints() {
	pen, hatch := scene.Pen(scene.Black, 0.8), scene.Pen(scene.Black, 0.4)
	if s.Restraint.Base {
		band := scene.Bounds(s.at(xy(0, 0)), s.at(xy(s.Wall.Width(), 0)).Shift(0, 6))
		s.Hatch(hatch, band.Corners(), math.Pi/4, 3)
		s.explain(scene.Style{}, scene.Plain("The base is fixed."))
	}
	if s.Restraint.Top {
		tip := s.at(s.Stem()[3])
		s.Polygon(pen.Filled(scene.Paper), tip, tip.Shift(-11, -6), tip.Shift(-11, 6))
		s.Line(pen, tip.Shift(-11, -9), tip.Shift(-11, 9))
		s.Hatch(hatch, scene.Bounds(tip.Shift(-16, -9), tip.Shift(-11, 9)).Corners(), math.Pi/4, 3)
		s.name(tip.Shift(-16, 4), west+0.6, scene.Black, scene.Plain("prop"))
	}
}

func (s section) drawAddedForces() {
	for _, added := range s.Forces {
		if view := s.window; added.At.X < view.left || added.At.X > view.right || added.At.Y < view.bottom || added.At.Y > view.top {
			s.explain(scene.Style{}, scene.Plain("A force acts beyond the drawing."))
			continue
		}
		kind := ""
		if added.Kind != wall.Permanent {
			kind = " " + wall.AddedKindNames[added.Kind]
		}
		for _, part := range components(added.Horizontal, added.Vertical) {
			var text scene.Text
			if len(s.Forces) <= namedLoads {
				text = scene.Plain(quantity(s.system, calc.KindForce.Of(part.size)) + kind)
			}
			s.push(s.at(added.At), part.direction, scene.Purple, text)
		}
	}
}

// component is the horizontal or the vertical part of a force.
type component struct {
	size      calc.Force
	direction float64
}

// components returns the parts that are not 0 of a force that is positive outward and downward.
func components(outward, downward calc.Force) (parts []component) {
	for _, part := range []component{{outward, west}, {downward, south}} {
		if part.size < 0 {
			part = component{-part.size, part.direction + math.Pi}
		}
		if part.size > 1e-9 {
			parts = append(parts, part)
		}
	}
	return parts
}

func (s section) drawDimensions() {
	stem := s.Stem()
	toe := xy(0, 0)
	heel := xy(s.Wall.Width(), 0)
	corner := s.at(xy(s.window.left, s.window.bottom))
	below, left := corner.Y, corner.X
	row := func() float64 { below += dimensionStep; return below }
	column := func() float64 { left -= dimensionStep; return left }

	levels := []calc.Length{s.Foundation.Embedment}
	if key := s.Key.Outline(); s.Key.Depth > 0 {
		y := row()
		s.across(toe, key[0], y, "")
		s.across(key[0], key[1], y, "")
		s.upward(key[1], key[2], s.at(key[1]).X+dimensionStep, "")
	}
	if !s.Gravity {
		y := row()
		s.across(toe, xy(s.Toe, 0), y, "")
		s.across(xy(s.Toe, 0), xy(s.Toe+s.StemBase, 0), y, "")
		s.across(xy(s.Toe+s.StemBase, 0), heel, y, "")
		levels = append(levels, s.Footing)
	}
	s.across(toe, heel, row(), "$B$ = ")
	s.across(stem[3], stem[2], s.at(stem[3]).Y-9, "")
	// The shorter stands nearer, so that no line crosses a dimension.
	slices.Sort(levels)
	for _, level := range slices.Compact(levels) {
		if level > 0 {
			s.upward(toe, xy(0, level), column(), "")
		}
	}
	s.upward(toe, stem[3], column(), "")
	if top := s.FillTop(); top.Y < s.Wall.Height {
		s.upward(top, stem[2], s.at(top).X+dimensionStep, "")
	}
	if s.Batter != 0 {
		s.explain(scene.Style{}, scene.Plain("Batter "+quantity(s.system, calc.KindAngle.Of(s.Batter))+"."))
	}
}
