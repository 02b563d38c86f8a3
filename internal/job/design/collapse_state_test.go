package design_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// wallAboveClaySlope is strong when undrained, but its slope is steeper than the drained phi.
const wallAboveClaySlope = `format = 1
[wall]
height = 3
toe = 0.8
heel = 2.2
stem_base = 0.3
footing_thickness = 0.4
[backfill]
unit_weight = 18
phi = 34
[foundation]
unit_weight = 19
phi = 22
cohesion = 1
undrained_strength = 150
embedment = 0.6
base_friction = 22
slope = -26
allowable_bearing = 100
[earthquake]
kh = 0.1
`

func TestCollapseTriesTheDrainedStaticState(t *testing.T) {
	t.Parallel()
	for _, find := range []string{"strength", "kh", "gravity"} {
		r := mustCollapse(t, wallAboveClaySlope, "", quickly+"find="+find)
		if !r.Failed() || r.State.Situation != "static" || r.State.Foundation != "drained" {
			t.Errorf("%s: %s, %+v", find, r.Status, r.State)
		}
		if find == "strength" {
			jobtest.Nearly(t, "factor", r.Factor, 0.92, 0.02)
		}
	}
	if r := jobtest.MustCheck(t, wallAboveClaySlope, "design.collapse=true"); !r.Failed() || r.Collapse.Pass {
		t.Errorf("the check gives %s, %+v", r.Status, r.Collapse)
	}
}

func TestTheClaySlopeExample(t *testing.T) {
	t.Parallel()
	file := jobtest.ExampleWall(t, "clay-slope")
	jobtest.Nearly(t, "on strength", mustCollapse(t, file, "", "accuracy=coarse find=strength").Factor, 2.21, 0.02)
	r := mustCollapse(t, file, "earthquake.kv=0", quickly)
	if r.Bodies[0].Movement == "none" || !r.GroundSlide.Endless {
		t.Errorf("%+v, %+v", r.Bodies, r.GroundSlide)
	}
	jobtest.Within(t, "slide of the level fill", r.GroundSlide.Factor, math.Tan(32*calc.Degree), 1e-3)
}

func TestCollapseTriesBothPermeabilities(t *testing.T) {
	t.Parallel()
	const water = "water.behind=1.5 water.front=1 "
	want := jobtest.MustCheck(t, wallOnRock, water+"backfill.permeability=high").Critical.Sliding.Value
	r := mustCollapse(t, wallOnRock, water, quickly)
	jobtest.Within(t, "kh", r.Factor, want, 0.001)
	if r.State.Permeability != "high" {
		t.Errorf("%+v", r.State)
	}
}

// The wall of wallOnRock weighs 192 kN/m, and its base takes about 100 kN/m.
func TestLoadsOutsideTheEarthquakeCanMakeAWallUnstable(t *testing.T) {
	t.Parallel()
	for overrides, want := range map[string]collapsejob.CollapseState{
		"force.1.kind=wind force.1.horizontal=90 force.1.y=1": {Situation: "wind"},

		"force.1.kind=live force.1.horizontal=90 force.1.y=1 " +
			"earthquake.live_share=0": {Situation: "static", LiveLoads: "present"},
	} {
		if r := mustCollapse(t, wallOnRock, overrides+" earthquake.kh=0.1", quickly); !r.Failed() || *r.State != want {
			t.Errorf("%s: %s, %+v", overrides, r.Status, r.State)
		}
	}
}

