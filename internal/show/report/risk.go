package report

import (
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

func (c composer) risk(r *study.RiskResult) account {
	factors := "None"
	if r.Factored {
		factors = r.CodeTitle
	}
	a := account{
		subject: "Probability of failure",
		facts:   [2]Fact{{"Samples", strconv.Itoa(r.Samples) + ", seed " + strconv.FormatUint(r.Seed, 10)}, {"Partial factors", factors}},
		digest:  func(d *digest) { d.risk(r) },
	}
	for _, assumption := range r.Assumptions {
		a.assumptions = append(a.assumptions, assumption.Format(c.words))
	}
	a.assumptions = append(a.assumptions, c.checkAssumptions(r.AtMeans)...)
	verdict := "The probability of failure in any case and mode, with its standard error." +
		when(r.Overall.Index.OK, " The reliability index is "+study.IndexText(r.Overall.Index)+".")
	a.summary = []Block{
		Verdict{Neutral, scene.Plain(r.Overall.String()), scene.Plain(verdict)},
		Paragraph{c.sentence(r.Condition)}, wordTable(r.CaseRows(), 3),
	}
	if r.Hazard != nil {
		a.summary = append(a.summary, wordTable(r.RateRows(), 2))
	}
	a.summary = append(a.summary, drawn(figure.Fragility(r), "Fragility curves. They shake the wall with the whole PGA"+
		when(r.AtMeans.Kh > 0, ", whereas the table of load cases has kh = "+c.number(calc.KindRatio.Of(r.AtMeans.Kh)))+".")...)
	a.working = slices.Concat(c.record(r.Record.Entries, nil), drawn(figure.WallSection(r.AtMeans, c.system), "Section of the wall, at the mean values."))
	if len(r.Importance) > 0 {
		a.working = slices.Concat(a.working, []Block{Heading{1, "Which inputs matter"}}, c.importance(r),
			drawn(figure.Importance(r), "Correlation of each input with safety from failure."))
	}
	a.working = append(a.working, c.fragility(r)...)
	return a
}

func (c composer) importance(r *study.RiskResult) []Block {
	return []Block{Paragraph{c.sentence(r.ImportanceBasis)}, wordTable(r.ImportanceRows(c.words), 2)}
}

func (c composer) fragility(r *study.RiskResult) []Block {
	blocks := []Block{Heading{1, "Fragility"}}
	if !r.FragilityCause.IsZero() {
		blocks = append(blocks, Paragraph{c.sentence(r.FragilityCause.Prefixed(when(r.Fragility == nil, "there are no curves: ")))})
	}
	if r.Fragility == nil {
		return blocks
	}
	words := "the critical kh of " + strconv.Itoa(r.FragilitySamples) + " samples has a mean of {} and a standard deviation of {}"
	if r.Displacement != nil {
		words += ". In the file's earthquake the allowable displacement is passed with probability " + r.Displacement.String()
	}
	blocks = append(blocks, Paragraph{c.sentence(calc.Say(words, calc.KindRatio.Of(r.CriticalKh.Mean), calc.KindRatio.Of(r.CriticalKh.SD)))},
		wordTable(r.FragilityRows(20), 3))
	return append(blocks, drawn(figure.Hazard(r), "The hazard curve, and the yearly rates that it gives.")...)
}

// wordTable sets rows that are already written, the first as the header. The columns from firstNumber on are set to the right.
func wordTable(rows [][]string, firstNumber int) Table {
	var table Table
	for i, name := range rows[0] {
		table.Columns = append(table.Columns, Column{Title: title(name), Numbers: i >= firstNumber})
	}
	for _, words := range rows[1:] {
		var row Row
		for _, word := range words {
			row.Cells = append(row.Cells, plainCell(word))
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// risk adds what the list of inputs rounds or leaves out: the distributions and the hazard curve.
func (d *digest) risk(r *study.RiskResult) {
	d.check(r.AtMeans)
	for _, m := range r.Importance {
		d.numbers(m.Mean.Value, m.SD.Value)
	}
	if r.Hazard != nil {
		for _, p := range r.Hazard.Curve {
			d.numbers(p.X, p.Y)
		}
	}
}
