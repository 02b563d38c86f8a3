package cli

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/summary"
	"github.com/okabe-walls/okabe/internal/terminal"
)

func displacementCheckSummary(p *terminal.Page, r *job.CheckResult) {
	words := summary.Displacement(r, p.Units)
	if words == "" {
		return
	}
	if v := r.DisplacementVerdict; v != nil {
		words = strings.ToUpper(v.Status) + ", " + words
	}
	p.Gap()
	p.Paragraph("Displacement: ", words)
}