// The bank's surface slides at tan(32° - 26.57°).
// The wall goes much later, with the trial wedge of the classical check.
func TestCollapseLooksPastASurfaceSlide(t *testing.T) {
	t.Parallel()
	file := strings.Replace(wallOnRock, "delta = 15", "delta = 15\nground = [[0, 0], [1.6, 0.8], [30, 0.8]]", 1)
	want := jobtest.MustCheck(t, file, "").Critical.Sliding.Value
	r := mustCollapse(t, file, "", quickly)
	jobtest.Within(t, "kh", r.Factor, want, 0.003)
	if slide := r.GroundSlide.Factor.Value; slide < math.Tan(32*calc.Degree-math.Atan(0.5)) || slide > want/1.5 {
		t.Errorf("the surface slides at %v, which must be an upper bound, and the wall at %v", slide, want)
	}
	if r.GroundSlide.Endless || r.Bodies[0].Movement != "translation" {
		t.Errorf("%+v, %+v", r.GroundSlide, r.Bodies)
	}
	atCollapse := fmt.Sprint("earthquake.kh=", want)
	jobtest.Within(t, "strength", mustCollapse(t, file, atCollapse, quickly+"find=strength").Factor, 1, 0.015)
}

func TestAWallThatFailsOnlyInTheEarthquakeSaysSo(t *testing.T) {
	t.Parallel()
	r := mustCollapse(t, wallOnRock, "earthquake.kh=0.45", quickly+"find=strength")
	if cause := r.Cause.String(); !r.Failed() || !strings.Contains(cause, "in the earthquake, at kh = 0.45") {
		t.Errorf("%s: %s", r.Status, cause)
	}
}

// By hand: the wall slides under a Mononobe-Okabe wedge, and the anchor gives 40 kN/m at most.
func TestAnInwardEarthquakeForceStopsGrowing(t *testing.T) {
	t.Parallel()
	const phi, delta, base = 32 * calc.Degree, 15 * calc.Degree, 28 * calc.Degree
	for _, designKh := range []float64{0.1, 0.6} {
		want := numeric.Boundary(func(kh float64) bool {
			psi := math.Atan(kh)
			root := math.Sqrt(math.Sin(phi+delta) * math.Sin(phi-psi) / math.Cos(delta+psi))
			thrust := 18 * 4 * 4 / 2 * calc.Sq(math.Cos(phi-psi)/(1+root)) / math.Cos(psi) / math.Cos(delta+psi)
			anchor := 40 * min(kh/designKh, 1)
			return kh*192+thrust*math.Cos(delta)-anchor < (192+thrust*math.Sin(delta))*math.Tan(base)
		}, 0, 0.6, 1e-6)
		anchor := fmt.Sprint("force.1.kind=earthquake force.1.horizontal=-40 force.1.y=2 earthquake.kh=", designKh)
		jobtest.Within(t, anchor, mustCollapse(t, wallOnRock, anchor, quickly).Factor, want, 0.002)
	}
}

func TestAForceOnTheFillCollapsesTheWallAsALineLoadDoes(t *testing.T) {
	t.Parallel()
	// The back of the stem is at x = 3 m.
	want := mustCollapse(t, wallOnRock, "backfill.line.1.at=1.5 backfill.line.1.load=30", quickly).Factor.Value
	const force = "force.1.x=4.5 force.1.vertical=30 "
	for _, overrides := range []string{force, force + "force.1.kind=live earthquake.kh=0.1 earthquake.live_share=1"} {
		jobtest.Within(t, overrides, mustCollapse(t, wallOnRock, overrides, quickly).Factor, want, 0.002)
	}
	if kh := mustCollapse(t, wallOnRock, force+"force.1.massless=true", quickly).Factor.Value; kh < want+0.005 {
		t.Errorf("kh is %v without the load's mass, and %v with it", kh, want)
	}
}

// The sand bears about 280 kPa on this width, and the strip is far from the wall.
func TestAWideStripDoesNotPunchIntoLevelSand(t *testing.T) {
	t.Parallel()
	const strip = "backfill.phi=30 backfill.strip.1.from=4 backfill.strip.1.to=6.1 backfill.strip.1.pressure=45"
	if r := mustCollapse(t, wallOnRock, strip, "accuracy=coarse"); r.Failed() {
		t.Errorf("%s: %v", r.Status, r.Cause)
	}
}
