package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestChartCommand(t *testing.T) {
	dir := t.TempDir()
	const wall = "check ../../../examples/cantilever.toml "
	const sweep = "thrust --x kh=0:0.4 --series phi=30,35,40 --y coefficient "
	for _, tc := range []struct {
		args       string
		exit       int
		want       string
		file, head string // written, or with no head left unwritten
	}{
		{args: "--list", want: "dewaikar-14"},
		{args: "--list wood-10 --json", want: `"assumed": true`},
		{args: "--list wood-6", want: "--cohesion-factor"},
		{args: "wood-6 -o DIR/a.svg --title <b>", want: "ends at cohesion_factor", file: "a.svg", head: "<"},
		{args: "ismeik-2 -o DIR/a.png -o DIR/a.pdf", want: "a.png", file: "a.pdf", head: "%PDF"},
		{args: sweep + "--data DIR/a.csv", want: "Wrote", file: "a.csv", head: "phi,kh,coefficient\n30,0,0.33333333"},
		{args: sweep, want: "phi,kh,coefficient\n30,0,0.33333333"},
		{args: sweep + "--json", want: `"label": "φ = 35°"`},
		{args: "ismeik-2 --units us --set height=20 --json", want: `"unit": "psf"`},
		{args: wall + "--x wall.heel=2,3 --y sliding --set earthquake.kv=0.1",
			want: "wall.heel,static.sliding,seismic-down.sliding"},
		{args: "thrust --phi 30 --x kh=0.7:0.9 --y coefficient -o DIR/b.svg", exit: exitFailed,
			want: "Nothing is drawn", file: "b.svg"},
		{args: "wood-6 -o DIR/c.svg --data DIR/none/c.csv", exit: exitBadInput, want: "c.csv", file: "c.svg"},
		{args: "wood-6 -o DIR/a.jpg", exit: exitBadInput, want: ".svg, .png or .pdf"},
		{args: "wood-6 --data DIR/a.svg", exit: exitBadInput, want: ".csv"},
		{args: "wood-6 --ph 3", exit: exitBadInput, want: "did you mean"},
		{args: "wood-6 wood-7", exit: exitBadInput, want: "one chart"},
		{args: "wood-6 --log z", exit: exitBadInput, want: "x, y or xy"},
		{args: sweep + "--x kv=0:0.1", exit: exitBadInput, want: "given twice"},
		{args: wall + "--phi 30", exit: exitBadInput, want: "--set"},
		{args: "--list --phi 30", exit: exitBadInput, want: "--phi cannot be used with --list"},
		{args: "--gallery DIR/all", want: "ismeik-11.svg", file: "all/wood-1.svg", head: "<"},
		{exit: exitBadInput, want: "name a chart"},
	} {
		args := strings.Fields("chart " + tc.args)
		for i := range args {
			args[i] = strings.Replace(args[i], "DIR", dir, 1)
		}
		var out strings.Builder
		exit := Run(t.Context(), args, nil, &out, &out)
		if exit != tc.exit || !strings.Contains(out.String(), tc.want) {
			t.Errorf("%s: exit %d, want %d and %q in\n%s", tc.args, exit, tc.exit, tc.want, out.String())
		}
		data, err := os.ReadFile(filepath.Join(dir, tc.file))
		if tc.file != "" && ((err == nil) != (tc.head != "") || !strings.HasPrefix(string(data), tc.head)) {
			t.Errorf("%s: %s starts %.40q (%v), want %q", tc.args, tc.file, data, err, tc.head)
		}
	}
}
