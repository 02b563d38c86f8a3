package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

func (c composer) check(r *design.CheckResult) account {
	a := account{
		subject:     "Retaining wall check",
		facts:       [2]Fact{{"Wall", c.describeWall(r)}, {"Design code", r.CodeTitle}},
		assumptions: c.checkAssumptions(r),
		digest:      func(d *digest) { d.check(r) },
	}
	a.summary = slices.Concat([]Block{c.checkVerdict(r)}, c.utilisations(r), c.values(summary.Restraints(r)), c.earthquake(r),
		drawn(figure.WallSection(r, c.system), "Section of the wall."))
	a.working = slices.Concat(c.reportValues(r), []Block{Heading{1, "Summary of the load cases"}}, c.caseTables(r.Cases), c.members(r),
		drawn(figure.StemActions(r, c.system), "Design shear and moment in the stem. A positive moment stretches the soil's side"+
			when(r.Setting.Restraint.Top, "; the span moment is the size of the greatest negative one")+"."),
		c.record(r.Record.Entries, func(f calc.Figure) []Block { return c.checkFigure(r, f) }))
	return a
}

func (c composer) describeWall(r *design.CheckResult) string {
	w, kind, held := r.Setting, r.Input.Wall.Kind().Name, ""
	kind = strings.ToUpper(kind[:1]) + kind[1:]
	switch {
	case w.Restraint.Top && w.Restraint.Base:
		held = ", held at its base and top"
	case w.Restraint.Top:
		held = ", held at its top"
	case w.Restraint.Base:
		held = ", held at its base"
	}
	return kind + ", " + c.words(calc.KindLength.Of(r.Structure.Height())) + " high" + held
}

// check adds what a wall file only names: the values of its code, and its records.
func (d *digest) check(r *design.CheckResult) {
	for _, c := range r.Cases {
		for _, value := range c.CodeValues {
			fmt.Fprintf(d, "%s %s=%v\n", c.Name, value.Key, value.Value.Value)
		}
	}
	d.records(r.Records)
}

func (c composer) checkFigure(r *design.CheckResult, f calc.Figure) []Block {
	switch f.Drawing {
	case wall.DrawFreeBody:
		if i := slices.IndexFunc(r.Cases, func(c design.CaseResult) bool { return c.Name == f.Subject }); i >= 0 {
			return c.freeBody(r, &r.Cases[i])
		}
	case wall.DrawFactors:
		return drawn(figure.Factors(r), "Unfactored factors of safety against kh, with the critical values.")
	case job.DrawMechanism:
		return append(drawn(figure.CollapseLines(r.Collapse.Result, c.system), "The slip lines of the limit analysis."),
			drawn(figure.CollapseBlocks(r.Collapse.Result, c.system), blocksCaption)...)
	case job.DrawDisplacement:
		return append([]Block{summaryTable(summary.Regressions(r.Displacement))}, drawn(figure.WallDisplacement(r), "Displacement against the yield acceleration.")...)
	case job.DrawHistory:
		if r.RecordsSummary != nil {
			return c.history(r.Suite())
		}
	}
	return nil
}

func (c composer) freeBody(r *design.CheckResult, loadCase *design.CaseResult) []Block {
	body, pressure := figure.FreeBody(r, loadCase, c.system), figure.CasePressure(r, loadCase, c.system)
	caption := "Load case " + loadCase.Name + ": the free body with the pressure under its base"
	if pressure != nil {
		factored := slices.ContainsFunc(loadCase.Case.Forces, func(f wall.Force) bool { return f.Source == wall.FromWater && f.Factor != 1 })
		caption += ", and the pressure on the plane that takes the thrust" + when(factored, " (the water's without its factor)")
	}
	return drawn(figure.Beside(body, pressure), caption+"."+when(pressure != nil && loadCase.Case.Linearised, " "+figure.Linearised))
}

func (c composer) checkVerdict(r *design.CheckResult) Verdict {
	governs := ""
	if r.Utilisation.OK && r.Governing != "" {
		governs = " The greatest utilisation is " + utilisationText(r.Utilisation) + ", by " + r.Governing + "."
	}
	var says scene.Text
	switch {
	case r.Status == job.StatusPass:
		says = scene.Plain("The wall meets every check below." + governs)
	case governs == "":
		says = c.sentence(r.Cause)
	default:
		says = scene.Plain("The wall does not meet the checks marked below." + governs)
	}
	status := summary.Status(r.Status)
	return Verdict{status.Tone, scene.Plain(status.Text), says.Then(" " + summary.NotChecked(r))}
}

// members returns the envelope of the members' actions, or nothing.
func (c composer) members(r *design.CheckResult) []Block {
	table, caption := summary.Members(r, c.system)
	if len(table.Rows) == 0 {
		return nil
	}
	return []Block{paragraph(caption + ":"), summaryTable(table)}
}

// earthquake says on the first page what shakes the wall, and what it can take.
func (c composer) earthquake(r *design.CheckResult) []Block {
	var parts []scene.Text
	say := func(m calc.Message) { parts = append(parts, c.sentence(m), scene.Plain(" ")) }
	ratio := calc.KindRatio.Of
	if slices.ContainsFunc(r.Cases, func(c design.CaseResult) bool { return c.Case.Situation == wall.Earthquake }) {
		say(calc.Say("the design earthquake has kh = {} ("+r.KhSource.Format(c.words)+") and kv = {}", ratio(r.Kh), ratio(r.Kv)))
	}
	if r.Critical.Kh.OK {
		say(calc.Say(when(r.Collapse != nil, "by these checks and ")+"without factors, the wall first gives way at kh = {}, by "+r.Critical.Mode, ratio(r.Critical.Kh.Value)))
	}
	if found := r.Collapse; found != nil && found.Kh.OK {
		say(calc.Say("limit analysis gives kh = {}"+when(found.Governs, ", which governs"), ratio(found.Kh.Value)))
	}
	if words := summary.Displacement(r, c.system); words != "" {
		say(calc.Say("Displacement: " + words))
	}
	if r.Elastic != nil && !r.Elastic.Verdict.IsZero() {
		say(r.Elastic.Verdict)
	}
	if parts == nil {
		return nil
	}
	return []Block{Paragraph{scene.Join(parts...)}}
}

func (c composer) checkAssumptions(r *design.CheckResult) []string {
	list := []string{planeStrain + " Places are measured from the toe, at the underside of the footing."}
	for _, assumption := range r.Assumptions {
		list = append(list, sentence(assumption.Format(c.words)))
	}
	if r.Kh > 0 {
		list = append(list, pseudoStatic)
	}
	return list
}

func (c composer) reportValues(r *design.CheckResult) []Block {
	if len(r.ReportValues) == 0 {
		return nil
	}
	table := Table{Columns: append(textColumns("Input", "What it replaces"), c.column("given", calc.KindRatio), c.column("calculated", calc.KindRatio))}
	for _, value := range r.ReportValues {
		calculated := dash
		if value.Calculated != nil {
			calculated = c.words(*value.Calculated)
		}
		table.Rows = append(table.Rows, Row{Cells: []Cell{plainCell(value.Key), {Text: scene.Prose(value.Replaces)}, plainCell(c.words(value.Given)), plainCell(calculated)}})
	}
	return []Block{Heading{2, "Values taken from the soil report"}, table}
}
