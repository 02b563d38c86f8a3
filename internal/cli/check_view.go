package cli

import (
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
	"github.com/okabe-walls/okabe/internal/wall"
)

func checkSummary(p *terminal.Page, r *job.CheckResult) {
	verdict := strings.ToUpper(r.Status)
	if r.Title != "" {
		verdict = r.Title + ": " + verdict
	}
	switch {
	case r.Utilisation.OK && r.Governing != "":
		verdict += " (utilisation " + p.Number(calc.KindRatio, r.Utilisation) + ", " + r.Governing + ")"
	case r.Governing != "":
		verdict += " (" + r.Governing + ")"
	}
	p.Line("%s", verdict)
	p.Line("Code: %s", r.CodeTitle)
	p.Paragraph("", "kh = "+p.Units.Number(calc.KindRatio.Of(r.Kh))+" ("+p.Units.Say(r.KhSource)+"), kv = "+p.Units.Number(calc.KindRatio.Of(r.Kv)))
	for cases := range slices.Chunk(r.Cases, 3) {
		p.Gap()
		p.Table("llr", caseRows(p, cases))
	}
	for _, c := range r.Cases {
		if c.Status == job.StatusNoSolution {
			p.Gap()
			p.Say("", c.Cause.Prefixed(c.Name+" has no solution: "))
		}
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

// caseRows has a column for each case, and leaves out a row that none of them has.
func caseRows(p *terminal.Page, cases []job.CaseResult) [][]string {
	var rows [][]string
	row := func(label, unit string, cell func(*job.CaseResult) string) {
		cells := []string{label, unit}
		for i := range cases {
			cells = append(cells, cell(&cases[i]))
		}
		if slices.ContainsFunc(cells[2:], func(text string) bool { return text != "-" }) {
			rows = append(rows, cells)
		}
	}
	value := func(label string, kind calc.Kind, get func(*job.CaseResult) calc.Maybe) {
		row(label, p.Units.Unit(kind).Name, func(c *job.CaseResult) string { return p.Number(kind, get(c)) })
	}
	checked := func(label string, mode wall.Mode, kind calc.Kind, get func(*job.CaseResult) calc.Maybe) {
		row(label, p.Units.Unit(kind).Name, func(c *job.CaseResult) string {
			i := slices.IndexFunc(c.Case.Checks, func(check wall.Check) bool { return check.Mode == mode })
			if i < 0 {
				return p.Number(kind, get(c))
			}
			return checkCell(p, c.Case.Checks[i], kind)
		})
	}
	actions := func(name string, get func(*job.CaseResult) *job.Actions) {
		row(name+" shear, moment", p.Units.Unit(calc.KindForce).Name+", "+p.Units.Unit(calc.KindMoment).Name, func(c *job.CaseResult) string {
			if a := get(c); a != nil {
				return p.Units.Number(calc.KindForce.Of(a.Shear)) + ", " + p.Units.Number(calc.KindMoment.Of(a.Moment))
			}
			return "-"
		})
	}
	type c = job.CaseResult
	row("", "", func(c *c) string { return c.Name })
	value("thrust", calc.KindForce, func(c *c) calc.Maybe { return c.Thrust })
	value("height of action", calc.KindLength, func(c *c) calc.Maybe { return c.HeightOfAction })
	value("vertical load", calc.KindForce, func(c *c) calc.Maybe { return c.VerticalLoad })
	value("horizontal load", calc.KindForce, func(c *c) calc.Maybe { return c.HorizontalLoad })
	value("load that drives sliding", calc.KindForce, func(c *c) calc.Maybe {
		return calc.Maybe{Value: c.SlidingLoad.Value, OK: c.Sliding.OK && c.SlidingLoad != c.HorizontalLoad}
	})
	value("passive resistance", calc.KindForce, func(c *c) calc.Maybe { return calc.Maybe{Value: c.Passive.Value, OK: c.Passive.Value > 0} })
	value("eccentricity", calc.KindLength, func(c *c) calc.Maybe { return c.Eccentricity })
	value("toe pressure", calc.KindStress, func(c *c) calc.Maybe { return c.ToePressure })
	value("heel pressure", calc.KindStress, func(c *c) calc.Maybe { return c.HeelPressure })
	value("prop force", calc.KindForce, func(c *c) calc.Maybe { return c.PropForce })
	value("base reaction", calc.KindForce, func(c *c) calc.Maybe { return c.BaseReaction })
	value("base moment", calc.KindMoment, func(c *c) calc.Maybe { return c.BaseMoment })
	value("span moment", calc.KindMoment, func(c *c) calc.Maybe { return c.SpanMoment })
	actions("stem", func(c *c) *job.Actions { return c.Stem })
	actions("toe", func(c *c) *job.Actions { return c.Toe })
	actions("heel", func(c *c) *job.Actions { return c.Heel })
	checked("sliding", wall.Sliding, calc.KindRatio, func(c *c) calc.Maybe { return c.Sliding })
	value("  with rain in the crack", calc.KindRatio, func(c *c) calc.Maybe { return c.SlidingCrackFull })
	checked("overturning", wall.Overturning, calc.KindRatio, func(c *c) calc.Maybe { return c.Overturning })
	checked("bearing", wall.BearingFailure, calc.KindRatio, func(c *c) calc.Maybe { return c.Bearing })
	checked("|eccentricity|", wall.Eccentricity, calc.KindLength, func(*c) calc.Maybe { return calc.Maybe{} })
	row("result", "", func(c *c) string { return strings.ToUpper(c.Status) })
	return rows
}

// checkCell writes a value against its limit: "1.72 ≥ 1.5", or "FAIL 0.93 < 1.1".
func checkCell(p *terminal.Page, check wall.Check, kind calc.Kind) string {
	switch {
	case !check.Value.OK && check.Pass:
		return "not driven"
	case !check.Value.OK:
		return "FAIL floats"
	}
	meets, misses := " ≥ ", " < "
	if check.Mode == wall.Eccentricity {
		meets, misses = " ≤ ", " > "
	}
	value, limit := p.Number(kind, check.Value), p.Units.Number(kind.Of(check.Limit))
	if check.Pass {
		return value + meets + limit
	}
	return "FAIL " + value + misses + limit
}

func criticalSummary(p *terminal.Page, c job.Critical) {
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
