package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/app/chart"
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// chartFlags are the flags of okabe chart.
type chartFlags struct {
	request            chart.Request
	x, drawings        []string
	data, log, gallery string
	list               bool
	given              [][2]string
	file               *fileInputs
	out                *outputFlags
}

func chartCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "chart NAME | thrust | displacement | elastic | check FILE",
		Short: "The papers' design charts computed afresh, or any input against any result",
		Long: `Draw a named design chart, or sweep an input of a command against its results.

Every flag of okabe thrust, displacement and elastic is taken too, as are the ratios --cohesion-factor,
--delta-ratio, --slope-ratio, --wall-angle, --width-ratio, --water-ratio, --kv-upward and --ky-ratio.
On a named chart such a flag overrides a parameter; okabe chart --list NAME shows them.
Without -o, --data or --json the data go to standard output as CSV.`,
		Example: `  okabe chart --list
  okabe chart wood-6 -o wood-6.svg --data wood-6.csv
  okabe chart wood-6 --phi 32 --kh 0.15,0.25 -o mine.pdf
  okabe chart thrust --x kh=0:0.4 --series phi=30,35,40 --y coefficient --delta-ratio 2/3 -o k.png
  okabe chart check wall.toml --x wall.heel=1:4 --y sliding -o heel.svg`,
		ValidArgsFunction: completeChart,
	}
	f, flags := new(chartFlags), cmd.Flags()
	flags.BoolVar(&f.list, "list", false, "list the named charts, or the parameters of one")
	flags.StringArrayVarP(&f.drawings, "output", "o", nil,
		"draw the chart in a `file` that ends in .svg, .png or .pdf; repeatable")
	flags.StringVar(&f.data, "data", "", "write the points to a CSV `file`")
	flags.StringArrayVar(&f.x, "x", nil, "input to sweep: `key=from:to`, key=from:to:step or a list")
	flags.StringArrayVar(&f.request.Series, "series", nil,
		"input with a curve for each value: `key=a,b,c` or key=from:to:step; repeatable")
	flags.StringArrayVar(&f.request.Y, "y", nil,
		"`result` to draw, by its JSON name; repeatable. pressure is drawn down the face, without --x")
	flags.StringVar(&f.request.YRange, "y-range", "", "ends of the result's axis, `low:high`; either may be left out")
	flags.StringVar(&f.log, "log", "", "logarithmic `axes`: x, y or xy")
	flags.StringVar(&f.request.Title, "title", "", "title of the chart")
	flags.StringVar(&f.gallery, "gallery", "", "draw every named chart as SVG in a `folder`")
	f.file = a.fileFlags(cmd)
	f.out = plainOutput(cmd)
	for _, spec := range chart.Flags() {
		flag := flags.VarPF(inputFlag{spec, &f.given}, spec.Flag(), "", spec.Help)
		flag.Hidden = true
		if spec.Type == schema.TypeBool {
			flag.NoOptDefVal = "true"
		}
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case f.list:
			return f.listCharts(a, cmd, args)
		case cmd.Flag("gallery").Changed:
			return f.drawGallery(a, cmd, args)
		}
		if err := f.read(a, cmd, args); err != nil {
			return err
		}
		return f.draw(cmd.Context(), a)
	}
	return cmd
}

// read completes the request, and refuses an output that cannot be written before anything is computed.
func (f *chartFlags) read(a *app, cmd *cobra.Command, args []string) error {
	switch {
	case len(args) == 0:
		return errors.New("name a chart, or a command to sweep; see okabe chart --list and okabe chart --help")
	case len(f.x) > 1:
		return errors.New("--x is given twice; a chart has one x axis, and --series varies another input")
	case cmd.Flag("log").Changed && f.log != "x" && f.log != "y" && f.log != "xy":
		return fmt.Errorf("--log %q is not a choice; allowed: x, y or xy", f.log)
	}
	r := &f.request
	r.Name = args[0]
	r.X = strings.Join(f.x, "")
	r.LogX = strings.Contains(f.log, "x")
	r.LogY = strings.Contains(f.log, "y")
	if err := f.readInputs(a, args); err != nil {
		return err
	}
	for _, path := range f.drawings {
		if _, err := scene.FormatOf(path); err != nil {
			return fmt.Errorf("-o %w", err)
		}
		if err := a.claim("-o", path); err != nil {
			return err
		}
	}
	if !cmd.Flag("data").Changed {
		return nil
	}
	if !strings.EqualFold(filepath.Ext(f.data), ".csv") {
		return fmt.Errorf("--data %q: the name must end in .csv", f.data)
	}
	return a.claim("--data", f.data)
}

func (f *chartFlags) readInputs(a *app, args []string) (err error) {
	r := &f.request
	if !chart.TakesWall(r.Name) {
		if len(args) > 1 {
			return fmt.Errorf("okabe chart takes one chart, but also got %q; put a value with a space in quotes",
				args[1])
		}
		r.Units = f.out.units.system
		r.Inputs = schema.Source{Origin: schema.Origin{Flag: true}, Units: r.Units}
		for _, pair := range f.given {
			r.Inputs.Add(pair[0], pair[1])
		}
		for _, pair := range f.file.set {
			key, text, _ := strings.Cut(pair, "=")
			r.Inputs.Add(key, text)
		}
		return nil
	}
	if len(args) != 2 {
		const usage = "FILE --x key=from:to --y result"
		return fmt.Errorf("okabe chart %s takes one wall file; usage: okabe chart %[1]s %[2]s", r.Name, usage)
	}
	if len(f.given) > 0 {
		return fmt.Errorf("--%s cannot be used with a wall file; override a key with --set table.key=value",
			strings.ReplaceAll(f.given[0][0], "_", "-"))
	}
	r.Dir = filepath.Dir(args[1])
	r.Files = a.files
	r.Inputs, r.Units, err = f.file.source(a, args[1], f.out)
	return err
}

func (f *chartFlags) draw(ctx context.Context, a *app) error {
	bar := a.newProgress(false)
	f.request.Progress = bar.show
	c, err := chart.Make(ctx, f.request)
	bar.clear()
	if err != nil {
		return err
	}
	var written []string
	if !c.Failed() {
		written, err = f.write(ctx, a, c)
		if err != nil {
			return err
		}
	}
	if len(f.drawings) == 0 && f.data == "" && !f.out.json {
		if !c.Failed() {
			err = c.WriteCSV(a.stdout)
		}
		a.stdout = a.stderr // the summary must not mix with the data
	}
	return errors.Join(err, present(a, f.out, f.request.Units, c, func(c *chart.Chart, system units.System) *view.View {
		v := chart.View(c, system)
		if len(written) > 0 {
			v.Add(view.Terminal, "", view.Note("Wrote "+strings.Join(written, ", ")))
		}
		return v
	}))
}

func (f *chartFlags) write(ctx context.Context, a *app, c *chart.Chart) (written []string, err error) {
	for _, path := range f.drawings {
		if err := a.writeChart(ctx, c, path); err != nil {
			return nil, err
		}
		written = append(written, path)
	}
	if f.data != "" {
		return append(written, f.data), a.outputs.Write(ctx, f.data, c.WriteCSV)
	}
	return written, nil
}

func (a *app) writeChart(ctx context.Context, c *chart.Chart, path string) error {
	format, _ := scene.FormatOf(path) // checked already
	return a.outputs.Write(ctx, path, func(w io.Writer) error {
		warning, err := c.Scene().Write(w, format)
		if warning != "" {
			c.Warn(calc.Say("in " + path + ", " + warning))
		}
		return err
	})
}
