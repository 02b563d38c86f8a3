// Package collapse finds how a plane section of soil and rigid bodies fails, by
// discontinuity layout optimization (Smith and Gilbert 2007). Nodes are joined by
// candidate slip lines, and a linear program picks the mechanism that needs the
// least load. Flow is associated, so every factor is an upper bound.
package collapse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// Limits on the size of a section.
const (
	MaxRegions = 50
	MaxPoints  = 600 // in outlines, supports, loads and water tables together
	MaxExtent  = 1e5 // m, across the section
	MinExtent  = 1e-3
)

// Section is the ground and structures to be analysed. Its outline is free except where it is held.
type Section struct {
	Regions []Region
	Fixed   [][]site.Point // parts of the outline held by a rough boundary
	Smooth  [][]site.Point // parts that may slide along themselves, such as an axis of symmetry
	Loads   []Load
	Forces  []Force

	Kh         calc.Acceleration
	Directions []Direction         // of the horizontal inertia, of which the worst governs; none means both
	Kv         []calc.Acceleration // positive lightens; the worst governs, and none means 0
}

// Direction is the sign of the horizontal inertia.
type Direction float64

// The directions.
const (
	Left  Direction = -1
	Right Direction = 1
)

// Region is a simple polygon of one soil, or one rigid body. Its points may run either way round.
type Region struct {
	Name    string // for messages; by default "region" and its number
	Outline site.Polygon
	site.Soil
	NoTension bool // the soil cracks rather than carry tension

	// Water is the level to which the pore water rises, from left to right, and
	// level beyond its ends. Where it is above a free surface it presses on it.
	Water []site.Point
	// ExtraShaken is added to the weight on which kh acts under water. It is negative where the water moves freely.
	ExtraShaken calc.UnitWeight
	// Buoyant gives the soil its submerged weight under water, with no pressure from the water.
	Buoyant bool

	Rigid     bool
	Interface Interface   // of a rigid body with whatever it touches
	Faces     []Interface // in place of Interface: one for each side, from its point to the next
}

// Interface is the contact of a rigid body. It carries no tension.
type Interface struct {
	Friction calc.Angle
	Adhesion calc.Stress

	// drag, if not 0, makes the shear the whole strength whichever way the face
	// slips, as earth pressure theory assumes. It is +1 where the shear resists
	// the soil's moving anticlockwise round itself.
	drag float64
}

// Load is a vertical pressure, per area in plan, on a straight part of the free surface.
type Load struct {
	From, To site.Point
	Pressure calc.Stress
	Live     bool // multiplied when the factor on load is sought
	Massless bool // not shaken
	Stiff    bool // no slip line comes up under it, as under a rough footing
}

// Force acts at a point on a rigid body.
type Force struct {
	Region      int
	At          site.Point // need not be on the body
	Right, Down calc.Force // not shaken
	Weight      calc.Force // shaken by kh and kv
	OwnWeight   calc.Force // likewise, but a part of the body's own weight
	// These are at kh = 1, and grow with it: one the way that kh acts, as Westergaard's does, and one downward.
	AlongKh, DownWithKh calc.Force
	Live                bool
}

// RegionName returns what messages call a region. It holds no "{}", which a message would take for a number.
func (s *Section) RegionName(i int) string {
	if s.Regions[i].Name != "" {
		return strings.ReplaceAll(s.Regions[i].Name, "{}", "{ }")
	}
	return fmt.Sprintf("region %d", i+1)
}

// BodyAt returns the rigid region that holds a point or has it on its outline, or -1.
func (s *Section) BodyAt(at site.Point) int {
	return slices.IndexFunc(s.Regions, func(r Region) bool {
		outline := toRing(r.Outline)
		return r.Rigid && outline.depth(toVec(at)) > -1e-3*bounds(outline).diagonal()
	})
}

// RegionAt returns the region that a point is inside, or nil.
func (s *Section) RegionAt(at site.Point) *Region {
	for i := range s.Regions {
		if toRing(s.Regions[i].Outline).encloses(toVec(at)) {
			return &s.Regions[i]
		}
	}
	return nil
}

// support is one polyline of Fixed or Smooth.
type support struct {
	part   Part
	index  int
	points []site.Point
}

func (s *Section) supports() (all []support) {
	for i, points := range s.Fixed {
		all = append(all, support{PartFixed, i, points})
	}
	for i, points := range s.Smooth {
		all = append(all, support{PartSmooth, i, points})
	}
	return all
}

// Fault is a mistake in a section.
type Fault struct {
	Part   Part
	Index  int // which one of them, from 0; -1 for the part as a whole
	Reason calc.Message
}

// Part names a list in a section.
type Part string

// The parts.
const (
	PartRegion Part = "region"
	PartFixed  Part = "fixed"
	PartSmooth Part = "smooth"
	PartLoad   Part = "load"
	PartForce  Part = "force"
	PartWater  Part = "water"
)

func (f *Fault) Error() string { return f.Reason.String() }

func fault(part Part, index int, text string, at ...site.Point) *Fault {
	return &Fault{Part: part, Index: index, Reason: SayAt(text, at...)}
}

// SayAt returns a message whose text has "({}, {})" for each of the points.
func SayAt(text string, at ...site.Point) calc.Message {
	var values []calc.Quantity
	for _, p := range at {
		values = append(values, calc.KindLength.Of(p.X), calc.KindLength.Of(p.Y))
	}
	return calc.Say(text, values...)
}
