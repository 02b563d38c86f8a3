package job

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/motionfile"
)

// pulseRecord is a rectangle of the given height in g that lasts 0.1 s.
func pulseRecord(name string, height float64) motionfile.Source {
	return motionfile.Source{Name: name, Data: fmt.Appendf(nil, "t,a (g)\n0,%[1]v\n0.05,%[1]v\n0.1,%[1]v\n", height)}
}

// pulseSlides is Newmark's displacement under that pulse, in m.
func pulseSlides(height, ky float64) float64 {
	return 9.80665 * 0.01 * height * max(height-ky, 0) / (2 * ky)
}

func slideFrom(ctx context.Context, words string, suite Suite, opts Options) (*SlideResult, error) {
	form, err := SlideSchema().Read(sourceOf(words))
	if err != nil {
		return nil, err
	}
	return Slide(ctx, &form.Values, suite, opts)
}

func TestSlideSuiteKeepsOrderAndSurvivesBadFiles(t *testing.T) {
	var suite Suite
	for i := range 51 {
		suite.Sources = append(suite.Sources, pulseRecord(strconv.Itoa(i), float64((i%2*2-1)*(i+1))/50))
	}
	suite.Sources = slices.Insert(suite.Sources, 7, motionfile.Source{Name: "bad", Data: []byte("t,velocity\n0,1\n1,2\n")})
	var streamed []byte
	suite.Encode = func(out []byte, r *SlideRecord) []byte { return append(out, r.File+" "...) }
	suite.Each = func(_ *SlideRecord, encoded []byte) error {
		streamed = append(streamed, encoded...)
		return nil
	}
	finished := 0
	r, err := slideFrom(t.Context(), "ky=0.3,0.1", suite, Options{Progress: func(_ string, done, _ int) { finished = done }})
	if err != nil || r.Status != StatusIncomplete || len(r.Records) != 51 || finished != 52 || !strings.HasPrefix(r.Faults().Error(), "bad, line 1: the file holds velocity") {
		t.Fatalf("got %+v, %v", r, err)
	}
	for i, record := range r.Records {
		want := SlidAt{Ky: 0.1, Inverse: pulseSlides(float64(i+1)/50, 0.1)}
		if i%2 == 1 {
			want.Normal, want.Inverse = want.Inverse, 0
		}
		if name := strconv.Itoa(i); record.File != name || strings.Fields(string(streamed))[i] != name {
			t.Fatalf("record %d is %s, in %s", i, record.File, streamed)
		}
		nearly(t, "normal", calc.Some(record.Sliding[1].Normal), want.Normal, 1e-12)
		nearly(t, "inverse", calc.Some(record.Sliding[1].Inverse), want.Inverse, 1e-12)
	}
	nearly(t, "median, the 26th of 51", calc.Some(r.Summary[0].Median), pulseSlides(26.0/50, 0.3), 1e-12)
	nearly(t, "84th percentile, the 43rd", calc.Some(r.Summary[1].P84), pulseSlides(43.0/50, 0.1), 1e-12)
}

func TestSlideScaling(t *testing.T) {
	for _, words := range []string{"ky=0.1,0.6 scale=2", "ky=0.1,0.6 scale_to_pga=0.6"} {
		r, err := slideFrom(t.Context(), words, Suite{Sources: []motionfile.Source{pulseRecord("a", 0.3)}}, Options{Explain: true})
		if err != nil || r.Records[0].PGA != 0.6 || r.Records[0].Scale != 2 || r.Records[0].Sliding[1].Normal != 0 {
			t.Fatalf("%s: got %+v, %v", words, r, err)
		}
		nearly(t, words, calc.Some(r.Records[0].Sliding[0].Normal), pulseSlides(0.6, 0.1), 1e-12)
	}
}

