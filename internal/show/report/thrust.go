package report

import (
	"cmp"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

const planeStrain = "The wall is long and its section constant: forces are per unit length of wall."

func (c composer) thrust(r *thrustjob.ThrustResult) account {
	methods := map[string]string{"stress": "Stress field", "dlo": "Limit analysis"}
	a := account{
		subject:     summary.ThrustName(r),
		facts:       [2]Fact{{"Method", cmp.Or(methods[r.Method], capitalised(r.Method))}, {"Distribution", capitalised(r.Distribution)}},
		assumptions: thrustAssumptions(r),
	}
	a.summary = slices.Concat([]Block{c.thrustVerdict(r, a.subject)}, c.values(summary.Thrust(r, c.system)),
		drawn(figure.ThrustSection(r, c.system), "The face and the soil behind it."))
	wedge, pressure := figure.ThrustWedge(r, c.system), figure.ThrustPressure(r, c.system)
	if diagrams := figure.Beside(wedge, pressure); diagrams != nil {
		caption := when(wedge != nil, "The forces on the wedge. ") + when(pressure != nil, "The horizontal pressure on the face.")
		a.working = append([]Block{Heading{1, "Diagrams"}}, drawn(diagrams, caption)...)
	}
	a.working = append(a.working, c.record(r.Record.Entries, nil)...)
	if len(r.Comparison) > 0 {
		a.working = slices.Concat(a.working, []Block{Heading{1, "Other methods"}}, c.comparison(r.Comparison))
	}
	return a
}

func (c composer) thrustVerdict(r *thrustjob.ThrustResult, name string) Verdict {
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

func thrustAssumptions(r *thrustjob.ThrustResult) []string {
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

func (c composer) comparison(compared []thrustjob.Compared) []Block {
	if len(compared) == 0 {
		return nil
	}
	table, remarks := summary.Comparison(compared, c.system)
	return append([]Block{summaryTable(table)}, c.remarks(Neutral, remarks)...)
}
