package slide

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"gonum.org/v1/gonum/stat/distuv"
)

// Percentiles, in percent.
const (
	Median = 50
	P84    = 84 // taken as exactly one standard deviation above the median, as is usual
)

// deviations returns how many standard deviations above the median a percentile lies.
func deviations(percentile float64) float64 {
	switch percentile {
	case Median:
		return 0
	case P84:
		return 1
	case 100 - P84:
		return -1
	}
	return distuv.UnitNormal.Quantile(percentile / 100)
}

// variables are the inputs under the letters that the formulas use.
type variables struct{ ky, A, M, V, Ia, R float64 }

func (v variables) ratio(rec *calc.Record) float64 { return ratioStep(rec, v.ky, v.A) }

// scatter is the distribution of displacement that a model predicts.
type scatter struct {
	form   form
	centre float64 // the median in m; in the mixed form, the mean of ln d (cm) when the mass moves
	sigma  float64
	moves  float64 // mixed form: the probability that it does
}

type form uint8

const (
	single form = iota // one figure, no sigma
	normalInLog10
	normalInLn
	mixed // zero, or else lognormal
)

func inLog10(median, sigma float64) scatter {
	return scatter{form: normalInLog10, centre: median, sigma: sigma}
}

func inLn(median, sigma float64) scatter {
	return scatter{form: normalInLn, centre: median, sigma: sigma}
}

func bray(rec *calc.Record, v variables, mean func(*calc.Record, float64, float64, float64) float64,
	score func(*calc.Record, float64, float64) float64, sigma float64) scatter {
	x, y := logYieldStep(rec, v.ky), logPeakStep(rec, v.A)
	s := scatter{form: mixed, centre: mean(rec, x, y, v.M), sigma: sigma}
	s.moves = distuv.UnitNormal.CDF(score(rec, x, y))
	rec.Found("p", "Probability that the mass moves",
		calc.KindRatio.Of(s.moves), "Φ(z), the standard normal distribution")
	return s
}

// at returns the displacement at a percentile. A single figure stands for them all.
func (s scatter) at(rec *calc.Record, percentile float64) calc.Displacement {
	n := deviations(percentile)
	switch {
	case s.form == mixed:
		return s.mixedAt(rec, percentile)
	case s.form == single || n == 0:
		return s.centre
	case s.form == normalInLog10:
		return aboveInLog10Step(rec, s.centre, n, s.sigma)
	}
	return aboveInLnStep(rec, s.centre, n, s.sigma)
}

func (s scatter) mixedAt(rec *calc.Record, percentile float64) calc.Displacement {
	exceeded := distuv.UnitNormal.CDF(-deviations(percentile))
	level, e := calc.KindRatio.Of(percentile), calc.KindRatio.Of(exceeded)
	if s.moves <= exceeded {
		rec.Note("Percentile {} is exceeded with probability e = {}. "+
			"The mass is less likely than that to move, so it is 0.", level, e)
		return 0
	}
	rec.Note("Percentile {} is exceeded with probability e = {}.", level, e)
	u := -distuv.UnitNormal.Quantile(exceeded / s.moves)
	rec.Found("u", "Its normal score, given that the mass moves", calc.KindRatio.Of(u), "the inverse of Φ at 1 − e/p")
	return lognormalStep(rec, s.centre, s.sigma, u) * centimetre
}
