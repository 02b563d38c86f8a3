package motionfile

import (
	"strings"

	"github.com/okabe-walls/okabe/internal/files/units"
)

// scanNumber reads the finite number that opens text. A length of 0 means that there is none.
func scanNumber(text string, mark byte) (value float64, length int) {
	return units.Notation{Mark: mark, Fortran: true}.Scan(text)
}

// parseNumber reads text that is one number, with or without blanks around it.
func parseNumber(text string) (value float64, ok bool) {
	text = strings.TrimSpace(text)
	value, length := scanNumber(text, '.')
	return value, length > 0 && length == len(text)
}

// appendFree appends the numbers of a line in which blanks, or just their signs, part them.
// It returns the rest of the line from the first thing that is not a number.
func appendFree(values []float64, line string) (_ []float64, bad string) {
	for i := 0; i < len(line) && len(values) <= MaxSamples; {
		if line[i] == ' ' || line[i] == '\t' {
			i++
			continue
		}
		value, length := scanNumber(line[i:], '.')
		end := i + length
		if length == 0 || end < len(line) && line[end] != ' ' && line[end] != '-' && line[end] != '\t' {
			return values, line[i:]
		}
		values = append(values, value)
		i = end
	}
	return values, ""
}

// appendFixed appends the numbers of a line cut into fields of one width, if it is such a line.
func appendFixed(values []float64, line string, width int) (_ []float64, ok bool) {
	if len(line)%width != 0 || len(line) > maxRowLength {
		return values, false
	}
	grown := values
	for ; line != ""; line = line[width:] {
		i := 0
		for i < width && line[i] == ' ' {
			i++
		}
		value, length := scanNumber(line[i:width], '.')
		if length == 0 || i+length != width {
			return values, false
		}
		grown = append(grown, value)
	}
	return grown, true
}
