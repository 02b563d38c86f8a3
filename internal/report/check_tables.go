package report

import (
	"math"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/scene"
	"github.com/okabe-walls/okabe/internal/wall"
)

var checkedModes = [...]wall.Mode{wall.Sliding, wall.Overturning, wall.BearingFailure, wall.Eccentricity}

// utilisationText has two decimals, or as many as it takes to show on which side of 1 the value lies.
func utilisationText(u calc.Maybe) string {
	if !u.OK {
		return "unbounded"
	}
	decimals := 2
	for decimals < 6 && math.Abs(u.Value-1) < 0.5*math.Pow10(-decimals) && math.Abs(u.Value-1) > 1e-9 {
		decimals++
	}
	return strconv.FormatFloat(u.Value, 'f', decimals, 64)
}

func outcomeCell(pass bool) Cell {
	if pass {
		return Cell{Text: scene.Plain("pass"), Tone: Pass}
	}
	return Cell{Text: scene.Plain("FAIL"), Tone: Fail}
}

// utilisationRow is a line of the first page's table.
func utilisationRow(check, loadCase, value, required string, utilisation calc.Maybe, pass bool) Row {
	outcome := outcomeCell(pass)
	used := Cell{Text: scene.Plain(utilisationText(utilisation)), Tone: outcome.Tone, Bar: calc.Some(utilisation.Or(math.MaxFloat32))}
	return Row{Cells: []Cell{{Text: title(check)}, plainCell(loadCase), plainCell(value), plainCell(required), used, outcome}}
}

// utilisations has each check's worst case without an earthquake, and its worst with one.
func (c composer) utilisations(r *job.CheckResult) Table {
	table := Table{Columns: slices.Concat(textColumns("Check", "Worst load case"),
		[]Column{c.column("achieved", calc.KindRatio), c.column("required", calc.KindRatio)}, textColumns("Utilisation", "Result"))}
	for _, seismic := range []bool{false, true} {
		cases := slices.DeleteFunc(slices.Clone(r.Cases), func(c job.CaseResult) bool { return (c.Case.Situation == wall.Earthquake) != seismic })
		for _, mode := range checkedModes {
			if name, check, found := worst(cases, mode); found {
				value, required := c.checkTexts(check)
				table.Rows = append(table.Rows, utilisationRow(mode.String(), name, value, required, check.Utilisation, check.Pass))
			}
		}
		if i := slices.IndexFunc(cases, func(c job.CaseResult) bool { return c.Status == job.StatusNoSolution }); i >= 0 {
			table.Rows = append(table.Rows, utilisationRow("backfill", cases[i].Name, "no solution", dash, calc.Maybe{}, false))
		}
	}
	if v := r.DisplacementVerdict; v != nil {
		value := "does not stop"
		if v.Value.OK {
			value = c.words(calc.KindDisplacement.Of(v.Value.Value))
		}
		table.Rows = append(table.Rows, utilisationRow("displacement", "by "+v.Model, value, "≤ "+c.words(calc.KindDisplacement.Of(v.Allowable)),
			calc.Maybe{Value: v.Value.Value / v.Allowable, OK: v.Value.OK}, v.Status == job.StatusPass))
	}
	// Whatever else fails the wall has its line too.
	if r.Status == job.StatusFail && !slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Cells[len(row.Cells)-1].Tone == Fail }) {
		table.Rows = append(table.Rows, utilisationRow(r.Governing, dash, dash, dash, r.Utilisation, false))
	}
	return table
}

func checkOf(c *job.CaseResult, mode wall.Mode) (wall.Check, bool) {
	for _, check := range c.Case.Checks {
		if check.Mode == mode {
			return check, true
		}
	}
	return wall.Check{}, false
}

// worst returns the case in which a check is most used.
func worst(cases []job.CaseResult, mode wall.Mode) (name string, most wall.Check, found bool) {
	for i := range cases {
		check, ok := checkOf(&cases[i], mode)
		if ok && (!found || check.Utilisation.Or(math.Inf(1)) > most.Utilisation.Or(math.Inf(1))) {
			name, most, found = cases[i].Name, check, true
		}
	}
	return name, most, found
}

func (c composer) checkTexts(check wall.Check) (value, required string) {
	kind, sign := calc.KindRatio, "≥ "
	if check.Mode == wall.Eccentricity {
		kind, sign = calc.KindLength, "≤ "
	}
	switch value = c.words(kind.Of(check.Value.Value)); {
	case !check.Value.OK && check.Pass:
		value = "not driven"
	case !check.Value.OK:
		value = "floats"
	}
	return value, sign + c.words(kind.Of(check.Limit))
}

