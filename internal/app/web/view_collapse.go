package web

import (
	"bytes"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/report"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

func collapseView() panel {
	return panel{
		Name: "collapse", Title: "Collapse", Button: "Find the mechanism", Downloads: drawingFormats, show: showCollapse, options: collapsejob.CollapseSchema().Specs(),
		Intro: "How the wall and its ground fail together, by limit analysis: no slip surface is assumed.",
	}
}

func showCollapse(b *board) error {
	in := b.wall(nil)
	in.flags = b.own.source(b.view.options, b.system)
	r, err := runCollapse(b.call, in)
	if err != nil {
		return err
	}
	b.download = func(out *bytes.Buffer, format string) (string, error) {
		return figure.Collapse(r, b.system).Write(out, scene.Format(format))
	}
	parts := report.ExcerptsOf(r, b.system)
	b.addWide("", collapseVerdict(r, parts, b.system.Number(calc.KindRatio.Of(r.Factor.Value))))
	if motion := figure.CollapseMotion(r, b.system); motion != nil {
		b.Cards = append(b.Cards, card{Title: "Movement", HTML: "<figure>" + animated(motion) + "<figcaption>Its size is arbitrary.</figcaption></figure>"})
	}
	b.add("Slip lines", drawing(figure.CollapseLines(r, b.system), ""))
	b.addWarnings(r)
	if rounds := r.Analysis.RoundTable(); rounds.Rows != nil {
		b.add("Refinement", parts.Table(rounds))
	}
	b.add("Assumptions", parts.Remarks(report.Neutral, r.Assumptions...)...)
	return nil
}

func collapseVerdict(r *collapsejob.CollapseResult, parts report.Excerpts, factor string) report.Verdict {
	verdict := report.Verdict{Word: scene.Plain(strings.ToUpper(r.Status)), Text: parts.Sentence(r.Cause)}
	if r.Failed() {
		verdict.Tone = report.Fail
	}
	if r.Status == job.StatusOK {
		verdict.Word = scene.Prose(r.FactorName() + " = " + factor)
		verdict.Text = scene.Plain("An upper bound.")
	}
	var remarks []calc.Message
	if r.State != nil {
		remarks = append(remarks, r.State.Describe())
	}
	if r.Find != "kh" && r.Factor.OK {
		ratio := calc.KindRatio.Of
		remarks = append(remarks, calc.Say("the "+r.FactorName()+" is {} at kh = {}", ratio(r.Factor.Value), ratio(r.Kh.Value)))
	}
	for _, body := range r.Bodies {
		remarks = append(remarks, body.Describe())
	}
	for _, remark := range remarks {
		verdict.Text = scene.Join(verdict.Text.Then(" "), parts.Sentence(remark))
	}
	return verdict
}
