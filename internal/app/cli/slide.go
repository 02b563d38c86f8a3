package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/app/batch"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
)

func init() { register("slide", slideCommand) }

// maxHistoryYields bounds a file that has a row for every sample at every ky.
const maxHistoryYields = 20

// slideRun is one use of okabe slide.
type slideRun struct {
	*app
	inputs  *flagInputs[slidejob.SlideInput]
	out     *outputFlags
	csv     bool
	history string
	table   tableFlags
	shard   batch.Shard
}

func slideCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slide FILE...",
		Short: "Rigid sliding block on strong-motion records",
		Long: `The exact displacement of a rigid block on each record, in both polarities, with the statistics of the suite.

A FILE is a record, a folder of them, or - for standard input. The format is recognised from the content:
PEER AT2, columns of text or CSV, COSMOS, CSMIP V2, USGS SMC, GeoNet V2A, K-NET, KiK-net and ESM.
A file that cannot be used is reported, the others still run, and the exit code is 2.`,
		Example: `  okabe slide kobe.AT2 --ky 0.1,0.2
  okabe slide records/ --ky 0.01:0.5:0.01 --scale-to-pga 0.4 --csv > sliding.csv
  okabe slide site.txt --dt 0.01 --record-units cm/s2 --ky 0.15 --history block.csv`,
	}
	s := &slideRun{app: a, inputs: inputFlags(cmd, slidejob.SlideSchema()), out: explainedOutput(cmd)}
	a.encodingFlag(cmd)
	cmd.Flags().BoolVar(&s.csv, "csv", false, "print a row for each channel and ky")
	cmd.Flags().StringVar(&s.history, "history", "", "write the block's velocity and displacement at every sample to a CSV `file`")
	cmd.Flags().StringVarP(&s.table.path, "output", "o", "", "write the rows of --csv to this `file`")
	cmd.Flags().Var((*shardFlag)(&s.shard), "shard", "slide only this one of so many consecutive parts of the files, for okabe merge")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error { return s.run(cmd.Context(), paths) }
	return cmd
}

func (s *slideRun) run(ctx context.Context, paths []string) error {
	switch {
	case len(paths) == 0:
		return errors.New("okabe slide needs a record, or a folder of them; usage: okabe slide FILE... --ky 0.1,0.2")
	case s.table.path != "" && s.out.json:
		return errors.New("-o writes the rows of --csv, so it cannot go with --json; keep one")
	case s.csv && s.out.json:
		return errors.New("--csv and --json cannot both go to standard output; keep one")
	}
	s.splitLongLists()
	form, err := s.inputs.read(s.out.units.system)
	if err != nil {
		return err
	}
	sources, err := s.sources(paths)
	if err != nil {
		return err
	}
	ky, _ := form.Values.Yields() // the form has checked them
	if err := s.checkHistory(len(ky), sources); err != nil {
		return err
	}
	s.csv = s.csv || s.table.path != ""
	if s.shard.Of > 0 || s.table.path != "" {
		return s.runPart(ctx, form, sources)
	}
	result, err := s.slide(ctx, form, sources)
	if result == nil {
		return err
	}
	return errors.Join(err, result.Faults())
}

// slide shows the results of the files that can be used. There is no result if none can.
func (s *slideRun) slide(ctx context.Context, form *schema.Form[slidejob.SlideInput], sources []motionfile.Source) (result *slidejob.SlideResult, err error) {
	ky, _ := form.Values.Yields() // the form has checked them
	view := newSlideView(s, ky)
	slideAll := func(history io.Writer) (err error) {
		progress := s.newProgress(view.streams())
		defer progress.clear()
		opts := s.out.options(s.app)
		opts.Progress = progress.show
		result, err = slidejob.Slide(ctx, &form.Values, view.suite(sources, history), opts)
		return form.Locate(err)
	}
	if s.history == "" {
		err = slideAll(nil)
	} else {
		err = outfile.Write(ctx, s.history, slideAll)
	}
	if result == nil {
		return nil, err
	}
	result.WarnFirst(form.Warnings)
	return result, errors.Join(err, view.finish(result))
}

// splitLongLists lets a script write out more values of ky than one text may hold.
func (s *slideRun) splitLongLists() {
	var given [][2]string
	for _, pair := range s.inputs.given {
		for pair[0] == "ky" && len(pair[1]) > schema.MaxText {
			comma := strings.LastIndexByte(pair[1][:schema.MaxText], ',')
			if comma < 0 {
				break
			}
			given = append(given, [2]string{"ky", pair[1][:comma]})
			pair[1] = pair[1][comma+1:]
		}
		given = append(given, pair)
	}
	s.inputs.given = given
}

// sources lists the suite's files, in the order of their results.
func (s *slideRun) sources(paths []string) (sources []motionfile.Source, err error) {
	for _, path := range paths {
		if path != "-" {
			sources = append(sources, motionfile.List(s.files, path)...)
			continue
		}
		data, err := io.ReadAll(io.LimitReader(s.stdin, motionfile.MaxBytes+1))
		if err != nil {
			return nil, fmt.Errorf("standard input: %w", err)
		}
		sources = append(sources, motionfile.InMemory(s.files, "standard input", data))
	}
	return sources, nil
}

func (s *slideRun) checkHistory(yields int, sources []motionfile.Source) error {
	if s.history == "" {
		return nil
	}
	if yields == 0 || yields > maxHistoryYields {
		return fmt.Errorf("--history needs from 1 to %d values of --ky, but there are %d", maxHistoryYields, yields)
	}
	if overwrites(s.history, sourceNames(sources)) {
		return fmt.Errorf("--history %s is one of the files to be read, and would be overwritten; choose another name or folder", s.history)
	}
	if s.table.path != "" && filepath.Clean(s.table.path) == filepath.Clean(s.history) {
		return fmt.Errorf("--history and -o are both %s; give each a file of its own", s.history)
	}
	return nil
}

func sourceNames(sources []motionfile.Source) []string {
	names := make([]string, len(sources))
	for i := range sources {
		names[i] = sources[i].Name
	}
	return names
}
