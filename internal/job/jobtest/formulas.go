package jobtest

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// RathjeP84 is Rathje and Saygili's (2009) 84th percentile in m, for magnitude 7.
func RathjeP84(ky, pga float64) float64 {
	r := ky / pga
	median := 4.89 - 4.85*r - 19.64*r*r + 42.49*r*r*r - 29.06*r*r*r*r + 0.72*math.Log(pga) + 0.89
	return math.Exp(median+0.73+0.79*r-0.54*r*r) / 100
}

// SmoothKae is the Mononobe-Okabe coefficient of a smooth vertical wall under level ground.
func SmoothKae(degrees, kh float64) float64 {
	phi, psi := degrees*calc.Degree, math.Atan(kh)
	return calc.Sq(math.Cos(phi-psi) / math.Cos(psi) / (1 + math.Sqrt(math.Sin(phi)*math.Sin(phi-psi)/math.Cos(psi))))
}
