package cli

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const blockSection = `format = 1
fixed = [[[0, 0], [1, 0]]]
[[region]]
outline = [[0, 0], [1, 0], [1, 2], [0, 2]]
unit_weight = 24
rigid = true
interface_friction = 45
`

func TestCollapseCommand(t *testing.T) {
	const load = "[[load]]\nfrom = [0, 2]\nto = [1, 2]\npressure = 48\n"
	for _, tc := range []struct {
		more, args string
		exit       int
		want       string
	}{
		{"", "", exitDone, "critical kh  0.5  g"},
		{"", "--set earthquake.kh_direction=right", exitDone, "turns clockwise about (1 m, 0 m)"},
		{"", "--translation-only --json", exitDone, `"movement": "translation"`},
		{"", "--explain", exitDone, "(D - W_dead) / W_live"},
		{load, "", exitDone, "critical kh  0.3333"},
		{load + "massless = true", "", exitDone, "critical kh  1"},
		{"[earthquake]\nkv = 0.2", "", exitDone, "critical kh  0.4"},
		{"[earthquake]\nkv = 0.2\nkv_direction = \"down\"", "", exitDone, "critical kh  0.6"},
		{"[water]\nlevel = 5", "", exitDone, "critical kh  0.2956"},
		{"[[force]]\nx = 0\ny = 2\nhorizontal = 4\nlive = true", "--find load", exitDone, "factor on load  3"},
		{"[earthquake]\nkh = 0.25", "--find strength", exitDone, "factor on strength"},
		{"[earthquake]\nkh = 0.6", "--find strength --json", exitFailed, `"status": "unstable"`},
		{"", "--find gravity --json", exitDone, `"status": "no-collapse"`},
		{"cohesion = 5", "", exitDone, "region.1.cohesion is not used: the region is rigid"},
		{"[[region]]\noutline = [[0, 2], [1, 2], [0, 3]]\nunit_weight = 1\nsaturated_unit_weight = 20\nphi = 0\n" +
			"cohesion = 99", "--accuracy coarse --translation-only",
			exitDone, "region.2.saturated_unit_weight is not used: there is no water"},
		{"", "--find load", exitBadInput, "no live load"},
		{"", "--find lode", exitBadInput, "--find lode"},
		{"", "--drawing out.gif", exitBadInput, "--drawing"},
		{strings.Replace(load, "[1, 2]", "[1, 3]", 1), "", exitBadInput,
			"line 8: load.1 cannot be used: load 1, from (0 m, 2 m) to (1 m, 3 m), is off the free surface"},
		{strings.Replace(load, "[1, 2]", "[[1, 2]]", 1), "", exitBadInput, "is not one point"},
		{"[[force]]\nx = 3\ny = 2\nvertical = 4", "", exitBadInput, "(3 m, 2 m) is not on a rigid region"},
		{"[[region]]\noutline = [[0, 1], [2, 1], [2, 3]]\nunit_weight = 18\nphi = 30", "", exitBadInput,
			"region 2 overlaps region 1 at ("},
		{"[[region]]\noutline = [[1, 0], [2, 0], [1, 1]]\nunit_weight = 18", "", exitBadInput,
			"region.2.phi is missing"},
	} {
		var out strings.Builder
		exit := Run(t.Context(), strings.Fields("collapse - "+tc.args), strings.NewReader(blockSection+tc.more), &out,
			&out)
		if exit != tc.exit || !strings.Contains(out.String(), tc.want) {
			t.Errorf("%q %s: exit %d, want %d and %q in\n%s", tc.more, tc.args, exit, tc.exit, tc.want, out.String())
		}
	}
}

func TestCollapseExamplesAreDrawn(t *testing.T) {
	files, _ := filepath.Glob("../../../examples/sections/*.toml")
	for _, file := range append(files, "../../../examples/cantilever.toml") {
		drawing := filepath.Join(t.TempDir(), "out.svg")
		var out, errs strings.Builder
		exit := Run(t.Context(), []string{"collapse", file, "--find=strength", "--accuracy=coarse",
			"--translation-only", "--json", "--drawing", drawing}, nil, &out, &errs)
		var result struct {
			Factor    float64
			Mechanism []struct{ Jump float64 }
		}
		svg, _ := os.ReadFile(drawing)
		err := json.Unmarshal([]byte(out.String()), &result)
		if exit != exitDone || err != nil || result.Factor < 1 || len(result.Mechanism) == 0 ||
			!strings.Contains(string(svg), "factor on strength") || !strings.Contains(string(svg), "Soil that moves") ||
			strings.Contains(string(svg), "NaN") {
			t.Errorf("%s: exit %d, %v, factor %v, %s", file, exit, err, result.Factor, errs.String())
		}
	}
}

func TestCollapseStopsWhenInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var out strings.Builder
	exit := Run(ctx, []string{"collapse", "-"}, strings.NewReader(blockSection), &out, &out)
	if exit != exitInterrupted {
		t.Errorf("exit %d: %s", exit, out.String())
	}
}
