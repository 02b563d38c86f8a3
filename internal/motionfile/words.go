package motionfile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/textfile"
	"github.com/okabe-walls/okabe/internal/units"
)

// unit is a unit of acceleration. The zero value is none.
type unit struct {
	name string
	perG float64
}

var (
	unitG           = unit{"g", 1}
	unitCentimetres = unit{"cm/s2", model.Gravity * 100}
	unitMillimetres = unit{"mm/s2", model.Gravity * 1000}
	lengthUnits     = [...]unit{
		{"m/s2", model.Gravity}, {"cm/s2", model.Gravity * 100}, {"mm/s2", model.Gravity * 1000},
		{"in/s2", model.Gravity / units.Inch}, {"ft/s2", model.Gravity / units.Foot},
	}
)

// Units returns the names that Options.Units takes.
func Units() []string {
	return []string{"g", "m/s2", "cm/s2", "gal", "mm/s2", "in/s2", "ft/s2", "%g", "mg"}
}

// IsUnit reports whether name is one of Units(), however it is punctuated.
func IsUnit(name string) bool {
	return findUnit(name).perG != 0 && len(words(name)) <= 3 && !hasWord(name, "micro", "per")
}

// words splits text into lower-case runs of letters and runs of digits. A percent sign is a word.
func words(text string) (found []string) {
	text = strings.ReplaceAll(strings.ToLower(text[:min(len(text), 1000)]), "²", " 2")
	class := func(r rune) int {
		switch {
		case unicode.IsLetter(r):
			return 1
		case unicode.IsDigit(r):
			return 2
		case r == '%':
			return 3
		}
		return 0
	}
	start, current := 0, 0
	for i, r := range text + " " {
		if c := class(r); c != current {
			if current != 0 {
				found = append(found, text[start:i])
			}
			start, current = i, c
		}
	}
	return found
}

func isSecond(word string) bool { return word == "s" || word == "sec" || word == "second" }

// findUnit returns the unit of acceleration that text names, however it is punctuated:
// cm/s2, CM/SEC/SEC, cm s^-2, m/s², acc_g, (g's), gal.
func findUnit(text string) unit {
	found, w := unit{}, append(words(text), "", "")
	for i, word := range w[:len(w)-2] {
		squared := isSecond(w[i+1]) && (w[i+2] == "2" || isSecond(w[i+2])) || w[i+1] == "ss"
		for _, u := range lengthUnits {
			length := strings.TrimSuffix(u.name, "/s2")
			if word == length && squared || (word == length+"s" || word == length+"ps") && w[i+1] == "2" {
				return u
			}
		}
		switch {
		case word == "gal" || word == "gals":
			return unitCentimetres
		case word == "%" && w[i+1] == "g":
			return unit{"%g", 100}
		case word == "mg" || word == "milli" && w[i+1] == "g":
			return unit{"mg", 1000}
		case word == "g":
			found = unitG // unless a plainer one follows: a lone letter may be anything
		}
	}
	return found
}

// mentions reports whether a word of text starts with one of the stems.
func mentions(text string, stems ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

func namesAcceleration(text string) bool {
	return mentions(text, "accel", "acel", "accél", "beschleunigung", "ivme") || hasWord(text, "acc", "accn")
}

func hasWord(text string, wanted ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(wanted, word) })
}

// otherQuantity returns what text names if that is not ground acceleration, and otherwise "".
func otherQuantity(text string) string {
	switch {
	case mentions(text, "spectr", "fourier") || hasWord(text, "psa"):
		return "a spectrum"
	case namesAcceleration(text):
		return ""
	case mentions(text, "veloc") || hasWord(text, "vel"):
		return "velocity"
	case mentions(text, "displ") || hasWord(text, "disp", "dis"):
		return "displacement"
	}
	return ""
}

// after returns what follows the first key in text, ignoring the case of text.
func after(text, key string) (rest string, found bool) {
	for i := 0; i+len(key) <= len(text); i++ {
		if text[i]|0x20 == key[0]|0x20 && strings.EqualFold(text[i:i+len(key)], key) {
			return text[i+len(key):], true
		}
	}
	return "", false
}

// numberAfter returns the number that follows key, past any blanks and punctuation.
func numberAfter(text, key string) (value float64, found bool) {
	rest, _ := after(text, key)
	if value, length := scanNumber(strings.TrimLeft(rest, " \t=:,;\""), '.'); length > 0 {
		return value, true
	}
	return 0, false
}

// firstField returns text up to its first blank or bracket.
func firstField(text string) string {
	text = strings.TrimSpace(text)
	if end := strings.IndexAny(text, " \t("); end >= 0 {
		return strings.Clone(text[:end])
	}
	return strings.Clone(text) // a slice would keep the whole file in memory
}

// excerpt shortens text for a message.
func excerpt(text string) string { return textfile.Shorten(strings.TrimSpace(text)) }
