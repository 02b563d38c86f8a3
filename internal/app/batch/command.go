package batch

import (
	"context"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/infile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// command is a job as rows use it. *Out is a job.Result.
type command[In, Out any] struct {
	schema *schema.Schema[In]
	// solver returns one core's function, whose result holds until it is next called.
	solver func() func(context.Context, *In, job.Options) (*Out, error)
	// needs returns the optional parts of the job that a result column is made from.
	needs func(list, name string) job.Parts
	// items, if set, names a row's load cases or models, by the JSON name of their list.
	items func(context.Context, *In) (map[string][]string, error)
	// refused says why a column's name, squashed, is neither read nor passed through.
	refused map[string]string
	// judges says that a row passes or fails, so that a column with another name for an input may not go unread.
	judges bool
}

func among(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

func thrustCommand() *command[thrustjob.ThrustInput, thrustjob.ThrustResult] {
	c := &command[thrustjob.ThrustInput, thrustjob.ThrustResult]{
		schema: thrustjob.ThrustSchema(),
		solver: func() func(context.Context, *thrustjob.ThrustInput, job.Options) (*thrustjob.ThrustResult, error) {
			r := new(thrustjob.ThrustResult)
			return func(ctx context.Context, in *thrustjob.ThrustInput, opts job.Options) (*thrustjob.ThrustResult, error) {
				return r, r.SolveInPlace(ctx, in, opts)
			}
		},
		needs:   thrustjob.ThrustNeeds,
		refused: map[string]string{"compare": "gives several results for a row; write a row for each method instead"},
	}
	for symbol := range strings.FieldsSeq("alpha α beta β theta θ") {
		c.refused[symbol] = "is a different angle in different books; name it slope, batter or plane"
	}
	return c
}

func checkCommand(dir string, files *infile.Files, file *wallfile.WallInput) *command[wallfile.WallInput, design.CheckResult] {
	return &command[wallfile.WallInput, design.CheckResult]{
		schema: wallfile.WallSchema(),
		solver: func() func(context.Context, *wallfile.WallInput, job.Options) (*design.CheckResult, error) {
			var last wallfile.WallInput
			return func(ctx context.Context, in *wallfile.WallInput, opts job.Options) (*design.CheckResult, error) {
				in.Dir = dir
				in.ReuseCode(&last)
				r, err := design.Check(ctx, in, opts)
				if err == nil {
					last.ReuseCode(&r.Input)
					r.WarnFirst(in.ForcesLeftBehind(file))
				}
				return r, err
			}
		},
		needs:  design.CheckNeeds,
		judges: true,
		items: func(ctx context.Context, in *wallfile.WallInput) (map[string][]string, error) {
			in.Dir = dir
			cases, err := design.CaseNames(ctx, in, files)
			return map[string][]string{"cases": cases, "displacement": in.ModelIDs()}, err
		},
	}
}

func displacementCommand() *command[slidejob.DisplacementInput, slidejob.DisplacementResult] {
	return &command[slidejob.DisplacementInput, slidejob.DisplacementResult]{
		schema: slidejob.DisplacementSchema(),
		solver: shared(slidejob.Displacement),
		needs:  needsOnlyWarnings,
		items: func(_ context.Context, in *slidejob.DisplacementInput) (map[string][]string, error) {
			return map[string][]string{"results": in.ModelIDs()}, nil
		},
	}
}

func elasticCommand() *command[elasticjob.ElasticInput, elasticjob.ElasticResult] {
	return &command[elasticjob.ElasticInput, elasticjob.ElasticResult]{schema: elasticjob.ElasticSchema(), solver: shared(elasticjob.Elastic), needs: needsOnlyWarnings}
}

// shared is the solver of a job that keeps nothing between rows.
func shared[Solve any](solve Solve) func() Solve { return func() Solve { return solve } }

func needsOnlyWarnings(_, name string) job.Parts {
	if name == "warnings" {
		return job.PartWarnings
	}
	return 0
}
