package web

import (
	"cmp"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/figure"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/report"
	"github.com/okabe-walls/okabe/internal/scene"
	"github.com/okabe-walls/okabe/internal/units"
)

func displacementView() view {
	return view{
		Name: "displacement", Title: "Displacement", Records: true, Downloads: reportFormats, show: showDisplacement,
		WallKeys: []string{"earthquake.pga", "earthquake.magnitude", "earthquake.pgv", "design.allowable_displacement"},
		options:  folded(only(specsOf(job.SlideSchema()), recordOptions...)),
	}
}

func showDisplacement(b *board) error {
	r, err := b.check()
	if err != nil {
		return err
	}
	parts := report.ExcerptsOf(r, b.system)
	ky := calc.Maybe{Value: r.Ky.Or(r.Critical.Kh.Value)}
	ky.OK = ky.Value > 0 && !r.Wall.Restraint.Any()
	b.addWide("", displacementVerdict(r, ky, parts))
	if len(b.Records) > 0 {
		if err := b.slideRecords(ky); err != nil {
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

func displacementVerdict(r *job.CheckResult, ky calc.Maybe, parts report.Excerpts) report.Verdict {
	switch {
	case r.Wall.Restraint.Any():
		return report.Verdict{Word: scene.Plain("No sliding"), Text: scene.Plain("The wall is restrained.")}
	case !r.Critical.Kh.OK:
		return report.Verdict{Tone: report.Caution, Word: scene.Prose("No ky"), Text: parts.Sentence(r.Critical.Cause)}
	case !ky.OK:
		return report.Verdict{Tone: report.Fail, Word: scene.Plain("FAIL"), Text: scene.Plain("The wall moves without an earthquake.")}
	}
	g, mm := calc.KindAcceleration.Of, calc.KindDisplacement.Of
	v := r.DisplacementVerdict
	if v == nil || !v.Value.OK {
		mode := r.Critical.Mode
		if ky.Value < r.Critical.Kh.Value {
			mode = "the mechanism of the limit analysis"
		}
		return report.Verdict{Word: scene.Rich("$k_y$ = ").Then(units.SI.Format(g(ky.Value))), Text: scene.Plain("The wall starts to move at this acceleration, by " + mode + ".")}
	}
	verdict := report.Verdict{Tone: report.Pass, Word: scene.Plain("PASS"),
		Text: parts.Sentence(calc.Say("at ky = {}, "+v.Figure()+" is {}, against an allowable {}", g(ky.Value), mm(v.Value.Value), mm(v.Allowable)))}
	if v.Status != job.StatusPass {
		verdict.Tone, verdict.Word = report.Fail, scene.Plain("FAIL")
	}
	return verdict
}

// slideRecords slides the uploaded records at the wall's ky, and over a range for the chart.
func (b *board) slideRecords(ky calc.Maybe) error {
	specs, yields := specsOf(job.SlideSchema()), values{}
	for _, key := range recordOptions {
		yields[key] = b.Wall["earthquake."+key]
	}
	if ky.OK {
		yields["ky"] = b.exactly(calc.KindAcceleration.Of(ky.Value))
	}
	r, err := runSlide(b.call, b.flags(specs, yields))
	if err != nil {
		return err
	}
	parts := b.present(r)
	var unread []calc.Message
	for _, fault := range r.Errors {
		unread = append(unread, calc.Say("not used: "+fault.File+": "+fault.Cause))
	}
	b.addWide("Your records", slices.Concat([]report.Block{recordTable(r, parts), note("These results stand beside the wall's verdict, and are no part of it.")},
		parts.Remarks(report.Caution, append(unread, r.Warnings...)...))...)
	b.add("Time history", parts.History(r)...)
	peak := slices.MaxFunc(r.Records, func(x, y job.SlideRecord) int { return cmp.Compare(x.PGA, y.PGA) }).PGA
	peak = min(max(peak, 0.1), 2)
	step := shortest(peak/40, 0.2)
	sweep, err := runSlide(b.call, b.flags(specs, yields.with(values{"ky": step + ":" + shortest(peak, 0.01) + ":" + step})))
	if err == nil {
		b.add("Records against ky", drawing(figure.Suite(sweep), ""))
	}
	return err
}

func recordTable(r *job.SlideResult, parts report.Excerpts) report.Table {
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
	if len(r.Summary) > 0 && r.Channels > 1 {
		table.Rows = append(table.Rows, calc.Row{Label: "median", Total: true, Cells: []calc.Maybe{5: calc.Some(r.Summary[0].Median)}},
			calc.Row{Label: "84th percentile", Total: true, Cells: []calc.Maybe{5: calc.Some(r.Summary[0].P84)}})
	}
	set := parts.Table(table)
	for i := range r.Records {
		set.Rows[i].Cells[0].Text = scene.Plain(r.Records[i].Title()) // as typed: a name is not prose
	}
	return set
}
