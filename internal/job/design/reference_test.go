package design_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// The walls in testdata are model-computed, force by force, and rounded to five figures.
func TestReferenceWalls(t *testing.T) {
	data, err := os.ReadFile("testdata/walls/expected.json")
	if err != nil {
		t.Fatal(err)
	}
	var walls map[string]struct {
		Cases    map[string]map[string]float64
		Critical map[string]*float64
	}
	if err := json.Unmarshal(data, &walls); err != nil || len(walls) != 14 {
		t.Fatalf("%d walls, %v", len(walls), err)
	}
	for name, want := range walls {
		file, err := os.ReadFile("testdata/walls/" + name)
		if err != nil {
			t.Fatal(err)
		}
		r := jobtest.MustCheck(t, string(file), "")
		// The references leave out the case with rain in the crack.
		if len(r.Cases)-strings.Count(jobtest.CaseNames(r), "-rain") != len(want.Cases) {
			t.Errorf("%s: cases %s", name, jobtest.CaseNames(r))
		}
		for caseName, values := range want.Cases {
			c := caseNamed(t, r, caseName)
			for key, got := range map[string]calc.Maybe{
				"thrust": c.Thrust, "height_of_action": c.HeightOfAction, "vertical_load": c.VerticalLoad,
				"horizontal_load": c.HorizontalLoad, "eccentricity": c.Eccentricity, "sliding": c.Sliding,
				"overturning": c.Overturning, "bearing": c.Bearing,
			} {
				jobtest.Nearly(t, name+" "+caseName+" "+key, got, values[key], 3e-4)
			}
		}
		for mode, got := range map[string]calc.Maybe{
			"sliding": r.Critical.Sliding, "overturning": r.Critical.Overturning, "bearing": r.Critical.Bearing,
		} {
			if kh := want.Critical[mode]; kh != nil {
				jobtest.Nearly(t, name+" critical "+mode, got, *kh, 3e-4)
			} else if got.OK {
				t.Errorf("%s: critical %s is %v, want none", name, mode, got.Value)
			}
		}
	}
}
