// Package chart sweeps an input of a job against its results. A named chart is such a
// sweep with a paper's parameters filled in, so it has no mechanics of its own.
package chart

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/infile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/show/plot"
)

// Limits on one chart, far above what can be read.
const (
	MaxPoints = 2001 // on a curve
	MaxCurves = 42   // as many as differ in colour or dash
)

// Request asks for a chart.
type Request struct {
	// Name is a named chart, or the command to sweep: thrust, displacement, elastic or check.
	Name string
	// Inputs are the command's inputs. For a named chart they override its parameters, each
	// written as its Parameter.Value is.
	Inputs schema.Source
	Units  units.System // of X, Series, YRange and the chart

	X      string   // "kh=0:0.4", "kh=0:0.4:0.05" or "kh=0,0.1,0.3"
	Series []string // "phi=30,35,40" or "phi=30:40:5"; there is a curve for each combination
	Y      []string // results, by their JSON names

	Title      string
	YRange     string // "0:2"; either end may be left out
	LogX, LogY bool

	Dir      string        // from which a wall's own paths start
	Files    *infile.Files // as in job.Options
	Progress func(stage string, done, total int)
}

// Chart is a computed chart. Its numbers are bare numbers of the request's units.
type Chart struct {
	job.Outcome
	Name   string  `json:"name"`
	Title  string  `json:"title"`
	Note   string  `json:"note"`               // the fixed parameters, what is assumed, and the source
	Scale  string  `json:"scale" empty:"null"` // the sizes that cancel in the chart, but not in its warnings
	X      Axis    `json:"x"`
	Y      Axis    `json:"y"`
	Curves []Curve `json:"curves" empty:"list"`

	plot plot.Chart
}

// Axis is what one direction of a chart measures.
type Axis struct {
	Name string `json:"name"`
	Unit string `json:"unit" empty:"null"`
}

// Curve is one result for one combination of the series.
type Curve struct {
	Label  string            `json:"label"`
	Case   string            `json:"case" empty:"null"` // where a chart compares several
	Series map[string]string `json:"series"`
	Result string            `json:"result"`
	Points []Point           `json:"points" empty:"list"` // in order of x; one without y is a gap
	Limits []Limit           `json:"limits" empty:"list"`

	column string // in the CSV, where a named chart's curves share one
}

// Point is a result at one value of the swept input.
type Point struct {
	X float64    `json:"x"`
	Y calc.Maybe `json:"y"`
}

// Limit is where a curve starts or ends because there is no result beyond it.
type Limit struct {
	X     float64    `json:"x"`
	Y     calc.Maybe `json:"y"` // absent where the result grows without bound
	Cause string     `json:"cause"`
}

// Make computes a chart. Its error is bad input or the context's; a chart without any point has the status no-solution.
func Make(ctx context.Context, req Request) (*Chart, error) {
	p, err := newPlan(&req)
	if err != nil {
		return nil, err
	}
	s := &sweep{plan: p, ctx: ctx, items: map[string][]string{}}
	if err := s.run(); err != nil {
		return nil, err
	}
	return s.chart(), nil
}

// Named is one of the papers' charts.
type Named struct {
	Name       string      `json:"name"`
	Title      string      `json:"title"`
	Variant    string      `json:"variant" empty:"null"` // what sets it apart from others of its title
	Source     string      `json:"source"`
	Command    string      `json:"command"`
	Parameters []Parameter `json:"parameters" empty:"list"`

	remark  string // about the method, for the note
	y       string
	logY    bool
	cases   []variant
	refuses []string // inputs of the command that would do nothing
}

// Parameter is an input that a named chart sets.
type Parameter struct {
	Key     string `json:"key"`
	Value   string `json:"value"` // in SI: "0:0.4" for the x axis, "30,35" for a series
	Role    Role   `json:"role"`
	Assumed bool   `json:"assumed"` // the paper's text does not give it
	Unit    string `json:"unit" empty:"null"`
	Help    string `json:"help"`
}

// Role is what a parameter does in a chart.
type Role string

// The roles.
const (
	RoleX      Role = "x"
	RoleSeries Role = "series"
	RoleFixed  Role = "fixed"
	RoleScale  Role = "scale" // it cancels, until another input with a unit is given
)

// variant is one of the cases that a chart compares.
type variant struct {
	label   string
	y       string // in place of the chart's
	with    [][2]string
	without []string
	level   bool // its result does not depend on x
}

func across(key, span string) Parameter { return Parameter{Key: key, Value: span, Role: RoleX} }
func each(key, values string) Parameter { return Parameter{Key: key, Value: values, Role: RoleSeries} }
func fixed(key, value string) Parameter { return Parameter{Key: key, Value: value, Role: RoleFixed} }
func scale(key, value string) Parameter {
	return Parameter{Key: key, Value: value, Role: RoleScale, Assumed: true}
}

func assumed(p Parameter) Parameter {
	p.Assumed = true
	return p
}

// toldBy names the fixed parameter that sets a chart apart from others of its title.
func (n Named) toldBy(key string) Named {
	n.Variant = key + " " + n.Parameters[slices.IndexFunc(n.Parameters, func(p Parameter) bool { return p.Key == key })].Value
	return n
}

// List returns the named charts.
func List() []Named {
	all := slices.Concat(woodCharts(), dewaikarCharts(), ismeikCharts())
	for _, n := range all {
		specs := commandNamed(n.Command, "").finder(schema.Source{})
		for i := range n.Parameters {
			p := &n.Parameters[i]
			spec, _ := specs(p.Key)
			p.Help = spec.Help
			p.Unit = units.SI.Unit(spec.Kind).Name
		}
	}
	return all
}

// Find returns a named chart, or an error that suggests the nearest.
func Find(name string) (Named, error) {
	known := Commands()
	for _, n := range List() {
		if schema.Normalise(n.Name) == schema.Normalise(name) {
			return n, nil
		}
		known = append(known, n.Name)
	}
	return Named{}, fault("there is no chart %q%s; allowed: wood-1 to 4, 6 to 11, 13 and 14, dewaikar-4 to 14, ismeik-2 to 11, or a sweep of %s",
		textfile.Shorten(name), schema.Suggest(name, known), strings.Join(Commands(), ", "))
}

func fault(format string, args ...any) error {
	return schema.Faults{{Message: fmt.Sprintf(format, args...)}}
}
