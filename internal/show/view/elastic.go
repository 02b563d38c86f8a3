package view

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Elastic(p *terminal.Page, r *elasticjob.ElasticResult) {
	p.Paragraph("", "Elastic soil with "+r.Case.Describe()+": "+r.Status)
	if r.Status != job.StatusOK {
		p.Say("  ", r.Cause)
		return
	}
	p.Gap()
	writeValues(p, summary.Elastic(r))
	tables := calc.Record{Entries: []calc.Block{r.DiagramTable()}}
	if r.Dimensional {
		tables.Add(r.LoadTable())
	}
	p.Record(&tables)
	flexibilitySummary(p, r.Flexibility)
}

func flexibilitySummary(p *terminal.Page, f elasticjob.Flexibility) {
	p.Say("", f.Verdict)
	p.Say("Criterion: ", f.Criterion)
}
