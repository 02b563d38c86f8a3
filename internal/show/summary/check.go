package summary

import (
	"iter"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// caseValue is a number that a load case may have.
type caseValue struct {
	label string
	kind  calc.Kind
	value calc.Maybe
}

// caseValues has the same labels for every case.
func caseValues(c *design.CaseResult) []caseValue {
	return slices.Concat([]caseValue{
		{"thrust", calc.KindForce, c.Thrust},
		{"height of action", calc.KindLength, c.HeightOfAction},
		{"vertical load", calc.KindForce, c.VerticalLoad},
		{"horizontal load", calc.KindForce, c.HorizontalLoad},
		{"load that drives sliding", calc.KindForce, calc.Maybe{Value: c.SlidingLoad.Value, OK: c.Sliding.OK && c.SlidingLoad != c.HorizontalLoad}},
		{"passive resistance", calc.KindForce, positive(c.Passive.Value)},
		{"eccentricity, to the toe", calc.KindLength, c.Eccentricity},
		{"toe pressure", calc.KindStress, c.ToePressure},
		{"heel pressure", calc.KindStress, c.HeelPressure},
	}, restraintValues(c), actions("stem", c.Stem), actions("toe", c.Toe), actions("heel", c.Heel))
}

func restraintValues(c *design.CaseResult) []caseValue {
	return []caseValue{
		{"prop force", calc.KindForce, c.PropForce},
		{"base reaction", calc.KindForce, c.BaseReaction},
		{"base moment", calc.KindMoment, c.BaseMoment},
		{"span moment", calc.KindMoment, c.SpanMoment},
	}
}

func actions(part string, a *design.Actions) []caseValue {
	var shear, moment calc.Maybe
	if a != nil {
		shear = calc.Some(a.Shear)
		moment = calc.Some(a.Moment)
	}
	return []caseValue{{part + " shear", calc.KindForce, shear}, {part + " moment", calc.KindMoment, moment}}
}

// Abreast parts the cases evenly into groups of no more than a number.
func Abreast(cases []design.CaseResult, most int) iter.Seq[[]design.CaseResult] {
	groups := (len(cases) + most - 1) / most
	return slices.Chunk(cases, (len(cases)+groups-1)/groups)
}

// Cases sets load cases side by side, after a column of labels and one of units. Its last row is their results.
func Cases(cases []design.CaseResult, system units.System) Table {
	t := Table{Columns: []Column{{Title: "load case"}, {}}}
	for _, c := range cases {
		t.Columns = append(t.Columns, Column{Title: c.Name, Numbers: true})
	}
	// A row that no case has is left out.
	row := func(label string, kind calc.Kind, cell func(*design.CaseResult) Cell) {
		cells := []Cell{{Text: label}, {Text: system.Unit(kind).Name, Tone: Muted}}
		for i := range cases {
			cells = append(cells, cell(&cases[i]))
		}
		if slices.ContainsFunc(cells[2:], func(c Cell) bool { return c.Text != "" }) {
			t.Rows = append(t.Rows, Row{Cells: cells})
		}
	}
	for i, v := range caseValues(&cases[0]) {
		row(v.label, v.kind, func(c *design.CaseResult) Cell { return number(system, v.kind, caseValues(c)[i].value) })
	}
	for _, mode := range Modes(cases) {
		label := mode.Subject()
		if mode.Mode == wall.Eccentricity {
			label = "|eccentricity|"
		}
		row(label, mode.Kind, func(c *design.CaseResult) Cell { return checkCell(c, mode, system) })
	}
	row("result", calc.KindRatio, func(c *design.CaseResult) Cell { return Status(c.Status) })
	return t
}

// Modes has the first check of each subject in the cases.
func Modes(cases []design.CaseResult) (modes []check.Check) {
	for i := range cases {
		for _, c := range cases[i].Case.Checks {
			same := func(m check.Check) bool { return m.Subject() == c.Subject() }
			if c.Mode != wall.BackfillFailure && !slices.ContainsFunc(modes, same) {
				modes = append(modes, c)
			}
		}
	}
	return modes
}

// CheckOf returns a case's check of the same subject as another, and whether its code asks for it.
func CheckOf(c *design.CaseResult, like check.Check) (check.Check, bool) {
	for _, one := range c.Case.Checks {
		if one.Subject() == like.Subject() {
			return one, one.Required()
		}
	}
	return check.Check{}, false
}

// Bracketed explains the brackets in the table of these cases, or is empty if it has none.
func Bracketed(cases []design.CaseResult) string {
	for i := range cases {
		for _, c := range cases[i].Case.Checks {
			if !c.Required() && c.Factor().OK {
				return "A factor in brackets is for information: the code does not check it in that case."
			}
		}
	}
	return ""
}

func unchecked(factor calc.Maybe) Cell {
	if !factor.OK {
		return Cell{}
	}
	return Cell{Text: "(" + units.Round(factor.Value) + ")", Tone: Muted}
}

// checkCell writes a value against its limit: "1.72 ≥ 1.5", or "FAIL 0.93 < 1.1".
func checkCell(c *design.CaseResult, mode check.Check, system units.System) Cell {
	check, checked := CheckOf(c, mode)
	if !checked {
		return unchecked(check.Factor())
	}
	j := Judge(check, system)
	switch {
	case !check.Value().OK && check.Pass():
		return Cell{Text: j.Value, Tone: Pass}
	case !check.Value().OK:
		return Cell{Text: "FAIL " + j.Value, Tone: Fail}
	case check.Pass():
		return Cell{Text: j.Value + " " + j.Meets + " " + j.Limit, Tone: Pass}
	}
	return Cell{Text: "FAIL " + j.Value + " " + j.misses + " " + j.Limit, Tone: Fail}
}

// Judged is a check in words.
type Judged struct {
	Kind          calc.Kind
	Value, Limit  string // without their unit; Value says why, where there is none
	Meets, misses string // the sign between them
}

// Judge writes a check.
func Judge(check check.Check, system units.System) Judged {
	j := Judged{Kind: check.Kind, Meets: "≥", misses: "<"}
	if !check.IsFactor() {
		j.Meets = "≤"
		j.misses = ">"
	}
	j.Value, j.Limit = Against(system, j.Kind, check.Value().Value, check.Bound(), check.Pass())
	switch {
	case !check.Value().OK && check.Pass():
		j.Value = "not driven"
	case !check.Value().OK:
		j.Value = check.Unsolved
	}
	return j
}

// Restraints lists the greatest of each action that holds a restrained wall, and of the moments in its stem.
func Restraints(r *design.CheckResult) (v Values) {
	if !r.Setting.Restraint.Any() {
		return nil
	}
	held := func(c *design.CaseResult) []caseValue { return append(restraintValues(c), actions("stem", c.Stem)...) }
	for i, most := range held(&r.Cases[0]) {
		in := r.Cases[0].Name
		for k := range r.Cases {
			if next := held(&r.Cases[k])[i]; next.value.OK && (!most.value.OK || calc.Sq(next.value.Value) > calc.Sq(most.value.Value)) {
				most = next
				in = r.Cases[k].Name
			}
		}
		v.Add(most.label, most.kind, most.value, "the greatest, in "+in)
	}
	return v
}
