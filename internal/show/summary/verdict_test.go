package summary

import (
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

func TestADisplacementByBearingIsNotCalledSliding(t *testing.T) {
	var r design.CheckResult
	r.Ky = calc.Some(0.2)
	r.Deciding = &design.DecidingDisplacement{Value: 0.06, Model: wallfile.ByRecords, Mode: "bearing"}
	r.DisplacementVerdict = &design.DisplacementVerdict{Status: job.StatusFail, Allowable: 0.05}
	const want = "60 mm > 50 mm, by the 84th percentile of the records; the wall gives way by bearing from 0.2 g"
	if got := Displacement(&r, units.SI); got != want {
		t.Errorf("got %q", got)
	}
}

func TestMembersHasARowForEachThatExists(t *testing.T) {
	var r design.CheckResult
	r.Actions = design.MemberActions{Kh: 0.3, Stem: &design.Actions{Shear: 10, Moment: 20}, Key: &design.Actions{Shear: 3, Moment: -4}}
	table, caption := Members(&r, units.SI)
	var words []string
	for _, row := range table.Rows {
		for _, cell := range row.Cells {
			words = append(words, cell.Text)
		}
	}
	if got := strings.Join(words, " "); got != "stem 10 20 key 3 -4" || !strings.HasSuffix(caption, "kh = 0.3") {
		t.Errorf("got %q under %q", got, caption)
	}
}
