// Package wall checks a retaining wall: its free body, sliding, overturning and
// bearing, the accelerations at which each gives way, and the actions in its parts.
//
// The origin is the toe, at the underside of the footing. Forces are per metre of
// wall, positive outward (toward -x) and downward.
package wall

import (
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

//go:generate go tool stepgen

// Wall is a wall with its ground, water and loads, all at their characteristic values.
type Wall struct {
	Shape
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

// Shape is the concrete. A gravity wall is a stem alone, with no toe, heel or footing.
type Shape struct {
	Gravity           bool
	Height            calc.Length // from the underside of the footing to the top of the stem
	Toe, Heel         calc.Length
	StemBase, StemTop calc.Length
	Footing           calc.Length // thickness
	Batter            calc.Angle  // of a gravity wall's back; the rest of the taper is in the front
	UnitWeight        calc.UnitWeight
	StemUnitWeight    calc.UnitWeight
	Key               Key
}

// Key is a shear key under the base. There is none if its depth is 0.
type Key struct {
	Depth, Width calc.Length
	Offset       calc.Length // from the toe to its front face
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
	// footing. Its Height is that of the fill; Prepare sets its batter and its water's height.
	Face          thrust.Problem
	HasPhi        bool
	DeltaGiven    bool // otherwise a cantilever's follows the ground and is not a strength
	LiveSurcharge calc.Stress
	LiveShare     calc.Ratio // of the live loads, present in an earthquake

	// EitherPermeability says that the file leaves it open, so that high is tried beside the Face's low.
	EitherPermeability bool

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

// sides returns both levels. A side that is not given is drained to the base, or to the other's level below it.
// Without any water they are far below every wall.
func (w Water) sides() (front, behind calc.Length) {
	if !w.Front.OK && !w.Behind.OK {
		return -math.MaxFloat32, -math.MaxFloat32
	}
	return w.Front.Or(min(w.Behind.Value, 0)), w.Behind.Or(min(w.Front.Value, 0))
}

func (w Water) highest() calc.Length {
	front, behind := w.sides()
	return max(front, behind)
}

// Width is that of the base.
func (s *Shape) Width() calc.Length { return s.Toe + s.StemBase + s.Heel }

// BackAt is the x of the stem's back face at a level.
func (s *Shape) BackAt(y calc.Length) calc.Length { return s.Toe + s.StemBase - y*math.Tan(s.Batter) }

// Stem returns the stem's outline, from the front of its foot.
func (s *Shape) Stem() site.Polygon {
	top := s.BackAt(s.Height)
	return site.Polygon{{X: s.Toe, Y: s.Footing}, {X: s.Toe + s.StemBase, Y: s.Footing}, {X: top, Y: s.Height}, {X: top - s.StemTop, Y: s.Height}}
}

// Base returns the footing's outline, which has no area in a gravity wall.
func (s *Shape) Base() site.Polygon { return rectangle(0, 0, s.Width(), s.Footing) }

// Outline returns the key's outline.
func (k Key) Outline() site.Polygon { return rectangle(k.Offset, -k.Depth, k.Offset+k.Width, 0) }

func rectangle(left, bottom, right, top float64) site.Polygon {
	return site.Polygon{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}}
}

// Outline returns the whole concrete as one polygon, anticlockwise from the toe.
func (s *Shape) Outline() site.Polygon {
	points := site.Polygon{{}}
	if s.Key.Depth > 0 {
		key := s.Key.Outline()
		points = append(points, key[3], key[0], key[1], key[2])
	}
	base, stem := s.Base(), s.Stem()
	points = append(points, base[1], base[2], stem[1], stem[2], stem[3], stem[0], base[3])
	// A part of no size, or a key at the very toe or heel, repeats a point.
	var outline site.Polygon
	for i, p := range points {
		next := points[(i+1)%len(points)]
		if math.Hypot(next.X-p.X, next.Y-p.Y) > 1e-9*s.Height {
			outline = append(outline, p)
		}
	}
	return outline
}

// ConcreteArea is the area of the section, with the key.
func (s *Shape) ConcreteArea() calc.Area {
	return s.Width()*s.Footing + (s.StemBase+s.StemTop)/2*(s.Height-s.Footing) + s.Key.Depth*s.Key.Width
}

// inFront returns the space above the toe and the stem's leaning front.
func (s *Shape) inFront() site.Polygon {
	stem := s.Stem()
	return site.Polygon{{Y: s.Footing}, stem[0], stem[3], {Y: s.Height}}
}

// FillTop is where the ground meets the back of the stem: the origin of the backfill's ground and loads.
func (w *Wall) FillTop() site.Point {
	return site.Point{X: w.BackAt(w.Backfill.Face.Height), Y: w.Backfill.Face.Height}
}

// GroundAt is the level of the ground behind the wall at x.
func (w *Wall) GroundAt(x calc.Length) calc.Length {
	top := w.FillTop()
	return top.Y + w.Backfill.Face.GroundAt(x-top.X)
}

// HeelSoil returns the outline of the soil over the heel, or nil if there is none.
func (w *Wall) HeelSoil() site.Polygon {
	if w.Heel == 0 {
		return nil
	}
	return w.soilInFront(w.Heel)
}

// soilInFront returns the soil between the wall and the plane that rises from its rear corner to the ground,
// the distance run behind the stem. The points after the first two are the ground's.
func (w *Wall) soilInFront(run calc.Length) site.Polygon {
	ground := w.groundTo(run)
	slices.Reverse(ground)
	return append(site.Polygon{{X: w.Toe + w.StemBase, Y: w.Footing}, {X: w.Width(), Y: w.Footing}}, ground...)
}

// groundTo returns the surface of the fill, from the stem to the distance run behind it.
func (w *Wall) groundTo(run calc.Length) []site.Point {
	top, face := w.FillTop(), &w.Backfill.Face
	ground := append(make([]site.Point, 0, 2), top)
	for i, p := range face.Ground {
		if i > 0 && p.X <= run {
			ground = append(ground, site.Point{X: top.X + p.X, Y: top.Y + p.Y})
		}
	}
	return append(ground, site.Point{X: top.X + run, Y: top.Y + face.GroundAt(run)})
}
