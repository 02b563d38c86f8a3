package wallfile

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// DefaultFriction is the customary friction angle between concrete and a soil.
func DefaultFriction(phi calc.Angle) calc.Angle { return phi * 2 / 3 }

func deriveText(t *schema.Text, value string) {
	if !t.Given {
		t.Known = true
		t.Value = value
	}
}

// Model fills in the defaults that follow from other inputs, and returns the wall as the mechanics
// take it. It changes only in itself, not the lists that a copy of it shares.
func (in *WallInput) Model() *wall.Wall {
	w := &wall.Wall{
		Shape:      in.Wall.shape(),
		Restraint:  in.Wall.Held(),
		Foundation: in.Foundation.foundation(),
		Water:      wall.Water{Behind: in.Water.Behind.Maybe(), Front: in.Water.Front.Maybe()},
		Memo:       in.Memo,
	}
	in.setBackfill(w)
	in.Forces = slices.Clone(in.Forces)
	for i := range in.Forces {
		f := &in.Forces[i]
		f.X.Derive(w.BackAt(w.Height) - w.StemTop/2)
		onFill := f.Vertical.Value > 0 && f.X.Value > w.FillTop().X*job.Slack
		if onFill {
			f.Y.Derive(w.GroundAt(f.X.Value))
		} else {
			f.Y.Derive(w.Height)
		}
		w.Forces = append(w.Forces, wall.Added{
			Kind: wall.AddedKind(slices.Index(wall.AddedKindNames, f.Kind.Value)), Massless: f.Massless.Value,
			Horizontal: f.Horizontal.Value, Vertical: f.Vertical.Value, At: site.Point{X: f.X.Value, Y: f.Y.Value},
		})
	}
	return w
}

func (s *ShapeInput) shape() wall.Shape {
	shape := wall.Shape{
		Gravity: s.Gravity(), Height: s.Height.Value, UnitWeight: s.UnitWeight.Value, StemUnitWeight: s.UnitWeight.Value,
	}
	if s.Key.Depth.Value > 0 {
		shape.Key = wall.Key{Depth: s.Key.Depth.Value, Width: s.Key.Width.Value, Offset: s.Key.Offset.Value}
	}
	if shape.Gravity {
		deriveText(&s.Type, typeGravity)
		shape.StemBase = s.BaseWidth.Value
		shape.StemTop = s.TopWidth.Value
		shape.Batter = s.Batter.Value
		return shape
	}
	deriveText(&s.Type, typeCantilever)
	s.StemTop.Derive(s.StemBase.Value)
	s.StemUnitWeight.Derive(s.UnitWeight.Value)
	s.Batter.Known = s.Batter.Given
	shape.Toe = s.Toe.Value
	shape.Heel = s.Heel.Value
	shape.Footing = s.FootingThickness.Value
	shape.StemBase = s.StemBase.Value
	shape.StemTop = s.StemTop.Value
	shape.StemUnitWeight = s.StemUnitWeight.Value
	return shape
}

func (in *WallInput) setBackfill(w *wall.Wall) {
	b, e := &in.Backfill, &in.Earthquake
	b.ResolveLayers()
	b.Height.Derive(in.Wall.Height.Value)
	w.Backfill = wall.Backfill{
		Face: b.Problem(), HasPhi: b.Phi.Given || len(b.Layers) > 0, DeltaGiven: b.Delta.Given,
		LiveSurcharge: b.LiveSurcharge.Value, LiveShare: e.LiveShare.Value, AtRest: in.AtRest(), K0: b.K0.Maybe(),
		FluidPressure: b.FluidPressure.Maybe(), EarthquakeFluidPressure: e.FluidPressure.Maybe(),
	}
	face := &w.Backfill.Face
	face.Height = min(b.Height.Value, w.Height)
	face.Flattest = b.Plane.Maybe()
	face.IncrementHeight = e.IncrementHeight.Value
	// The saturated weight is required only where the file puts water in the fill above the footing.
	face.Soil.Saturated = cmp.Or(face.Soil.Saturated, face.Soil.UnitWeight)
	for i := range face.Layers {
		face.Layers[i].Saturated = cmp.Or(face.Layers[i].Saturated, face.Layers[i].UnitWeight)
	}
	if !b.Permeability.Given {
		w.Backfill.EitherPermeability = true
		face.Water.MovingShare = 1
	}
	w.Water.Behind.Value = min(w.Water.Behind.Value, face.Height)
	if w.Backfill.AtRest {
		deriveText(&b.Pressure, pressureAtRest)
		face.Delta = b.Delta.Maybe().Or(defaultDelta(w))
		return
	}
	deriveText(&b.Pressure, "active")
	if w.Backfill.HasPhi {
		b.Delta.Derive(defaultDelta(w))
	}
	face.Delta = b.Delta.Value
}

// defaultDelta is the friction on the face that takes the active thrust.
func defaultDelta(w *wall.Wall) calc.Angle {
	phi := w.Backfill.Face.LeastPhi()
	if w.Gravity {
		return DefaultFriction(phi)
	}
	return max(-phi, min(w.GroundSlope(), phi))
}

func (f *FoundationInput) foundation() wall.Foundation {
	out := wall.Foundation{
		UnitWeight: f.UnitWeight.Value, Phi: f.Phi.Maybe(), Cohesion: f.Cohesion.Value, Undrained: f.UndrainedStrength.Maybe(),
		Embedment: f.Embedment.Value, Slope: f.Slope.Value, CountToeSoil: f.CountToeSoil.Value,
		Passive: f.CalculatesPassive(), PassiveDelta: f.PassiveDelta.Value, IgnoreDepth: f.IgnoreDepth.Value,
		PassiveFluidPressure: f.PassiveFluidPressure.Maybe(), Allowable: f.AllowableBearing.Maybe(), Ultimate: f.UltimateBearing.Maybe(),
		SeismicIncrease: f.SeismicBearingIncrease.Value,
	}
	switch {
	case f.Passive.Value == jobinput.MethodAuto:
		out.PassiveMethod = thrust.Weakest
	case out.Passive:
		out.PassiveMethod = thrust.Method(slices.Index(jobinput.MethodNames, f.Passive.Value))
	}
	onlyUndrained := out.Undrained.OK && f.Phi.Value == 0
	switch {
	case onlyUndrained && f.BaseAdhesion.Given:
		f.UndrainedAdhesion.Derive(f.BaseAdhesion.Value)
	case out.Undrained.OK:
		f.UndrainedAdhesion.Derive(out.Undrained.Value / 2)
	}
	out.UndrainedAdhesion = f.UndrainedAdhesion.Value
	if onlyUndrained {
		out.Phi = calc.Maybe{}
	} else {
		f.BaseAdhesion.Derive(out.Cohesion / 2)
		out.Adhesion = f.BaseAdhesion.Value
	}
	if out.Phi.OK && !f.FrictionCoefficient.Given {
		f.BaseFriction.Derive(DefaultFriction(out.Phi.Value))
	}
	out.Friction = f.FrictionCoefficient.Maybe()
	if f.BaseFriction.Known && !(onlyUndrained && f.BaseFriction.Value == 0) {
		out.Friction = calc.Some(math.Tan(f.BaseFriction.Value))
	}
	return out
}
