package thrust

import (
	"math"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// checkGeometry refuses ground that does not lie on the soil's side of the face.
func (s *Solver) checkGeometry() *calc.Refusal {
	if len(s.Ground) == 0 && math.Abs(s.Slope-s.Batter) >= calc.Deg90-1e-6 {
		return calc.Refuse("slope",
			"leaves no soil between the ground and a face with a batter of {}; the two must differ by less than 90°",
			calc.KindAngle.Of(s.Batter))
	}
	earlier := 0.0
	for _, point := range s.Ground {
		u := s.face.shear(point.X, point.Y).u
		at := func(text string) *calc.Refusal {
			return calc.Refuse("ground", "the point at x = {}, y = {} "+text, calc.KindLength.Of(point.X),
				calc.KindLength.Of(point.Y))
		}
		switch {
		case u <= 0 && point != (site.Point{}):
			return at("is not behind the line of the face; every point after the first must be")
		case u < earlier && s.Layers != nil:
			return at("lies on ground steeper than the battered face, which layered soil cannot take; " +
				"flatten that stretch")
		}
		earlier = u
	}
	return nil
}

// setBound turns a given plane, a flattest plane and a fill's width into one bound.
func (s *Solver) setBound() *calc.Refusal {
	for _, plane := range [...]calc.Maybe{s.Flattest, s.Plane} {
		if !plane.OK {
			continue
		}
		if face := calc.Deg90 + s.Batter; plane.Value <= s.Slope+1e-9 || plane.Value >= face-1e-9 {
			return calc.Refuse("plane", "must be steeper than the ground, {}, and flatter than the face, {}",
				calc.KindAngle.Of(s.Slope), calc.KindAngle.Of(face))
		}
		sin, cos := math.Sincos(plane.Value)
		s.bound = bound{direction: s.face.shear(cos, sin), set: true, exact: s.Plane.OK}
	}
	if !s.FillWidth.OK {
		return nil
	}
	edge := sheared{0, s.Height}.along(s.face.shear(s.FillWidth.Value, s.GroundAt(s.FillWidth.Value)), 1)
	length := math.Hypot(edge.u, edge.y)
	edge = sheared{edge.u / length, edge.y / length}
	if !s.bound.set || s.bound.direction.cross(edge) > 1e-12 {
		if s.bound.exact {
			return calc.Refuse("plane",
				"leaves the fill, whose boundary rises at {}; give a steeper plane or leave out backfill_width",
				calc.KindAngle.Of(s.face.angle(edge)))
		}
		s.bound = bound{direction: edge, set: true}
	}
	return nil
}

// feature is something in a problem that a method may be unable to honour, as a message names it.
type feature string

const (
	activeSide   feature = "the active side"
	passiveSide  feature = "the passive side"
	cohesion     feature = "cohesion"
	noFriction   feature = "a soil without friction"
	batter       feature = "a battered face"
	slope        feature = "sloping ground"
	surcharge    feature = "a surcharge"
	realGround   feature = "ground points"
	localLoads   feature = "strip or line loads"
	layers       feature = "layers"
	water        feature = "a water table"
	unevenWater  feature = "a water table together with a slope or a surcharge"
	boundedPlane feature = "a given plane or backfill width"
	otherMethod  feature = "a method without a plane wedge"
	needsPlane   feature = "a distribution that needs a plane"
)

// uncovered names those of the features that the problem has. It is empty if there are none.
func (s *Solver) uncovered(features []feature) string {
	var names []string
	note := func(f feature, present bool) {
		if present && slices.Contains(features, f) {
			names = append(names, string(f))
		}
	}
	note(activeSide, s.Side == Active)
	note(passiveSide, s.Side == Passive)
	note(cohesion, s.Soil.Cohesion > 0)
	note(noFriction, s.Soil.Phi == 0)
	note(batter, s.Batter != 0)
	note(slope, s.Slope != 0)
	note(surcharge, s.Surcharge > 0)
	note(realGround, len(s.Ground) > 0)
	note(localLoads, len(s.Strips)+len(s.Lines) > 0)
	note(layers, s.Layers != nil)
	note(water, s.Water.Height > 0)
	note(unevenWater, s.Water.Height > 0 && (s.Slope != 0 || s.Surcharge > 0))
	note(boundedPlane, s.bound.set)
	note(otherMethod, s.Method != Wedge)
	note(needsPlane, s.Distribution > Linear)
	return strings.Join(names, " or ")
}

// scope is what a method or a distribution cannot take.
type scope struct {
	name     string
	excluded []feature
}

var (
	methodScopes = [Weakest + 1]scope{
		Multiblock: {"the multiblock mechanism", []feature{
			activeSide, realGround, localLoads, layers, unevenWater, boundedPlane}},
		StressField: {"the stress field", []feature{
			cohesion, noFriction, realGround, localLoads, layers, unevenWater, boundedPlane}},
	}
	steepScope = scope{"the steep-slope convention", []feature{
		passiveSide, cohesion, realGround, localLoads, layers, unevenWater, boundedPlane, otherMethod, needsPlane}}
	distributionScopes = [...]scope{
		Kotter: {"Kötter's equation", []feature{
			passiveSide, cohesion, realGround, localLoads, layers, water, otherMethod}},
		Slices: {"the method of slices", []feature{
			passiveSide, cohesion, noFriction, batter, slope, surcharge,
			realGround, localLoads, layers, water, otherMethod}},
	}
)

// checkAssumptions refuses a method or a distribution that would have to ignore part of the problem.
func (s *Solver) checkAssumptions() *calc.Refusal {
	if s.Method == Wedge && s.Distribution <= Linear && !s.SteepSlope {
		return nil
	}
	refusal := s.checkScope(methodScopes[s.Method], "method", `the method "wedge" does`)
	if refusal == nil && s.SteepSlope {
		refusal = s.checkScope(steepScope, "steep_slope_convention", "the general wedge does, without it")
	}
	if refusal == nil {
		refusal = s.checkScope(distributionScopes[s.Distribution], "distribution", `the distribution "increment" does`)
	}
	return refusal
}

func (s *Solver) checkScope(of scope, input, fallback string) *calc.Refusal {
	if beyond := s.uncovered(of.excluded); beyond != "" {
		return calc.Refuse(input, of.name+" does not cover "+beyond+"; "+fallback)
	}
	return nil
}
