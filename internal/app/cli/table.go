package cli

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/app/batch"
	"github.com/okabe-walls/okabe/internal/files/sheet"
)

// tableFlags say where a table goes.
type tableFlags struct{ path, format string }

func (t *tableFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&t.path, "output", "o", "",
		"write to this `file`, .csv, .tsv or .xlsx (default: standard output)")
	cmd.Flags().StringVar(&t.format, "format", "",
		"csv, tsv, xlsx, or semicolon with decimal commas (default: by the file's `name`, or csv)")
}

func (t *tableFlags) toStdout() bool { return t.path == "" || t.path == "-" }

// settle returns the format, and claims the file, which must not be one of the inputs.
func (t *tableFlags) settle(a *app, inputs ...string) (sheet.Format, error) {
	a.files.Remember(inputs...)
	if !t.toStdout() {
		if err := a.outputs.Claim("-o", t.path); err != nil {
			return 0, err
		}
	}
	format, err := sheet.FormatOf(t.format, t.path)
	if err == nil && format == sheet.XLSX && t.toStdout() && isTerminal(a.stdout) {
		err = errors.New("a workbook cannot be shown on a terminal; give -o results.xlsx")
	}
	return format, err
}

// claimManifest is for the file that stands beside a shard.
func (t *tableFlags) claimManifest(a *app, shard batch.Shard) error {
	if shard.Of == 0 || t.toStdout() {
		return nil
	}
	if info, err := os.Stat(t.path); err == nil && !info.Mode().IsRegular() {
		return nil // the shard's writer says why it needs an ordinary file
	}
	return a.outputs.Claim("the shard's manifest", t.path+batch.ManifestSuffix)
}

func (t *tableFlags) write(ctx context.Context, a *app, format sheet.Format, fill func(io.Writer) error) error {
	if t.toStdout() {
		return fill(format.Harmless(a.stdout))
	}
	return a.outputs.Write(ctx, t.path, fill)
}
