package job

import (
	"fmt"
	"strings"
	"testing"
)

// uncheckedWall is held at both ends, on ground that has no strength given.
const uncheckedWall = `
[wall]
height = 12
toe = 0.5
heel = 0.3
stem_base = 0.3
footing_thickness = 0.4
restraint = "both"
[backfill]
unit_weight = 19
phi = 32
[foundation]
embedment = 0.4
`

func TestWhatIsNotChecked(t *testing.T) {
	const always = "members global-stability settlement liquefaction"
	const reported = "earthquake.pga=0.3 foundation.allowable_bearing=300 foundation.friction_coefficient=0.5 wall.restraint=none"
	for _, tc := range []struct{ file, overrides, want, cause string }{
		{slidingWall, "", "earthquake " + always, "give earthquake.pga"},
		{slidingWall, "earthquake.kh=0.1", always, ""},
		{slidingWall, "earthquake.pga=0.1", always, ""}, // below the critical kh
		{slidingWall, "earthquake.pga=0.4", "displacement " + always, "give earthquake.magnitude"},
		{slidingWall, quake, "displacement " + always, "give design.allowable_displacement"},
		{slidingWall, quake + "design.allowable_displacement=50mm", always, ""},
		{slidingWall, "earthquake.kh=0.1 design.code=aashto foundation.slope=-20", always, "ground falls away"},
		{slidingWall, "earthquake.kh=0.1 foundation.phi=0 foundation.base_friction=0 foundation.cohesion=90",
			"long-term-strength " + always, "undrained"},
		{slidingWall, quake + "wall.restraint=base", "restraint " + always, ""},
		{uncheckedWall, "earthquake.pga=0.3", "bearing restraint members settlement liquefaction", "give foundation.phi"},
		{uncheckedWall, reported, "critical-kh displacement " + always, "critical kh for bearing"},
		{exampleWall(t, "soil-report"), "earthquake.pga=0.3", "critical-kh displacement " + always, "give backfill.phi"},
	} {
		r := mustCheck(t, tc.file, tc.overrides)
		if got := strings.Join(r.NotChecked, " "); got != tc.want || !strings.Contains(r.NotCheckedText, tc.cause) {
			t.Errorf("%s: got %s: %s", tc.overrides, got, r.NotCheckedText)
		}
	}
}

func TestNoCheckIsNoPass(t *testing.T) {
	for _, overrides := range []string{"", "earthquake.pga=0.1"} {
		r := mustCheck(t, uncheckedWall, overrides)
		if r.Status != StatusNotChecked || !r.Failed() || r.Utilisation.OK || r.Cases[0].Status != StatusNotChecked ||
			!strings.Contains(r.Cause.Text, "foundation.phi") {
			t.Errorf("%s: got %s, %v", overrides, r.Status, r.Cause)
		}
	}
	if r := mustCheck(t, uncheckedWall, "foundation.allowable_bearing=900"); r.Status != StatusPass {
		t.Errorf("with a bearing pressure: got %s", r.Status)
	}
	if r := mustSize(t, uncheckedWall, "vary=wall.toe=0:1"); r.Status != StatusNotChecked || len(r.Failing) > 0 {
		t.Errorf("size: got %s, %v", r.Status, r.Cause)
	}
}

func TestTheAssumedMovementIsStated(t *testing.T) {
	const halved = "earthquake.displacement_factor=0.5 "
	for overrides, want := range map[string]string{
		"": "0.005 in dense sand to 0.02 in loose sand",
		underEurocode + "earthquake.pga=0.2 earthquake.site_factor=1.2 earthquake.r=2": "up to 0.072 (EN 1998-5",
		underEurocode + "earthquake.pga=0.2 earthquake.r=1.5":                          "up to 0.04 (EN 1998-5",
		quake + halved + "design.code=aashto":                                          "25 to 50 mm",
		quake + halved:                                                                 fmt.Sprintf("would move %.6g", rathjeP84(0.2, 0.4)),
		quake + "design.allowable_displacement=60mm":                                   "the allowable 0.06",
		"earthquake.pga=0.4 earthquake.kh=0.2":                                         "assumes that the wall may move",
	} {
		if got := fmt.Sprint(mustCheck(t, slidingWall, overrides).Assumptions); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %q", overrides, got, want)
		}
	}
	if got := fmt.Sprint(mustCheck(t, slidingWall, quake+"backfill.pressure=at-rest").Assumptions); strings.Contains(got, "move") {
		t.Errorf("at rest, with the whole PGA: got %s", got)
	}
}
