package view

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Check(p *terminal.Page, r *design.CheckResult) {
	verdict := summary.Status(r.Status).Text
	if r.Title != "" {
		verdict = r.Title + ": " + verdict
	}
	switch {
	case r.Utilisation.OK && r.Governing != "":
		utilisation, _ := summary.Against(p.Units, calc.KindRatio, r.Utilisation.Value, 1, r.Status == job.StatusPass)
		verdict += " (utilisation " + utilisation + ", " + r.Governing + ")"
	case r.Governing != "":
		verdict += " (" + r.Governing + ")"
	}
	p.Line("%s", verdict)
	if r.Status == job.StatusNotChecked {
		p.Say("  ", r.Cause)
	}
	p.Paragraph("", summary.NotChecked(r))
	p.Line("Code: %s", r.CodeTitle)
	p.Paragraph("", "kh = "+p.Units.Number(calc.KindRatio.Of(r.Kh))+" ("+p.Units.Say(r.KhSource)+"), kv = "+p.Units.Number(calc.KindRatio.Of(r.Kv)))
	caseTables(p, r.Cases)
	for _, c := range r.Cases {
		if c.Status == job.StatusNoSolution {
			p.Gap()
			p.Say("", c.Cause.Prefixed(c.Name+" has no solution: "))
		}
	}
	if members, caption := summary.Members(r, p.Units); len(members.Rows) > 0 {
		p.Gap()
		p.Line("%s", caption)
		writeTable(p, members)
	}
	criticalSummary(p, r.Critical)
	collapseCheckSummary(p, r)
	displacementCheckSummary(p, r)
	elasticCheckSummary(p, r)
	if len(r.Assumptions) > 0 {
		p.Gap()
		p.Line("Assumptions")
	}
	for _, assumption := range r.Assumptions {
		p.Say("  - ", assumption)
	}
}

// caseTables sets as many load cases side by side as fit the page.
func caseTables(p *terminal.Page, cases []design.CaseResult) {
	fit := func(abreast int) bool {
		for group := range summary.Abreast(cases, abreast) {
			if _, rows := tableText(summary.Cases(group, p.Units)); terminal.TableWidth(rows) > terminal.Width {
				return false
			}
		}
		return true
	}
	abreast := min(len(cases), 6)
	for abreast > 1 && !fit(abreast) {
		abreast--
	}
	for group := range summary.Abreast(cases, abreast) {
		p.Gap()
		writeTable(p, summary.Cases(group, p.Units))
	}
	p.Say("  ", calc.Say(summary.Bracketed(cases)))
}

func criticalSummary(p *terminal.Page, c design.Critical) {
	p.Gap()
	if !c.Kh.OK {
		p.Say("No critical kh: ", c.Cause)
		return
	}
	p.Line("Critical kh = %s, by %s", p.Number(calc.KindRatio, c.Kh), c.Mode)
	p.Line("  sliding %s, overturning %s, bearing %s, backfill %s", p.Number(calc.KindRatio, c.Sliding),
		p.Number(calc.KindRatio, c.Overturning), p.Number(calc.KindRatio, c.Bearing), p.Number(calc.KindRatio, c.Backfill))
	p.Say("  - ", c.Cause)
}
