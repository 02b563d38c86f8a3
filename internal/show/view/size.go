package view

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Size(p *terminal.Page, r *study.SizeResult) {
	title := ""
	if r.Check.Title != "" {
		title = r.Check.Title + ": "
	}
	if r.Failed() {
		p.Say(title+summary.Status(r.Status).Text+": ", r.Cause)
	} else {
		p.Line("%sPASS with %s of concrete", title, p.Value(calc.KindArea, calc.Some(r.ConcreteArea)))
	}
	p.Paragraph("", summary.NotChecked(r.Check))
	p.Line("Code: %s", r.Check.CodeTitle)
	p.Gap()
	rows := [][]string{{"", "found", "range", "step", "stopped by"}}
	if r.Failed() {
		rows[0][1] = "nearest"
	}
	for _, d := range r.Dimensions {
		span := p.Units.Number(d.Low) + " to " + p.Units.Number(d.High)
		rows = append(rows, []string{d.Key, exactly(p.Units, d.Value), span, p.Units.Number(d.Step), p.Units.Say(d.StoppedBy)})
	}
	p.Table("lrrrl", rows)
	p.Gap()
	if len(r.Moved) > 0 {
		p.Line("Changed with them, to keep the ground, the water, the forces and the key in their places")
		rows = [][]string{{"", "now", "was"}}
		for _, m := range r.Moved {
			rows = append(rows, []string{m.Key, exactly(p.Units, m.Value), exactly(p.Units, m.From)})
		}
		p.Table("lrr", rows)
		p.Gap()
	}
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
