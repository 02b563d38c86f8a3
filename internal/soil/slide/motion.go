package slide

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"gonum.org/v1/gonum/floats"
)

// Motion is one component of ground acceleration: linear between its samples, and zero after the last.
type Motion struct {
	Dt           calc.Time
	Acceleration []calc.Acceleration
}

// Measures are the usual measures of a motion's strength.
type Measures struct {
	PGA   calc.Acceleration
	PGV   calc.Velocity // the peak of the integral from rest, without baseline correction
	Arias calc.Velocity
}

// Peak returns the largest acceleration, of either sign.
func (m Motion) Peak() calc.Acceleration {
	peak := 0.0
	for _, a := range m.Acceleration {
		if math.Abs(a) > peak {
			peak = math.Abs(a)
		}
	}
	return peak
}

// Measures integrates by the trapezoid rule, as record databases do.
func (m Motion) Measures() Measures {
	var velocity, fastest, squares float64
	for i := 1; i < len(m.Acceleration); i++ {
		before, after := m.Acceleration[i-1], m.Acceleration[i]
		velocity += before + after
		squares += before*before + after*after
		if math.Abs(velocity) > fastest {
			fastest = math.Abs(velocity)
		}
	}
	half := site.Gravity * m.Dt / 2
	return Measures{PGA: m.Peak(), PGV: fastest * half, Arias: math.Pi / 2 * squares * half}
}

// ScaleTo scales the accelerations in place so that their peak, which must not be 0, is exactly pga.
func (m Motion) ScaleTo(pga calc.Acceleration) {
	peak := m.Peak()
	for i, a := range m.Acceleration {
		m.Acceleration[i] = a / peak * pga
	}
}

// Scale multiplies the accelerations in place.
func (m Motion) Scale(factor float64) { floats.Scale(factor, m.Acceleration) }
