package report

import (
	"bufio"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

// Excerpts gives the web page parts of a result's report, so that the two agree.
type Excerpts struct{ c composer }

// ExcerptsOf returns the excerpts of a result.
func ExcerptsOf(result job.Result, system units.System) Excerpts {
	return Excerpts{composer{printer{system}, result.Common()}}
}

// Wall returns a wall's verdict, and its utilisations with what it can take.
func (e Excerpts) Wall(r *design.CheckResult) (Verdict, []Block) {
	return e.c.checkVerdict(r), append(e.c.utilisations(r), e.c.earthquake(r)...)
}

// Cases returns a wall's load cases side by side.
func (e Excerpts) Cases(r *design.CheckResult) []Block { return e.c.caseTables(r.Cases) }

// Members returns the envelope of the actions in a wall's members.
func (e Excerpts) Members(r *design.CheckResult) []Block { return e.c.members(r) }

// Displacements returns a row for each regression.
func (e Excerpts) Displacements(results []slidejob.Displaced) Block {
	return summaryTable(summary.Regressions(results))
}

// Thrust returns a thrust's verdict and values, and those of any other methods.
func (e Excerpts) Thrust(r *thrustjob.ThrustResult, name string) (values, others []Block) {
	return append([]Block{e.c.thrustVerdict(r, name)}, e.c.values(summary.Thrust(r, e.c.system))...), e.c.comparison(r.Comparison)
}

// Elastic returns the verdict and the values of an elastic solution.
func (e Excerpts) Elastic(r *elasticjob.ElasticResult) []Block {
	return append([]Block{e.c.elasticVerdict(r)}, e.c.elasticResults(r)...)
}

// History returns the time history of the record that moves the block most.
func (e Excerpts) History(r *slidejob.SlideResult) []Block { return e.c.history(r) }

// Table sets a table of the working.
func (e Excerpts) Table(t calc.Table) Table { return e.c.table(t) }

// Sentence sets a message with its capital and full stop.
func (e Excerpts) Sentence(m calc.Message) scene.Text { return e.c.sentence(m) }

// Remarks returns the messages that are not empty as a list, or nothing.
func (e Excerpts) Remarks(tone Tone, messages ...calc.Message) []Block {
	return e.c.remarks(tone, messages)
}

// Fragment returns blocks as HTML for a page that has its own style sheet. Its figures have no numbers.
func Fragment(blocks ...Block) string {
	var out strings.Builder
	h := &htmlWriter{Writer: bufio.NewWriter(&out)}
	for _, block := range blocks {
		if f, ok := block.(Figure); !ok {
			block.html(h)
		} else if f.Scene != nil {
			h.printf("<figure>%s<figcaption>%s</figcaption></figure>\n", f.Scene.SVG(), markup(f.Caption))
		}
	}
	_ = h.Flush() // a Builder does not fail
	return out.String()
}

// Utilisation writes a utilisation as the report does, with enough figures to show on which side of 1 it lies.
func Utilisation(u calc.Maybe) string { return utilisationText(u) }

// Risk returns the probabilities, the ranking of the inputs, and the fragility without its curves.
// Unlike the other excerpts, it needs a result that was found with job.Options.Explain.
func (e Excerpts) Risk(r *study.RiskResult) (chances, importance, fragility []Block) {
	chances = slices.DeleteFunc(e.c.risk(r).summary, func(b Block) bool { _, drawn := b.(Figure); return drawn })
	if len(r.Importance) > 0 {
		importance = e.c.importance(r)
	}
	return chances, importance, e.c.fragility(r)[1:] // without the heading
}
