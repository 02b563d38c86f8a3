package jobtest

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// SmoothKae is the Mononobe-Okabe coefficient of a smooth vertical wall under level ground.
func SmoothKae(degrees, kh float64) float64 {
	phi, psi := degrees*calc.Degree, math.Atan(kh)
	return calc.Sq(math.Cos(phi-psi) / math.Cos(psi) / (1 + math.Sqrt(math.Sin(phi)*math.Sin(phi-psi)/math.Cos(psi))))
}
