package view

import (
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

func Displacement(p *terminal.Page, r *slidejob.DisplacementResult) {
	if r.Allowable.OK {
		p.Line("Yield acceleration that keeps percentile %s of the sliding within %s", p.Number(calc.KindRatio, r.Percentile), p.Value(calc.KindDisplacement, r.Allowable))
	} else {
		p.Line("Sliding displacement at ky = %s", p.Value(calc.KindAcceleration, calc.Some(r.Results[0].Ky)))
	}
	p.Gap()
	writeTable(p, summary.Regressions(r.Results))
	p.Gap()
	p.Line("  The top of the wall is taken to move 1.5 times the higher figure.")
	if r.AASHTOKh.OK {
		p.Line("  The simplified rule of AASHTO A11.5.1 gives kh = %s.", p.Number(calc.KindAcceleration, r.AASHTOKh))
	}
	var lacking []string
	for _, m := range slide.Models() {
		for _, input := range m.Missing(r.Shaking) {
			if flag := "--" + string(input); !slices.Contains(lacking, flag) {
				lacking = append(lacking, flag)
			}
		}
	}
	if len(lacking) > 0 && !r.Named {
		p.Line("  Other models take %s.", strings.Join(lacking, ", "))
	}
}
