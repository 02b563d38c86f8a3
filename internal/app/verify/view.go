package verify

import (
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/show/terminal"
)

// View words a result for a person.
func View(p *terminal.Page, r *Result) {
	passed := 0
	for start := 0; start < len(r.Cases); {
		source := r.Cases[start].Source
		p.Gap()
		p.Paragraph("Source: ", source)
		rows := [][]string{{"", "expected", "computed", "difference", "tolerance", "", ""}}
		for ; start < len(r.Cases) && r.Cases[start].Source == source; start++ {
			c, verdict := r.Cases[start], "pass"
			if c.Pass {
				passed++
			} else {
				verdict = "FAIL " + c.Cause
			}
			rows = append(rows, append(append([]string{c.Name}, c.Figures()...), c.Allowance(), c.Unit, verdict))
		}
		p.Table("lrrrrl", rows)
	}
	p.Gap()
	p.Line("Known differences from a source")
	for _, k := range r.KnownDifferences {
		figures := k.Figures()
		p.Paragraph("  - ",
			k.Name+" ("+k.Source+"): "+strings.TrimSpace(figures[1]+" "+k.Unit)+" against "+figures[0]+". "+k.Reason)
	}
	p.Gap()
	p.Line("%s of %s cases pass.", strconv.Itoa(passed), strconv.Itoa(len(r.Cases)))
}
