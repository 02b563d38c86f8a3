package plot

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/scene/scenetest"
)

func TestTicks(t *testing.T) {
	for _, tc := range []struct {
		axis   Axis
		values []float64
		want   string
	}{
		{Axis{}, []float64{0.1 + 0.2, 0}, "0.00 0.05 0.10 0.15 0.20 0.25 0.30"},
		{Axis{}, []float64{-13, 47}, "−20 −10 0 10 20 30 40 50"},
		{Axis{Zero: true}, []float64{900, 1100}, "0 200 400 600 800 1000 1200"},
		{Axis{Max: calc.Some(2.5)}, []float64{0, 99}, "0.0 0.5 1.0 1.5 2.0 2.5"},
		{Axis{}, []float64{10, 10}, "9.0 9.5 10.0 10.5 11.0"},
		{Axis{}, []float64{0}, "0.0 0.2 0.4 0.6 0.8 1.0"},
		{Axis{Log: true}, []float64{0.03, 200}, "0.01 0.1 1 10 100 1000"},
		{Axis{Log: true}, []float64{1, 80}, "1 2 5 10 20 50 100"},
		{Axis{Log: true}, []float64{2e-6, 1e-3}, "10^−6 10^−5 10^−4 10^−3"},
	} {
		var got []string
		for _, tick := range tc.axis.fit(tc.values, 6).ticks {
			if tick.text != nil {
				got = append(got, tick.text.String())
			}
		}
		if strings.Join(got, " ") != tc.want {
			t.Errorf("%v: got %q, want %q", tc.values, got, tc.want)
		}
	}
}

func curves(s *scene.Scene, style scene.Style) (lines [][]scene.Point) {
	for _, shape := range s.Shapes {
		if shape.Style == style {
			lines = append(lines, shape.Points)
		}
	}
	return lines
}

func labelAt(t *testing.T, s *scene.Scene, words string) scene.Point {
	t.Helper()
	i := slices.IndexFunc(s.Labels, func(l scene.Label) bool { return l.Text.String() == words })
	if i < 0 {
		t.Fatalf("no label reads %q", words)
	}
	return s.Labels[i].At
}

func TestPointsLieAtTheirTicks(t *testing.T) {
	for _, reversed := range []bool{false, true} {
		s := Chart{
			X: Axis{Log: true}, Y: Axis{Reversed: reversed},
			Series: []Series{{Runs: [][]Point{{{1, 0}, {100, 3}, {1000, 8}}}}},
		}.Scene()
		line := curves(s, Pen(0))[0]
		if want := scene.Pt(labelAt(t, s, "100").X, labelAt(t, s, "3").Y); !(line[1].Sub(want).Length() < 1e-9) {
			t.Errorf("(100, 3) is at %v, want %v", line[1], want)
		}
		share := (line[1].X - line[0].X) / (line[2].X - line[0].X)
		if !(math.Abs(share-2.0/3) < 1e-9) || line[2].Y > line[0].Y != reversed {
			t.Errorf("reversed %v: the curve is %v", reversed, line)
		}
	}
}

func TestCurveBreaksWhereThereIsNoValue(t *testing.T) {
	var series Series
	for x, y := range []calc.Maybe{{}, calc.Some(1), calc.Some(2), {}, calc.Some(2), calc.Some(3),
		calc.Some(math.NaN()),
		calc.Some(1), calc.Some(2), calc.Some(0), calc.Some(4), calc.Some(5), {}} {
		series.AddMaybe(float64(x), y)
	}
	if got := curves(Chart{Y: Axis{Log: true}, Series: []Series{series}}.Scene(), Pen(0)); len(got) != 4 {
		t.Errorf("got %d pieces, want 4", len(got))
	}
}

func TestLongRecordKeepsItsPeak(t *testing.T) {
	var series Series
	for i := range 200_000 {
		series.Add(float64(i), math.Sin(float64(i)))
	}
	series.Runs[0][123_457].Y = 3
	s := Chart{Series: []Series{series}}.Scene()
	line := curves(s, Pen(0))[0]
	if top := scene.Bounds(line...).Min.Y; len(line) > 4000 || !(math.Abs(top-labelAt(t, s, "3.0").Y) < 1e-9) {
		t.Errorf("%d points reach up to %v", len(line), top)
	}
}

func TestEveryCurveIsNamedWithoutOverlap(t *testing.T) {
	for _, count := range []int{6, 30} {
		c := Chart{
			Title: scene.Plain("Thrust"), Note: scene.Plain(strings.Repeat("A long note. ", 20)),
			X: Axis{Label: scene.Rich("Seismic coefficient $k_h$")}, Y: Axis{Label: scene.Rich("$K_{AE}$"), Zero: true},
			Rules: []Rule{
				{Value: 1, Label: scene.Plain("limit")}, {Value: 0.2, Vertical: true, Label: scene.Plain("design")},
			},
			Marks: []Mark{{Point: Point{0.3, 0.5}, Label: scene.Plain("this wall")}},
		}
		for n := range count {
			phi := 20 + 30*n/count
			series := Series{Label: scene.Rich(fmt.Sprintf("$φ$ = %d°", phi))}
			limit := math.Tan(float64(phi) * calc.Degree)
			for i := range 61 {
				kh := float64(i) / 100
				series.AddMaybe(kh,
					calc.Maybe{Value: (1.3 - math.Sqrt(math.Abs(limit-kh)/limit)) / (0.5 + limit), OK: kh <= limit})
			}
			c.Series = append(c.Series, series)
		}
		s := c.Scene()
		scenetest.Check(t, fmt.Sprintf("plot-%d", count), s)
		for _, series := range c.Series {
			labelAt(t, s, series.Label.String())
		}
		for _, words := range []string{"limit", "design", "this wall"} {
			labelAt(t, s, words)
		}
	}
}

func FuzzAnyNumbers(f *testing.F) {
	f.Add(0.0, 0.0, 0.0, 0.0, uint8(0))
	f.Add(1e-300, 1e300, math.Inf(1), -1.0, uint8(7))
	f.Add(1e9, 1e9+2, 5.0, 4.0, uint8(6))
	f.Add(0.9999999, 1.0000001, 0.0, 0.0, uint8(1))
	f.Add(1.0000001, 1.0000002, 1.0000001, 0.0, uint8(3))
	f.Add(1e-90, 1e90, 3.0, 3.0000000001, uint8(1))
	f.Fuzz(func(t *testing.T, a, b, low, high float64, bits uint8) {
		axis := Axis{
			Log: bits&1 > 0, Min: calc.Maybe{Value: low, OK: bits&2 > 0}, Max: calc.Maybe{Value: high, OK: bits&4 > 0},
		}
		s := Chart{X: axis, Y: axis, Series: []Series{{Runs: [][]Point{{{a, b}, {b, a}}}}}}.Scene()
		if faults := s.Faults(); faults != nil || !s.Frame().Contains(s.Extent()) {
			t.Errorf("faults %q, extent %v", faults, s.Extent())
		}
	})
}
