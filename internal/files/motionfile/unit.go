package motionfile

import (
	"regexp"
	"strings"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// unit is a unit of acceleration. The zero value is none.
type unit struct {
	name string
	perG float64
}

var (
	unitG           = unit{"g", 1}
	unitCentimetres = unit{"cm/s2", site.Gravity * 100}
	unitMillimetres = unit{"mm/s2", site.Gravity * 1000}
	lengthUnits     = [...]unit{
		{"m/s2", site.Gravity}, unitCentimetres, unitMillimetres,
		{"in/s2", site.Gravity / units.Inch}, {"ft/s2", site.Gravity / units.Foot},
	}
)

// Units returns the names that Options.Units takes.
func Units() []string {
	return []string{"g", "m/s2", "cm/s2", "gal", "mm/s2", "in/s2", "ft/s2", "%g", "mg"}
}

// IsUnit reports whether name is one of Units(), however it is punctuated.
func IsUnit(name string) bool {
	return findUnit(name).perG != 0 && len(words(name)) <= 3 && !hasWord(name, "per") && !hasFactor(name)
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

const scaledUnit = "the unit in %q has a factor, which would be lost; " +
	"convert the values to a plain unit such as g or cm/s2"

var factorOnUnit = sync.OnceValue(func() *regexp.Regexp {
	const unit, factor = `(g|gal|[cm]?m/s(ec)?(/s(ec)?|\^?2|²|\x{FFFD}))`, `(10+|0[.,]0*1|10\^-?\d|1e-?\d+)`
	const after = `\b` + unit + ` ?[/x×*] ?` + factor + `\b`
	const before = `([(\[]|\bin |^s?(: ?| of ))[x×*]? ?` + factor + ` ?[x×*]? ?` + unit + `\b`
	return regexp.MustCompile(`(?i)` + after + `|` + before + `|\bmicro.?g`)
})

// hasFactor reports whether text gives a multiple of a unit, such as g/10 or (0.001 g).
// It may be what follows the word "unit", as in "units of 0.1 cm/s2".
func hasFactor(text string) bool {
	text = text[:min(len(text), 1000)]
	// Most units have neither, which spares a short run the making of the pattern.
	return (strings.Contains(text, "1") || mentions(text, "micro")) && factorOnUnit().MatchString(text)
}