func TestSlideChannels(t *testing.T) {
	three := motionfile.Source{Name: "three", Data: []byte("t,NS (g),UD (g),EW (g)\n0,0,0,0\n0.01,0.1,0.2,0.3\n")}
	upright := motionfile.Source{Name: "upright", Data: []byte("t,UD (g)\n0,0\n0.01,0.4\n")}
	for words, want := range map[string][]float64{"ky=1": {0.1, 0.3}, "ky=1 channel=1": {0.1, 0.4}, "ky=1 channel=2": {0.2}} {
		r, err := slideFrom(t.Context(), words, Suite{Sources: []motionfile.Source{three, upright}}, Options{})
		if err != nil || !warned(&r.Outcome, "vertical") || !slices.EqualFunc(r.Records, want, func(r SlideRecord, pga float64) bool { return r.PGA == pga }) {
			t.Errorf("%s: got %+v, %v", words, r, err)
		}
	}
	if _, err := slideFrom(t.Context(), "ky=1", Suite{Sources: []motionfile.Source{upright}}, Options{}); err == nil || !strings.Contains(err.Error(), "--channel 1") {
		t.Errorf("only a vertical channel: got %v", err)
	}
}

func TestSlideYields(t *testing.T) {
	for words, want := range map[string][]float64{
		"ky=0.1:0.5:0.1":              {0.1, 0.2, 0.3, 0.4, 0.5},
		"ky=0.3,0.01:0.035:0.01":      {0.3, 0.01, 0.02, 0.03},
		"ky=0.2:0.2:1 ky=9.80665m/s2": {0.2, 1},
	} {
		form, err := SlideSchema().Read(sourceOf(words))
		if got, _ := form.Values.Yields(); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", words, got, err)
		}
	}
}

func TestSlideBadInput(t *testing.T) {
	suite := Suite{Sources: []motionfile.Source{pulseRecord("still", 0)}}
	for words, want := range map[string]string{
		"ky=0,1":                   `holds "0", which is out of range`,
		"ky=0.1:0.5":               "first:last:step",
		"ky=0.5:0.1:0.1":           "backwards",
		"ky=0.1:0.5:0":             "out of range",
		"ky=0.1:0.5:1e-20":         "limit of 100000",
		"ky=0.1,,0.2":              `holds ""`,
		"scale=2 scale_to_pga=0.4": "keep one",
		"record_units=cm/s":        "not a unit of acceleration",
		"scale_to_pga=0.4":         "still: channel 1 does not move",
		"channel=2":                "still: there is no channel 2",
	} {
		if _, err := slideFrom(t.Context(), words, suite, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", words, err, want)
		}
	}
	onDisk := Suite{Sources: motionfile.List("../../examples/records")}
	if _, err := slideFrom(t.Context(), "ky=0.1", onDisk, Options{NoFiles: true}); err == nil {
		t.Error("a server read files from its disk")
	}
}

func TestSlideStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	suite := Suite{Sources: slices.Repeat([]motionfile.Source{pulseRecord("a", 0.3)}, 100)}
	suite.Each = func(*SlideRecord, []byte) error {
		cancel()
		return nil
	}
	if _, err := slideFrom(ctx, "ky=0.1", suite, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSlideSaysHowFarItScaled(t *testing.T) {
	for height, want := range map[float64]string{0.004: "scaled up", 0.2: "", 1.8: "scaled down"} {
		suite := Suite{Sources: []motionfile.Source{pulseRecord("pulse", height)}}
		r, err := slideFrom(t.Context(), "ky=0.1 scale_to_pga=0.4", suite, Options{})
		if err != nil {
			t.Fatal(err)
		}
		nearly(t, "factor", calc.Some(r.GreatestScale), 0.4/height, 1e-12)
		if r.Scaling().IsZero() || warned(&r.Outcome, "is scaled") != (want != "") || want != "" && !warned(&r.Outcome, want) {
			t.Errorf("from %g g: %q, %v", height, r.Scaling(), r.Warnings)
		}
	}
}
