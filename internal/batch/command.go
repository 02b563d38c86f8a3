package batch

import (
	"context"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/schema"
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

func thrustCommand() *command[job.ThrustInput, job.ThrustResult] {
	c := &command[job.ThrustInput, job.ThrustResult]{
		schema: job.ThrustSchema(),
		solver: func() func(context.Context, *job.ThrustInput, job.Options) (*job.ThrustResult, error) {
			r := new(job.ThrustResult)
			return func(ctx context.Context, in *job.ThrustInput, opts job.Options) (*job.ThrustResult, error) {
				return r, r.SolveInPlace(ctx, in, opts)
			}
		},
		needs:   job.ThrustNeeds,
		refused: map[string]string{"compare": "gives several results for a row; write a row for each method instead"},
	}
	for symbol := range strings.FieldsSeq("alpha α beta β theta θ") {
		c.refused[symbol] = "is a different angle in different books; name it slope, batter or plane"
	}
	return c
}

func checkCommand(dir string, file *job.WallInput) *command[job.WallInput, job.CheckResult] {
	return &command[job.WallInput, job.CheckResult]{
		schema: job.WallSchema(),
		solver: func() func(context.Context, *job.WallInput, job.Options) (*job.CheckResult, error) {
			var last job.WallInput
			return func(ctx context.Context, in *job.WallInput, opts job.Options) (*job.CheckResult, error) {
				in.Dir = dir
				in.ReuseCode(&last)
				r, err := job.Check(ctx, in, opts)
				if err == nil {
					last.ReuseCode(&r.Input)
					r.WarnFirst(in.ForcesLeftBehind(file))
				}
				return r, err
			}
		},
		needs:  job.CheckNeeds,
		judges: true,
		items: func(ctx context.Context, in *job.WallInput) (map[string][]string, error) {
			in.Dir = dir
			cases, err := in.CaseNames(ctx)
			return map[string][]string{"cases": cases, "displacement": in.ModelIDs()}, err
		},
	}
}

func displacementCommand() *command[job.DisplacementInput, job.DisplacementResult] {
	return &command[job.DisplacementInput, job.DisplacementResult]{
		schema: job.DisplacementSchema(),
		solver: shared(job.Displacement),
		needs:  needsOnlyWarnings,
		items: func(_ context.Context, in *job.DisplacementInput) (map[string][]string, error) {
			return map[string][]string{"results": in.ModelIDs()}, nil
		},
	}
}

func elasticCommand() *command[job.ElasticInput, job.ElasticResult] {
	return &command[job.ElasticInput, job.ElasticResult]{schema: job.ElasticSchema(), solver: shared(job.Elastic), needs: needsOnlyWarnings}
}

// shared is the solver of a job that keeps nothing between rows.
func shared[Solve any](solve Solve) func() Solve { return func() Solve { return solve } }

func needsOnlyWarnings(_, name string) job.Parts {
	if name == "warnings" {
		return job.PartWarnings
	}
	return 0
}
