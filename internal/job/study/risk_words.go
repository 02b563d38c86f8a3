package study

import (
	"math"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// designLife is the span, in years, for which a yearly rate is also shown as a probability.
const designLife = 50

// figures writes a probability, a rate or an error to a few significant figures.
func figures(v float64, count int) string { return strconv.FormatFloat(v, 'g', count, 64) }

func plusMinus(value, standardError calc.Maybe) string {
	switch {
	case !value.OK:
		return "-"
	case standardError.Value == 0:
		return figures(value.Value, 3)
	}
	// As many figures as the error supports, and never so few that a probability short of 1 reads as 1.
	count := int(math.Floor(math.Log10(value.Value))-math.Floor(math.Log10(standardError.Value))) + 2
	return figures(value.Value, max(2, min(count, 6))) + " ± " + figures(standardError.Value, 2)
}

// String writes the probability with its standard error.
func (c Chance) String() string {
	return plusMinus(calc.Some(c.Probability), calc.Some(c.StandardError))
}

// IndexText writes a reliability index, or a dash where there is none.
func IndexText(index calc.Maybe) string {
	if !index.OK {
		return "-"
	}
	return strings.Replace(strconv.FormatFloat(index.Value, 'f', 2, 64), "-0.00", "0.00", 1)
}

// The tables below are the same on a terminal and in a report. The first row of each is its header.

// CaseRows has a row for each case and mode, and leaves out a lack of solutions that never occurs.
func (r *RiskResult) CaseRows() [][]string {
	rows := [][]string{{"case", "mode", "probability", "reliability index", "first-order index"}}
	for i, m := range r.Modes {
		if i > 0 && r.Modes[i-1].Case == m.Case {
			m.Case = ""
		}
		if m.Mode != NoSolution || m.Probability > 0 {
			rows = append(rows, []string{m.Case, m.Mode, m.String(), IndexText(m.Index), IndexText(m.FirstOrder)})
		}
	}
	return rows
}

// ImportanceRows has a row for each random input.
func (r *RiskResult) ImportanceRows(format func(calc.Quantity) string) [][]string {
	rows := [][]string{{"input", "distribution", "mean", "standard deviation", "correlation", "share"}}
	for _, m := range r.Importance {
		rows = append(rows, []string{m.Key, m.Distribution, format(m.Mean), format(m.SD), IndexText(calc.Some(m.Correlation)), strconv.Itoa(int(math.Round(100*m.Share))) + "%"})
	}
	return rows
}

// FragilityRows has up to about most of the curves' points, chosen so that the curves rise evenly from one to the next.
func (r *RiskResult) FragilityRows(most int) [][]string {
	rows := [][]string{{"PGA (g)", "failure"}}
	if r.Allowable.OK {
		rows[0] = append(rows[0], "displacement over "+figures(r.Allowable.Value*1000, 4)+" mm")
	}
	points, all := r.Fragility, len(r.Fragility) <= 2*most
	if !all {
		points = r.RisingFragility()
	}
	height := func(p FragilityPoint) float64 { return p.Failure + p.Displacement.Value }
	rise, next := (height(points[len(points)-1])-height(points[0]))/float64(most), 0.0
	for i, p := range points {
		if !all && i > 0 && i < len(points)-1 && height(p) <= next {
			continue
		}
		next = height(p) + rise*0.8
		row := []string{figures(p.PGA, 4), plusMinus(calc.Some(p.Failure), calc.Some(p.FailureError)), plusMinus(p.Displacement, p.DisplacementError)}
		rows = append(rows, row[:len(rows[0])])
	}
	return rows
}

// RisingFragility returns the curves without the points at each end where they are flat.
func (r *RiskResult) RisingFragility() []FragilityPoint {
	points := r.Fragility
	for len(points) > 2 && points[1].Failure == 0 {
		points = points[1:]
	}
	for n := len(points); n > 2 && points[n-2].Failure == 1 && points[n-2].Displacement.Or(1) > 0.98; n-- {
		points = points[:n-1]
	}
	return points
}

// RateRows has a row for each yearly rate.
func (r *RiskResult) RateRows() [][]string {
	rows := [][]string{{"event", "rate per year", "return period (years)", "probability in " + strconv.Itoa(designLife) + " years"}}
	add := func(event string, rate, standardError calc.Maybe) {
		period := "-"
		if rate.Value > 0 {
			period = figures(1/rate.Value, 3)
			if years, _ := strconv.ParseFloat(period, 64); years < 1e9 {
				period = strconv.FormatFloat(years, 'f', -1, 64)
			}
		}
		rows = append(rows, []string{event, plusMinus(rate, standardError), period, figures(-math.Expm1(-rate.Value*designLife), 3)})
	}
	add("failure", calc.Some(r.Hazard.Failure), calc.Some(r.Hazard.FailureError))
	if r.Allowable.OK {
		add("displacement over "+figures(r.Allowable.Value*1000, 4)+" mm", r.Hazard.Displacement, r.Hazard.DisplacementError)
	}
	return rows
}
