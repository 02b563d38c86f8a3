package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/app/verify"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func init() { register("verify", verifyCommand) }

func verifyCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify",
		Short: "Rerun the published examples and exact solutions in this copy of okabe",
		Long: `Work out every verification case afresh, and set it beside its source. Each is in its source's units.

Exit code 1 means that one is outside its tolerance.`,
		Args: noArgs,
	}
	out := new(outputFlags)
	out.jsonFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		bar := a.newProgress(false)
		result, err := verify.Run(cmd.Context(), bar.show)
		bar.clear()
		if err != nil {
			return err
		}
		return present(a, out, units.SI, result, verifySummary)
	}
	return cmd
}

func verifySummary(p *terminal.Page, r *verify.Result) {
	passed := 0
	for start := 0; start < len(r.Cases); {
		source := r.Cases[start].Source
		p.Gap()
		p.Paragraph("Source: ", source)
		rows := [][]string{{"", "expected", "computed", "difference", "tolerance", "", ""}}
		for ; start < len(r.Cases) && r.Cases[start].Source == source; start++ {
			c, verdict := r.Cases[start], "pass"
			if c.Pass {
				passed++
			} else {
				verdict = "FAIL " + c.Cause
			}
			rows = append(rows, append(append([]string{c.Name}, c.Figures()...), c.Allowance(), c.Unit, verdict))
		}
		p.Table("lrrrrl", rows)
	}
	p.Gap()
	p.Line("Known differences from a source")
	for _, k := range r.KnownDifferences {
		figures := k.Figures()
		p.Paragraph("  - ", k.Name+" ("+k.Source+"): "+strings.TrimSpace(figures[1]+" "+k.Unit)+" against "+figures[0]+". "+k.Reason)
	}
	p.Gap()
	p.Line("%s of %s cases pass.", strconv.Itoa(passed), strconv.Itoa(len(r.Cases)))
}
