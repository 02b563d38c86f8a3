package view

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Risk(p *terminal.Page, r *study.RiskResult) {
	lead := "Probability"
	index := ""
	factors := "no partial factors"
	if r.Title != "" {
		lead = r.Title + ": probability"
	}
	if r.Overall.Index.OK {
		index = " (reliability index " + study.IndexText(r.Overall.Index) + ")"
	}
	if r.Factored {
		factors = "the factors of " + r.CodeTitle
	}
	p.Paragraph("", lead+" of failure in any case "+r.Overall.String()+index)
	p.Say("", r.Condition.Prefixed("Condition: "))
	p.Paragraph("", strconv.Itoa(r.Samples)+" samples, seed "+strconv.FormatUint(r.Seed, 10)+", "+factors+"; ± is one standard error")
	p.Gap()
	p.Table("lllr", r.CaseRows())
	if len(r.Importance) > 0 {
		p.Gap()
		p.Say("", r.ImportanceBasis.Prefixed("Which inputs matter: "))
		p.Table("llr", r.ImportanceRows(p.Units.Format))
	}
	fragilitySummary(p, r)
	p.Gap()
	p.Line("Assumptions")
	for _, assumption := range r.Assumptions {
		p.Say("  - ", assumption)
	}
}

func fragilitySummary(p *terminal.Page, r *study.RiskResult) {
	p.Gap()
	if r.Fragility == nil {
		p.Say("No fragility curves: ", r.FragilityCause)
		return
	}
	ratio := calc.KindRatio.Of
	p.Say("", calc.Say("Fragility, from "+strconv.Itoa(r.FragilitySamples)+" samples: the critical kh has a mean of {} and a standard deviation of {}",
		ratio(r.CriticalKh.Mean), ratio(r.CriticalKh.SD)))
	p.Table("l", r.FragilityRows(12))
	if r.Displacement != nil {
		p.Paragraph("  ", "In the file's earthquake the allowable displacement is passed with probability "+r.Displacement.String()+".")
	}
	if r.Hazard != nil {
		p.Gap()
		p.Line("Over the hazard curve")
		p.Table("llr", r.RateRows())
	}
}
