package web

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

var commands = sync.OnceValue(func() []command {
	wall := [][]schema.Spec{wallSpecs()}
	return []command{
		answering(command{name: "thrust", summary: "Active or passive earth force on a face", flags: specsOf(thrustjob.ThrustSchema())}, runThrust),
		answering(command{name: "check", summary: "Check a wall under its design code", files: wall}, runCheck),
		answering(command{name: "displacement", summary: "Sliding by the published regressions", flags: specsOf(slidejob.DisplacementSchema())}, runDisplacement),
		answering(command{name: "slide", summary: "Rigid sliding block on records", flags: specsOf(slidejob.SlideSchema()), records: true}, runSlide),
		answering(command{name: "elastic", summary: "Earthquake pressure on a stiff wall", flags: specsOf(elasticjob.ElasticSchema())}, runElastic),
		answering(command{name: "collapse", summary: "Collapse of a wall or a section, by limit analysis",
			files: [][]schema.Spec{wallSpecs(), specsOf(collapsejob.SectionSchema())}, flags: specsOf(collapsejob.CollapseSchema())}, runCollapse),
		answering(command{name: "size", summary: "The least concrete that passes", files: wall, flags: specsOf(study.SizeSchema())[len(wallSpecs()):]}, runSize),
		answering(command{name: "risk", summary: "Probability of failure", files: wall, flags: riskSpecs()}, runRisk),
		chartCommand(),
	}
})

// run reads a source and does its job. isHeavy may be nil.
func run[T any, R job.Result](c *call, s *schema.Schema[T], source schema.Source, isHeavy func(*T) bool,
	do func(context.Context, *T, job.Options) (R, error),
) (none R, err error) {
	form, err := s.Read(source)
	if err == nil && isHeavy != nil && isHeavy(&form.Values) {
		err = c.heavy()
	}
	if err != nil {
		return none, err
	}
	result, err := do(c.ctx, &form.Values, c.options)
	if err != nil {
		return none, form.Locate(err)
	}
	result.Common().WarnFirst(form.Warnings)
	return result, nil
}

func always[T any](*T) bool { return true }

func runThrust(c *call, in inputs) (*thrustjob.ThrustResult, error) {
	byLimitAnalysis := func(t *thrustjob.ThrustInput) bool { return t.Compare.Value || t.Method.Value == "dlo" }
	return run(c, thrustjob.ThrustSchema(), in.flags, byLimitAnalysis, thrustjob.Thrust)
}

func runCheck(c *call, in inputs) (*design.CheckResult, error) {
	isHeavy := func(w *wallfile.WallInput) bool {
		return w.Design.Collapse.Value || c.request.ContentLength > maxLightBody
	}
	return run(c, wallfile.WallSchema(), in.file, isHeavy, func(ctx context.Context, wall *wallfile.WallInput, opts job.Options) (*design.CheckResult, error) {
		return design.Check(ctx, wall, opts)
	})
}

func runDisplacement(c *call, in inputs) (*slidejob.DisplacementResult, error) {
	return run(c, slidejob.DisplacementSchema(), in.flags, nil, slidejob.Displacement)
}

func runElastic(c *call, in inputs) (*elasticjob.ElasticResult, error) {
	return run(c, elasticjob.ElasticSchema(), in.flags, nil, elasticjob.Elastic)
}

func runCollapse(c *call, in inputs) (*collapsejob.CollapseResult, error) {
	asked, err := collapsejob.CollapseSchema().Read(in.flags)
	if err != nil {
		return nil, err
	}
	if collapsejob.IsWallFile(in.file) {
		return run(c, wallfile.WallSchema(), in.file, always, func(ctx context.Context, wall *wallfile.WallInput, opts job.Options) (*collapsejob.CollapseResult, error) {
			return design.CollapseWall(ctx, wall, &asked.Values, opts)
		})
	}
	return run(c, collapsejob.SectionSchema(), in.file, always, func(ctx context.Context, section *collapsejob.SectionInput, opts job.Options) (*collapsejob.CollapseResult, error) {
		return collapsejob.CollapseSection(ctx, section, &asked.Values, opts)
	})
}

// study joins the flags to the wall, as the schemas of size and risk take them.
func (in inputs) study() schema.Source {
	source := in.file
	source.Entries = slices.Concat(in.file.Entries, in.flags.Entries)
	return source
}

// runStudy leaves out the form's warnings: they are about values that the study replaces, and it gives its own.
func runStudy[T, R any](c *call, in inputs, s *schema.Schema[T], wallOf func(*T) *study.WallStudy, do func(context.Context, *T, job.Options) (*R, error)) (*R, error) {
	form, err := s.Read(in.study())
	if err != nil {
		return nil, err
	}
	wall := wallOf(&form.Values)
	wall.FlagUnits = &in.units
	if err := c.heavy(); err != nil {
		return nil, err
	}
	result, err := do(c.ctx, &form.Values, c.options)
	return result, form.Locate(err)
}

func runSize(c *call, in inputs) (*study.SizeResult, error) {
	return runStudy(c, in, study.SizeSchema(), func(s *study.SizeInput) *study.WallStudy { return &s.WallStudy }, study.Size)
}

func runRisk(c *call, in inputs) (*study.RiskResult, error) {
	return runStudy(c, in, study.RiskSchema(), func(r *study.RiskInput) *study.WallStudy { return &r.WallStudy }, study.Risk)
}

// maxSlides bounds an answer, which is held in memory: channels times values of ky.
const maxSlides = 500_000

func runSlide(c *call, in inputs) (*slidejob.SlideResult, error) {
	slides := 0
	count := func(r *slidejob.SlideRecord, _ []byte) error {
		slides += len(r.Sliding)
		if slides > maxSlides {
			return badInput("ky", fmt.Sprintf("ky and the records make more than the limit of %d results; send fewer at a time", maxSlides))
		}
		return nil
	}
	return run(c, slidejob.SlideSchema(), in.flags, always, func(ctx context.Context, s *slidejob.SlideInput, opts job.Options) (*slidejob.SlideResult, error) {
		sources, err := recordSources(in.records)
		if err != nil {
			return nil, err
		}
		return slidejob.Slide(ctx, s, slidejob.Suite{Sources: sources, Each: count}, opts)
	})
}
