// Package hazardfile reads a seismic hazard curve from a table, whatever its columns are called.
package hazardfile

import (
	"bytes"
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/infile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/sheet"
	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
)

const (
	maxBytes = 16 << 20
	advice   = "name the columns pga and annual_rate (or return_period, or annual_probability)"
)

// Patterns for the normalised name of a column.
const (
	namesPGA         = `pga|accel|motion|^(iml?|a_?g|a_?max)($|[^a-z])`
	namesOtherMotion = `spectr|veloc|arias|(^|[^a-z])(p?sa|pgv|pgd)($|[^a-z])`
	namesRate        = `(^|[^a-z])(rate|afe|mafe)|freq|lambda|λ`
	namesPeriod      = `period|interval|^(rp|tr|ari|years?)($|[^a-z])`
	namesProbability = `prob|poe|aep|chance|%`
	namesYearly      = `annual|yearly|per_year|/y|aep`
	namesFactor      = `%|percent|\d\d_?y|(per|in)_\d\d|[x×*]_?10|10\^|\de.?\d|thousand|million|century` // as in "in 50 years" or "× 1e-3"
)

// column is a column of a hazard table.
type column struct{ *sheet.NumberColumn }

func (c column) is(pattern string) bool {
	return regexp.MustCompile(pattern).MatchString(schema.Normalise(c.Name))
}

// layout says how a table holds a hazard curve.
type layout struct {
	pga, rate column
	guessed   bool // the header did not say
}

// Read reads a hazard curve as points of a PGA and a yearly rate. The message, if any, is a warning.
func Read(files *infile.Files, path string) (points []site.Point, guess calc.Message, err error) {
	data, err := files.Read(path, maxBytes)
	if err != nil {
		return nil, guess, err
	}
	return Parse(path, data)
}

// Parse is Read for a table in memory. Its error is a *textfile.FileError.
func Parse(path string, data []byte) (points []site.Point, guess calc.Message, err error) {
	table, err := sheet.ReadNumbers(path, bytes.NewReader(data))
	if err != nil {
		return nil, guess, err
	}
	inHeader := func(err error) error {
		return &textfile.FileError{Path: path, Line: table.HeaderLine, Cause: err.Error()}
	}
	c, err := findColumns(table)
	if err != nil {
		return nil, guess, inHeader(err)
	}
	unit, pgaErr := c.pga.accelerationUnit()
	toRate, rateErr := c.rate.yearlyRate()
	if err := cmp.Or(pgaErr, rateErr); err != nil {
		return nil, guess, inHeader(err)
	}
	if err := cmp.Or(c.pga.Err, c.rate.Err); err != nil {
		return nil, guess, err
	}
	for i, pga := range c.pga.Values {
		points = append(points, site.Point{X: pga * unit, Y: toRate(c.rate.Values[i])})
	}
	if c.guessed {
		guess = calc.Say("the hazard curve's columns are taken as the PGA in g and its yearly rate; to be sure, " + advice)
	}
	return points, guess, nil
}

func findColumns(table *sheet.Numbers) (layout, error) {
	var all []column
	var without []string
	for i := range table.Columns {
		if c := &table.Columns[i]; c.HasNumbers {
			all = append(all, column{c})
		} else {
			without = append(without, strconv.Quote(textfile.Shorten(c.Name)))
		}
	}
	matching := func(pattern string, except []column) []column {
		return slices.DeleteFunc(slices.Clone(all), func(c column) bool { return !c.is(pattern) || slices.Contains(except, c) })
	}
	pgas := matching(namesPGA, matching(namesRate+"|"+namesPeriod+"|"+namesProbability, nil)) // "rate of exceeding the PGA" is no PGA
	if len(pgas) == 0 {
		pgas = matching(namesPGA, nil)
	}
	var rates []column // of the plainest kind that there is
	for _, kind := range [...]string{namesRate, namesPeriod, namesProbability} {
		if len(rates) == 0 {
			rates = matching(kind, pgas)
		}
	}
	// Only where the table has no other column can one be known by its place.
	switch pair := len(all) == 2 && without == nil; {
	case len(pgas) == 1 && len(rates) == 1:
		return layout{pga: pgas[0], rate: rates[0]}, nil
	case pair && len(pgas) < 2 && (slices.Contains(pgas, all[1]) || slices.Equal(rates, all[:1])):
		return layout{pga: all[1], rate: all[0], guessed: true}, nil
	case pair && len(pgas) < 2:
		return layout{pga: all[0], rate: all[1], guessed: true}, nil
	}
	cause := "a hazard curve needs one column of PGAs and one of rates"
	if without != nil {
		cause += ", and there is no number under " + strings.Join(without[:min(len(without), 5)], " or ")
	}
	return layout{}, errors.New(cause + "; " + advice)
}

// yearlyRate returns what turns the column's values into yearly rates.
func (c column) yearlyRate() (func(float64) float64, error) {
	switch {
	case c.is(namesFactor) || c.is(namesProbability) && (!c.is(namesYearly) || c.is(`\d\d`)):
		return nil, errors.New("the column " + c.Name + " is not plainly a yearly figure; give the rate, -ln(1 - p) / years, and " + advice)
	case c.is(namesProbability):
		return func(p float64) float64 { return -math.Log1p(-p) }, nil
	case c.is(namesPeriod) && !c.is(namesRate):
		return func(years float64) float64 { return 1 / years }, nil
	}
	return func(rate float64) float64 { return rate }, nil
}

// accelerationUnit reads the unit at the end of the column's name, as in "PGA (cm/s²)" or pga_gal. Without one it is g.
func (c column) accelerationUnit() (float64, error) {
	if c.is(namesOtherMotion) {
		return 0, errors.New("the column " + c.Name + " is not a peak ground acceleration; use the site's hazard curve for the PGA")
	}
	name := strings.TrimRight(c.Name, " )]")
	text := name[strings.LastIndexAny(name, "([_ ,")+1:]
	unit, err := units.Lookup(text, calc.KindAcceleration)
	switch {
	case err == nil:
		return unit.Size, nil
	case strings.ContainsAny(name, "([/") || strings.ContainsAny(text, "2²"):
		return 0, errors.New("the column of PGAs " + err.Error())
	}
	return 1, nil
}
