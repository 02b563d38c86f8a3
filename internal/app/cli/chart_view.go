package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/okabe-walls/okabe/internal/app/chart"
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func chartSummary(p *terminal.Page, c *chart.Chart, written []string) {
	p.Line("%s", c.Title)
	if c.Failed() {
		p.Say("  ", c.Cause.Prefixed("Nothing is drawn, since "))
		return
	}
	p.Paragraph("  ", c.Note)
	p.Gap()
	heading := func(axis chart.Axis) string { return strings.TrimSuffix(axis.Name+" ("+axis.Unit+")", " ()") }
	rows := [][]string{{"curve", "from " + heading(c.X), "to", heading(chart.Axis{Name: "least result", Unit: c.Y.Unit}), "greatest"}}
	var limits []calc.Message
	for _, curve := range c.Curves {
		var xs, ys []float64
		for _, point := range curve.Points {
			if point.Y.OK {
				xs = append(xs, point.X)
				ys = append(ys, point.Y.Value)
			}
		}
		rows = append(rows, []string{curve.Label, units.Round(xs[0]), units.Round(xs[len(xs)-1]), units.Round(slices.Min(ys)), units.Round(slices.Max(ys))})
		for _, limit := range curve.Limits {
			ends := "ends at"
			if !limit.Y.OK {
				ends = "grows without bound toward"
			}
			cause, _, _ := strings.Cut(limit.Cause, ": ") // what follows is advice for one wall
			cause = strings.TrimSuffix(cause, "; allowed")
			limits = append(limits, calc.Say(fmt.Sprintf("%s %s %s = %s; %s", cmp.Or(curve.Label, "the curve"), ends, c.X.Name, units.Round(limit.X), cause)))
		}
	}
	p.Table("lr", rows)
	p.Remarks("Limit: ", limits)
	if c.Scale != "" {
		p.Gap()
		p.Paragraph("", "Any force or length in a limit or a warning is for "+c.Scale+". The chart does not depend on these.")
	}
	if len(written) > 0 {
		p.Gap()
		p.Line("Wrote %s", strings.Join(written, ", "))
	}
}

// onlyFlags refuses every flag but the first of these, which was given, and the others.
func onlyFlags(cmd *cobra.Command, names ...string) (err error) {
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if !slices.Contains(names, f.Name) {
			err = fmt.Errorf("--%s cannot be used with --%s", f.Name, names[0])
		}
	})
	return err
}

func (f *chartFlags) listCharts(a *app, cmd *cobra.Command, names []string) error {
	if err := onlyFlags(cmd, "list", "json"); err != nil {
		return err
	}
	var listing struct {
		Charts   []chart.Named  `json:"charts"`
		Warnings []calc.Message `json:"warnings" empty:"list"`
	}
	page := new(terminal.Page)
	for _, name := range names {
		n, err := chart.Find(name)
		if err != nil {
			return err
		}
		listing.Charts = append(listing.Charts, n)
		describeChart(page, n)
	}
	if len(names) == 0 {
		listing.Charts = chart.List()
		listChartTitles(page, listing.Charts)
	}
	if f.out.json {
		return jsonout.Write(a.stdout, &listing, units.SI)
	}
	_, err := io.WriteString(a.stdout, page.String())
	return err
}

func listChartTitles(p *terminal.Page, charts []chart.Named) {
	var rows [][]string
	for _, n := range charts {
		rows = append(rows, []string{n.Name, n.Title, n.Variant})
	}
	p.Table("l", rows)
	p.Gap()
	p.Line("okabe chart --list NAME shows a chart's parameters.")
}

func describeChart(p *terminal.Page, n chart.Named) {
	p.Gap()
	p.Line("%s: %s", n.Name, n.Title)
	p.Paragraph("", n.Source+". Other flags of okabe "+n.Command+" may be given too.")
	p.Gap()
	var rows [][]string
	for _, parameter := range n.Parameters {
		role := string(parameter.Role)
		if parameter.Assumed {
			role += ", assumed"
		}
		rows = append(rows, []string{"--" + strings.ReplaceAll(parameter.Key, "_", "-"), parameter.Value, parameter.Unit, role, parameter.Help})
	}
	p.Table("l", rows)
}

func (f *chartFlags) drawGallery(a *app, cmd *cobra.Command, args []string) error {
	if err := onlyFlags(cmd, "gallery", "units"); err != nil {
		return err
	}
	if len(args) > 0 || f.gallery == "" {
		return errors.New("--gallery takes one folder, and draws every named chart in it")
	}
	if err := os.MkdirAll(f.gallery, 0o777); err != nil {
		return err
	}
	for _, n := range chart.List() {
		c, err := chart.Make(cmd.Context(), chart.Request{Name: n.Name, Units: f.out.units.system})
		if err != nil {
			return err
		}
		path := filepath.Join(f.gallery, n.Name+".svg")
		if err := writeChart(cmd.Context(), c, path); err != nil {
			return err
		}
		fmt.Fprintln(a.stdout, path)
	}
	return nil
}

func completeChart(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	names := chart.Commands()
	for _, n := range chart.List() {
		names = append(names, n.Name+"\t"+n.Title)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
