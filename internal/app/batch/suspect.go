package batch

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/schema"
)

// A column that passes through when it was meant as an input leaves that input at its default, and
// the result plausible and wrong. So a name close to an input is refused, and one that mentions an input is noted.

const (
	// Names that are an edit or two from some input, and yet are words or symbols of their own.
	ownWords = "id no nr km ka kp kq kae kpe kas ko k0 ky kx kn ks fs site size slide sign plan place date time name note notes case wall soil " +
		"type zone link lane life file depth width load area model label check track level row ref"
	// Words that leave an input's name meaning the same, or nearly.
	fillers = "wall soil backfill fill ground seismic earthquake retained design effective total bulk " +
		"angle load depth coefficient coeff value of the internal"
)

// otherNames is what else engineers call an input, or something that they may expect to stand for it, squashed.
var otherNames = map[string]string{
	"kh":              "pga ag ah amax seismiccoefficient horizontalseismiccoefficient horizontalacceleration",
	"kv":              "av verticalseismiccoefficient verticalacceleration",
	"cohesion":        "cu su coh undrainedstrength undrainedshearstrength",
	"adhesion_factor": "ca cw",
	"delta":           "δφ",
	"slope":           "backslope inclination backfillinclination",
	"surcharge":       "qs q0 liveload trafficload",
	"water_height":    waterNames,
	"behind":          waterNames + " water waterheight",
}

const waterNames = "watertable waterlevel waterdepth groundwater groundwaterlevel gwl gwt"

// judgeOthers looks at the columns that are not inputs.
func (p *plan) judgeOthers(others []int) (faults schema.Faults) {
	var absent []string // keys, and the aliases long enough to misspell, of inputs without a column
	meaning := map[string]string{}
	for i := range p.specs {
		f := &p.specs[i]
		for k, name := range append([]string{f.Key}, f.Aliases...) {
			if !p.hasColumn(f.Key) && p.rows.Refused[f.Key] == "" {
				meaning[name] = f.Key
				if k == 0 || len([]rune(name)) >= 5 {
					absent = append(absent, name)
				}
			}
		}
	}
	rerun := slices.Contains(p.header, "status") && slices.Contains(p.header, "cause") // the table is an earlier output
	for _, at := range others {
		text := p.header[at]
		name, _ := cutBrackets(text)
		name = schema.Normalise(name)
		_, inItem, _ := strings.Cut(name, ".")
		isResult := p.isResultName(name) || p.isResultName(inItem) && !p.inTable(name) || strings.HasPrefix(name, resultPrefix)
		if len(name) > longestName || strings.HasPrefix(name, "expected") || isResult && rerun || squash(name) == "" {
			continue
		}
		reason := p.rows.Refused[squash(name)]
		if meant := p.meant(name, absent, meaning, isResult); reason == "" && meant != "" {
			reason = "is not an input; did you mean " + meant + "?"
		} else if reason == "" && p.inTable(name) {
			nearest, _ := schema.Nearest(name, p.keys())
			reason = "is not an input; the nearest known one is " + nearest + "."
		} else if reason != "" {
			reason += "."
		}
		if reason != "" {
			faults = append(faults, p.headerFault("the column %q %s To pass it through, add --keep %q", text, reason, text)...)
		} else if key := mentioned(name, absent); key != "" && !isResult {
			p.notes = append(p.notes, fmt.Sprintf("the column %q is passed through, and is not read as %s", text, meaning[key]))
		}
	}
	return faults
}

// inTable reports whether a dotted name starts as those of some inputs do.
func (p *plan) inTable(name string) bool {
	table, _, dotted := strings.Cut(name, ".")
	return dotted && !strings.HasSuffix(name, ".") && slices.ContainsFunc(p.specs, func(f schema.Spec) bool {
		return strings.HasPrefix(f.Key, table+".") || f.Key == table && f.Type == schema.TypeList
	})
}

// meant returns the input that a name probably stands for, or nothing.
func (p *plan) meant(name string, absent []string, meaning map[string]string, isResult bool) string {
	parts := words(name)
	core := squash(strings.Join(slices.DeleteFunc(slices.Clone(parts), func(word string) bool { return among(word, fillers) }), ""))
	var keys []string
	for known, key := range meaning {
		leaf := squash(leafOf(known))
		// Without its table, with a word more, or with something after it that is not its unit.
		if leaf == squash(name) || leaf == core && !isResult || len(parts) > 1 && leaf == squash(strings.Join(parts[:len(parts)-1], "")) && isAnyUnit(parts[len(parts)-1]) {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	if len(keys) > 0 {
		return strings.Join(slices.Compact(keys), " or ")
	}
	for _, known := range absent {
		if p.judges() && !isResult && among(squash(name), otherNames[leafOf(known)]) {
			return meaning[known]
		}
	}
	if isResult || among(name, ownWords) || len(name) < 2 {
		return ""
	}
	nearest, close := schema.Nearest(name, absent)
	// Any two letters are one edit from many others.
	if !close || len(name) == 2 && name[0] != leafOf(nearest)[0] {
		return ""
	}
	return meaning[nearest]
}

// leafOf returns a key without its tables.
func leafOf(key string) string { return key[strings.LastIndexByte(key, '.')+1:] }

func isAnyUnit(word string) bool {
	return among(word, "m mm cm ft in kpa mpa psf psi ksf pcf kn knm3 kn3 knm2 deg rad g pct percent")
}

// mentioned returns the known name that stands among the words of another, or that the other is a name for, or nothing.
func mentioned(name string, known []string) string {
	padded := "_" + strings.Join(words(name), "_") + "_"
	for _, key := range known {
		if leaf := leafOf(key); strings.Contains(padded, "_"+leaf+"_") || among(squash(name), otherNames[leaf]) {
			return key
		}
	}
	return ""
}

func among(name, names string) bool { return slices.Contains(strings.Fields(names), name) }
