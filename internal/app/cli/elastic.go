package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("elastic", elasticCommand) }

func elasticCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "elastic",
		Short: "Earthquake pressure on a stiff or restrained wall, by finite elements",
		Long: `The pressure of an elastic soil layer on a wall that moves too little for Mononobe-Okabe (Wood's model).

Without sizes the results are ratios. --height, --unit-weight and --kh give them in units, with
the gravity case; --shear-modulus with --wall-stiffness or --rotational-stiffness works out dw and
dtheta; and --phi adds the at-rest, active and Mononobe-Okabe values.`,
		Example: `  okabe elastic --dw 5 --dtheta 1
  okabe elastic --height 5 --unit-weight 19 --kh 0.25 --phi 34 --shear-modulus 40MPa --wall-stiffness 260000
  okabe elastic --height 3 --unit-weight 19 --kh 0.3 --phi 32 --dw 2 --propped`,
		Args: noArgs,
	}
	runOnFlags(a, cmd, elasticjob.ElasticSchema(), elasticjob.Elastic, view.Elastic)
	return cmd
}
