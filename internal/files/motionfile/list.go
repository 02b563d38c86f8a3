package motionfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// Source is one file of a suite: on disk, or already in memory.
type Source struct {
	Name string // the path, or what to call Data
	Data []byte // nil for a file on disk
	err  error  // why a folder yielded this in place of its files
}

// Load reads the record. Its error is a *textfile.FileError.
func (s Source) Load(options Options) (*File, error) {
	switch {
	case s.err != nil:
		return nil, s.err
	case s.Data != nil:
		return Parse(s.Name, s.Data, options)
	}
	return Read(s.Name, options)
}

// List returns the files at paths, in order. A folder gives the files in and below it by name, except hidden ones.
// A path that cannot be read stays in the list and fails when it is loaded, so that it costs no other file its result.
func List(paths ...string) (sources []Source) {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			sources = append(sources, Source{Name: path})
			continue
		}
		found := listFolder(nil, path)
		if len(found) == 0 {
			found = []Source{{Name: path, err: &textfile.FileError{Path: path, Cause: "the folder holds no files"}}}
		}
		sources = append(sources, found...)
	}
	return sources
}

func listFolder(sources []Source, folder string) []Source {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return append(sources, Source{Name: folder, err: textfile.Explain(folder, err)})
	}
	for _, entry := range entries {
		name, kind := entry.Name(), entry.Type()
		path := filepath.Join(folder, name)
		switch {
		case strings.HasPrefix(name, "."), name == "__MACOSX", strings.EqualFold(name, "Thumbs.db"), strings.EqualFold(name, "desktop.ini"):
		case kind.IsDir():
			sources = listFolder(sources, path)
		case kind.IsRegular(), kind&fs.ModeSymlink != 0 && !leadsToStream(path):
			sources = append(sources, Source{Name: path})
		}
	}
	return sources
}

// leadsToStream reports whether a link leads to a pipe or a device, on which reading could wait for ever.
func leadsToStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}
