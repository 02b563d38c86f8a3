package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/files/sheet"
)

// tableFlags say where a table goes.
type tableFlags struct{ path, format string }

func (t *tableFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&t.path, "output", "o", "", "write to this `file`, .csv, .tsv or .xlsx (default: standard output)")
	cmd.Flags().StringVar(&t.format, "format", "", "csv, tsv, xlsx, or semicolon with decimal commas (default: by the file's `name`, or csv)")
}

func (t *tableFlags) toStdout() bool { return t.path == "" || t.path == "-" }

// settle returns the format, and refuses to write over any of the inputs.
func (t *tableFlags) settle(a *app, inputs ...string) (sheet.Format, error) {
	format, err := sheet.FormatOf(t.format, t.path)
	if err == nil && format == sheet.XLSX && t.toStdout() && isTerminal(a.stdout) {
		err = errors.New("a workbook cannot be shown on a terminal; give -o results.xlsx")
	}
	if overwrites(t.path, inputs) {
		err = fmt.Errorf("-o %s is a file to be read, and would be overwritten; choose another name", t.path)
	}
	return format, err
}

// overwrites reports whether writing to path would replace one of the inputs, by whatever name.
func overwrites(path string, inputs []string) bool {
	target, err := os.Stat(path)
	return err == nil && target.Mode().IsRegular() && slices.ContainsFunc(inputs, func(name string) bool {
		input, err := os.Stat(name)
		return err == nil && os.SameFile(input, target)
	})
}

func (t *tableFlags) write(ctx context.Context, a *app, fill func(io.Writer) error) error {
	if t.toStdout() {
		return fill(a.stdout)
	}
	return outfile.Write(ctx, t.path, fill)
}
