package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

func init() { register("displacement", displacementCommand) }

func displacementCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "displacement",
		Short: "Permanent sliding by the published regressions, or the ky that limits it",
		Long: `How far a wall slides that starts to move at --ky, by every regression whose inputs are given.
With --allowable in place of --ky: the yield acceleration that keeps the 84th percentile within it.`,
		Example: `  okabe displacement --ky 0.2 --pga 0.4 --magnitude 7 --pgv 40cm/s
  okabe displacement --allowable 50mm --pga 0.4 --magnitude 7 --model jibson2007`,
		Args: noArgs,
	}
	runOnFlags(a, cmd, slidejob.DisplacementSchema(), slidejob.Displacement, displacementSummary)
	return cmd
}

func displacementSummary(p *terminal.Page, r *slidejob.DisplacementResult) {
	if r.Allowable.OK {
		p.Line("Yield acceleration that keeps percentile %s of the sliding within %s", p.Number(calc.KindRatio, r.Percentile), p.Value(calc.KindDisplacement, r.Allowable))
	} else {
		p.Line("Sliding displacement at ky = %s", p.Value(calc.KindAcceleration, calc.Some(r.Results[0].Ky)))
	}
	p.Gap()
	writeTable(p, summary.Regressions(r.Results))
	p.Gap()
	p.Line("  The top of the wall is taken to move 1.5 times the higher figure.")
	if r.AASHTOKh.OK {
		p.Line("  The simplified rule of AASHTO A11.5.1 gives kh = %s.", p.Number(calc.KindAcceleration, r.AASHTOKh))
	}
	var lacking []string
	for _, m := range slide.Models() {
		for _, input := range m.Missing(r.Shaking) {
			if flag := "--" + string(input); !slices.Contains(lacking, flag) {
				lacking = append(lacking, flag)
			}
		}
	}
	if len(lacking) > 0 && !r.Named {
		p.Line("  Other models take %s.", strings.Join(lacking, ", "))
	}
}
