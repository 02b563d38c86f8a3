package summary

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

// Status returns a verdict's word, in capitals, and its tone.
func Status(status string) Cell {
	tone := ToneOf(status == job.StatusPass)
	if status == job.StatusNotChecked {
		tone = Caution
	}
	return Cell{Text: strings.ToUpper(strings.ReplaceAll(status, "-", " ")), Tone: tone}
}

// NotChecked is the sentence that stands beside every verdict on a wall.
func NotChecked(r *design.CheckResult) string { return "Not checked: " + r.NotCheckedText + "." }

// Members has a row for each of the wall's members, and says what the rows are. It has none without their actions.
func Members(r *design.CheckResult, system units.System) (t Table, caption string) {
	t.Columns = []Column{{Title: "member"}, column(system, "shear", calc.KindForce), column(system, "moment", calc.KindMoment)}
	add := func(name string, a *design.Actions) {
		if a != nil {
			shear := number(system, calc.KindForce, calc.Some(a.Shear))
			t.add(Cell{Text: name}, shear, number(system, calc.KindMoment, calc.Some(a.Moment)))
		}
	}
	add("stem", r.Actions.Stem)
	add("toe", r.Actions.Toe)
	add("heel", r.Actions.Heel)
	add("key", r.Actions.Key)
	caption = "The greatest shear and moment in each member, over all load cases"
	if r.Actions.Kh > 0 {
		caption += ", with kh = " + system.Number(calc.KindRatio.Of(r.Actions.Kh))
	}
	return t, caption
}

// Displacement says how far a wall moves, by which figure and in which mode. It is empty where that is not known.
func Displacement(r *design.CheckResult, system units.System) string {
	const mm = calc.KindDisplacement
	d, v := r.Deciding, r.DisplacementVerdict
	if d == nil && v != nil {
		return "the wall moves without an earthquake, and does not stop"
	} else if d == nil {
		return ""
	}
	amount := system.Format(mm.Of(d.Value))
	if v != nil {
		pass := v.Status == job.StatusPass
		value, allowable := Against(system, mm, d.Value, v.Allowable, pass)
		sign := " > "
		if pass {
			sign = " ≤ "
		}
		amount = system.WithUnit(value, mm) + sign + system.WithUnit(allowable, mm)
	}
	return amount + ", by " + d.Figure() + "; " + givesWay(d.Mode) + " from " + system.Format(calc.KindAcceleration.Of(r.Ky.Value))
}

func givesWay(mode string) string {
	switch mode {
	case wall.Sliding:
		return "the wall slides"
	case wall.BackfillFailure:
		return "the backfill gives way"
	case design.ByLimitAnalysis:
		return "the mechanism of the limit analysis forms"
	}
	return "the wall gives way by " + mode
}
