package scene

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
)

// Format is a kind of drawing file, named by its ending.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))); format {
	case SVG, PNG, PDF:
		return format, nil
	}
	return "", fmt.Errorf("%q: the name of a drawing must end in .svg, .png or .pdf", path)
}

// Write writes the scene in a format. The warning, if not empty, names the
// characters that the format could not draw.
func (s *Scene) Write(w io.Writer, format Format) (warning string, err error) {
	switch format {
	case SVG:
		return "", s.WriteSVG(w)
	case PNG:
		return MissingWarning(s), s.WritePNG(w)
	case PDF:
		return MissingWarning(s), s.WritePDF(w)
	}
	return "", fmt.Errorf("unknown drawing format %q", format)
}
