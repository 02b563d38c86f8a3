package chart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

// View words a chart for a person.
func View(p *terminal.Page, c *Chart, written []string) {
	p.Line("%s", c.Title)
	if c.Failed() {
		p.Say("  ", c.Cause.Prefixed("Nothing is drawn, since "))
		return
	}
	p.Paragraph("  ", c.Note)
	p.Gap()
	heading := func(axis Axis) string { return strings.TrimSuffix(axis.Name+" ("+axis.Unit+")", " ()") }
	rows := [][]string{
		{"curve", "from " + heading(c.X), "to", heading(Axis{Name: "least result", Unit: c.Y.Unit}), "greatest"},
	}
	var limits []calc.Message
	for _, curve := range c.Curves {
		var xs, ys []float64
		for _, point := range curve.Points {
			if point.Y.OK {
				xs = append(xs, point.X)
				ys = append(ys, point.Y.Value)
			}
		}
		rows = append(rows, []string{
			curve.Label, units.Round(xs[0]), units.Round(xs[len(xs)-1]), units.Round(slices.Min(ys)),
			units.Round(slices.Max(ys)),
		})
		for _, limit := range curve.Limits {
			ends := "ends at"
			if !limit.Y.OK {
				ends = "grows without bound toward"
			}
			cause, _, _ := strings.Cut(limit.Cause, ": ") // what follows is advice for one wall
			cause = strings.TrimSuffix(cause, "; allowed")
			name := cmp.Or(curve.Label, "the curve")
			text := fmt.Sprintf("%s %s %s = %s; %s", name, ends, c.X.Name, units.Round(limit.X), cause)
			limits = append(limits, calc.Say(text))
		}
	}
	p.Table("lr", rows)
	p.Remarks("Limit: ", limits)
	if c.Scale != "" {
		p.Gap()
		p.Paragraph("",
			"Any force or length in a limit or a warning is for "+c.Scale+". The chart does not depend on these.")
	}
	if len(written) > 0 {
		p.Gap()
		p.Line("Wrote %s", strings.Join(written, ", "))
	}
}

// ViewTitles lists the named charts.
func ViewTitles(p *terminal.Page, charts []Named) {
	var rows [][]string
	for _, n := range charts {
		rows = append(rows, []string{n.Name, n.Title, n.Variant})
	}
	p.Table("l", rows)
	p.Gap()
	p.Line("okabe chart --list NAME shows a chart's parameters.")
}

// ViewNamed lists the parameters of a named chart.
func ViewNamed(p *terminal.Page, n Named) {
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
		rows = append(rows, []string{
			"--" + strings.ReplaceAll(parameter.Key, "_", "-"), parameter.Value, parameter.Unit, role, parameter.Help,
		})
	}
	p.Table("l", rows)
}
