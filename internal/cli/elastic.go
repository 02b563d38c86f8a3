package cli

import (
	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/terminal"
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
	inputs, out := inputFlags(cmd, job.ElasticSchema()), explainedOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		form, err := inputs.read(out.units.system)
		if err != nil {
			return err
		}
		result, err := job.Elastic(cmd.Context(), &form.Values, out.options())
		if err != nil {
			return form.Locate(err)
		}
		result.WarnFirst(form.Warnings)
		return present(a, out, out.units.system, result, elasticSummary)
	}
	return cmd
}

func elasticSummary(p *terminal.Page, r *job.ElasticResult) {
	p.Paragraph("", "Elastic soil with "+r.Case.Describe()+": "+r.Status)
	if r.Status != job.StatusOK {
		p.Say("  ", r.Cause)
		return
	}
	p.Gap()
	v := valueRows{page: p}
	v.add("dw", calc.KindRatio, calc.Some(r.Dw), "G H³/EI")
	v.add("dtheta", calc.KindRatio, r.Dtheta, "G H²/R")
	v.add("shear ratio", calc.KindRatio, r.ShearRatio, "V/(kh γH²) at the foot")
	v.add("moment ratio", calc.KindRatio, r.MomentRatio, "M/(kh γH³) at the foot")
	v.add("prop ratio", calc.KindRatio, r.PropRatio, "the prop's force over kh γH²")
	v.add("span moment ratio", calc.KindRatio, r.SpanMomentRatio, "the greatest that stretches the front")
	v.addPositive("parted share", calc.KindRatio, r.PartedShare.Value, "of the height, where the soil leaves the wall")
	v.add("mesh error", calc.KindRatio, r.MeshErrorPct, "%, from a mesh half as fine")
	v.write()
	tables := calc.Record{Entries: []calc.Entry{r.DiagramTable()}}
	if r.Dimensional {
		tables.Add(r.LoadTable())
	}
	p.Record(&tables)
	flexibilitySummary(p, r.Flexibility)
}

func flexibilitySummary(p *terminal.Page, f job.Flexibility) {
	p.Say("", f.Verdict)
	p.Say("Criterion: ", f.Criterion)
}
