package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// exampleCantilever is the fixed copy of the example, which gives kh = 0.15.
const exampleCantilever = "testdata/format1/wall-cantilever.toml"

func runWords(t *testing.T, stdin, words string, more ...string) (exit int, stdout, stderr string) {
	var out, errs bytes.Buffer
	exit = Run(t.Context(), append(strings.Fields(words), more...), strings.NewReader(stdin), &out, &errs)
	return exit, out.String(), errs.String()
}

func TestSizeWritesAWallThatPassesCheck(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sized.toml")
	const size = "size " + exampleCantilever +
		" --units us --vary wall.heel=2:20 --vary wall.toe=0:6 --step 6in --set backfill.phi=31 --json -o"
	var sized, checked struct {
		Status string
		Area   float64 `json:"concrete_area"`
		Values map[string]float64
	}
	exit, out, errs := runWords(t, "", size, path)
	if json.Unmarshal([]byte(out), &sized) != nil || exit != 0 || sized.Status != "pass" ||
		2*sized.Values["wall.heel"] != float64(int(2*sized.Values["wall.heel"])) {
		t.Fatalf("exit %d: %+v %s", exit, sized, errs)
	}
	exit, out, errs = runWords(t, "", "check --json --units us", path)
	if json.Unmarshal([]byte(out), &checked) != nil || exit != 0 || checked.Area != sized.Area {
		t.Errorf("exit %d: %+v, sized as %+v %s", exit, checked, sized, errs)
	}

	before, _ := os.ReadFile(path)
	exit, out, _ = runWords(t, "", "size "+exampleCantilever+" --vary wall.heel=0.5:1 -o", path)
	after, _ := os.ReadFile(path)
	if exit != 1 || !bytes.Equal(before, after) || !strings.Contains(out, "sliding in static") ||
		!strings.Contains(out, "is not written") {
		t.Errorf("exit %d: %s", exit, out)
	}
}

func TestSizeInAPipe(t *testing.T) {
	file, _ := os.ReadFile(exampleCantilever)
	exit, sized, errs := runWords(t, string(file), "size - --vary wall.heel=0.5:6 -o -")
	if again, _, _ := runWords(t, sized, "check -"); exit != 0 || again != 0 || !strings.Contains(errs, "Governed by") {
		t.Errorf("exits %d and %d: %s", exit, again, errs)
	}
	exit, _, errs = runWords(t, "step = 1\n"+string(file), "size - --vary wall.heel=0.5:6")
	if exit != 2 || !strings.Contains(errs, "line 1: step is not a key") {
		t.Errorf("exit %d: %s", exit, errs)
	}
}
