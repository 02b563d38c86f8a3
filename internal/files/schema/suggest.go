package schema

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Normalise returns a name in lower case, with underscores for spaces and hyphens.
func Normalise(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || unicode.IsSpace(r) {
			return '_'
		}
		return unicode.ToLower(r)
	}, strings.TrimSpace(name))
}

// Nearest returns the known name that is fewest edits from name, and whether it is
// close enough to be what was meant. A key in the wrong table, or cut short, is close.
func Nearest(name string, known []string) (nearest string, close bool) {
	name = Normalise(name)
	if len(name) > 100 {
		return "", false
	}
	leaf := func(key string) string { return key[strings.LastIndexByte(key, '.')+1:] }
	table := strings.TrimSuffix(name, leaf(name))
	least := 1e9
	for _, candidate := range known {
		other := Normalise(candidate)
		edits := min(float64(distance(name, other)), float64(distance(leaf(name), leaf(other)))+0.9)
		if len(leaf(name)) >= 4 && strings.HasPrefix(other, table) && strings.Contains(leaf(other), leaf(name)) {
			edits = min(edits, 1.95)
		}
		if edits < least {
			nearest = candidate
			least = edits
		}
	}
	return nearest, least < 2 || least <= float64(utf8.RuneCountInString(leaf(name)))/3
}

// Suggest returns " (did you mean x?)" if a known name is close, and otherwise nothing.
func Suggest(name string, known []string) string {
	if nearest, close := Nearest(name, known); close {
		return " (did you mean " + nearest + "?)"
	}
	return ""
}

// distance counts the insertions, deletions, changes and swaps of neighbours between two names.
func distance(first, second string) int {
	a, b := []rune(first), []rune(second)
	older := make([]int, len(b)+1)
	old := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
