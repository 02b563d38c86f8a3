package view

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Collapse(p *terminal.Page, r *collapsejob.CollapseResult) {
	p.Line("Collapse by limit analysis: %s", r.Status)
	if r.Status != job.StatusOK {
		p.Say("  ", r.Cause)
	}
	p.Gap()
	writeValues(p, summary.Collapse(r))
	p.Gap()
	if r.State != nil {
		p.Say("", r.State.Describe())
	}
	for _, body := range r.Bodies {
		p.Say("", body.Describe())
	}
	if len(r.Rounds) > 0 {
		rows := [][]string{{"round", "nodes", "lines", "factor"}}
		for i, round := range r.Rounds {
			rows = append(rows, []string{strconv.Itoa(i + 1), strconv.Itoa(round.Nodes), strconv.Itoa(round.Lines), p.Number(calc.KindRatio, calc.Some(round.Factor))})
		}
		p.Gap()
		p.Table("r", rows)
	}
	if r.Record == nil {
		p.Gap()
		p.Remarks("  - ", r.Assumptions)
	}
}
