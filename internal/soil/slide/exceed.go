package slide

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"gonum.org/v1/gonum/stat/distuv"
)

// Exceeds returns the probability, from the model's own scatter, that the displacement is more than a
// limit; it is 0 or 1 for a model without a sigma. Like At, it checks nothing.
func (m *Model) Exceeds(limit calc.Displacement, ky calc.Acceleration, s Shaking) float64 {
	if s.holds(ky) {
		return 0
	}
	switch fit := m.fit(nil, s.with(ky)); {
	case fit.form == mixed:
		return fit.moves * distuv.UnitNormal.CDF((fit.centre-math.Log(limit/centimetre))/fit.sigma)
	case fit.form == normalInLog10:
		return distuv.UnitNormal.CDF(math.Log10(fit.centre/limit) / fit.sigma)
	case fit.form == normalInLn:
		return distuv.UnitNormal.CDF(math.Log(fit.centre/limit) / fit.sigma)
	case fit.centre > limit:
		return 1
	}
	return 0
}
