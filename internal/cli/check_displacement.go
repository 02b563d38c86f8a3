package cli

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/summary"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func displacementCheckSummary(p *terminal.Page, r *job.CheckResult) {
	if r.Ky.OK {
		p.Gap()
		p.Line("Sliding displacement at ky = %s", p.Number(calc.KindRatio, r.Ky))
	}
	if len(r.Displacement) > 0 {
		writeTable(p, summary.Regressions(r.Displacement))
		p.Gap()
	}
	if len(r.Records) > 0 {
		shownRecords(p, r.Records[:min(len(r.Records), maxShownRows)], len(r.Records))
	}
	if s := r.RecordsSummary; len(r.Records) > 1 {
		p.Line("  Over the %s channels, each in its worse polarity: median %s mm, 84th percentile %s mm",
			strconv.Itoa(len(r.Records)), summary.Millimetres(s.Median), summary.Millimetres(s.P84))
	}
	v := r.DisplacementVerdict
	if v == nil {
		return
	}
	p.Gap()
	value, allowable := summary.Against(p.Units, calc.KindDisplacement, v.Value.Value, v.Allowable, v.Status == job.StatusPass)
	switch {
	case !v.Value.OK:
		p.Line("Displacement: FAIL, since the wall moves without an earthquake")
	case v.Status == job.StatusPass:
		p.Line("Displacement: PASS, %s mm ≤ %s mm, by %s", value, allowable, v.Figure())
	default:
		p.Line("Displacement: FAIL, %s mm > %s mm, by %s", value, allowable, v.Figure())
	}
}
