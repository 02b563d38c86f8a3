package cli

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("check", checkCommand) }

func checkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE",
		Short: "Check a wall: thrust, stability, critical accelerations and displacement",
		Long: `Check the wall in a TOML file (- for standard input) under its design code.

okabe init prints a file to start from. Exit code 0 means that every check passes, 1 that one
fails or has no solution, or that none could be made, and 2 that the input is bad.`,
		Example: `  okabe check wall.toml
  okabe check wall.toml --set backfill.phi=32 --set wall.heel=3.2 --json
  okabe check wall.toml --explain`,
		Args: oneFile,
	}
	file := a.fileFlags(cmd)
	collapse := cmd.Flags().Bool("collapse", false, "also find the critical kh by limit analysis, hold the design kh against it, and use the lower for displacement")
	out := explainedOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		form, system, err := file.wall(a, args[0], out)
		if err != nil {
			return err
		}
		if *collapse {
			form.Values.Design.Collapse = schema.Bool{State: schema.State{Given: true, Known: true}, Value: true}
		}
		opts := out.options(a)
		bar := a.newProgress(false)
		opts.Progress = bar.show
		result, err := design.Check(cmd.Context(), &form.Values, opts)
		bar.clear()
		if err != nil {
			return form.Locate(err)
		}
		result.WarnFirst(form.Warnings)
		return present(a, out, system, result, view.Check)
	}
	return cmd
}

// wall reads a wall file. It also returns the units of flags and output.
func (f *fileInputs) wall(a *app, path string, out *outputFlags) (*schema.Form[wallfile.WallInput], units.System, error) {
	source, system, err := f.source(a, path, out)
	if err != nil {
		return nil, system, err
	}
	form, err := wallfile.WallSchema().Read(source)
	form.Values.Dir = filepath.Dir(path)
	form.Warnings = append(form.Warnings, form.Values.ForcesLeftBehind(wallfile.FileWall(source))...)
	return form, system, err
}
