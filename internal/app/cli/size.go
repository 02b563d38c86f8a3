package cli

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/show/terminal"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("size", sizeCommand) }

func sizeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "size FILE --vary KEY=LOW:HIGH...",
		Short: "Find the least concrete that passes every check",
		Long: `Find the dimensions, on a grid, that pass every check of okabe check with the least concrete.
The ground on both sides, the water and the loads stay where the file has them.

Exit code 0 means that a wall passes. 1 means that none in the ranges does: the nearest is
shown, and no file is written.`,
		Example: `  okabe size wall.toml --vary wall.heel=0.5:6 --vary wall.toe=0:2 -o sized.toml
  okabe size gravity.toml --vary wall.base_width=1:4 --vary wall.batter=0:20:2.5 --step 100mm`,
		Args: oneFile,
	}
	inputs := studyFlags(a, cmd, study.SizeFields())
	output := cmd.Flags().StringP("output", "o", "", "write the sized wall to this `file`, with the comments kept; - for standard output")
	out := plainOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkSizeOutput(cmd, *output, out); err != nil {
			return err
		}
		form, original, err := inputs.read(a, args[0], out, study.SizeSchema(), func(in *study.SizeInput) *study.WallStudy { return &in.WallStudy })
		if err != nil {
			return err
		}
		bar := a.newProgress(false)
		result, err := study.Size(cmd.Context(), &form.Values, job.Options{Progress: bar.show, Files: a.files})
		bar.clear()
		if err != nil {
			return form.Locate(err)
		}
		var writeErr error
		written := *output != "" && !result.Failed()
		if written {
			writeErr = a.writeSized(cmd, result, original, *output)
		} else if *output != "" {
			result.Warn(calc.Say(*output + " is not written, since the wall fails"))
		}
		if *output == "-" {
			a.stdout = a.stderr
		}
		return errors.Join(present(a, out, *form.Values.FlagUnits, result, func(p *terminal.Page, r *study.SizeResult) {
			view.Size(p, r)
			if written && writeErr == nil && *output != "-" {
				p.Line("Written to %s", *output)
			}
		}), writeErr)
	}
	return cmd
}

func checkSizeOutput(cmd *cobra.Command, path string, out *outputFlags) error {
	switch {
	case path == "" && cmd.Flag("output").Changed:
		return errors.New("--output needs the name of a file")
	case path == "-" && out.json:
		return errors.New("--output - and --json both want standard output; keep one")
	case path == "" || path == "-":
		return nil
	}
	return outfile.Check(path)
}

func (a *app) writeSized(cmd *cobra.Command, r *study.SizeResult, original []byte, path string) error {
	file, err := r.File(original, a.files.Encoding, filepath.Dir(path))
	if err != nil {
		return err
	}
	fill := func(w io.Writer) error { _, err := w.Write(file); return err }
	if path == "-" {
		return fill(a.stdout)
	}
	return outfile.Write(cmd.Context(), path, fill)
}
