package cli

import (
	"strings"
	"testing"
)

func TestElasticCommand(t *testing.T) {
	const basement = "--height 3 --unit-weight 19 --phi 32 --kh 0.3"
	for _, tc := range []struct {
		args string
		exit int
		want string
	}{
		{"--dw 5", exitDone, "0.7389"},
		{"--dw 5 --propped --json", exitDone, `"prop_ratio": 0.426`},
		{basement, exitDone, "too stiff for Mononobe-Okabe"},
		{basement + " --explain", exitDone, "× 0.3 × 19 × 3²"},
		{"--units us --height 10 --unit-weight 120 --kh 0.25 --json", exitDone, `"shear": 2958.`},
		{"--dw -1", exitBadInput, "--dw -1"},
		{"--dw 1 --height 5 --shear-modulus 40MPa --wall-stiffness 1e6", exitBadInput, "contradicts"},
	} {
		var out strings.Builder
		exit := Run(t.Context(), strings.Fields("elastic "+tc.args), nil, &out, &out)
		if exit != tc.exit || !strings.Contains(out.String(), tc.want) {
			t.Errorf("%s: exit %d, want %d and %q in\n%s", tc.args, exit, tc.exit, tc.want, out.String())
		}
	}
}

func TestCheckShowsTheElasticStem(t *testing.T) {
	var out strings.Builder
	args := strings.Fields("check ../../../examples/cantilever.toml --set backfill.shear_modulus=30MPa")
	exit := Run(t.Context(), args, nil, &out, &out)
	for _, want := range []string{"too stiff for Mononobe-Okabe", "Criterion: ", "at rest, as on a rigid wall"} {
		if exit != exitDone || !strings.Contains(out.String(), want) {
			t.Errorf("exit %d, want %q in\n%s", exit, want, out.String())
		}
	}
}
