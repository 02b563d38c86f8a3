package cli

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/outfile"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/terminal"
	"github.com/okabe-walls/okabe/internal/units"
)

func init() { register("size", sizeCommand) }

func sizeCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "size FILE --vary KEY=LOW:HIGH...",
		Short: "Find the least concrete that passes every check",
		Long: `Find the dimensions, on a grid, that pass every check of okabe check with the least concrete.

Exit code 0 means that a wall passes. 1 means that none in the ranges does: the nearest is
shown, and no file is written.`,
		Example: `  okabe size wall.toml --vary wall.heel=0.5:6 --vary wall.toe=0:2 -o sized.toml
  okabe size gravity.toml --vary wall.base_width=1:4 --vary wall.batter=0:20:2.5 --step 100mm`,
		Args: oneFile,
	}
	study := studyFlags(cmd, job.SizeFields())
	output := cmd.Flags().StringP("output", "o", "", "write the sized wall to this `file`, with the comments kept; - for standard output")
	out := plainOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkSizeOutput(cmd, *output, out); err != nil {
			return err
		}
		form, original, err := study.read(a, args[0], out, job.SizeSchema(), func(in *job.SizeInput) *job.WallStudy { return &in.WallStudy })
		if err != nil {
			return err
		}
		bar := a.newProgress(false)
		result, err := job.Size(cmd.Context(), &form.Values, job.Options{Progress: bar.show})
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
		return errors.Join(present(a, out, *form.Values.FlagUnits, result, func(p *terminal.Page, r *job.SizeResult) {
			if sizeSummary(p, r); written && writeErr == nil && *output != "-" {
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

func (a *app) writeSized(cmd *cobra.Command, r *job.SizeResult, original []byte, path string) error {
	file, err := r.File(original, filepath.Dir(path))
	if err != nil {
		return err
	}
	fill := func(w io.Writer) error { _, err := w.Write(file); return err }
	if path == "-" {
		return fill(a.stdout)
	}
	return outfile.Write(cmd.Context(), path, fill)
}

// studyInputs is the flags of a command that takes a wall file and has inputs of its own.
type studyInputs[T any] struct {
	own  *flagInputs[T]
	file *fileInputs
}

func studyFlags[T any](cmd *cobra.Command, own []schema.Field[T]) *studyInputs[T] {
	return &studyInputs[T]{inputFlags(cmd, &schema.Schema[T]{Fields: own}), fileFlags(cmd)}
}

// read reads the wall file with the flags, and also returns its bytes.
func (s *studyInputs[T]) read(a *app, path string, out *outputFlags, whole *schema.Schema[T], study func(*T) *job.WallStudy) (*schema.Form[T], []byte, error) {
	name, data, err := a.readFile(path)
	if err != nil {
		return nil, nil, err
	}
	source, system, err := s.file.parse(name, data, out)
	if err != nil {
		return nil, nil, err
	}
	for _, e := range source.Entries {
		if slices.Contains(s.own.schema.Keys(), schema.Normalise(e.Key)) {
			return nil, nil, schema.Fault{Origin: e.Origin, Key: e.Key, Message: e.Key + " is not a key of a wall file; give it as --" + schema.Normalise(e.Key)}
		}
	}
	source.Entries = append(source.Entries, s.own.source(system).Entries...)
	form, err := whole.Read(source)
	wall := study(&form.Values)
	wall.Dir, wall.FlagUnits = filepath.Dir(path), &system
	return form, data, err
}

func sizeSummary(p *terminal.Page, r *job.SizeResult) {
	title := ""
	if r.Check.Title != "" {
		title = r.Check.Title + ": "
	}
	if r.Failed() {
		p.Say(title+"FAIL: ", r.Cause)
	} else {
		p.Line("%sPASS with %s of concrete", title, p.Value(calc.KindArea, calc.Some(r.ConcreteArea)))
	}
	p.Line("Code: %s", r.Check.CodeTitle)
	p.Gap()
	rows := [][]string{{"", "found", "range", "step", "one step less fails by"}}
	if r.Failed() {
		rows[0][1], rows[0][4] = "nearest", ""
	}
	for _, d := range r.Dimensions {
		rows = append(rows, []string{d.Key, exactly(p.Units, d.Value), p.Units.Number(d.Low) + " to " + p.Units.Number(d.High), p.Units.Number(d.Step), d.LimitedBy})
	}
	p.Table("lrrrl", rows)
	p.Gap()
	if r.Failed() {
		p.Line("Concrete: %s", p.Value(calc.KindArea, calc.Some(r.ConcreteArea)))
	}
	if r.Utilisation.OK && r.Governing != "" {
		p.Line("Governed by %s, at a utilisation of %s", r.Governing, p.Number(calc.KindRatio, r.Utilisation))
	} else if r.Governing != "" {
		p.Line("Governed by %s", r.Governing)
	}
	if r.Failed() && !r.Utilisation.OK {
		p.Say("", r.Check.Cause)
	}
	proof := ""
	if r.Proven && !r.Failed() {
		proof = ", among them every one with less concrete"
	}
	p.Line("Checked %s of the grid's %s walls%s", strconv.Itoa(r.Tried), units.Round(r.GridPoints), proof)
}

// exactly writes a dimension with enough figures to build from.
func exactly(system units.System, q calc.Quantity) string {
	return system.WithUnit(strconv.FormatFloat(system.Convert(q), 'g', 7, 64), q.Kind)
}
