package main

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

func parseBody(body string) ([]formula, error) {
	_, found, err := parseFile("f.go", []byte("package p\n//calc:step y | Title | Source\n"+
		"func f(a calc.Length, phi calc.Angle) calc.Ratio {\n"+body+"\n}"))
	return found, err
}

func TestPrintedFormComputesTheSame(t *testing.T) {
	const a, phi = 3.0, math.Pi / 6
	for body, want := range map[string]float64{
		"return 2 * a * math.Tan(calc.Deg45+phi/2)":  6 * math.Sqrt(3),
		"return a - (1 - a) - 1":                     4,
		"return -calc.Sq(a) / (2.0 / 3)":             -13.5,
		"return min(a, 2) + max(a, 7)*math.Sin(phi)": 5.5,
		"return math.Pow(a+1, 0.5) * math.Log10(10)": 2,
	} {
		found, err := parseBody(body)
		if err != nil {
			t.Fatal(err)
		}
		f := calc.Formula{Postfix: found[0].postfix}
		if got := f.Expr().Eval([]float64{a, phi}); !(math.Abs(got-want) < 1e-12) {
			t.Errorf("%s: got %v, want %v", body, got, want)
		}
	}
}

func TestDirectiveGoesOnOverLines(t *testing.T) {
	_, found, err := parseFile("f.go", []byte(`package p
// A remark that is no part of it.
//
//calc:step y | A long
//calc:more title
//calc:more | Source
func f(a calc.Length) calc.Length { return a }`))
	if err != nil || len(found) != 1 || found[0].title != "A long title" || found[0].source != "Source" {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestRefusesWhatWouldMisprint(t *testing.T) {
	for body, want := range map[string]string{
		"return 3 / 2 * a":       "integer division",
		"return (1 + 2) / 2 * a": "integer division",
		"return other(a)":        "cannot print",
		"return a * hidden":      "cannot print",
		"return max(a, 1, 2)":    "cannot print",
		"b := a\nreturn b":       "one expression",
	} {
		if _, err := parseBody(body); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", body, err, want)
		}
	}
}
