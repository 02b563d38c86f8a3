package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/units"
)

// reportFlags are the flags of the calculation report. There are none yet.
type reportFlags struct{}

func (*reportFlags) register(*cobra.Command) {}

func (*reportFlags) wanted() bool { return false }

// write writes the report of a result, if one is wanted. It may add warnings to the result.
func (*reportFlags) write(*app, job.Result, units.System) error { return nil }
