package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/view"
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
	runOnFlags(a, cmd, slidejob.DisplacementSchema(), slidejob.Displacement, view.Displacement)
	return cmd
}
