package motionfile

import "github.com/okabe-walls/okabe/internal/files/infile"

// Source is one file of a suite: from List, or already in memory.
type Source struct {
	Name  string // the path, or what to call Data
	Data  []byte // nil for a file from List
	Cache *Cache // may be nil
	files *infile.Files
	err   error // why a folder yielded this in place of its files
}

// Load reads the record. Its error is a *textfile.FileError.
func (s Source) Load(options Options) (*File, error) {
	if s.files != nil {
		options.Encoding = s.files.Encoding
	}
	if s.Cache != nil && s.Data == nil {
		return s.Cache.load(s, options)
	}
	if s.Data == nil && s.err == nil {
		s.Data, s.err = s.files.Read(s.Name, MaxBytes)
	}
	if s.err != nil {
		return nil, s.err
	}
	return Parse(s.Name, s.Data, options)
}

// InMemory returns a source that is already read, in the encoding of files.
func InMemory(files *infile.Files, name string, data []byte) Source {
	return Source{Name: name, Data: data, files: files}
}

// List returns the files at paths, in order, with those of any folders. A path that cannot
// be read stays in the list and fails when it is loaded, so that it costs no other file its result.
func List(files *infile.Files, paths ...string) (sources []Source) {
	for _, path := range paths {
		for _, entry := range files.List(path) {
			sources = append(sources, Source{Name: entry.Path, files: files, err: entry.Err})
		}
	}
	return sources
}
