package verify

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// The classical closed forms, in degrees. They share nothing with the solvers that they check.

func sin(degrees float64) float64       { return math.Sin(degrees * calc.Degree) }
func cos(degrees float64) float64       { return math.Cos(degrees * calc.Degree) }
func tan(degrees float64) float64       { return math.Tan(degrees * calc.Degree) }
func atan(x float64) float64            { return math.Atan(x) / calc.Degree }
func asin(x float64) float64            { return math.Asin(x) / calc.Degree }
func rankineActive(phi float64) float64 { return (1 - sin(phi)) / (1 + sin(phi)) }

// mononobeOkabe is the active coefficient at the inertia angle theta; Coulomb's where that is 0.
func mononobeOkabe(phi, delta, batter, slope, theta float64) float64 {
	root := math.Sqrt(sin(phi+delta) * sin(phi-theta-slope) / (cos(delta+batter+theta) * cos(slope-batter)))
	return calc.Sq(cos(phi-theta-batter)/cos(batter)/(1+root)) / (cos(theta) * cos(delta+batter+theta))
}

// lancellotta is the passive coefficient normal to a vertical face under level ground (Lancellotta 2007).
func lancellotta(phi, delta, kh float64) float64 {
	psi := atan(kh)
	r := func(x float64) float64 { return math.Sqrt(calc.Sq(sin(phi)) - calc.Sq(sin(x))) }
	fan := (asin(sin(delta)/sin(phi)) - asin(sin(psi)/sin(phi)) + delta + psi) * calc.Degree
	return math.Hypot(1, kh) * cos(delta) * (cos(delta) + r(delta)) / (cos(psi) - r(psi)) * math.Exp(fan*tan(phi))
}

// annexC is the normal coefficient of EN 1997-1, Annex C, for a vertical face under level ground.
// Active negates both angles.
func annexC(phi, delta float64) float64 {
	top, wall := 90-phi, 90-asin(sin(delta)/sin(phi))-phi-delta
	return (1 + sin(phi)*sin(wall+phi)) / (1 - sin(phi)*sin(top+phi)) * math.Exp((top-wall)*calc.Degree*tan(phi))
}

// prandtlNq is the bearing factor of a weightless soil for a surcharge.
func prandtlNq(phi float64) float64 { return math.Exp(math.Pi*tan(phi)) / rankineActive(phi) }
