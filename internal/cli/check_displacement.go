package cli

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func displacementCheckSummary(p *terminal.Page, r *job.CheckResult) {
	if r.Ky.OK {
		p.Gap()
		p.Line("Sliding displacement at ky = %s", p.Number(calc.KindRatio, r.Ky))
	}
	if len(r.Displacement) > 0 {
		regressionTable(p, r.Displacement, false)
		p.Gap()
	}
	if len(r.Records) > 0 {
		shownRecords(p, r.Records[:min(len(r.Records), maxShownRows)], len(r.Records))
	}
	if s := r.RecordsSummary; len(r.Records) > 1 {
		p.Line("  Over the %s channels, each in its worse polarity: median %s mm, 84th percentile %s mm",
			strconv.Itoa(len(r.Records)), tenthsOfMillimetre(calc.Some(s.Median)), tenthsOfMillimetre(calc.Some(s.P84)))
	}
	v := r.DisplacementVerdict
	if v == nil {
		return
	}
	p.Gap()
	value, allowable := p.Value(calc.KindDisplacement, v.Value), p.Value(calc.KindDisplacement, calc.Some(v.Allowable))
	switch {
	case !v.Value.OK:
		p.Line("Displacement: FAIL, since the wall moves without an earthquake")
	case v.Status == job.StatusPass:
		p.Line("Displacement: PASS, %s ≤ %s, by %s", value, allowable, v.Figure())
	default:
		p.Line("Displacement: FAIL, %s > %s, by %s", value, allowable, v.Figure())
	}
}
