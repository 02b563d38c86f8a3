package wall

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// Setting is all that surrounds a wall of any kind: its ground, water and loads, at their characteristic values.
type Setting struct {
	Restraint  Restraint
	Backfill   Backfill
	Foundation Foundation
	Water      Water
	Forces     []Added
	// DesignKh is the kh for which the earthquake's added forces are given; they scale with kh.
	DesignKh calc.Acceleration
	// UnreducedKh is DesignKh without any reduction for movement. Free water takes it.
	UnreducedKh calc.Acceleration
	Memo        *Memo // may be nil
}

// HasForce reports whether a kind of force is added.
func (s *Setting) HasForce(kind AddedKind) bool {
	return slices.ContainsFunc(s.Forces, func(f Added) bool { return f.Kind == kind })
}

// HasLiveLoad reports whether there is a live surcharge or force.
func (s *Setting) HasLiveLoad() bool { return s.Backfill.LiveSurcharge > 0 || s.HasForce(Live) }

// GroundSlope is the slope that the thrust follows at the end of a heel. For broken ground it is the lesser of the
// mean slope over the heel and that over twice the height behind it, since a steeper thrust flatters the wall.
func (b *Backfill) GroundSlope(heel calc.Length) calc.Angle {
	f := &b.Face
	if len(f.Ground) == 0 {
		return f.Slope
	}
	reach := heel + 2*f.Height
	slope := math.Atan(f.GroundAt(reach) / reach)
	if heel > 0 {
		slope = min(slope, math.Atan(f.GroundAt(heel)/heel))
	}
	return slope
}

// Restraint is what holds the wall besides the ground.
type Restraint struct {
	Base bool // piles, rock or a slab: it neither slides nor turns
	Top  bool // a floor
}

// Any reports whether the wall is held at all.
func (r Restraint) Any() bool { return r.Base || r.Top }

// Backfill is the retained soil.
type Backfill struct {
	// Face is the soil as it stands against the back of the stem, down to the underside of the
	// footing. Its Height is that of the fill; Analyse sets its batter and its water's height.
	Face          thrust.Problem
	HasPhi        bool
	DeltaGiven    bool // otherwise a cantilever's follows the ground and is not a strength
	LiveSurcharge calc.Stress
	LiveShare     calc.Ratio // of the live loads, present in an earthquake

	// EitherPermeability says that the file leaves it open, so that high is tried beside the Face's low.
	EitherPermeability bool

	// MayRain says that the file leaves it open whether rain fills a tension crack.
	MayRain bool

	AtRest  bool // but never less than the active wedge
	K0      calc.Maybe
	Stiff   bool // the earthquake increment is elastic, although the static pressure is active
	Elastic Elastic

	FluidPressure, EarthquakeFluidPressure calc.Maybe // from a soil report, kPa per m of depth
}

// Foundation is the ground under and in front of the wall.
type Foundation struct {
	UnitWeight calc.UnitWeight // counts as saturated under water; 0 if it is not known
	Phi        calc.Maybe
	Cohesion   calc.Stress
	Friction   calc.Maybe // tan of the base's friction angle
	Adhesion   calc.Stress

	Undrained         calc.Maybe // strength, beside or in place of Phi
	UndrainedAdhesion calc.Stress

	Embedment    calc.Length
	Slope        calc.Angle // in front, from the toe on; negative when it falls away
	CountToeSoil bool

	Passive       bool // is calculated, by PassiveMethod
	PassiveMethod thrust.Method
	PassiveDelta  calc.Angle
	IgnoreDepth   calc.Length

	PassiveFluidPressure calc.Maybe // from a soil report, as are the rest
	Allowable, Ultimate  calc.Maybe // bearing pressures
	SeismicIncrease      calc.Ratio // of Allowable
}

// Water is the levels above the underside of the footing.
type Water struct{ Behind, Front calc.Maybe }

// behind and front are the heads under the heel and the toe.
func (w Water) behind() calc.Length { return max(w.Behind.Value, 0) }
func (w Water) front() calc.Length  { return max(w.Front.Value, 0) }

// Sides returns both levels. A side that is not given is drained to the base, or to the other's level below it.
// Without any water they are far below every wall.
func (w Water) Sides() (front, behind calc.Length) {
	if !w.Front.OK && !w.Behind.OK {
		return -math.MaxFloat32, -math.MaxFloat32
	}
	return w.Front.Or(min(w.Behind.Value, 0)), w.Behind.Or(min(w.Front.Value, 0))
}

func (w Water) highest() calc.Length {
	front, behind := w.Sides()
	return max(front, behind)
}

// KnowsBearingResistance reports whether the pressure at which the ground gives way can be found.
func (f *Foundation) KnowsBearingResistance() bool {
	return f.Ultimate.OK || (f.Phi.OK || f.Undrained.OK) && f.UnitWeight > 0
}
