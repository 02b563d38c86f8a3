package infile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func write(t *testing.T, path string) string {
	t.Helper()
	err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte("disk"), 0o666))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAnInputIsKnownByAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	files := Disk()
	if _, err := files.Read(write(t, "wall.toml"), 100); err != nil {
		t.Fatal(err)
	}
	write(t, "records/deep/a.AT2")
	write(t, "records/.hidden")
	write(t, "other.csv")
	files.Remember("records")
	stream, err := os.Open(write(t, "piped.csv"))
	if err = errors.Join(err, os.Link("wall.toml", "linked.toml")); err != nil {
		t.Fatal(err)
	}
	defer stream.Close()
	files.RememberStream(stream)
	for path, want := range map[string]bool{
		"wall.toml": true, "records/../wall.toml": true, "linked.toml": true, "records/deep/a.AT2": true,
		"piped.csv": true, "other.csv": false, "records/.hidden": false, "records/new.csv": false,
	} {
		if files.IsInput(path) != want {
			t.Errorf("%s: want %v", path, want)
		}
	}
}

func TestOnlyDiskReadsTheDisk(t *testing.T) {
	path := write(t, filepath.Join(t.TempDir(), "a.txt"))
	var none *Files
	if _, err := none.Read(path, 100); !errors.Is(err, ErrNoFiles) || none.List(path)[0].Err == nil {
		t.Errorf("no files: %v", err)
	}
	if _, err := Uploaded().Read(path, 100); !errors.Is(err, errNotUploaded) {
		t.Errorf("no uploads: %v", err)
	}
	if data, err := Uploaded(Upload{"a.txt", []byte("page")}).Read(path, 100); string(data) != "page" {
		t.Errorf("an upload: %q, %v", data, err)
	}
}

func TestAnUploadedFolderIsListedAsOnTheDisk(t *testing.T) {
	files := Uploaded(Upload{"suite/b", []byte("2")}, Upload{"other", []byte("3")}, Upload{"suite/a/z", []byte("1")})
	var got []string
	for _, entry := range files.List(filepath.Join("site", "suite")) {
		data, _ := files.Read(entry.Path, 100)
		got = append(got, filepath.ToSlash(entry.Path)+"="+string(data))
	}
	if want := "site/suite/a/z=1 site/suite/b=2"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
