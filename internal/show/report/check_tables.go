package report

import (
	"math"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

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

// utilisationRow is a line of the first page's table.
func utilisationRow(check, loadCase, value, required string, utilisation calc.Maybe, pass bool) Row {
	outcome := Cell{Text: scene.Plain("FAIL"), Tone: Fail}
	if pass {
		outcome = Cell{Text: scene.Plain("pass"), Tone: Pass}
	}
	used := Cell{Text: scene.Plain(utilisationText(utilisation)), Tone: outcome.Tone, Bar: calc.Some(utilisation.Or(math.MaxFloat32))}
	return Row{Cells: []Cell{{Text: title(check)}, plainCell(loadCase), plainCell(value), plainCell(required), used, outcome}}
}

// utilisations has each check's worst case without an earthquake, and its worst with one.
func (c composer) utilisations(r *design.CheckResult) []Block {
	if r.Status == job.StatusNotChecked {
		return nil
	}
	table := Table{Columns: slices.Concat(textColumns("Check", "Worst load case"),
		[]Column{c.column("achieved", calc.KindRatio), c.column("required", calc.KindRatio)}, textColumns("Utilisation", "Result"))}
	for _, seismic := range []bool{false, true} {
		cases := slices.DeleteFunc(slices.Clone(r.Cases), func(c design.CaseResult) bool { return (c.Case.Situation == wall.Earthquake) != seismic })
		for _, mode := range summary.Modes(cases) {
			if name, check, found := worst(cases, mode); found {
				value, required := c.checkTexts(check)
				table.Rows = append(table.Rows, utilisationRow(mode.Subject(), name, value, required, check.Utilisation(), check.Pass()))
			}
		}
		if i := slices.IndexFunc(cases, func(c design.CaseResult) bool { return c.Status == job.StatusNoSolution }); i >= 0 {
			table.Rows = append(table.Rows, utilisationRow("backfill", cases[i].Name, "no solution", dash, calc.Maybe{}, false))
		}
	}
	if v := r.DisplacementVerdict; v != nil {
		const mm = calc.KindDisplacement
		pass := v.Status == job.StatusPass
		value, allowable := summary.Against(c.system, mm, v.Value.Value, v.Allowable, pass)
		value = c.system.WithUnit(value, mm)
		if !v.Value.OK {
			value = "does not stop"
		}
		table.Rows = append(table.Rows, utilisationRow("displacement", "by "+v.Model, value, "≤ "+c.system.WithUnit(allowable, mm),
			calc.Maybe{Value: v.Value.Value / v.Allowable, OK: v.Value.OK}, pass))
	}
	// Whatever else fails the wall has its line too.
	if r.Status == job.StatusFail && !slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Cells[len(row.Cells)-1].Tone == Fail }) {
		table.Rows = append(table.Rows, utilisationRow(r.Governing, dash, dash, dash, r.Utilisation, false))
	}
	return []Block{table}
}

// worst returns the case in which a check is most used.
func worst(cases []design.CaseResult, mode check.Check) (name string, most check.Check, found bool) {
	for i := range cases {
		check, ok := summary.CheckOf(&cases[i], mode)
		if ok && (!found || check.Utilisation().Or(math.Inf(1)) > most.Utilisation().Or(math.Inf(1))) {
			name = cases[i].Name
			most = check
			found = true
		}
	}
	return name, most, found
}

func (c composer) checkTexts(check check.Check) (value, required string) {
	j := summary.Judge(check, c.system)
	value = j.Value
	if check.Value().OK {
		value = c.system.WithUnit(value, j.Kind)
	}
	return value, j.Meets + " " + c.system.WithUnit(j.Limit, j.Kind)
}

// caseTables sets the load cases side by side, as many to a table as fit.
func (c composer) caseTables(all []design.CaseResult) (blocks []Block) {
	const abreast = 4
	for cases := range summary.Abreast(all, abreast) {
		rows := summary.Cases(cases, c.system)
		rows.Rows = slices.Insert(rows.Rows, len(rows.Rows)-1, utilisationsByCase(cases)...)
		table := summaryTable(rows)
		for i, row := range rows.Rows {
			table.Rows[i].Cells[0] = labelCell(row.Cells[0].Text, false)
		}
		for i, loadCase := range cases {
			table.Columns[2+i].Title = scene.Plain(loadCase.Name) // as its code spells it
		}
		table.Whole = true
		table.Rows[len(table.Rows)-1].Total = true
		blocks = append(blocks, table)
	}
	if note := summary.Bracketed(all); note != "" {
		blocks = append(blocks, paragraph(note))
	}
	return blocks
}

// utilisationsByCase has a row for each mode that any of the cases checks.
func utilisationsByCase(cases []design.CaseResult) (rows []summary.Row) {
	for _, mode := range summary.Modes(cases) {
		if _, _, checked := worst(cases, mode); !checked {
			continue
		}
		cells := make([]summary.Cell, 2+len(cases))
		cells[0].Text = "utilisation in " + mode.Subject()
		for i := range cases {
			if check, ok := summary.CheckOf(&cases[i], mode); ok {
				cells[2+i] = summary.Cell{Text: utilisationText(check.Utilisation()), Tone: summary.ToneOf(check.Pass())}
			}
		}
		rows = append(rows, summary.Row{Cells: cells})
	}
	return rows
}
