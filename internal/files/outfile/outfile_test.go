package outfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

func writes(text string) func(io.Writer) error {
	return func(w io.Writer) error { _, err := io.WriteString(w, text); return err }
}

func oldFile(t *testing.T, mode fs.FileMode) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out.csv")
	if err := os.WriteFile(path, []byte("old"), mode); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantAlone(t *testing.T, path, text string) {
	t.Helper()
	if got, _ := os.ReadFile(path); string(got) != text {
		t.Errorf("the file holds %.20q, want %.20q", got, text)
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestOldFileStaysUntilTheNewIsComplete(t *testing.T) {
	path, long := oldFile(t, 0o600), strings.Repeat("x", 3*bufferSize)
	err := Write(t.Context(), path, func(w io.Writer) error {
		err := writes(long)(w)
		if got, _ := os.ReadFile(path); string(got) != "old" {
			t.Errorf("half way, the file holds %.20q", got)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, long)
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestFailureLeavesTheOldFile(t *testing.T) {
	path, own := oldFile(t, 0o644), errors.New("bad row")
	if err := Write(t.Context(), path, func(w io.Writer) error { _ = writes("new")(w); return own }); err != own {
		t.Errorf("got %v, want fill's own error", err)
	}
	wantAlone(t, path, "old")

	ctx, cancel := context.WithCancel(t.Context())
	err := Write(ctx, path, func(w io.Writer) error { cancel(); return writes("new")(w) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want an interruption", err)
	}
	wantAlone(t, path, "old")
}

func TestLinkSurvives(t *testing.T) {
	path, link := oldFile(t, 0o644), filepath.Join(t.TempDir(), "link.csv")
	if err := os.Symlink(path, link); err != nil {
		t.Skip(err)
	}
	if err := Write(t.Context(), link, writes("new")); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "new")
}

func TestRefusalsInPlainWords(t *testing.T) {
	locked := oldFile(t, 0o444)
	folder := filepath.Dir(locked)
	for path, want := range map[string]string{
		"":                                     "no name",
		folder:                                 "is a folder",
		locked:                                 "read-only",
		filepath.Join(folder, "none", "a.pdf"): "there is no folder",
		filepath.Join(locked, "a.pdf"):         "there is no folder",
	} {
		for _, err := range []error{Check(path), Write(t.Context(), path, writes("new"))} {
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), ".part") {
				t.Errorf("%q: got %v, want %q", path, err, want)
			}
		}
	}
	if err := Check(filepath.Join(folder, "new.pdf")); err != nil {
		t.Error(err)
	}
	wantAlone(t, locked, "old")

	full := &Error{Path: "a.pdf", Cause: &fs.PathError{Op: "write", Path: ".part", Err: syscall.ENOSPC}}
	if !strings.Contains(full.Error(), "the disk is full") {
		t.Errorf("got %v", full)
	}
}
