package view

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func elasticCheckSummary(p *terminal.Page, r *design.CheckResult) {
	e := r.Elastic
	if e == nil {
		return
	}
	foot := "a pinned foot"
	if e.Dtheta.OK {
		foot = "dtheta = " + p.Number(calc.KindRatio, e.Dtheta)
	}
	p.Gap()
	p.Line("Flexibility of the stem: dw = %s, %s", p.Number(calc.KindRatio, calc.Some(e.Dw)), foot)
	flexibilitySummary(p, e.Flexibility)
	if table := e.Table(); len(table.Rows) > 0 {
		p.Record(&calc.Record{Entries: []calc.Block{table}})
	}
	p.Say("Note: ", e.Cause)
}
