package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// Case is the result of one load case, at design values. A factor that does not exist has
// no driving action, or is made moot by a restraint.
type Case struct {
	Name      string
	Situation Situation
	Shaking   thrust.Shaking
	Cause     calc.Message // of there being no solution

	Forces         []Force
	Thrust         calc.Force // of the soil
	HeightOfAction calc.Maybe
	Sums                      // of the forces that are always there, without a prop's
	Contact                   // under those forces
	SlidingLoad    calc.Force // Horizontal, less a prop's force and with the thrust on a key
	Passive        calc.Force

	Sliding, Overturning calc.Maybe
	Bearing              Bearing
	WorstEccentricity    calc.Maybe // |e|, with or without the live forces
	SlidingCrackFull     calc.Maybe // where there is a tension crack without water

	Required Required // its eccentricity is a length
	Checks   []Check

	Prop, BaseReaction, BaseMoment       calc.Maybe // what restraints supply
	StemActions, ToeActions, HeelActions *Actions
	SpanMoment                           calc.Maybe
	StemProfile                          []Section

	SlipSurface []model.Point
	CrackDepth  calc.Length       // at the case's design strength
	Pressure    []thrust.Pressure // on Analysis.Face
	Linearised  bool              // Pressure has a straight line for each part of the thrust, in place of the method's own diagram
	Warnings    []calc.Message
}

// Solved reports whether the case has a thrust, and so everything else.
func (c *Case) Solved() bool { return c.Cause.IsZero() }

// Check is one condition of a load case.
type Check struct {
	Mode        Mode
	Value       calc.Maybe // a factor, or for eccentricity a length
	Limit       float64
	Utilisation calc.Maybe // 1 at the limit; absent where it is unbounded
	Pass        bool
}

// Mode is a way in which a wall gives way.
type Mode uint8

// The modes.
const (
	Sliding Mode = iota
	Overturning
	BearingFailure
	Eccentricity
	BackfillFailure
)

func (m Mode) String() string {
	return [...]string{"sliding", "overturning", "bearing", "eccentricity", "backfill"}[m]
}

// Passes reports whether the case has a solution and meets every condition.
func (c *Case) Passes() bool {
	for _, check := range c.Checks {
		if !check.Pass {
			return false
		}
	}
	return c.Solved()
}

// evaluate fills in the forces and factors under a shaking, reusing the case's room for forces.
func (lc *loadCase) evaluate(rec *calc.Record, q thrust.Shaking, c *Case) {
	*c = Case{Name: c.Name, Situation: lc.Situation, Shaking: q, Forces: c.Forces[:0]}
	w := lc.wall
	rec.Subsection("Thrust")
	forces := lc.appendAdded(lc.appendWeights(c.Forces, q), q)
	pressures := len(forces)
	if forces, c.Cause = lc.appendPressures(rec, forces, &lc.earth, lc.water, q); !c.Solved() {
		return
	}
	c.Sums = sum(forces, false, false)
	c.SlidingLoad = c.Horizontal
	c.summariseThrust(forces)
	if lc.deep != nil {
		if lc.room, c.Cause = lc.appendPressures(nil, lc.room[:0], lc.deep, w.sideWater(nil, -w.Key.Depth), q); !c.Solved() {
			return
		}
		recordPushes(rec, "Soil and water down to the foot of the key, which for sliding replace those down to the base", lc.room)
		c.SlidingLoad += sum(lc.room, false, false).Horizontal - sum(forces[pressures:], false, false).Horizontal
	}
	if w.Restraint.Top {
		var stem beam
		if stem, c.Cause = lc.stemBeam(forces, q); !c.Solved() {
			return
		}
		c.Prop = calc.Some(stem.prop)
		c.SlidingLoad -= stem.prop
		forces = append(forces, Force{Name: "prop", Source: FromProp, Horizontal: -stem.prop, Factor: 1, At: w.Stem()[3]})
	}
	c.Forces = forces
	rec.Subsection("Forces")
	rec.Figure(DrawFreeBody, c.Name)
	recordForces(rec, "Design forces, and their moments about the toe", forces)
	lc.checkBase(rec, c)
}

// appendPressures adds the soil's and the water's forces on a face.
func (lc *loadCase) appendPressures(rec *calc.Record, forces []Force, e *earth, still []Force, q thrust.Shaking) ([]Force, calc.Message) {
	forces, cause := e.appendTo(rec, forces, lc, q)
	if !cause.IsZero() {
		return forces, cause
	}
	if e.CrackWater {
		forces = add(forces, e.crackWater(rec))
	}
	return lc.wall.appendDynamicWater(rec, lc.appendStill(forces, still), q.Kh, e.Foot.Y, lc.Inertia), cause
}

func (c *Case) summariseThrust(forces []Force) {
	var total push
	for i := range forces {
		if f := &forces[i]; f.Source == FromEarthPressure {
			total = push{total.horizontal + f.Horizontal, total.vertical + f.Vertical, total.moment + f.Horizontal*f.At.Y}
		}
	}
	if total.horizontal > 1e-12*math.Abs(c.Vertical) {
		c.Thrust, c.HeightOfAction = math.Hypot(total.horizontal, total.vertical), calc.Some(total.moment/total.horizontal)
	}
}

// addDrawing adds the slip surface and the pressure: the method's own diagram, or where the thrust is factored or mixed, the sum of its parts.
func (lc *loadCase) addDrawing(c *Case) {
	e := &lc.earth
	if e.hasSolver {
		c.CrackDepth = e.solver.CrackDepth()
		force := e.solver.Force(c.Shaking)
		for _, p := range e.solver.SlipSurface(&force) {
			c.SlipSurface = append(c.SlipSurface, model.Point{X: p.X + e.Foot.X, Y: p.Y + e.Foot.Y})
		}
		if math.Abs(force.P-c.Thrust) <= 1e-9*c.Thrust && !e.backfill.FluidPressure.OK {
			place := e.solver.Place(nil, c.Shaking, &force, &e.static)
			c.Pressure = e.solver.Diagram(c.Shaking, &force, &e.static, &place)
			return
		}
	}
	c.Pressure, c.Linearised = spreadPressure(c.Forces, e.Height), e.hasSolver
}
