package web

import (
	"cmp"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/report"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

const wallRecordsKey = "earthquake.records"

var recordKeys = []string{"earthquake.scale", "earthquake.scale_to_pga", "earthquake.channel", "earthquake.dt", "earthquake.record_units"}

func displacementView() panel {
	return panel{
		Name: "displacement", Title: "Displacement", RecordKeys: recordKeys, show: showDisplacement,
		WallKeys: []string{"earthquake.pga", "earthquake.magnitude", "earthquake.pgv", "design.allowable_displacement"},
	}
}

func showDisplacement(b *board) error {
	b.options.Explain = len(b.Uploads) > 0 // which keeps the samples for the time history
	r, err := b.check()
	if err != nil {
		return err
	}
	parts := report.ExcerptsOf(r, b.system)
	ky := calc.Maybe{Value: r.Ky.Or(r.Critical.Kh.Value)}
	ky.OK = ky.Value > 0 && !r.Setting.Restraint.Any()
	b.addWide("", displacementVerdict(r, ky, parts, b.system))
	if r.RecordsSummary != nil {
		if err := b.addRecords(r, parts); err != nil {
			return err
		}
	}
	if len(r.Displacement) > 0 {
		b.add("Published regressions", parts.Displacements(r.Displacement), note("The top of the wall is taken to move 1.5 times the higher figure."))
		b.add("Regressions against ky", drawing(figure.WallDisplacement(r), ""))
	} else if ky.OK {
		b.add("Published regressions", note("Give the PGA, with the magnitude or the PGV."))
	}
	b.add("Critical accelerations", drawing(figure.Factors(r), "Unfactored factors of safety against kh."))
	b.addWarnings(r)
	return nil
}

func displacementVerdict(r *design.CheckResult, ky calc.Maybe, parts report.Excerpts, system units.System) report.Verdict {
	switch {
	case r.Setting.Restraint.Any():
		return report.Verdict{Word: scene.Plain("No sliding"), Text: scene.Plain("The wall is restrained.")}
	case !r.Critical.Kh.OK:
		return report.Verdict{Tone: report.Caution, Word: scene.Prose("No ky"), Text: parts.Sentence(r.Critical.Cause)}
	case !ky.OK:
		return report.Verdict{Tone: report.Fail, Word: scene.Plain("FAIL"), Text: scene.Plain("The wall moves without an earthquake.")}
	}
	verdict := report.Verdict{Word: scene.Rich("$k_y$ = ").Then(system.Format(calc.KindAcceleration.Of(ky.Value)))}
	if r.Deciding == nil {
		verdict.Text = scene.Plain("The wall starts to move here. For its displacement, give the PGA and the magnitude.")
		return verdict
	}
	verdict.Text = scene.Plain("Displacement: " + summary.Displacement(r, system) + ".")
	if v := r.DisplacementVerdict; v != nil {
		verdict.Tone = summary.ToneOf(v.Status == job.StatusPass)
		verdict.Word = scene.Plain(strings.ToUpper(v.Status))
	}
	return verdict
}

// addRecords shows the records of a check, and slides them again over a range of ky for the chart.
func (b *board) addRecords(r *design.CheckResult, parts report.Excerpts) error {
	atKy := r.Suite()
	b.addWide("Your records", recordTable(atKy, parts))
	b.add("Time history", parts.History(atKy)...)
	sources, err := r.Input.RecordSources(b.options)
	if err != nil {
		return err
	}
	peak := slices.MaxFunc(r.Records, func(x, y slidejob.SlideRecord) int { return cmp.Compare(x.PGA, y.PGA) }).PGA
	peak = min(max(peak, 0.1), 2)
	step := shortest(peak/40, 0.2)
	in := slidejob.SlideInput{RecordInput: r.Input.Earthquake.RecordInput, Ky: schema.Texts{Value: []string{step + ":" + shortest(peak, 0.01) + ":" + step}}}
	sweep, err := slidejob.Slide(b.ctx, &in, slidejob.Suite{Sources: sources}, job.Options{})
	if err == nil {
		b.add("Records against ky", drawing(figure.Suite(sweep), ""))
	}
	return err
}

func recordTable(r *slidejob.SlideResult, parts report.Excerpts) report.Table {
	const mm = calc.KindDisplacement
	table := calc.Table{Label: "record", Columns: []calc.Column{{Title: "PGA", Kind: calc.KindAcceleration}, {Title: "PGV", Kind: calc.KindVelocity},
		{Title: "Arias intensity", Kind: calc.KindVelocity}, {Title: "normal", Kind: mm}, {Title: "inverse", Kind: mm}, {Title: "worse", Kind: mm}}}
	for _, record := range r.Records {
		row := calc.Row{Cells: calc.Cells(record.PGA, record.PGV, record.Arias)}
		for _, s := range record.Sliding {
			row.Cells = append(row.Cells, calc.Cells(s.Normal, s.Inverse, s.Larger())...)
		}
		table.Rows = append(table.Rows, row)
	}
	if r.Channels > 1 {
		table.Rows = append(table.Rows, calc.Row{Label: "median", Total: true, Cells: []calc.Cell{5: {Maybe: calc.Some(r.Summary[0].Median)}}},
			calc.Row{Label: "84th percentile", Total: true, Cells: []calc.Cell{5: {Maybe: calc.Some(r.Summary[0].P84)}}})
	}
	if slidejob.AnyScaled(r.Records) {
		table.Columns = slices.Insert(table.Columns, 0, calc.Column{Title: "scale", Kind: calc.KindRatio})
		for i := range table.Rows {
			var scale calc.Maybe
			if i < len(r.Records) {
				scale = calc.Some(r.Records[i].Scale)
			}
			table.Rows[i].Cells = slices.Insert(table.Rows[i].Cells, 0, calc.Cell{Maybe: scale})
		}
	}
	set := parts.Table(table)
	for i := range r.Records {
		set.Rows[i].Cells[0].Text = scene.Plain(r.Records[i].Title()) // as typed: a name is not prose
	}
	return set
}