// caseTables sets the load cases side by side, as many to a table as fit.
func (c composer) caseTables(all []job.CaseResult) (blocks []Block) {
	const across = 4
	tables := (len(all) + across - 1) / across
	for cases := range slices.Chunk(all, (len(all)+tables-1)/tables) {
		t := caseTable{c, Table{Columns: textColumns("Design value", "Unit")}, cases}
		for _, loadCase := range cases {
			t.Columns = append(t.Columns, Column{Title: scene.Plain(loadCase.Name), Numbers: true})
		}
		t.addForces()
		t.addChecks()
		blocks = append(blocks, t.Table)
	}
	return blocks
}

type caseTable struct {
	composer
	Table
	cases []job.CaseResult
}

// row leaves out a line that no case has.
func (t *caseTable) row(name, unit string, cell func(*job.CaseResult) Cell) {
	row, filled := Row{Cells: []Cell{{Text: title(name)}, {Text: scene.Plain(unit), Tone: Muted}}}, false
	for i := range t.cases {
		next := cell(&t.cases[i])
		if filled = filled || next.Text != nil; next.Text == nil {
			next = Cell{Text: scene.Plain(dash), Tone: Muted}
		}
		row.Cells = append(row.Cells, next)
	}
	if filled {
		t.Rows = append(t.Rows, row)
	}
}

func (t *caseTable) value(name string, kind calc.Kind, get func(*job.CaseResult) calc.Maybe) {
	t.row(name, t.system.Unit(kind).Name, func(c *job.CaseResult) Cell { return t.cell(kind, get(c)) })
}

func (t *caseTable) addForces() {
	type c = job.CaseResult
	t.value("thrust of the soil", calc.KindForce, func(c *c) calc.Maybe { return c.Thrust })
	t.value("height of action", calc.KindLength, func(c *c) calc.Maybe { return c.HeightOfAction })
	t.value("vertical load", calc.KindForce, func(c *c) calc.Maybe { return c.VerticalLoad })
	t.value("horizontal load", calc.KindForce, func(c *c) calc.Maybe { return c.HorizontalLoad })
	t.value("passive resistance", calc.KindForce, func(c *c) calc.Maybe { return positive(c.Passive.Value) })
	t.value("eccentricity, toward the toe", calc.KindLength, func(c *c) calc.Maybe { return c.Eccentricity })
	t.value("pressure at the toe", calc.KindStress, func(c *c) calc.Maybe { return c.ToePressure })
	t.value("pressure at the heel", calc.KindStress, func(c *c) calc.Maybe { return c.HeelPressure })
	t.value("force in the prop", calc.KindForce, func(c *c) calc.Maybe { return c.PropForce })
	t.value("reaction at the base", calc.KindForce, func(c *c) calc.Maybe { return c.BaseReaction })
	t.value("moment at the base", calc.KindMoment, func(c *c) calc.Maybe { return c.BaseMoment })
	t.value("moment in the span", calc.KindMoment, func(c *c) calc.Maybe { return c.SpanMoment })
	for i, part := range []string{"stem", "toe", "heel"} {
		actions := func(c *c) (shear, moment calc.Maybe) {
			if a := [...]*job.Actions{c.Stem, c.Toe, c.Heel}[i]; a != nil {
				return calc.Some(a.Shear), calc.Some(a.Moment)
			}
			return shear, moment
		}
		t.value("shear in the "+part, calc.KindForce, func(c *c) calc.Maybe { shear, _ := actions(c); return shear })
		t.value("moment in the "+part, calc.KindMoment, func(c *c) calc.Maybe { _, moment := actions(c); return moment })
	}
}

func (t *caseTable) addChecks() {
	for _, mode := range checkedModes {
		t.row("utilisation in "+mode.String(), "", func(c *job.CaseResult) (cell Cell) {
			if check, ok := checkOf(c, mode); ok {
				cell = Cell{Text: scene.Plain(utilisationText(check.Utilisation)), Tone: outcomeCell(check.Pass).Tone}
			}
			return cell
		})
	}
	t.row("result", "", func(c *job.CaseResult) Cell {
		if c.Status == job.StatusNoSolution {
			return Cell{Text: scene.Plain("no solution"), Tone: Fail}
		}
		return outcomeCell(c.Status == job.StatusPass)
	})
	t.Rows[len(t.Rows)-1].Total = true
}
