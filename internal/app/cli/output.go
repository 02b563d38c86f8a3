package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/show/terminal"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// unitsFlag is --units.
type unitsFlag struct {
	system units.System
	given  bool
}

func (u *unitsFlag) String() string { return "" }
func (u *unitsFlag) Type() string   { return "si|us" }

func (u *unitsFlag) Set(name string) error {
	u.system, u.given = units.ParseSystem(name)
	if !u.given {
		return errors.New("allowed: si or us")
	}
	return nil
}

func (u *unitsFlag) or(fallback units.System) units.System {
	if u.given {
		return u.system
	}
	return fallback
}

// outputFlags are the flags that say how a result is shown.
type outputFlags struct {
	units         unitsFlag
	json, explain bool
	report        reportFlags
}

// plainOutput gives a command --units and --json.
func plainOutput(cmd *cobra.Command) *outputFlags {
	out := new(outputFlags)
	cmd.Flags().Var(&out.units, "units", "units of flags and output (default: the file's, or si)")
	out.jsonFlag(cmd)
	return out
}

func (o *outputFlags) jsonFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&o.json, "json", false, "print one JSON object at full precision")
}

// explainedOutput also gives it --explain and the report's flags.
func explainedOutput(a *app, cmd *cobra.Command) *outputFlags {
	out := plainOutput(cmd)
	cmd.Flags().BoolVar(&out.explain, "explain", false,
		"print each step with its formula, numbers and source (on standard error with --json)")
	out.report.register(a, cmd)
	return out
}

// options returns what the job must keep for this output.
func (o *outputFlags) options(a *app) job.Options {
	return job.Options{Explain: o.explain || o.report.wanted(), Files: a.files}
}

// present shows a result as the flags ask, and sets the exit code from its status.
// The working goes before the view, and the warnings after it.
func present[P job.Result](a *app, out *outputFlags, system units.System, result P,
	show func(P, units.System) *view.View) error {
	common := result.Common()
	if common.Failed() {
		a.exit = exitFailed
	}
	shown := func() *view.View { return show(result, system) }
	// The result is still shown if its report cannot be written.
	reportErr := out.report.write(shown, common, system)
	page := &terminal.Page{Units: system}
	if out.explain {
		page.Record(common.Record)
		page.Gap()
	}
	if out.json {
		_, err := io.WriteString(a.stderr, page.String())
		return errors.Join(err, jsonout.Write(a.stdout, result, system), reportErr)
	}
	shown().Print(page)
	page.Remarks("Warning: ", common.Warnings)
	_, err := io.WriteString(a.stdout, page.String())
	return errors.Join(err, reportErr)
}

// claim is for a file that is written beside what goes to standard output.
func (a *app) claim(flag, path string) error {
	if outfile.IsBehind(path, a.stdout) {
		return fmt.Errorf("%s and standard output are both %s; give each a file of its own", flag, path)
	}
	return a.outputs.Claim(flag, path)
}
