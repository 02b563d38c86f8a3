package view

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func displacementCheckSummary(p *terminal.Page, r *design.CheckResult) {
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
