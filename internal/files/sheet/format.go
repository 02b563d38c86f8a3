package sheet

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Format is a way to write a table.
type Format uint8

// The formats.
const (
	CSV Format = iota
	TSV
	Semicolon // with decimal commas and a byte order mark, as Excel expects in much of the world
	XLSX
)

var formatNames = [...]string{"csv", "tsv", "semicolon", "xlsx"}

func (f Format) String() string { return formatNames[f] }

// Delimiter is what stands between the cells of a text format.
func (f Format) Delimiter() byte { return ",\t;\x00"[f] }

// FormatOf returns the format that is named or, if none is, the one that the path's ending calls for.
func FormatOf(name, path string) (Format, error) {
	ending := strings.ToLower(filepath.Ext(path))
	if name != "" {
		i := slices.Index(formatNames[:], strings.ToLower(name))
		if i < 0 {
			return CSV, fmt.Errorf("%q is not a format; allowed: %s", name, strings.Join(formatNames[:], ", "))
		} else if ending == ".xlsx" && Format(i) != XLSX {
			return CSV, fmt.Errorf("%s is the name of a workbook, but the format is %s", path, name)
		}
		return Format(i), nil
	}
	switch ending {
	case ".xlsx":
		return XLSX, nil
	case ".tsv", ".tab":
		return TSV, nil
	case ".xls", ".xlsm", ".xlsb", ".ods", ".json", ".toml", ".html", ".pdf":
		return CSV, fmt.Errorf("%s: a table is not written as %s; end its name with .csv, .tsv or .xlsx",
			path, ending)
	}
	return CSV, nil
}
