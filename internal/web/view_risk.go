package web

import (
	"cmp"
	"strings"

	"github.com/okabe-walls/okabe/internal/figure"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/report"
	"github.com/okabe-walls/okabe/internal/schema"
)

// riskSpecs are the inputs that okabe risk adds to a wall's.
func riskSpecs() []schema.Spec { return specsOf(job.RiskSchema())[len(wallSpecs()):] }

func riskView() view {
	random := schema.Spec{Key: "random", Type: schema.TypeList, Help: "uncertain input", Items: []schema.Spec{
		{Key: "input", Type: schema.TypeText, Choices: wallKeys(func(*schema.Spec) bool { return true }), Required: true, Help: "uncertain input"},
		{Key: "distribution", Type: schema.TypeText, Choices: []string{"normal", "lognormal", "uniform"}, Default: "normal", Help: "its distribution"},
		{Key: "mean", Type: schema.TypeText, Derived: "the wall's", Help: "mean, or the low end of a uniform distribution, in that input's units"},
		{Key: "spread", Type: schema.TypeText, Required: true, Help: "standard deviation (or a share of the mean: 10%), or the high end of a uniform distribution"}}}
	hazard := schema.Spec{Key: "hazard", Type: schema.TypeTexts, Rare: true,
		Help: "hazard curve: on each line a PGA in g and the yearly rate at which it is exceeded, as pasted from a spreadsheet"}
	return view{
		Name: "risk", Title: "Risk", Button: "Sample the wall", Downloads: reportFormats, show: showRisk,
		Intro:   "The probability that a factor of safety is below 1, when some inputs are uncertain.",
		options: append([]schema.Spec{random, hazard}, folded(only(riskSpecs(), "samples", "seed", "factored"))...),
		follows: map[string]string{"mean": "input", "spread": "input"},
		start:   values{"random.1.input": "backfill.phi", "random.1.spread": "2", "random.2.input": "foundation.phi", "random.2.spread": "2"},
	}
}

func showRisk(b *board) error {
	var random, hazard []string
	for i, row := range b.own.rows("random") {
		mean, key := cmp.Or(row["mean"], b.Wall[row["input"]]), rowKey("random", i, "mean")
		if err := row.require("random", i, "input", "spread"); err != nil {
			return err
		} else if mean == "" {
			return badInput(key, key+" is missing, and the wall gives no "+row["input"]+" to take it from")
		}
		random = append(random, row["input"]+"="+cmp.Or(row["distribution"], "normal")+":"+mean+":"+row["spread"])
	}
	for _, line := range lines(b.own["hazard"]).List {
		hazard = append(hazard, strings.Join(strings.Fields(strings.ReplaceAll(line.Text, ",", " ")), ","))
	}
	in := b.wall(nil)
	in.flags = values{
		"random": strings.Join(random, "\n"), "hazard": strings.Join(hazard, " "), "samples": b.own["samples"], "seed": b.own["seed"], "factored": b.own["factored"],
	}.source(riskSpecs(), b.system)
	b.options.Explain = true
	r, err := runRisk(b.call, in)
	if err != nil {
		return err
	}
	parts := b.present(r)
	chances, importance, fragility := parts.Risk(r)
	b.add("Probability of failure", chances...)
	b.add("Which inputs matter", append(importance, drawing(figure.Importance(r), ""))...)
	b.addWarnings(r)
	b.add("Fragility curves", drawing(figure.Fragility(r), ""))
	b.add("Fragility", fragility...)
	b.addWide("Assumptions", parts.Remarks(report.Neutral, r.Assumptions...)...)
	return nil
}
