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
func (in *WallInput) Model() (wall.Kind, *wall.Setting) {
	kind := in.Wall.Kind()
	deriveText(&in.Wall.Type, kind.Name)
	if kind.Derive != nil {
		kind.Derive(&in.Wall)
	}
	built := kind.Build(&in.Wall)
	s := built.Structure()
	w := &wall.Setting{
		Restraint:  in.Wall.Held(),
		Foundation: in.Foundation.foundation(),
		Water:      wall.Water{Behind: in.Water.Behind.Maybe(), Front: in.Water.Front.Maybe()},
	}
	in.setBackfill(w, &s)
	in.Forces = slices.Clone(in.Forces)
	for i := range in.Forces {
		w.Forces = append(w.Forces, in.Forces[i].added(&s, &w.Backfill.Face))
	}
	return built, w
}

// added places a force on top of the stem, or on the ground behind it, as far as the file does not place it.
func (f *ForceInput) added(s *site.Structure, fill *thrust.Problem) wall.Added {
	f.X.Derive((s.Stem[2].X + s.Stem[3].X) / 2)
	back := s.BackAt(fill.Height)
	if f.Vertical.Value > 0 && f.X.Value > back*job.Slack {
		f.Y.Derive(fill.Height + fill.GroundAt(f.X.Value-back))
	} else {
		f.Y.Derive(s.Height())
	}
	return wall.Added{
		Kind: wall.AddedKind(slices.Index(wall.AddedKindNames, f.Kind.Value)), Massless: f.Massless.Value,
		Horizontal: f.Horizontal.Value, Vertical: f.Vertical.Value, At: xy(f.X.Value, f.Y.Value),
	}
}

func (in *WallInput) setBackfill(w *wall.Setting, s *site.Structure) {
	b, e := &in.Backfill, &in.Earthquake
	b.ResolveLayers()
	b.Height.Derive(in.Wall.Height.Value)
	w.Backfill = wall.Backfill{
		Face: b.Problem(), HasPhi: b.Phi.Given || len(b.Layers) > 0, DeltaGiven: b.Delta.Given,
		LiveSurcharge: b.LiveSurcharge.Value, LiveShare: e.LiveShare.Value, AtRest: in.AtRest(), K0: b.K0.Maybe(),
		FluidPressure: b.FluidPressure.Maybe(), EarthquakeFluidPressure: e.FluidPressure.Maybe(),
		MayRain: !b.CrackWater.Given,
	}
	face := &w.Backfill.Face
	face.Height = min(b.Height.Value, s.Height())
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
	delta := in.Wall.Kind().defaultDelta(&w.Backfill, s)
	if w.Backfill.AtRest {
		deriveText(&b.Pressure, pressureAtRest)
		face.Delta = b.Delta.Maybe().Or(delta)
		return
	}
	deriveText(&b.Pressure, "active")
	if w.Backfill.HasPhi {
		b.Delta.Derive(delta)
	}
	face.Delta = b.Delta.Value
}

// defaultDelta is the friction on the face that takes the active thrust.
func (k *Kind) defaultDelta(b *wall.Backfill, s *site.Structure) calc.Angle {
	if k.Delta != nil {
		return k.Delta(b, s)
	}
	return DefaultFriction(b.Face.LeastPhi())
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
