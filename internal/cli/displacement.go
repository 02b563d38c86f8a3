package cli

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/slide"
	"github.com/okabe-walls/okabe/internal/terminal"
	"github.com/okabe-walls/okabe/internal/units"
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
	inputs, out := inputFlags(cmd, job.DisplacementSchema()), explainedOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		form, err := inputs.read(out.units.system)
		if err != nil {
			return err
		}
		result, err := job.Displacement(cmd.Context(), &form.Values, out.options())
		if err != nil {
			return form.Locate(err)
		}
		result.WarnFirst(form.Warnings)
		return present(a, out, out.units.system, result, displacementSummary)
	}
	return cmd
}

func displacementSummary(p *terminal.Page, r *job.DisplacementResult) {
	if r.Allowable.OK {
		p.Line("Yield acceleration that keeps percentile %s of the sliding within %s", p.Number(calc.KindRatio, r.Percentile), p.Value(calc.KindDisplacement, r.Allowable))
	} else {
		p.Line("Sliding displacement at ky = %s", p.Value(calc.KindAcceleration, calc.Some(r.Results[0].Ky)))
	}
	p.Gap()
	regressionTable(p, r.Results, r.Allowable.OK)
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

// regressionTable writes a row for each model, with its ky where that was sought.
func regressionTable(p *terminal.Page, results []job.Displaced, withKy bool) {
	const mm = calc.KindDisplacement
	rows := [][]string{{"model", "ky", p.Heading("median", mm), p.Heading("84th", mm), p.Heading("top", mm), ""}}
	for _, d := range results {
		var remarks []string
		if d.Unconfirmed != "" {
			remarks = append(remarks, "unconfirmed "+d.Unconfirmed)
		}
		if m := slide.Find(d.Model); m != nil && m.Remark != "" {
			remarks = append(remarks, m.Remark)
		}
		rows = append(rows, []string{d.Model, p.Number(calc.KindAcceleration, calc.Some(d.Ky)),
			tenthsOfMillimetre(calc.Some(d.Median)), tenthsOfMillimetre(d.P84), tenthsOfMillimetre(calc.Some(d.Top)), strings.Join(remarks, "; ")})
	}
	align := "lrrrrl"
	if !withKy {
		align = "lrrrl"
		for i := range rows {
			rows[i] = slices.Delete(rows[i], 1, 2)
		}
	}
	p.Table(align, rows)
}

// tenthsOfMillimetre writes a displacement so that a column of them lines up.
func tenthsOfMillimetre(d calc.Maybe) string {
	if !d.OK {
		return "-"
	}
	return strconv.FormatFloat(units.SI.Convert(calc.KindDisplacement.Of(d.Value)), 'f', 1, 64)
}
