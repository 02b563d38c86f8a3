package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("thrust", thrustCommand) }

func thrustCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "thrust",
		Short: "Active or passive earth force on a face, static or in an earthquake",
		Long: `The force of the soil on a face, where it acts, and the water beside it.

--height, --unit-weight and --phi are required (or --height and layers). Any number may
carry its own unit (6m, "18 ft", 120pcf), and a slope may be written 2H:1V.`,
		Example: `  okabe thrust --height 6 --unit-weight 18 --phi 30 --delta 20 --kh 0.2
  okabe thrust --height 4 --unit-weight 19 --phi 34 --ground "0,0 1,0 5,2" --strip from=2,to=3.5,pressure=80
  okabe thrust --side passive --height 1.5 --unit-weight 19 --phi 35 --delta 20 --kh 0.2 --compare`,
		Args: noArgs,
	}
	runOnFlags(a, cmd, thrustjob.ThrustSchema(), thrustjob.Thrust, view.Thrust)
	return cmd
}
