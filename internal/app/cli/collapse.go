package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/view"
)

func init() { register("collapse", collapseCommand) }

func collapseCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "collapse FILE",
		Short: "The collapse mechanism of a wall or a section, by limit analysis",
		Long: `How a wall or any section of soil and rigid bodies fails, by discontinuity layout optimization.

FILE is a wall file, or a section file of [[region]] tables. --find picks the factor:
  kh        the horizontal acceleration at collapse
  gravity   the multiplier on the weight of soil, bodies and water
  load      the multiplier on the live loads
  strength  the divisor of every cohesion and tan(phi)

Each is an upper bound. The exit code is 1 if the section is unstable. For a wall, the worst of the static
and earthquake states governs.`,
		Example: `  okabe collapse wall.toml --drawing mechanism.svg
  okabe collapse examples/sections/slope.toml --find strength --accuracy fine`,
		Args: oneFile,
	}
	inputs := inputFlags(cmd, collapsejob.CollapseSchema())
	file := a.fileFlags(cmd)
	out := explainedOutput(cmd)
	drawing := cmd.Flags().String("drawing", "", "draw the mechanism in a `file` that ends in .svg, .png or .pdf")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := drawingFormat(*drawing, cmd.Flag("drawing").Changed)
		if err != nil {
			return err
		}
		source, system, err := file.source(a, args[0], out)
		if err != nil {
			return err
		}
		asked, err := inputs.read(system)
		if err != nil {
			return err
		}
		progress, opts := a.newProgress(false), out.options(a)
		opts.Progress = progress.show
		result, err := collapseFile(cmd.Context(), source, filepath.Dir(args[0]), &asked.Values, opts)
		progress.clear()
		if err != nil {
			return err
		}
		if format != "" {
			err = drawMechanism(cmd.Context(), *drawing, format, result, system)
		}
		return errors.Join(present(a, out, system, result, view.Collapse), err)
	}
	return cmd
}

// drawingFormat refuses a drawing that cannot be written, before anything is computed.
func drawingFormat(path string, wanted bool) (scene.Format, error) {
	if !wanted {
		return "", nil
	}
	format, err := scene.FormatOf(path)
	if err != nil {
		return "", fmt.Errorf("--drawing %w", err)
	}
	return format, outfile.Check(path)
}

func drawMechanism(ctx context.Context, path string, format scene.Format, r *collapsejob.CollapseResult, system units.System) error {
	return outfile.Write(ctx, path, func(w io.Writer) error {
		warning, err := figure.Collapse(r, system).Write(w, format)
		if warning != "" {
			r.Warn(calc.Say("in the drawing, " + warning))
		}
		return err
	})
}

func collapseFile(ctx context.Context, source schema.Source, dir string, in *collapsejob.CollapseInput, opts job.Options) (*collapsejob.CollapseResult, error) {
	if !collapsejob.IsWallFile(source) {
		return collapseForm(collapsejob.SectionSchema(), source, func(file *collapsejob.SectionInput) (*collapsejob.CollapseResult, error) {
			return collapsejob.CollapseSection(ctx, file, in, opts)
		})
	}
	return collapseForm(wallfile.WallSchema(), source, func(file *wallfile.WallInput) (*collapsejob.CollapseResult, error) {
		file.Dir = dir
		r, err := design.CollapseWall(ctx, file, in, opts)
		if err == nil {
			r.WarnFirst(file.ForcesLeftBehind(wallfile.FileWall(source)))
		}
		return r, err
	})
}

func collapseForm[T any](s *schema.Schema[T], source schema.Source, run func(*T) (*collapsejob.CollapseResult, error)) (*collapsejob.CollapseResult, error) {
	form, err := s.Read(source)
	if err != nil {
		return nil, err
	}
	result, err := run(&form.Values)
	if err != nil {
		return nil, form.Locate(err)
	}
	result.WarnFirst(form.Warnings)
	return result, nil
}
