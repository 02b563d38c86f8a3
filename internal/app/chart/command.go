package chart

import (
	"context"
	"reflect"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// command is a job, without the types of its input and result.
type command struct {
	specs  []*schema.Spec
	leaves []jsonout.Leaf // the results that can be drawn
	// finder returns the look-up of an input, which takes in the tables that a source has.
	finder func(schema.Source) func(key string) (*schema.Spec, bool)
	// run also returns the warnings about the inputs.
	run func(context.Context, schema.Source, job.Options) (job.Result, []calc.Message, error)
	// doubts, if set, returns the warnings that come of overriding the file's inputs.
	doubts func(schema.Source, job.Result) []calc.Message
	// needs returns the optional parts of the job that a result is made from.
	needs func(list, name string) job.Parts
}

func adapt[T, R any, P interface {
	*R
	job.Result
}](s *schema.Schema[T], solve func(context.Context, *T, job.Options) (P, error), needs func(list, name string) job.Parts) *command {
	c := &command{leaves: numberLeaves(reflect.TypeFor[R]()), needs: needs}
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
		if c.doubts != nil && opts.Skip&job.PartWarnings == 0 {
			form.Warnings = append(form.Warnings, c.doubts(source, result)...)
		}
		return result, form.Warnings, nil
	}
	return c
}

// Commands lists the commands that can be swept.
func Commands() []string { return []string{"thrust", "displacement", "elastic", "check"} }

// commandNamed returns nil for any name but those of Commands.
func commandNamed(name, dir string) *command {
	switch name {
	case "thrust":
		return adapt(thrustSchema(), solveThrust, thrustNeeds)
	case "displacement":
		return adapt(displacementSchema(), func(ctx context.Context, in *displacementInput, opts job.Options) (*slidejob.DisplacementResult, error) {
			return slidejob.Displacement(ctx, &in.DisplacementInput, opts)
		}, needsNothing)
	case "elastic":
		return adapt(elasticjob.ElasticSchema(), elasticjob.Elastic, needsNothing)
	case "check":
		c := adapt(wallfile.WallSchema(), func(ctx context.Context, in *wallfile.WallInput, opts job.Options) (*design.CheckResult, error) {
			in.Dir = dir
			return design.Check(ctx, in, opts)
		}, design.CheckNeeds)
		c.doubts = func(source schema.Source, r job.Result) []calc.Message {
			return r.(*design.CheckResult).Input.ForcesLeftBehind(wallfile.FileWall(source))
		}
		return c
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
	thrustjob.ThrustResult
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

// thrustNeeds takes a ratio for the result that it is made from.
func thrustNeeds(list, name string) job.Parts {
	switch name {
	case "horizontal_coefficient", "wet_coefficient":
		name = "coefficient"
	case "height_ratio":
		name = "height_of_action"
	}
	return thrustjob.ThrustNeeds(list, name)
}

func needsNothing(_, _ string) job.Parts { return 0 }
