package slide

import (
	"math"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

func TestExceedsInvertsThePercentiles(t *testing.T) {
	s := Shaking{
		PGA: calc.Some(0.5), Magnitude: calc.Some(7), PGV: calc.Some(0.4), Arias: calc.Some(2), Distance: calc.Some(10),
	}
	for _, m := range Models() {
		for _, percentile := range []float64{50, 70, 99} {
			limit := m.At(0.2, s, percentile)
			got, want := m.Exceeds(limit, 0.2, s), 1-percentile/100
			if !m.HasSigma() {
				got = m.Exceeds(0.99*limit, 0.2, s) - m.Exceeds(1.01*limit, 0.2, s)
				want = 1
			}
			if !(math.Abs(got-want) < 1e-9) || m.Exceeds(1e-9, 0.5, s) != 0 {
				t.Errorf("%s at percentile %v: got %v, want %v", m.ID, percentile, got, want)
			}
		}
	}
}
