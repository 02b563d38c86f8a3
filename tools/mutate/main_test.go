package main

import (
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestAWeakTestLetsItsBreakSurvive(t *testing.T) {
	dir := t.TempDir()
	err := os.CopyFS(dir, fstest.MapFS{
		"go.mod": {Data: []byte("module demo\ngo 1.26\n")},
		"internal/demo/demo.go": {Data: []byte(`package demo
func Sum(a, b float64) float64 { return a + b }
func Area(a, b float64) float64 { return a * b }
func Unused(a float64) float64 { return -a }`)},
		"internal/demo/demo_test.go": {Data: []byte(`package demo
import "testing"
func TestBoth(t *testing.T) { if Sum(2, 3) != 5 || Area(2, 3) <= 0 { t.Fail() } }`)},
	})
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	*with = ""
	var out strings.Builder
	const want = "internal/demo/demo.go:3: survives\tArea: 1 over b in a * b\n" +
		"internal/demo/demo.go:4: changes no value in any test\tUnused: no minus in -a\ndemo: 1 of 3 caught\n"
	if err := run(&out, []string{"demo"}); err != nil || out.String() != want {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
