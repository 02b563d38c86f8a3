package cli

import (
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// studyInputs is the flags of a command that takes a wall file and has inputs of its own.
type studyInputs[T any] struct {
	own  *flagInputs[T]
	file *fileInputs
}

func studyFlags[T any](a *app, cmd *cobra.Command, own []schema.Field[T]) *studyInputs[T] {
	return &studyInputs[T]{inputFlags(cmd, &schema.Schema[T]{Fields: own}), a.fileFlags(cmd)}
}

// read reads the wall file with the flags, and also returns its bytes.
func (s *studyInputs[T]) read(a *app, path string, out *outputFlags, whole *schema.Schema[T], study func(*T) *study.WallStudy) (*schema.Form[T], []byte, error) {
	name, data, err := a.readFile(path)
	if err != nil {
		return nil, nil, err
	}
	source, system, err := s.file.parse(name, data, out)
	if err != nil {
		return nil, nil, err
	}
	for _, e := range source.Entries {
		if slices.Contains(s.own.schema.Keys(), schema.Normalise(e.Key)) {
			return nil, nil, schema.Fault{Origin: e.Origin, Key: e.Key, Message: e.Key + " is not a key of a wall file; give it as --" + schema.Normalise(e.Key)}
		}
	}
	source.Entries = append(source.Entries, s.own.source(system).Entries...)
	form, err := whole.Read(source)
	wall := study(&form.Values)
	wall.Dir = filepath.Dir(path)
	wall.FlagUnits = &system
	wall.File = wallfile.FileWall(source)
	return form, data, err
}
