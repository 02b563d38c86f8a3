package thrust

import (
	"math"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// checkGeometry refuses ground that does not lie on the soil's side of the face.
func (s *Solver) checkGeometry() *calc.Refusal {
	if len(s.Ground) == 0 && math.Abs(s.Slope-s.Batter) >= calc.Deg90-1e-6 {
		return calc.Refuse("slope", "leaves no soil between the ground and a face with a batter of {}; the two must differ by less than 90°",
			calc.KindAngle.Of(s.Batter))
	}
	earlier := 0.0
	for _, point := range s.Ground {
		u := s.face.shear(point.X, point.Y).u
		at := func(text string) *calc.Refusal {
			return calc.Refuse("ground", "the point at x = {}, y = {} "+text, calc.KindLength.Of(point.X), calc.KindLength.Of(point.Y))
		}
		switch {
		case u <= 0 && point != (site.Point{}):
			return at("is not behind the line of the face; every point after the first must be")
		case u < earlier && s.Layers != nil:
			return at("lies on ground steeper than the battered face, which layered soil cannot take; flatten that stretch")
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
	edge = (sheared{edge.u / length, edge.y / length})
	if !s.bound.set || s.bound.direction.cross(edge) > 1e-12 {
		if s.bound.exact {
			return calc.Refuse("plane", "leaves the fill, whose boundary rises at {}; give a steeper plane or leave out backfill_width",
				calc.KindAngle.Of(s.face.angle(edge)))
		}
		s.bound = bound{direction: edge, set: true}
	}
	return nil
}

// feature is something in a problem that a method may be unable to honour.
type feature uint16

const (
	activeSide feature = 1 << iota
	passiveSide
	cohesion
	noFriction
	batter
	slope
	surcharge
	realGround
	localLoads
	layers
	water
	unevenWater
	boundedPlane
	otherMethod
	needsPlane
)

var featureWords = [...]string{
	"the active side", "the passive side", "cohesion", "a soil without friction", "a battered face", "sloping ground",
	"a surcharge", "ground points", "strip or line loads", "layers", "a water table",
	"a water table together with a slope or a surcharge", "a given plane or backfill width", "a method without a plane wedge",
	"a distribution that needs a plane",
}

func (s *Solver) features() (all feature) {
	for i, present := range [...]bool{
		s.Side == Active, s.Side == Passive, s.Soil.Cohesion > 0, s.Soil.Phi == 0, s.Batter != 0, s.Slope != 0,
		s.Surcharge > 0, len(s.Ground) > 0, len(s.Strips)+len(s.Lines) > 0, s.Layers != nil, s.Water.Height > 0,
		s.Water.Height > 0 && (s.Slope != 0 || s.Surcharge > 0), s.bound.set, s.Method != Wedge, s.Distribution > Linear,
	} {
		if present {
			all |= 1 << i
		}
	}
	return all
}

// scope is what a method or a distribution cannot take.
type scope struct {
	name     string
	excluded feature
}

const unevenSite = realGround | localLoads | layers

var (
	methodScopes = [Weakest + 1]scope{
		Multiblock:  {"the multiblock mechanism", activeSide | unevenSite | unevenWater | boundedPlane},
		StressField: {"the stress field", cohesion | noFriction | unevenSite | unevenWater | boundedPlane},
	}
	steepScope         = scope{"the steep-slope convention", passiveSide | cohesion | unevenSite | unevenWater | boundedPlane | otherMethod | needsPlane}
	distributionScopes = [...]scope{
		Kotter: {"Kötter's equation", passiveSide | cohesion | unevenSite | water | otherMethod},
		Slices: {"the method of slices", passiveSide | cohesion | noFriction | batter | slope | surcharge | unevenSite | water | otherMethod},
	}
)

// checkAssumptions refuses a method or a distribution that would have to ignore part of the problem.
func (s *Solver) checkAssumptions() *calc.Refusal {
	if s.Method == Wedge && s.Distribution <= Linear && !s.SteepSlope {
		return nil
	}
	present := s.features()
	if refusal := methodScopes[s.Method].refuse(present, "method", `the method "wedge" does`); refusal != nil {
		return refusal
	}
	if refusal := steepScope.refuse(present, "steep_slope_convention", "the general wedge does, without it"); refusal != nil && s.SteepSlope {
		return refusal
	}
	return distributionScopes[s.Distribution].refuse(present, "distribution", `the distribution "increment" does`)
}

func (sc scope) refuse(present feature, input, fallback string) *calc.Refusal {
	if present&sc.excluded == 0 {
		return nil
	}
	return calc.Refuse(input, sc.name+" does not cover "+(present&sc.excluded).words()+"; "+fallback)
}

func (f feature) words() string {
	var list []string
	for i, words := range featureWords {
		if f&(1<<i) != 0 {
			list = append(list, words)
		}
	}
	return strings.Join(list, " or ")
}
