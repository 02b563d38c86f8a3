// Package scenetest checks drawings in tests.
package scenetest

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/okabe-walls/okabe/internal/files/outfile"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// Check fails the test if a label overlaps another, leaves the frame or has a
// character that the fonts lack. It saves the drawing as name.png.
func Check(t testing.TB, name string, s *scene.Scene) {
	t.Helper()
	for _, fault := range s.Faults() {
		t.Errorf("%s: %s", name, fault)
	}
	if warning := scene.MissingWarning(s); warning != "" {
		t.Errorf("%s: %s", name, warning)
	}
	Save(t, name+".png", s.WritePNG)
}

// Save writes a file to look at, if the variable OKABE_DRAWINGS names a folder for it.
func Save(t testing.TB, name string, write func(io.Writer) error) {
	t.Helper()
	if folder := os.Getenv("OKABE_DRAWINGS"); folder != "" {
		if err := outfile.Write(t.Context(), filepath.Join(folder, name), write); err != nil {
			t.Error(err)
		}
	}
}
