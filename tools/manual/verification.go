package main

import (
	"fmt"

	"github.com/okabe-walls/okabe/internal/app/verify"
)

func verificationPage(r *verify.Result) string {
	p := newPage("Verification", fmt.Sprintf("`okabe verify` reruns these %d cases in your own copy, "+
		"and exits with 1 if any is outside its tolerance. Each expected\n"+
		"value comes from a paper, a published example or an exact solution. "+
		"A difference under 1e-7 of the value is shown as 0.\n\n"+
		"No published example here checks a critical acceleration, "+
		"a submerged thrust in an earthquake or a whole wall to EN 1998-5.\n"+
		"The first two are held against exact solutions. The test suite adds model-computed tables, "+
		"searches over planes and force tables.", len(r.Cases)))
	p.table("## Known differences from a source", "case", "source", "unit", "published", "okabe", "reason")
	for _, k := range r.KnownDifferences {
		figures := k.Figures()
		p.row(k.Name, k.Source, k.Unit, figures[0], figures[1], k.Reason)
	}
	p.table("## Cases", "case", "source", "unit", "expected", "computed", "difference", "tolerance")
	source := ""
	for _, c := range r.Cases {
		shown := c.Source
		if shown == source {
			shown = "the same"
		}
		source = c.Source
		p.row(append(append([]string{c.Name, shown, c.Unit}, c.Figures()...), c.Allowance())...)
	}
	return p.String()
}
