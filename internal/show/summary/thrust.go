package summary

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// ThrustName says what kind of force a result is.
func ThrustName(r *thrustjob.ThrustResult) string {
	return [...]string{thrust.Active: "Active thrust", thrust.Passive: "Passive resistance"}[r.Problem.Side]
}

// Thrust lists the force, its parts and its place, and what its method adds.
func Thrust(r *thrustjob.ThrustResult, system units.System) (v Values) {
	direction := ""
	if r.KvDirection != "" {
		direction = "with kv acting " + r.KvDirection
	}
	v.Add("thrust", calc.KindForce, r.Thrust, direction)
	v.addPart("horizontal", calc.KindForce, r.Horizontal, "")
	v.addPart("vertical", calc.KindForce, r.Vertical, "positive downward on the wall")
	if r.Shaking != thrust.Static {
		v.Add("static thrust", calc.KindForce, r.StaticThrust, "")
		v.Add("earthquake increment", calc.KindForce, r.Increment, "")
	}
	v.Add("coefficient", calc.KindRatio, r.Coefficient, "2P / γH²")
	v.Add("plane angle", calc.KindAngle, r.PlaneAngle, planeRemark(r))
	v.Add("height of action", calc.KindLength, r.HeightOfAction, "above the foot, by the "+r.Distribution+" distribution")
	v.Add("crack depth", calc.KindLength, positive(r.CrackDepth), "")
	v.Add("water, static", calc.KindForce, positive(r.WaterStatic), "beside the thrust")
	v.addPart("of which in the crack", calc.KindForce, positive(r.WaterCrack), "")
	v.Add("water, dynamic", calc.KindForce, positive(r.WaterDynamic),
		[...]string{thrust.Active: "beside the thrust", thrust.Passive: "away from the face, so it lowers the resistance"}[r.Problem.Side])
	v.Add("limiting kh", calc.KindAcceleration, r.LimitingKh, "the greatest with a solution")
	v.Add("on the critical plane", calc.KindForce, r.CriticalThrust,
		"at "+system.Format(calc.KindAngle.Of(r.CriticalPlaneAngle.Value))+", with no plane or boundary given")
	v.Add("reaction on the plane", calc.KindForce, r.Reaction, "")
	v.Add("K_aq", calc.KindRatio, r.SurchargeCoefficient, "the surcharge's thrust over qH")
	v.Add("a", calc.KindRatio, r.A, "a constant of the slices")
	v.Add("b", calc.KindRatio, r.B, "a constant of the slices")
	if r.PassiveRange != nil {
		v.Add("range, cautious end", calc.KindForce, r.PassiveRange.Cautious, "stress field")
		v.Add("range, bold end", calc.KindForce, r.PassiveRange.Bold, "multiblock")
	}
	if r.WoodRule != nil {
		v.Add("Wood's rule, horizontal", calc.KindForce, positive(r.WoodRule.Horizontal), "friction and cohesion added (section 6.3)")
	}
	return v
}

func planeRemark(r *thrustjob.ThrustResult) string {
	switch {
	case r.Problem.Plane.OK && !r.CriticalThrust.OK:
		return "given; without it there is no solution"
	case r.Problem.Plane.OK:
		return "given"
	case r.BoundaryGoverns != nil && *r.BoundaryGoverns:
		return "the fill's boundary governs"
	case r.BoundaryGoverns != nil:
		return "inside the fill: its boundary does not govern"
	case len(r.SlipSurface) > 2:
		return "from the horizontal, at the foot"
	}
	return "from the horizontal"
}

// Comparison has a row for each method that gives a thrust, and remarks on why the others do not.
func Comparison(compared []thrustjob.Compared, system units.System) (t Table, remarks []calc.Message) {
	const force, ratio, angle, length = calc.KindForce, calc.KindRatio, calc.KindAngle, calc.KindLength
	t.Columns = []Column{{Title: "method"}, {Title: "distribution"}, column(system, "thrust", force), column(system, "horizontal", force),
		column(system, "coefficient", ratio), column(system, "plane", angle), column(system, "height", length)}
	for _, c := range compared {
		name := c.Method + ", " + c.Distribution + ": "
		if c.Thrust.OK {
			t.add(Cell{Text: c.Method}, Cell{Text: c.Distribution}, number(system, force, c.Thrust), number(system, force, c.Horizontal),
				number(system, ratio, c.Coefficient), number(system, angle, c.PlaneAngle), number(system, length, c.HeightOfAction))
		}
		for _, remark := range append([]calc.Message{c.Cause}, c.Warnings...) {
			if !remark.IsZero() {
				remarks = append(remarks, remark.Prefixed(name))
			}
		}
	}
	return t, remarks
}
