package cli

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/sheet"
	"github.com/okabe-walls/okabe/internal/textfile"
	"github.com/okabe-walls/okabe/internal/units"
)

// hazardColumns says how a table holds a hazard curve.
type hazardColumns struct {
	pga, rate int
	pgaUnit   float64
	toRate    func(float64) float64
	guess     calc.Message // where the header did not say
}

// readHazard reads a hazard curve as points of a PGA and a yearly rate. The message, if any, is a warning.
func readHazard(path string) ([]model.Point, calc.Message, error) {
	const maxSize = 16 << 20
	data, err := textfile.Read(path, maxSize)
	if err != nil {
		return nil, calc.Message{}, err
	}
	table, err := sheet.ReadNumbers(path, bytes.NewReader(data))
	if err != nil {
		return nil, calc.Message{}, err
	}
	columns, err := findHazardColumns(table)
	if err != nil {
		return nil, calc.Message{}, schema.Fault{Origin: schema.Origin{File: path, Line: table.HeaderLine}, Message: err.Error()}
	}
	points := make([]model.Point, len(table.Rows))
	for i, row := range table.Rows {
		points[i] = model.Point{X: row.Values[columns.pga] * columns.pgaUnit, Y: columns.toRate(row.Values[columns.rate])}
	}
	return points, columns.guess, nil
}

func findHazardColumns(table *sheet.Numbers) (c hazardColumns, err error) {
	const example = "name the columns pga and annual_rate (or return_period, or annual_probability)"
	width := len(table.Header)
	if len(table.Rows) > 0 {
		width = len(table.Rows[0].Values)
	}
	names := make([]string, width)
	for i, name := range table.Header {
		names[i] = schema.Normalise(name)
	}
	matching := func(pattern string) (found []int) {
		for i, name := range names {
			if regexp.MustCompile(pattern).MatchString(name) {
				found = append(found, i)
			}
		}
		return found
	}
	const isRate, isPeriod, isProbability = `(^|[^a-z])(rate|afe|mafe)|freq|lambda|λ`, `period|interval|^(rp|tr|ari|years?)($|[^a-z])`, `prob|poe|aep|chance|%`
	pgas, rates := matching(`pga|accel|motion|^(iml?|a_?g|a_?max)($|[^a-z])`), slices.Concat(matching(isRate), matching(isPeriod), matching(isProbability))
	if others := slices.DeleteFunc(slices.Clone(pgas), func(i int) bool { return slices.Contains(rates, i) }); len(others) > 0 {
		pgas = others // "rate of exceeding the PGA" is no PGA
	}
	rates = slices.DeleteFunc(rates, func(i int) bool { return slices.Contains(pgas, i) })
	switch {
	case width == 2 && len(pgas) == 1:
		c.pga, c.rate = pgas[0], 1-pgas[0]
	case width == 2 && len(pgas) == 0 && slices.Equal(slices.Compact(rates), []int{0}):
		c.pga, c.rate = 1, 0
	case width == 2 && len(pgas) == 0:
		c.pga, c.rate = 0, 1
	case len(pgas) != 1 || len(rates) == 0 || len(matching(isRate)) > 1 || len(matching(isRate)) == 0 && len(matching(isPeriod)) > 1:
		return c, errors.New("a hazard curve needs one column of PGAs and one of rates; " + example)
	default:
		c.pga, c.rate = pgas[0], rates[0]
	}
	is := func(pattern string) bool { return slices.Contains(matching(pattern), c.rate) }
	c.toRate = func(rate float64) float64 { return rate }
	switch {
	case is(`%|percent`) || is(isProbability) && (!is(`annual|yearly|per_year|/y|aep`) || is(`\d\d`)):
		return c, errors.New("the column " + table.Header[c.rate] + " is not plainly a yearly figure; give the rate, -ln(1 - p) / years, and " + example)
	case is(isProbability):
		c.toRate = func(p float64) float64 { return -math.Log1p(-p) }
	case is(isPeriod) && !is(isRate):
		c.toRate = func(years float64) float64 { return 1 / years }
	}
	if len(pgas) == 0 || len(rates) == 0 {
		c.guess = calc.Say("the hazard curve's columns are taken as the PGA in g and its yearly rate; to be sure, " + example)
	}
	c.pgaUnit = 1
	if table.Header != nil {
		c.pgaUnit, err = accelerationUnit(table.Header[c.pga])
	}
	return c, err
}

// accelerationUnit reads the unit at the end of a column's name, as in "PGA (cm/s²)" or pga_gal. Without one it is g.
func accelerationUnit(name string) (float64, error) {
	name = strings.TrimRight(name, " )]")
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
