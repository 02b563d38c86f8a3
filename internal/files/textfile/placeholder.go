package textfile

import (
	"slices"
	"strings"
)

var missingValues = []string{
	"nan", "inf", "infinity", "na", "n/a", "null",
	"#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!",
}

// IsMissingValue reports whether text opens with what programs write in place of a number.
func IsMissingValue(text string) bool {
	cell := strings.ToLower(strings.Trim(Shorten(strings.TrimSpace(text)), "\"+-"))
	if end := strings.IndexAny(cell, " \t,;|\""); end >= 0 {
		cell = cell[:end]
	}
	return slices.Contains(missingValues, cell)
}
