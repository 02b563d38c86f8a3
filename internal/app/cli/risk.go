package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/hazardfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("risk", riskCommand) }

func riskCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "risk FILE --random KEY=DISTRIBUTION...",
		Short: "Estimate the probability of failure, with fragility curves and yearly rates",
		Long: `Sample a wall whose inputs are uncertain, and count how often a factor of safety is below 1.

The factors are resistance over action, without the design code's partial factors unless --factored
is given. A standard deviation may be a share of the mean, as in lognormal:10:30%.
The same seed gives the same result on any number of cores.`,
		Example: `  okabe risk wall.toml --random backfill.phi=normal:34:2 --random foundation.base_friction=uniform:24:30
  okabe risk wall.toml --random backfill.phi=normal:34:2 --hazard curve.csv --report risk.pdf`,
		Args: oneFile,
	}
	inputs := studyFlags(a, cmd, study.RiskFields())
	hazard := cmd.Flags().String("hazard", "", "table of the PGA and the yearly rate at which it is exceeded, or its return period (`file`: CSV, TSV or XLSX)")
	out := explainedOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		form, _, err := inputs.read(a, args[0], out, study.RiskSchema(), func(in *study.RiskInput) *study.WallStudy { return &in.WallStudy })
		if err != nil {
			return err
		}
		in, opts := &form.Values, out.options(a)
		var read calc.Message
		if cmd.Flag("hazard").Changed {
			in.Hazard.Value, read, err = hazardfile.Read(a.files, *hazard)
			if err != nil {
				return err
			}
			in.Hazard.State = schema.State{Given: true, Known: true}
		}
		bar := a.newProgress(false)
		opts.Progress = bar.show
		result, err := study.Risk(cmd.Context(), in, opts)
		bar.clear()
		if refusal, ok := errors.AsType[*calc.Refusal](err); ok && refusal.Input == "hazard" {
			return schema.Fault{Origin: schema.Origin{File: *hazard}, Message: "the hazard curve cannot be used: " + in.FlagUnits.Say(refusal.Reason)}
		} else if err != nil {
			return form.Locate(err)
		}
		result.Warn(read)
		return present(a, out, *in.FlagUnits, result, view.Risk)
	}
	return cmd
}
