package web

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/report"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

// wallKeys lists the wall's numbers that pass a test.
func wallKeys(keep func(*schema.Spec) bool) (keys []string) {
	for _, spec := range wallSpecs() {
		if spec.Type == schema.TypeNumber && !slices.Contains(fileKeys, spec.Key) && keep(&spec) {
			keys = append(keys, spec.Key)
		}
	}
	return keys
}

func sizeView() panel {
	dimensions := wallKeys(func(s *schema.Spec) bool {
		ofWall := strings.HasPrefix(s.Key, "wall.") && s.Key != "wall.height"
		return s.Kind == calc.KindLength && (ofWall || s.Key == "foundation.embedment")
	})
	end := func(key, help string) schema.Spec {
		return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(0, 1000), Required: true}
	}
	vary := schema.Spec{Key: "vary", Type: schema.TypeList, Help: "dimension to find", Items: []schema.Spec{
		{Key: "dimension", Type: schema.TypeText, Choices: dimensions, Required: true, Help: "dimension to find"},
		end("from", "least value to try"), end("to", "greatest value to try")}}
	return panel{
		Name: "size", Title: "Size", Button: "Find the least concrete", show: showSize,
		Intro:   "Finds the dimensions that pass every check with the least concrete. Unless you add your own, it varies the toe and the heel, or a gravity wall's base.",
		options: append([]schema.Spec{vary}, only(study.SizeSchema().Specs(), "step")...),
	}
}

func showSize(b *board) error {
	ranges, err := b.ranges()
	if err != nil {
		return err
	}
	in := b.wall(nil)
	in.flags = values{"vary": strings.Join(ranges, "\n"), "step": b.own["step"]}.source(study.SizeSchema().Specs(), b.system)
	r, err := runSize(b.call, in)
	if err != nil {
		return err
	}
	parts, area := report.ExcerptsOf(r.Check, b.system), calc.KindArea.Of
	status := summary.Status(r.Status)
	verdict := report.Verdict{Tone: status.Tone, Word: scene.Plain(status.Text), Text: parts.Sentence(r.Cause)}
	if !r.Failed() {
		const found = "The least concrete found in these ranges that passes every check."
		verdict = report.Verdict{Tone: report.Pass, Word: scene.Plain(b.system.Format(area(r.ConcreteArea))), Text: scene.Plain(found)}
		b.Apply = values{}
		for key, value := range r.Values {
			b.Apply[key] = b.exactly(value)
		}
	}
	verdict.Text = verdict.Text.Then(" " + summary.NotChecked(r.Check))
	_, utilisations := parts.Wall(r.Check)
	b.add("The wall that was found", drawing(figure.WallSection(r.Check, b.system), ""))
	b.add("Dimensions", append([]report.Block{verdict, b.dimensionTable(r)}, utilisations...)...)
	if len(r.Moved) > 0 {
		b.add("Changed to keep the ground and the loads in place", b.movedTable(r))
	}
	b.addWarnings(r)
	return nil
}

// ranges writes the rows as okabe size takes them.
func (b *board) ranges() (ranges []string, err error) {
	for i, row := range b.own.rows("vary") {
		if err := row.require("vary", i, "dimension", "from", "to"); err != nil {
			return nil, err
		}
		ranges = append(ranges, row["dimension"]+"="+row["from"]+":"+row["to"])
	}
	if ranges != nil {
		return ranges, nil
	}
	form, err := wallfile.WallSchema().Read(b.wall(nil).file)
	if err != nil {
		return nil, err
	}
	shape := &form.Values.Wall
	heights := func(count float64) string {
		return shortest(math.Ceil(b.system.Convert(calc.KindLength.Of(count*shape.Height.Value))), faithful)
	}
	if shape.BaseWidth.Given {
		usualStep := shortest(b.system.Convert(calc.KindLength.Of(study.UsualStep(b.system))), faithful)
		return []string{"wall.base_width=" + cmp.Or(strings.TrimSpace(b.own["step"]), usualStep) + ":" + heights(2)}, nil
	}
	return []string{"wall.toe=0:" + heights(0.5), "wall.heel=0:" + heights(1.5)}, nil
}

func (b *board) dimensionTable(r *study.SizeResult) report.Table {
	unit := b.system.Unit(calc.KindLength).Name
	table := report.Table{Columns: []report.Column{{Title: scene.Plain("Dimension")}, {Title: scene.Plain("Found"), Unit: unit, Numbers: true},
		{Title: scene.Plain("Range"), Unit: unit}, {Title: scene.Plain("Stopped by")}}}
	for _, d := range r.Dimensions {
		table.Rows = append(table.Rows, report.Row{Cells: []report.Cell{
			{Text: scene.Plain(d.Key)}, {Text: scene.Plain(shortest(b.system.Convert(d.Value), readable)).In(scene.Bold)},
			{Text: scene.Plain(b.system.Number(d.Low) + " to " + b.system.Number(d.High))}, {Text: scene.Plain(b.system.Say(d.StoppedBy))}}})
	}
	return table
}

func (b *board) movedTable(r *study.SizeResult) report.Table {
	unit := b.system.Unit(calc.KindLength).Name
	table := report.Table{Columns: []report.Column{{Title: scene.Plain("Input")},
		{Title: scene.Plain("Now"), Unit: unit, Numbers: true}, {Title: scene.Plain("Was"), Unit: unit, Numbers: true}}}
	cell := func(q calc.Quantity) report.Cell {
		return report.Cell{Text: scene.Plain(shortest(b.system.Convert(q), readable))}
	}
	for _, m := range r.Moved {
		cells := []report.Cell{{Text: scene.Plain(m.Key)}, cell(m.Value), cell(m.From)}
		table.Rows = append(table.Rows, report.Row{Cells: cells})
	}
	return table
}
