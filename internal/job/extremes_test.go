package job

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/examples"
	"github.com/okabe-walls/okabe/internal/jsonout"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/terminal"
	"github.com/okabe-walls/okabe/internal/units"
)

var extremeRuns = flag.Int("extremes", 800, "random extreme inputs to try for each command")

// extremeValue is a legal value of an input, most often at or near an end of its range.
func extremeValue(d *rand.Rand, spec *schema.Spec) string {
	switch r := spec.Range; {
	case spec.Type == schema.TypeBool:
		return "true"
	case spec.Type == schema.TypeList:
		var pairs []string
		for i := range spec.Items {
			if item := &spec.Items[i]; item.Required || d.IntN(3) > 0 {
				pairs = append(pairs, item.Key+"="+extremeValue(d, item))
			}
		}
		return strings.Join(pairs, ",")
	case spec.Type == schema.TypePoints:
		sizes := []float64{0, 1e-9, 0.5, 3, 1000}
		text, x := "0,0", 0.0
		for range d.IntN(4) {
			x += sizes[d.IntN(5)]
			text += fmt.Sprint(";", x, ",", sizes[d.IntN(5)]*float64(d.IntN(3)-1))
		}
		return text
	case len(spec.Choices) > 0 && (spec.Type != schema.TypeNumber || d.IntN(2) == 0):
		return spec.Choices[d.IntN(len(spec.Choices))]
	case spec.Key == "design.code":
		return []string{"ec7-da1", "aashto", "ibc"}[d.IntN(3)]
	default:
		values := []float64{r.Min, r.Max, 0, 1e-25, 1e-8, 0.5, 1, 4, 6, 30, 45, -30, r.Min + (r.Max-r.Min)*d.Float64()}
		for {
			if v := values[d.IntN(len(values))]; v >= r.Min && v <= r.Max {
				return strconv.FormatFloat(v, 'g', -1, 64)
			}
		}
	}
}

// tryExtremes changes a few inputs of a sound case at a time. Each answer must be a refusal or a result that prints.
func tryExtremes[In, Out any, P interface {
	*Out
	Result
}](t *testing.T, s *schema.Schema[In], base func(*rand.Rand) schema.Source, do func(*In) (P, error)) {
	d, answered := rand.New(rand.NewPCG(12, 1)), 0
	for range *extremeRuns {
		source, changes := base(d), ""
		for range 1 + d.IntN(7) {
			spec := &s.Fields[d.IntN(len(s.Fields))].Spec
			if text := extremeValue(d, spec); text != methodDLO && spec.Key != "compare" && spec.Key != "design.collapse" {
				source.Override(spec.Key, text, schema.Origin{}, units.SI)
				changes += " " + spec.Key + "=" + text
			}
		}
		form, err := s.Read(source)
		if err != nil {
			continue
		}
		result, err := do(&form.Values)
		if err != nil {
			continue
		}
		answered++
		var page terminal.Page
		page.Record(result.Common().Record)
		if err := jsonout.Write(new(bytes.Buffer), (*Out)(result), units.US); err != nil || strings.Contains(page.String(), "NaN") || strings.Contains(page.String(), "Inf") {
			t.Errorf("%s%s: %v", source.Origin, changes, err)
		}
	}
	if answered < *extremeRuns/8 {
		t.Errorf("only %d inputs were legal", answered)
	}
}

func TestExtremeThrusts(t *testing.T) {
	tryExtremes(t, ThrustSchema(), func(*rand.Rand) schema.Source { return sourceOf(sand + "saturated_unit_weight=20") },
		func(in *ThrustInput) (*ThrustResult, error) { return Thrust(t.Context(), in, Options{Explain: true}) })
}

func TestExtremeWalls(t *testing.T) {
	tryExtremes(t, WallSchema(), func(d *rand.Rand) schema.Source {
		name := examples.Names()[d.IntN(len(examples.Names()))]
		source, _ := schema.ParseFile(name, []byte(exampleWall(t, name)))
		return source
	}, func(in *WallInput) (*CheckResult, error) {
		return Check(t.Context(), in, Options{Explain: true, NoFiles: true})
	})
}

// Layers under uneven ground, at the limit of their size, take seconds unless they are stopped.
func TestACancelledSearchThroughLayersGivesNoAnswer(t *testing.T) {
	layers, ground := "", "0,0"
	for i := range 20 {
		layers += fmt.Sprintf(";thickness=0.3,phi=%d", 30+i%7)
	}
	for i := 1; i < 50; i++ {
		ground += fmt.Sprintf(";%d,%v", i, 0.1*float64(i%3))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	face, _ := ThrustSchema().Read(sourceOf("height=6 unit_weight=18 kh=0.1 layer=" + layers[1:] + " ground=" + ground))
	if _, err := Thrust(ctx, &face.Values, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("thrust: %v", err)
	}
	form, _ := wallForm(blockWall, "wall.height=6 earthquake.kh=0.1 backfill.layer="+layers[1:]+" backfill.ground="+ground)
	if _, err := Check(ctx, &form.Values, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("check: %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	form, _ = wallForm(blockWall, "backfill.layer=thickness=2;thickness=2,phi=35")
	r, err := Check(ctx, &form.Values, Options{})
	if cancel(); err != nil || len(r.Analysis.Curve(0.2, 2)) != 3 {
		t.Errorf("a finished check must still draw its curve once its context has ended: %v", err)
	}
}
