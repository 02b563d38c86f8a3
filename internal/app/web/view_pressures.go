package web

import (
	"cmp"
	"errors"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/report"
)

func pressuresView() panel {
	return panel{Name: "pressures", Title: "Pressures", WallKeys: []string{"backfill.method", "backfill.distribution", "earthquake.increment_height"}, show: showPressures}
}

func showPressures(b *board) error {
	r, err := b.checkLoadCases(nil)
	if err != nil {
		return err
	}
	if err := b.compareMethods(r); err != nil {
		return err
	}
	for i := range r.Cases {
		c := &r.Cases[i]
		if c.Status == job.StatusNoSolution {
			b.addWide("Load case "+c.Name, b.present(r).Remarks(report.Caution, c.Cause.Prefixed("there is no solution: "))...)
			continue
		}
		caption := ""
		if c.Case.Linearised {
			caption = figure.Linearised
		}
		b.addWide("Load case "+c.Name, drawing(figure.FreeBody(r, c, b.system), ""), drawing(figure.CasePressure(r, c, b.system), caption))
	}
	b.addWide("Shear and moment in the stem", drawing(figure.StemActions(r, b.system), ""))
	return nil
}

// compareMethods checks the wall again by each method and distribution, and shows the load case with the greatest thrust.
func (b *board) compareMethods(r *design.CheckResult) error {
	name := slices.MaxFunc(r.Cases, func(x, y design.CaseResult) int { return cmp.Compare(x.Thrust.Value, y.Thrust.Value) }).Name
	table := calc.Table{Label: "method", Columns: []calc.Column{{Title: "thrust", Kind: calc.KindForce}, {Title: "height", Kind: calc.KindLength},
		{Title: "sliding"}, {Title: "overturning"}, {Title: "bearing"}}}
	var curves []thrustjob.Compared
	var remarks []calc.Message
	for _, method := range wallMethods() {
		label := method.Method + ", " + method.Distribution
		c, why, err := b.caseBy(method, name)
		if err != nil {
			return err
		} else if c == nil {
			remarks = append(remarks, why.Prefixed(label+": "))
			continue
		}
		method.Pressure = c.Pressure
		curves = append(curves, method)
		table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.MaybeCells(c.Thrust, c.HeightOfAction, c.Sliding, c.Overturning, c.Bearing)})
	}
	parts := b.present(r)
	blocks := []report.Block{parts.Table(table), note("The thrust of the soil, its height of action, and the factors of safety that follow.")}
	if r.Setting.Backfill.AtRest || r.Input.Backfill.FluidPressure.Given {
		blocks = nil
		remarks = []calc.Message{calc.Say("no wedge is used for soil at rest, or for a soil report's fluid pressure, so there is nothing to compare")}
		curves = nil
	}
	b.add("Methods compared, in "+name, append(blocks, parts.Remarks(report.Neutral, remarks...)...)...)
	b.add("Their pressure diagrams", drawing(figure.ComparedPressures(curves, b.system), ""))
	return nil
}

// wallMethods are the wedge with each distribution, and each other method.
func wallMethods() (all []thrustjob.Compared) {
	choices := only(wallSpecs(), "backfill.method", "backfill.distribution")
	methods, distributions := choices[0].Choices, choices[1].Choices
	for _, distribution := range distributions {
		all = append(all, thrustjob.Compared{Method: methods[0], Distribution: distribution})
	}
	for _, method := range methods[1:] {
		all = append(all, thrustjob.Compared{Method: method, Distribution: distributions[0]})
	}
	return all
}

// caseBy returns a load case by another method, or why there is none.
func (b *board) caseBy(method thrustjob.Compared, name string) (*design.CaseResult, calc.Message, error) {
	r, err := b.checkLoadCases(values{"backfill.method": method.Method, "backfill.distribution": method.Distribution})
	if faults, refused := errors.AsType[schema.Faults](err); refused {
		return nil, calc.Say(faults[0].Message), nil
	} else if err != nil {
		return nil, calc.Message{}, err
	}
	c := &r.Cases[slices.IndexFunc(r.Cases, func(c design.CaseResult) bool { return c.Name == name })]
	if c.Status == job.StatusNoSolution {
		return nil, c.Cause, nil
	}
	return c, calc.Message{}, nil
}
