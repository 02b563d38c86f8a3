package view

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func collapseCheckSummary(p *terminal.Page, r *design.CheckResult) {
	c := r.Collapse
	if c == nil {
		return
	}
	p.Gap()
	if c.Status == job.StatusOK {
		p.Line("Critical kh by limit analysis = %s", p.Number(calc.KindRatio, c.Kh))
	} else {
		p.Say("By limit analysis: ", c.Cause)
	}
	p.Say("  ", c.Result.State.Describe())
	for _, body := range c.Result.Bodies {
		p.Say("  ", body.Describe())
	}
	if c.SlideKh.OK {
		p.Line("  the ground slides first, at kh = %s", p.Number(calc.KindRatio, c.SlideKh))
	}
	if r.Kh > 0 && c.Utilisation.OK {
		p.Line("  against the design kh, the utilisation is %s: %s", p.Number(calc.KindRatio, c.Utilisation), c.Verdict())
	}
	if c.YieldKh.Value > 0 {
		p.Line("  the lower, %s, is the yield acceleration", p.Number(calc.KindRatio, c.YieldKh))
	}
}
