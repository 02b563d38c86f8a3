package job

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/schema"
)

// wallForm reads a wall file with overrides, written as "key=value" words.
func wallForm(file, overrides string) (*schema.Form[WallInput], error) {
	source, err := schema.ParseFile("wall.toml", []byte(file))
	if err != nil {
		return nil, err
	}
	for _, e := range sourceOf(overrides).Entries {
		source.Override(e.Key, e.Value.Text, schema.Origin{File: "--set"}, source.Units)
	}
	return WallSchema().Read(source)
}

func checkWall(t testing.TB, file, overrides string) (*CheckResult, error) {
	form, err := wallForm(file, overrides)
	if err != nil {
		return nil, err
	}
	r, err := Check(t.Context(), &form.Values, Options{Explain: true})
	if err != nil {
		return nil, form.Locate(err)
	}
	r.WarnFirst(form.Warnings)
	return r, nil
}

func mustCheck(t testing.TB, file, overrides string) *CheckResult {
	t.Helper()
	r, err := checkWall(t, file, overrides)
	if err != nil {
		t.Fatalf("%s: %v", overrides, err)
	}
	return r
}

// exampleWall returns the fixed copy of an example, whose numbers never change. Its cantilever gives kh = 0.15.
func exampleWall(t testing.TB, name string) string {
	t.Helper()
	file, err := os.ReadFile("../cli/testdata/format1/wall-" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func caseNamed(t testing.TB, r *CheckResult, name string) *CaseResult {
	t.Helper()
	i := slices.IndexFunc(r.Cases, func(c CaseResult) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("no case %s in %v", name, caseNames(r))
	}
	return &r.Cases[i]
}

func caseNames(r *CheckResult) string {
	var names []string
	for _, c := range r.Cases {
		names = append(names, c.Name)
	}
	return strings.Join(names, " ")
}
