package report

import (
	"cmp"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/figure"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/scene"
	"github.com/okabe-walls/okabe/internal/thrust"
)

const planeStrain = "The wall is long and its section constant: forces are per unit length of wall."

func (c composer) thrust(r *job.ThrustResult) account {
	name := [...]string{thrust.Active: "Active thrust", thrust.Passive: "Passive resistance"}[r.Problem.Side]
	methods := map[string]string{"stress": "Stress field", "dlo": "Limit analysis"}
	a := account{
		subject:     name,
		facts:       [2]Fact{{"Method", cmp.Or(methods[r.Method], capitalised(r.Method))}, {"Distribution", capitalised(r.Distribution)}},
		assumptions: thrustAssumptions(r),
	}
	a.summary = slices.Concat([]Block{c.thrustVerdict(r, name)}, c.thrustResults(r),
		drawn(figure.ThrustSection(r, c.system), "The face and the soil behind it."))
	wedge, pressure := figure.ThrustWedge(r, c.system), figure.ThrustPressure(r, c.system)
	if diagrams := figure.Beside(wedge, pressure); diagrams != nil {
		caption := when(wedge != nil, "The forces on the wedge. ") + when(pressure != nil, "The horizontal pressure on the face.")
		a.working = append([]Block{Heading{1, "Diagrams"}}, drawn(diagrams, caption)...)
	}
	a.working = slices.Concat(a.working, c.record(r.Record.Entries, nil), c.comparison(r.Comparison))
	return a
}

func (c composer) thrustVerdict(r *job.ThrustResult, name string) Verdict {
	if !r.Thrust.OK {
		return Verdict{Fail, scene.Plain("NO SOLUTION"), c.sentence(r.Cause)}
	}
	text := c.sentence(r.Cause)
	if r.HeightOfAction.OK {
		text = c.sentence(calc.Say(name+" of the soil, acting {} above the foot of the face", calc.KindLength.Of(r.HeightOfAction.Value)))
	} else if r.Status == job.StatusOK {
		text = scene.Join(scene.Plain(name+" of the soil. "), text)
	}
	if water := r.WaterStatic + r.WaterDynamic; water > 0 {
		text = text.Then(" Water adds " + c.words(calc.KindForce.Of(water)) + " horizontally.")
	}
	return Verdict{Neutral, scene.Rich("$P$ = ").Then(c.words(calc.KindForce.Of(r.Thrust.Value))), text}
}

func (c composer) thrustResults(r *job.ThrustResult) []Block {
	t := c.results()
	t.add("force of the soil", calc.KindForce, r.Thrust, when(r.KvDirection != "", "with kv acting "+r.KvDirection))
	t.add("its horizontal part", calc.KindForce, r.Horizontal, "")
	t.add("its vertical part", calc.KindForce, r.Vertical, "downward on the wall")
	if r.Shaking != thrust.Static {
		t.add("without the earthquake", calc.KindForce, r.StaticThrust, "")
		t.add("earthquake increment", calc.KindForce, r.Increment, "")
	}
	t.add("coefficient", calc.KindRatio, r.Coefficient, "2P / γH²")
	t.add("angle of the slip surface", calc.KindAngle, r.PlaneAngle, "from the horizontal, at the foot")
	t.add("height of action", calc.KindLength, r.HeightOfAction, "above the foot")
	t.add("depth of the tension crack", calc.KindLength, positive(r.CrackDepth), "")
	t.add("still water", calc.KindForce, positive(r.WaterStatic), "beside the soil's force"+when(r.WaterCrack > 0, "; the crack's water included"))
	t.add("hydrodynamic force", calc.KindForce, positive(r.WaterDynamic), "beside the soil's force")
	t.add("greatest kh with a solution", calc.KindAcceleration, r.LimitingKh, "")
	t.add("force on the critical plane", calc.KindForce, r.CriticalThrust, "with no plane or boundary given")
	if r.PassiveRange != nil {
		t.add("cautious end of the range", calc.KindForce, r.PassiveRange.Cautious, "stress field")
		t.add("bold end of the range", calc.KindForce, r.PassiveRange.Bold, "multiblock mechanism")
	}
	if r.WoodRule != nil {
		t.add("Wood's rule, horizontal", calc.KindForce, calc.Some(r.WoodRule.Horizontal), "friction and cohesion added (section 6.3)")
	}
	return t.blocks()
}

func thrustAssumptions(r *job.ThrustResult) []string {
	way := [...]string{thrust.Active: "away from", thrust.Passive: "into"}[r.Problem.Side]
	list := []string{
		planeStrain,
		"The soil obeys the Mohr-Coulomb criterion, and the face moves " + way + " it far enough to bring its whole strength into play.",
		"The soil's force is inclined at δ to the normal of the face. The water's force is given apart.",
	}
	if r.Shaking != thrust.Static {
		list = append(list, pseudoStatic)
	}
	return list
}

const pseudoStatic = "The earthquake is pseudo-static: a uniform acceleration, with kh acting the unfavourable way. " +
	"The soil keeps its strength, so liquefaction needs a check of its own."

func (c composer) comparison(compared []job.Compared) []Block {
	if len(compared) == 0 {
		return nil
	}
	table := Table{Columns: append(textColumns("Method", "Distribution"), c.column("force", calc.KindForce), c.column("horizontal", calc.KindForce),
		c.column("coefficient", calc.KindRatio), c.column("plane", calc.KindAngle), c.column("height", calc.KindLength))}
	var remarks List
	for _, other := range compared {
		if other.Thrust.OK {
			table.Rows = append(table.Rows, Row{Cells: []Cell{plainCell(other.Method), plainCell(other.Distribution),
				c.cell(calc.KindForce, other.Thrust), c.cell(calc.KindForce, other.Horizontal), c.cell(calc.KindRatio, other.Coefficient),
				c.cell(calc.KindAngle, other.PlaneAngle), c.cell(calc.KindLength, other.HeightOfAction)}})
		}
		for _, remark := range append([]calc.Message{other.Cause}, other.Warnings...) {
			if !remark.IsZero() {
				remarks.Items = append(remarks.Items, c.sentence(remark.Prefixed(other.Method+", "+other.Distribution+": ")))
			}
		}
	}
	return []Block{Heading{1, "Other methods"}, table, remarks}
}
