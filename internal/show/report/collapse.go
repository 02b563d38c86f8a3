package report

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

const blocksCaption = "The blocks of the mechanism, moved by an exaggerated amount."

func (c composer) collapse(r *collapsejob.CollapseResult) account {
	a := account{
		subject:     "Collapse by limit analysis",
		facts:       [2]Fact{{"Method", "Discontinuity layout optimisation"}, {"Accuracy", capitalised(r.Accuracy) + when(!r.Rotation, ", translation only")}},
		assumptions: []string{"The section is long and constant, and its soil is rigid-plastic with the Mohr-Coulomb criterion."},
	}
	for _, assumption := range r.Assumptions {
		a.assumptions = append(a.assumptions, sentence(assumption.Format(c.words)))
	}
	a.summary = slices.Concat([]Block{c.collapseVerdict(r)}, c.collapseResults(r),
		drawn(figure.CollapseLines(r, c.system), "The section"+when(r.Mechanism != nil, ", with the slip lines of the mechanism")+"."))
	// The record repeats the assumptions, which have their own section.
	working := slices.DeleteFunc(slices.Clone(r.Record.Entries), func(entry calc.Block) bool {
		note, isNote := entry.(calc.Note)
		return isNote && slices.ContainsFunc(r.Assumptions, note.Equal)
	})
	a.working = slices.Concat(c.record(working, nil), drawn(figure.CollapseBlocks(r, c.system), blocksCaption))
	return a
}

func (c composer) collapseVerdict(r *collapsejob.CollapseResult) Verdict {
	switch {
	case r.Failed():
		return Verdict{Fail, scene.Plain("UNSTABLE"), c.sentence(r.Cause)}
	case !r.Factor.OK:
		return Verdict{Neutral, scene.Plain("No collapse"), c.sentence(r.Cause)}
	}
	word := scene.Plain("Factor ")
	if r.Find == "kh" {
		word = scene.Rich("$k_h$ = ")
	}
	return Verdict{Neutral, word.Then(c.number(calc.KindRatio.Of(r.Factor.Value))),
		scene.Prose("The " + r.FactorName() + ", at which the section collapses. It is an upper bound: the true value is no higher.")}
}

func (c composer) collapseResults(r *collapsejob.CollapseResult) []Block {
	values := summary.Collapse(r)
	if last := len(r.Rounds) - 1; last >= 0 {
		values.Add("factor before refinement", calc.KindRatio, calc.Maybe{Value: r.Rounds[0].Factor, OK: last > 0}, "")
		values.Add("nodes", calc.KindRatio, calc.Some(float64(r.Rounds[last].Nodes)), "in the last round")
	}
	var bodies List
	if r.State != nil {
		bodies.Items = append(bodies.Items, c.sentence(r.State.Describe()))
	}
	for _, body := range r.Bodies[:min(len(r.Bodies), 6)] {
		bodies.Items = append(bodies.Items, scene.Plain(body.Describe().Format(c.words)+"."))
	}
	return append(c.values(values), bodies)
}
