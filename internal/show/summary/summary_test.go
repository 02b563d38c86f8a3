package summary

import (
	"slices"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

func caseWith(checks ...check.Check) design.CaseResult {
	return design.CaseResult{Name: "a", Status: job.StatusPass, Case: &wall.Case{Checks: checks}}
}

func lines(t Table) (all []string) {
	for _, row := range t.Rows {
		var texts []string
		for _, cell := range row.Cells {
			texts = append(texts, cell.Text)
		}
		all = append(all, strings.Join(texts, "|"))
	}
	return all
}

func TestACheckIsWrittenAgainstItsLimit(t *testing.T) {
	for want, check := range map[string]check.Check{
		"sliding||1.1 ≥ 1.1":            check.OfFactor("sliding", calc.Some(1.10004), 1.1),
		"sliding||FAIL 1.09996 < 1.1":   check.OfFactor("sliding", calc.Some(1.09996), 1.1),
		"sliding||not driven":           check.OfFactor("sliding", calc.Maybe{}, 1.1),
		"|eccentricity||ft|FAIL floats": {Mode: wall.Eccentricity, Kind: calc.KindLength, Unsolved: "floats", Limit: 1},
	} {
		if got := lines(Cases([]design.CaseResult{caseWith(check)}, units.US)); len(got) != 2 || got[0] != want {
			t.Errorf("got %q, want %q and the result", got, want)
		}
	}
}

func TestAFactorThatIsNotCheckedIsInBrackets(t *testing.T) {
	cases := []design.CaseResult{
		caseWith(check.OfFactor("sliding", calc.Some(1.2), 1)), caseWith(check.OfFactor("sliding", calc.Some(0.8), 0)),
	}
	if got := lines(Cases(cases, units.SI))[0]; got != "sliding||1.2 ≥ 1|(0.8)" || Bracketed(cases) == "" || Bracketed(cases[:1]) != "" {
		t.Errorf("got %q, with the note %q", got, Bracketed(cases))
	}
}

func TestCasesArePartedEvenly(t *testing.T) {
	var sizes []int
	for group := range Abreast(make([]design.CaseResult, 5), 4) {
		sizes = append(sizes, len(group))
	}
	if !slices.Equal(sizes, []int{3, 2}) {
		t.Errorf("got %v", sizes)
	}
}

func TestRestraintsAreTheGreatestInSize(t *testing.T) {
	r := &design.CheckResult{Setting: &wall.Setting{}, Cases: []design.CaseResult{
		{Name: "unsolved"}, {Name: "static", PropForce: calc.Some(9), BaseMoment: calc.Some(5)}, {Name: "seismic", PropForce: calc.Some(4), BaseMoment: calc.Some(-7)},
	}}
	if free := Restraints(r); free != nil {
		t.Errorf("a free wall has %v", free)
	}
	r.Setting.Restraint.Top = true
	want := Values{
		{Label: "prop force", Number: calc.KindForce.Of(9), Remark: "the greatest, in static"},
		{Label: "base moment", Number: calc.KindMoment.Of(-7), Remark: "the greatest, in seismic"},
	}
	if got := Restraints(r); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
