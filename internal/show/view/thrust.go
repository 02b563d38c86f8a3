package view

import (
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Thrust(p *terminal.Page, r *thrustjob.ThrustResult) {
	p.Line("%s by the %s method: %s", summary.ThrustName(r), r.Method, r.Status)
	if r.Status != job.StatusOK {
		p.Say("  ", r.Cause)
	}
	p.Gap()
	writeValues(p, summary.Thrust(r, p.Units))
	if len(r.Comparison) > 0 {
		table, remarks := summary.Comparison(r.Comparison, p.Units)
		p.Gap()
		writeTable(p, table)
		p.Remarks("  - ", remarks)
	}
}
