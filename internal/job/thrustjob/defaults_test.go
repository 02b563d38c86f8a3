package thrustjob_test

import (
	"math"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

func refusedThrust(t *testing.T, words, want string) {
	t.Helper()
	if _, err := jobtest.ThrustFrom(t, jobtest.SourceOf(words)); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", words, err, want)
	}
}

// The two forces are model-computed.
func TestPassiveForceIsTheLesserByDefault(t *testing.T) {
	const face = "side=passive height=3 unit_weight=18 phi=40 "
	for _, c := range []struct {
		words, method string
		force         float64
		warns         bool
	}{
		{"delta=26.7 kh=0.2", "multiblock", 914, false},
		{"delta=26.7 kh=0.2 method=wedge", "wedge", 1271, true},
		{"", "wedge", 81 * math.Pow(math.Tan(65*math.Pi/180), 2), false},
	} {
		r := jobtest.MustThrust(t, face+c.words)
		jobtest.Nearly(t, c.words, r.Thrust, c.force, 2e-3)
		if r.Method != c.method || (len(r.Warnings) > 0) != c.warns {
			t.Errorf("%s: method %s, warnings %v", c.words, r.Method, r.Warnings)
		}
	}
	const berm = face + "ground=0,0_2,0_4,-1 "
	if r := jobtest.MustThrust(t, berm+"delta=13"); r.Method != "wedge" || r.Status != job.StatusOK {
		t.Errorf("a berm: %s by %s", r.Status, r.Method)
	}
	refusedThrust(t, berm+"delta=14", "does not cover ground points")
	r := jobtest.MustThrust(t, "side=passive height=3 unit_weight=18 phi=15 cohesion=30 delta=10 kh=0.3")
	if r.Status != job.StatusNoSolution || !strings.Contains(r.Cause.Text, `"wedge"`) {
		t.Errorf("a rough face in sliding ground: %s, %s", r.Status, r.Cause)
	}
}

func TestALayerWithItsOwnPhiTakesNoCohesion(t *testing.T) {
	const fill = "height=5 unit_weight=18 phi=34 cohesion=10 "
	r := jobtest.MustThrust(t, fill+"layer=thickness=5,phi=30")
	jobtest.Nearly(t, "Rankine's", r.Thrust, 75, 1e-9)
	if !jobtest.Warned(&r.Outcome, "cohesion is not used") {
		t.Errorf("warnings: %v", r.Warnings)
	}
	jobtest.Nearly(t, "without its own phi", jobtest.MustThrust(t, fill+"layer=thickness=5").Thrust,
		jobtest.MustThrust(t, fill).Thrust.Value, 1e-9)
}

func TestALightLayerUnderWater(t *testing.T) {
	const foam = "height=4 unit_weight=18 saturated_unit_weight=20 phi=30 " +
		"layer=thickness=0.8;thickness=3.2,unit_weight=0.3"
	refusedThrust(t, foam+" water_height=1", "layer.2.saturated_unit_weight")
	r := jobtest.MustThrust(t, foam+",saturated_unit_weight=0.3 water_height=1")
	jobtest.Nearly(t, "Rankine's", r.Thrust, (14.4*0.4+(14.4+0.48)*3.2-9.81/2)/3, 1e-9)
	for _, method := range []string{"auto", "dlo"} {
		r = jobtest.MustThrust(t, foam+",saturated_unit_weight=0.3 water_height=2 method="+method)
		if r.Status != job.StatusNoSolution || !strings.Contains(r.Cause.Text, "floats") {
			t.Errorf("%s: %s, %s", method, r.Status, r.Cause)
		}
	}
	refusedThrust(t, "height=4 unit_weight=18 saturated_unit_weight=9 phi=30 water_height=2", "buoyant")
}

// Wood's Figure 11 has high permeability as the worse at kh = 0.15.
func TestTheWorsePermeabilityIsShown(t *testing.T) {
	const wet = "height=6 unit_weight=18 saturated_unit_weight=19.5 phi=35 delta=23.3 water_height=6 "
	for words, want := range map[string]bool{"kh=0.15": true, "kh=0.15 permeability=low": false, "kh=0": false} {
		if r := jobtest.MustThrust(t, wet+words); jobtest.Warned(&r.Outcome, `with "high"`) != want {
			t.Errorf("%s: %v", words, r.Warnings)
		}
	}
}
