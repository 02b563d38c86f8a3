package job

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/motionfile"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/slide"
)

const (
	recordsKey = "earthquake.records"
	// fewChannels is the size below which a suite says little about its own 84th percentile.
	fewChannels = 7
	// maxKeptMotions is how many records keep their samples, for a report's drawings.
	maxKeptMotions = 20
)

func (w *WallInput) recordPaths() []string {
	paths := make([]string, len(w.Earthquake.Records.Value))
	for i, path := range w.Earthquake.Records.Value {
		paths[i] = w.Path(path)
	}
	return paths
}

// RecordSources returns the files that earthquake.records names.
func (w *WallInput) RecordSources(opts Options) ([]motionfile.Source, error) {
	switch {
	case w.uploaded != nil:
		return w.uploadedRecords(w.recordPaths())
	case opts.NoFiles:
		return nil, calc.Refuse(recordsKey, "files cannot be opened here; slide the records by themselves, at the wall's critical kh")
	}
	return motionfile.List(w.recordPaths()...), nil
}

// slideRecords slides the file's records. A stray file in a folder is only a warning,
// unless the records decide the check: then a suite with a gap would be judged as if whole.
func (w *WallInput) slideRecords(ctx context.Context, ky []float64, each func(*SlideRecord, []byte) error, opts Options) (*SlideResult, error) {
	sources, err := w.RecordSources(opts)
	if err != nil {
		return nil, err
	}
	suite, err := slideSuite(ctx, &w.Earthquake.RecordInput, ky, Suite{Sources: sources, Each: each, Forget: true}, opts)
	if faults, ok := errors.AsType[schema.Faults](err); ok {
		return nil, refuseRecords(faults)
	} else if err != nil {
		return nil, err
	}
	faults, _ := errors.AsType[schema.Faults](suite.Faults())
	decides := w.Design.AllowableDisplacement.Given && w.recordsDecide()
	for _, fault := range faults {
		if decides || slices.Contains(w.recordPaths(), fault.File) {
			return nil, refuseRecords(faults)
		}
		suite.Warn(calc.Say("left out of the records: " + fault.Error()))
	}
	return suite, nil
}

func refuseRecords(faults schema.Faults) error { return calc.Refuse(recordsKey, faults.Error()) }

// slideOnRecords adds the records at the yield acceleration. Without one they are still read, so that a bad path shows at once.
func (r *CheckResult) slideOnRecords(ctx context.Context, in *WallInput, opts Options) error {
	if len(in.Earthquake.Records.Value) == 0 {
		return nil
	}
	var ky, peaks []float64
	if r.Ky.OK {
		ky = append(ky, r.Ky.Value)
	}
	suite, err := in.slideRecords(ctx, ky, func(record *SlideRecord, _ []byte) error {
		kept := *record
		if !opts.Explain || len(r.Records) >= maxKeptMotions {
			kept.Motion.Acceleration = nil
		}
		r.Records, peaks = append(r.Records, kept), append(peaks, kept.PGA)
		return nil
	}, opts)
	if err != nil || !r.Ky.OK {
		r.Records = nil
		return err
	}
	r.RecordsSummary = &suite.Summary[0]
	if r.Record != nil {
		r.Record.Entries = append(r.Record.Entries, suite.Record.Entries...)
	}
	r.Warn(suite.Warnings...)
	g := calc.KindAcceleration.Of
	if site, typical := in.siteShaking().PGA, slide.Summarise(peaks).Median; site.OK && (typical < site.Value/1.5 || typical > site.Value*1.5) {
		r.Warn(calc.Say("the records' median PGA, {}, is far from the site's {}; earthquake.scale or scale_to_pga scales them", g(typical), g(site.Value)))
	}
	if in.Design.AllowableDisplacement.Given && len(in.decidingModels()) == 0 && suite.Channels < fewChannels {
		r.Warn(calc.Say("the displacement is judged on fewer than " + strconv.Itoa(fewChannels) + " channels, too few to show the scatter between earthquakes"))
	}
	return nil
}

// khFromRecords finds the least kh that keeps the suite's 84th percentile allowable. The displacement falls as
// ky grows and many values of ky cost little more than one, so each pass narrows the bracket two hundredfold.
func (r *CheckResult) khFromRecords(ctx context.Context, in *WallInput, opts Options) (calc.Acceleration, error) {
	const passes, intervals = 3, 200
	allowable := in.Design.AllowableDisplacement.Value
	low, high := slide.LeastYield, float64(motionfile.ImpossiblePGA)
	opts.Explain = false
	for range passes {
		ky := make([]float64, intervals+1)
		for i := range ky {
			ky[i] = low * math.Pow(high/low, float64(i)/intervals)
		}
		ky[intervals] = high
		suite, err := in.slideRecords(ctx, ky, nil, opts)
		if err != nil {
			return 0, err
		}
		first := slices.IndexFunc(suite.Summary[:intervals], func(s SlideSummary) bool { return s.P84 <= allowable })
		if first < 0 {
			first = intervals
		}
		low, high = ky[max(first-1, 0)], ky[first]
	}
	if high == slide.LeastYield && len(in.decidingModels()) == 0 {
		r.Warn(calc.Say("the records slide less than the allowable displacement even at kh = {}, and the search goes no lower",
			calc.KindRatio.Of(high)))
	}
	r.Record.Found("ky", "Least yield acceleration that keeps the records within the allowable displacement",
		calc.KindAcceleration.Of(high), "search on the 84th percentile of the rigid block over the suite")
	return high, nil
}

// recordsPeak stands for a PGA that is not given: the 84th percentile of the channels' peaks.
func (w *WallInput) recordsPeak(ctx context.Context, opts Options) (calc.Acceleration, error) {
	if w.keptPeak != nil && w.keptPeak.OK {
		return w.keptPeak.Value, nil
	}
	var peaks []float64
	_, err := w.slideRecords(ctx, nil, func(record *SlideRecord, _ []byte) error {
		peaks = append(peaks, record.PGA)
		return nil
	}, Options{NoFiles: opts.NoFiles})
	if err != nil || len(peaks) == 0 {
		return 0, err
	}
	peak := slide.Summarise(peaks).P84
	if w.keptPeak != nil {
		*w.keptPeak = calc.Some(peak)
	}
	return peak, nil
}

// Suite returns the wall's records as okabe slide would, at its ky. It needs a RecordsSummary.
func (r *CheckResult) Suite() *SlideResult {
	return &SlideResult{Records: r.Records, Channels: len(r.Records), Ky: []float64{r.Ky.Value}, Summary: []SlideSummary{*r.RecordsSummary}}
}
