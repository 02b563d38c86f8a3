package wallfile

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// Upload gives a wall the files that were dropped on the page, so that none of its paths is opened. A browser does not
// say where a file came from, so each stands for the path that ends in its name. One from a folder is named "folder/file".
func (in *WallInput) Upload(files []motionfile.Source) error {
	in.uploaded = append([]motionfile.Source{}, files...)
	slices.SortFunc(in.uploaded, func(a, b motionfile.Source) int {
		return slices.Compare(strings.Split(a.Name, "/"), strings.Split(b.Name, "/")) // as a folder is listed
	})
	name := strings.TrimSpace(in.Design.Code.Value)
	if codes.BuiltIn(name) != nil {
		return nil
	}
	found := in.uploadedAt(in.Path(name))
	if len(found) != 1 {
		return calc.Refuse("design.code", "it is not a built-in code"+schema.Suggest(name, codes.Names)+", and the page does not have that file; drop it on the page, or choose it with Open")
	}
	code, err := codes.Parse(found[0].Name, found[0].Data)
	if err != nil {
		return calc.Refuse("design.code", err.Error())
	}
	in.UseCode(name, code)
	return nil
}

// UseCode makes the wall's checks take a code that is not on the disk.
func (in *WallInput) UseCode(name string, code *codes.Code) {
	in.Design.Code.Value = name
	in.codePath = name
	in.code = code
}

// uploadedAt returns the file or the folder's files at a path, named as they are on the disk.
func (in *WallInput) uploadedAt(path string) (found []motionfile.Source) {
	for _, file := range in.uploaded {
		if first, rest, _ := strings.Cut(file.Name, "/"); first == filepath.Base(path) {
			found = append(found, motionfile.Source{Name: filepath.Join(path, rest), Data: file.Data})
		}
	}
	return found
}

// uploadedRecords refuses paths that the uploads do not cover, or cannot tell apart.
func (in *WallInput) uploadedRecords(paths []string) (sources []motionfile.Source, err error) {
	var missing []string
	byName := map[string]string{}
	for _, path := range paths {
		name, found := filepath.Base(path), in.uploadedAt(path)
		if other, taken := byName[name]; taken && other != path {
			return nil, calc.Refuse(RecordsKey, "the page cannot tell "+other+" from "+path+"; name and drop a folder that holds both")
		}
		byName[name] = path
		sources = append(sources, found...)
		if found == nil {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		return nil, calc.Refuse(RecordsKey, "the page does not have "+textfile.Shorten(strings.Join(missing, ", "))+"; drop each file or folder on the page, or remove its name")
	}
	return sources, nil
}
