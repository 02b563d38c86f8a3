package chart

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/examples"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
)

const degree = math.Pi / 180

// request reads "wood-6 phi=32 series:kh=0.1,0.2 x:slope=0:20 y:thrust us". check sweeps the example cantilever.
func request(t testing.TB, line string) Request {
	words := strings.Fields(line)
	r := Request{Name: words[0]}
	if strings.HasSuffix(line, " us") {
		r.Units = units.US
		words = words[:len(words)-1]
	}
	r.Inputs = schema.Source{Origin: schema.Origin{Flag: true}, Units: r.Units}
	if r.Name == "check" {
		text, _ := examples.Wall("cantilever")
		var err error
		r.Inputs, err = schema.ParseFile("wall.toml", text)
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, word := range words[1:] {
		switch flag, rest, _ := strings.Cut(word, ":"); flag {
		case "x":
			r.X = rest
		case "y":
			r.Y = append(r.Y, rest)
		case "series":
			r.Series = append(r.Series, rest)
		case "range":
			r.YRange = rest
		case "logx":
			r.LogX = true
		default:
			if key, text, _ := strings.Cut(word, "="); r.Name == "check" {
				r.Inputs.Override(key, text, schema.Origin{File: "--set"}, r.Units)
			} else {
				r.Inputs.Add(key, text)
			}
		}
	}
	return r
}

func made(t testing.TB, line string) *Chart {
	t.Helper()
	c, err := Make(t.Context(), request(t, line))
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return c
}

func (c *Chart) curve(t testing.TB, label string) Curve {
	t.Helper()
	var labels []string
	for _, curve := range c.Curves {
		labels = append(labels, curve.Label)
		if curve.Label == label {
			return curve
		}
	}
	t.Fatalf("%s has no curve %q, only %q", c.Name, label, labels)
	return Curve{}
}

// at reads the curve as a person does, along the drawn line. It is NaN off the curve.
func (c Curve) at(x float64) float64 {
	for i, b := range c.Points[1:] {
		if a := c.Points[i]; a.X <= x && x <= b.X && a.Y.OK && b.Y.OK {
			return a.Y.Value + (b.Y.Value-a.Y.Value)*(x-a.X)/(b.X-a.X)
		}
	}
	return math.NaN()
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}

// peak finds a maximum by looking, with nothing of the code under test.
func peak(f func(float64) float64, from, to float64) (x, most float64) {
	for range 4 {
		step := (to - from) / 200
		low := from
		high := to
		most = math.Inf(-1)
		for n := 1.0; n < 200; n++ {
			if v := f(low + n*step); v > most {
				x = low + n*step
				most = v
			}
		}
		from = max(low, x-step)
		to = min(high, x+step)
	}
	return x, most
}
