package design_test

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
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/terminal"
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
	job.Result
}](t *testing.T, s *schema.Schema[In], base func(*rand.Rand) schema.Source, do func(*In) (P, error)) {
	d, answered := rand.New(rand.NewPCG(12, 1)), 0
	for range *extremeRuns {
		source, changes := base(d), ""
		for range 1 + d.IntN(7) {
			spec := &s.Fields[d.IntN(len(s.Fields))].Spec
			text := extremeValue(d, spec)
			if text != jobinput.MethodDLO && spec.Key != "compare" && spec.Key != "design.collapse" {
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
		if err := jsonout.Write(new(bytes.Buffer), (*Out)(result), units.US); err != nil ||
			strings.Contains(page.String(), "NaN") || strings.Contains(page.String(), "Inf") {
			t.Errorf("%s%s: %v", source.Origin, changes, err)
		}
	}
	if answered < *extremeRuns/8 {
		t.Errorf("only %d inputs were legal", answered)
	}
}

func TestExtremeThrusts(t *testing.T) {
	tryExtremes(t, thrustjob.ThrustSchema(),
		func(*rand.Rand) schema.Source { return jobtest.SourceOf(jobtest.Sand + "saturated_unit_weight=20") },
		func(in *thrustjob.ThrustInput) (*thrustjob.ThrustResult, error) {
			return thrustjob.Thrust(t.Context(), in, job.Options{Explain: true})
		})
}

func TestExtremeWalls(t *testing.T) {
	tryExtremes(t, wallfile.WallSchema(), func(d *rand.Rand) schema.Source {
		name := examples.Names()[d.IntN(len(examples.Names()))]
		source, _ := schema.ParseFile(name, []byte(jobtest.ExampleWall(t, name)))
		return source
	}, func(in *wallfile.WallInput) (*design.CheckResult, error) {
		return design.Check(t.Context(), in, job.Options{Explain: true})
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
	face, _ := thrustjob.ThrustSchema().
		Read(jobtest.SourceOf("height=6 unit_weight=18 kh=0.1 layer=" + layers[1:] + " ground=" + ground))
	if _, err := thrustjob.Thrust(ctx, &face.Values, job.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("thrust: %v", err)
	}
	form, _ := jobtest.WallForm(blockWall,
		"wall.height=6 earthquake.kh=0.1 backfill.layer="+layers[1:]+" backfill.ground="+ground)
	if _, err := design.Check(ctx, &form.Values, job.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("check: %v", err)
	}

	ctx, cancel = context.WithCancel(t.Context())
	form, _ = jobtest.WallForm(blockWall, "backfill.layer=thickness=2;thickness=2,phi=35")
	r, err := design.Check(ctx, &form.Values, job.Options{})
	cancel()
	if err != nil || len(r.Curve(0.2, 2)) != 3 {
		t.Errorf("a finished check must still draw its curve once its context has ended: %v", err)
	}
}
