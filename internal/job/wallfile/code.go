package wallfile

import (
	"path/filepath"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
)

// Path returns where a path in the wall file leads. A backslash separates folders on every system.
func (in *WallInput) Path(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(in.Dir, path)
}

// LoadCode reads the file's design code. Many checks of one wall should call it first: its copies then share the code.
func (in *WallInput) LoadCode(opts job.Options) (*codes.Code, error) {
	name := strings.TrimSpace(in.Design.Code.Value)
	if code := codes.BuiltIn(name); code != nil {
		return code, nil
	}
	if in.code != nil && in.codePath == name {
		return in.code, nil
	}
	suggestion := schema.Suggest(name, codes.Names)
	allowed := "; allowed: " + strings.Join(codes.Names, ", ")
	if opts.Files == nil {
		return nil, calc.Refuse("design.code",
			"it is not a built-in code, and files cannot be opened here"+suggestion+allowed)
	}
	data, err := opts.Files.Read(in.Path(name), schema.MaxFileSize)
	if err != nil {
		return nil, calc.Refuse("design.code",
			"it is not a built-in code"+suggestion+", nor a code file ("+err.Error()+")"+allowed+", or a file's path")
	}
	in.code, err = codes.Parse(in.Path(name), data, opts.Files.Encoding)
	if err != nil {
		return nil, calc.Refuse("design.code", err.Error())
	}
	in.codePath = name
	return in.code, nil
}

// UseCode makes the wall's checks take a code that is in no file.
func (in *WallInput) UseCode(name string, code *codes.Code) {
	in.Design.Code.Value = name
	in.codePath = name
	in.code = code
}

// NamedFiles returns the paths of the wall's records and of its code file.
func (in *WallInput) NamedFiles() []string {
	paths := in.RecordPaths()
	if name := strings.TrimSpace(in.Design.Code.Value); codes.BuiltIn(name) == nil {
		paths = append(paths, in.Path(name))
	}
	return paths
}

// CodeName is design.code, in small letters if it is a built-in code.
func (in *WallInput) CodeName() string {
	name := in.Design.Code.Value
	if codes.BuiltIn(name) != nil {
		return strings.ToLower(name)
	}
	return name
}

// ReuseCode lets LoadCode return the code file that another wall has read, if both name it.
func (in *WallInput) ReuseCode(other *WallInput) {
	in.code = other.code
	in.codePath = other.codePath
}
