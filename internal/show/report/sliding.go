package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

const rigidBlock = "The wall is a rigid block that slides one way, on a base whose resistance does not change, whenever the ground's acceleration exceeds ky."

func (c composer) displacement(r *slidejob.DisplacementResult) account {
	a := account{
		subject: "Sliding displacement",
		facts:   [2]Fact{{"Method", "Published regressions"}, {"Models", strconv.Itoa(len(r.Results))}},
		assumptions: []string{rigidBlock,
			"A regression holds for earthquakes like those it was fitted to, and gives an order of magnitude: compare the models, and mind their scatter.",
			"The top of the wall is taken to move 1.5 times the higher figure, since a wall also tilts (Wood, section 4)."},
		working: c.record(r.Record.Entries, nil),
	}
	a.summary = append([]Block{c.displacementVerdict(r), summaryTable(summary.Regressions(r.Results))},
		drawn(figure.Displacement(r), "Displacement against the yield acceleration.")...)
	return a
}

func (c composer) displacementVerdict(r *slidejob.DisplacementResult) Verdict {
	source := "by " + r.Results[0].Model
	if len(r.Results) > 1 {
		source = fmt.Sprintf("across %d models", len(r.Results))
	}
	if r.Allowable.OK {
		return Verdict{Neutral, scene.Join(scene.Rich("$k_y$ = "), c.span(calc.KindAcceleration, r.Results, func(d slidejob.Displaced) float64 { return d.Ky })),
			c.sentence(calc.Say("the yield acceleration that keeps percentile {} of the sliding within {}, "+source,
				calc.KindRatio.Of(r.Percentile.Value), calc.KindDisplacement.Of(r.Allowable.Value)))}
	}
	return Verdict{Neutral, c.span(calc.KindDisplacement, r.Results, func(d slidejob.Displaced) float64 { return d.Median }),
		c.sentence(calc.Say("median sliding (or a model's only figure) at ky = {}, "+source, calc.KindAcceleration.Of(r.Results[0].Ky)))}
}

// span writes the range of one value over the models.
func (c composer) span(kind calc.Kind, results []slidejob.Displaced, value func(slidejob.Displaced) float64) scene.Text {
	least, most := value(results[0]), value(results[0])
	for _, d := range results {
		least = min(least, value(d))
		most = max(most, value(d))
	}
	return scene.Plain(when(least < most, c.number(kind.Of(least))+" to ") + c.words(kind.Of(most)))
}

func (c composer) slide(r *slidejob.SlideResult) account {
	a := account{
		subject: "Sliding block on records",
		facts:   [2]Fact{{"Method", "Newmark's rigid block"}, {"Channels", strconv.Itoa(r.Channels)}},
		assumptions: []string{rigidBlock, "Each record is used as it was read, apart from any scaling: it is not filtered and its baseline is not corrected.",
			"Vertical shaking is left out."},
		working: c.record(r.Record.Entries, nil),
		digest: func(d *digest) {
			d.records(r.Records)
			for _, s := range r.Summary {
				d.numbers(s.Mean) // stands for the records that a large suite does not keep
			}
		},
	}
	verdict := c.slideVerdict(r)
	if scaling := r.Scaling(); !scaling.IsZero() {
		verdict.Text = scene.Join(verdict.Text.Then(" "), c.sentence(scaling))
	}
	a.summary = slices.Concat([]Block{verdict}, suiteTable(r))
	history := c.history(r)
	if suite := figure.Suite(r); suite != nil {
		a.summary = append(a.summary, drawn(suite, "Displacement against the yield acceleration.")...)
		a.working = slices.Concat([]Block{Heading{1, "Time history"}}, history, a.working)
	} else {
		a.summary = append(a.summary, history...)
	}
	if len(r.Errors) > 0 {
		unused := List{Tone: Fail}
		for _, e := range r.Errors {
			unused.Items = append(unused.Items, scene.Plain(e.File+when(e.Line > 0, ", line "+strconv.Itoa(e.Line))+": "+e.Cause))
		}
		a.working = append([]Block{Heading{1, "Files that could not be used"}, unused}, a.working...)
	}
	return a
}

func (d *digest) records(records []slidejob.SlideRecord) {
	for _, record := range records {
		d.numbers(record.Dt, float64(record.Samples), record.PGA, record.Arias) // these stand for samples that were not kept
		d.numbers(record.Motion.Acceleration...)
	}
}

func (c composer) slideVerdict(r *slidejob.SlideResult) Verdict {
	if r.Status != job.StatusOK {
		return Verdict{Fail, scene.Plain("INCOMPLETE"), c.sentence(r.Cause)}
	}
	if len(r.Summary) == 0 {
		return Verdict{Neutral, scene.Plain("No sliding"), scene.Prose("No ky was given, so the records are only measured.")}
	}
	s := slices.MinFunc(r.Summary, func(a, b slidejob.SlideSummary) int { return cmp.Compare(a.Ky, b.Ky) })
	words := "sliding in the worse polarity at ky = {}" + when(len(r.Ky) > 1, ", the least given")
	if r.Channels > 1 {
		words += fmt.Sprintf(": the median of %d channels, whose 84th percentile is {}", r.Channels)
	}
	return Verdict{Neutral, c.quantity(calc.KindDisplacement.Of(s.Median)), c.sentence(calc.Say(words, calc.KindAcceleration.Of(s.Ky), calc.KindDisplacement.Of(s.P84)))}
}

// suiteTable has as many values of ky as suit the first page; the working has them all.
func suiteTable(r *slidejob.SlideResult) []Block {
	const most = 12
	if len(r.Summary) == 0 {
		return nil
	}
	all := summary.Suite(r.Summary)
	if r.Channels == 1 && len(r.Records) == 1 {
		all = summary.Polarities(&r.Records[0])
	}
	shown := summary.Table{Columns: all.Columns}
	for rows := range slices.Chunk(all.Rows, (len(all.Rows)+most-1)/most) {
		shown.Rows = append(shown.Rows, rows[0])
	}
	table := summaryTable(shown)
	if len(shown.Rows) < len(all.Rows) {
		table.Caption = scene.Prose(fmt.Sprintf("%d of the %d values of ky; the working has them all", len(shown.Rows), len(all.Rows)))
	}
	return []Block{table}
}

// history draws the channel that moves most at the middle one of the values of ky at which any moves.
func (c composer) history(r *slidejob.SlideResult) []Block {
	kept := slices.DeleteFunc(slices.Clone(r.Records), func(record slidejob.SlideRecord) bool { return record.Motion.Acceleration == nil })
	if len(kept) == 0 {
		return nil
	}
	var moving []int
	for k, s := range r.Summary {
		if s.Max > 0 {
			moving = append(moving, k)
		}
	}
	k := 0
	ky := 0.0
	why := "the strongest"
	if len(moving) > 0 {
		k = moving[(len(moving)-1)/2]
		why = "which moves the block most"
	}
	size := func(record slidejob.SlideRecord) float64 {
		if len(moving) == 0 {
			return record.PGA
		}
		return record.Sliding[k].Larger()
	}
	record := slices.MaxFunc(kept, func(a, b slidejob.SlideRecord) int { return cmp.Compare(size(a), size(b)) })
	if len(r.Ky) > 0 {
		ky = r.Ky[k]
	}
	why += when(len(kept) < r.Channels, fmt.Sprintf(" of the first %d", len(kept)))
	return []Block{Figure{Scene: figure.History(&record, ky, c.system), Caption: scene.Plain(record.Title() + when(r.Channels > 1, ", "+why) + ".")}}
}
