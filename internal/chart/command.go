package chart

import (
	"context"
	"reflect"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// command is a job, without the types of its input and result.
type command struct {
	specs  []*schema.Spec
	result reflect.Type
	// finder returns the look-up of an input, which takes in the tables that a source has.
	finder func(schema.Source) func(key string) (*schema.Spec, bool)
	// run also returns the warnings about the inputs.
	run func(context.Context, schema.Source, job.Options) (job.Result, []calc.Message, error)
	// skip returns the work that a result does not need.
	skip func(result string) job.Parts
}

func adapt[T, R any, P interface {
	*R
	job.Result
}](s *schema.Schema[T], solve func(context.Context, *T, job.Options) (P, error), skip func(string) job.Parts) *command {
	c := &command{result: reflect.TypeFor[R](), skip: skip}
	for i := range s.Fields {
		c.specs = append(c.specs, &s.Fields[i].Spec)
	}
	c.finder = func(source schema.Source) func(string) (*schema.Spec, bool) {
		form, _ := s.Read(source) // its faults are reported once the swept inputs are in it
		return func(key string) (*schema.Spec, bool) {
			if field, ok := s.Find(&form.Values, key); ok {
				return &field.Spec, true
			}
			return nil, false
		}
	}
	c.run = func(ctx context.Context, source schema.Source, opts job.Options) (job.Result, []calc.Message, error) {
		form, err := s.Read(source)
		if err != nil {
			return nil, nil, err
		}
		result, err := solve(ctx, &form.Values, opts)
		if err != nil {
			return nil, nil, form.Locate(err)
		}
		return result, form.Warnings, nil
	}
	return c
}

// Commands lists the commands that can be swept.
func Commands() []string { return []string{"thrust", "displacement", "elastic", "check"} }

// commandNamed returns nil for any name but those of Commands. dir is where a wall's file lies.
func commandNamed(name, dir string) *command {
	noDiagram := func(result string) job.Parts {
		if isProfile(result) {
			return 0
		}
		return job.PartDiagram
	}
	switch name {
	case "thrust":
		return adapt(thrustSchema(), solveThrust, thrustSkips)
	case "displacement":
		return adapt(displacementSchema(), func(ctx context.Context, in *displacementInput, opts job.Options) (*job.DisplacementResult, error) {
			return job.Displacement(ctx, &in.DisplacementInput, opts)
		}, noDiagram)
	case "elastic":
		return adapt(job.ElasticSchema(), job.Elastic, noDiagram)
	case "check":
		return adapt(job.WallSchema(), func(ctx context.Context, in *job.WallInput, opts job.Options) (*job.CheckResult, error) {
			in.Dir = dir
			return job.Check(ctx, in, opts)
		}, checkSkips)
	}
	return nil
}

// Flags returns, once each, the inputs of the commands that take them as flags.
func Flags() (specs []*schema.Spec) {
	for _, name := range []string{"thrust", "displacement", "elastic"} {
		for _, spec := range commandNamed(name, "").specs {
			if !slices.ContainsFunc(specs, func(s *schema.Spec) bool { return s.Key == spec.Key }) {
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

// thrustResult adds the ratios that the papers plot.
type thrustResult struct {
	job.ThrustResult
	HeightRatio           calc.Maybe `json:"height_ratio"`
	HorizontalCoefficient calc.Maybe `json:"horizontal_coefficient"`
	WetCoefficient        calc.Maybe `json:"wet_coefficient"`
}

func solveThrust(ctx context.Context, in *thrustInput, opts job.Options) (*thrustResult, error) {
	r := new(thrustResult)
	if err := r.Solve(ctx, in.ThrustInput, opts); err != nil {
		return nil, err
	}
	height := r.Problem.Height
	r.HeightRatio = calc.Maybe{Value: r.HeightOfAction.Value / height, OK: r.HeightOfAction.OK}
	if r.Coefficient.OK {
		weight := r.Problem.MeanUnitWeight()
		r.HorizontalCoefficient = calc.Some(thrust.Coefficient(nil, r.Horizontal.Value, weight, height))
		r.WetCoefficient = calc.Some(thrust.Coefficient(nil, r.Horizontal.Value+r.WaterDynamic, weight, height))
	}
	return r, nil
}

func thrustSkips(result string) job.Parts {
	switch result {
	case "thrust", "thrust_horizontal", "thrust_vertical", "coefficient", "horizontal_coefficient", "wet_coefficient",
		"plane_angle", "crack_depth", "water_static", "water_dynamic", "water_crack", "limiting_kh":
		return job.PartPlacement | job.PartDiagram
	case "static_thrust", "increment", "height_of_action", "height_ratio", "reaction", "k_aq", "a", "b":
		return job.PartDiagram
	}
	return 0
}

// checkSkips leaves out the critical accelerations for a result of the load cases.
func checkSkips(result string) job.Parts {
	r, _ := resultNamed(readings(reflect.ValueOf(job.CheckResult{})), result)
	if _, ofCase := resultNamed(readings(reflect.ValueOf(job.CaseResult{})), r.name); ofCase && r.owner != "" || result == "utilisation" {
		return job.PartDiagram | job.PartCritical
	}
	return job.PartDiagram
}
