package cli

import (
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func displacementCheckSummary(p *terminal.Page, r *job.CheckResult) {
	if len(r.Displacement) > 0 {
		p.Gap()
		p.Line("Sliding displacement")
		regressionTable(p, r.Displacement, false)
	}
}
