package elastic

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// An element is a nine-node rectangle. Node 3i+j is the i-th along x and the j-th along y, and
// its displacements are unknowns 2(3i+j) and 2(3i+j)+1.
const elementUnknowns = 18

type element struct {
	stiffness [elementUnknowns][elementUnknowns]float64
}

// Gauss's three-point rule on -1 to 1.
var (
	gaussPoint  = [3]float64{-0.7745966692414834, 0, 0.7745966692414834}
	gaussWeight = [3]float64{5.0 / 9, 8.0 / 9, 5.0 / 9}
)

// shape returns the quadratics that are 1 at -1, 0 and 1 in turn, and their slopes.
func shape(t float64) (value, slope [3]float64) {
	return [3]float64{t * (t - 1) / 2, 1 - t*t, t * (t + 1) / 2}, [3]float64{t - 0.5, -2 * t, t + 0.5}
}

// modulus is the shear modulus at a height, over its average.
func (s Soil) modulus(y float64) float64 {
	if s.Linear {
		return 2 * (1 - y)
	}
	return 1
}

// lame is Lamé's first constant over the shear modulus.
func (s Soil) lame() float64 { return 2 * s.Poisson / (1 - 2*s.Poisson) }

// freeField is the displacement at a height of a layer without a wall, in shear under a unit body force.
func (s Soil) freeField(y float64) float64 {
	if s.Linear {
		return y / 2
	}
	return y - y*y/2
}

// line holds integrals along one side of an element, with a weight, of its three quadratics N.
type line struct {
	values, mixed, slopes [3][3]float64 // of N N, N' N and N' N'

	// Of N and N' times two straight lines that are orthonormal under the weight.
	valueParts, slopeParts [2][3]float64
}

func newLine(from, to float64, weight func(float64) float64) *line {
	half := (to - from) / 2
	var weights [3]float64
	var total, centre, spread float64
	for g, t := range gaussPoint {
		weights[g] = gaussWeight[g] * half * weight(from+half*(1+t))
		total += weights[g]
		centre += weights[g] * t
		spread += weights[g] * t * t
	}
	centre /= total
	spread -= total * calc.Sq(centre)
	l := new(line)
	for g, t := range gaussPoint {
		value, slope := shape(t)
		straight := [2]float64{1 / math.Sqrt(total), (t - centre) / math.Sqrt(spread)}
		for a := range 3 {
			for b := range 3 {
				l.values[a][b] += weights[g] * value[a] * value[b]
				l.mixed[a][b] += weights[g] * slope[a] / half * value[b]
				l.slopes[a][b] += weights[g] * slope[a] * slope[b] / (half * half)
			}
			for k, s := range straight {
				l.valueParts[k][a] += weights[g] * s * value[a]
				l.slopeParts[k][a] += weights[g] * s * slope[a] / half
			}
		}
	}
	return l
}

// integrate fills in the stiffness of the element whose sides are x and y; y is weighted by the modulus.
// The volume change is projected on 1, x and y (the Q2-P1 element), so that nearly
// incompressible soil does not lock.
func (e *element) integrate(x, y *line, lame float64) {
	var swelling [elementUnknowns][3]float64
	for a := range 9 {
		for k, part := range [3][2]int{{0, 0}, {1, 0}, {0, 1}} {
			swelling[2*a][k] = x.slopeParts[part[0]][a/3] * y.valueParts[part[1]][a%3]
			swelling[2*a+1][k] = x.valueParts[part[0]][a/3] * y.slopeParts[part[1]][a%3]
		}
	}
	volumetric := func(a, b int) float64 {
		p, q := &swelling[a], &swelling[b]
		return lame * (p[0]*q[0] + p[1]*q[1] + p[2]*q[2])
	}
	for a := range 9 {
		for b := range 9 {
			ax := a / 3
			ay := a % 3
			bx := b / 3
			by := b % 3
			alongX, alongY := x.slopes[ax][bx]*y.values[ay][by], x.values[ax][bx]*y.slopes[ay][by]
			across := x.mixed[bx][ax]*y.mixed[ay][by] + volumetric(2*a, 2*b+1)
			e.stiffness[2*a][2*b] = 2*alongX + alongY + volumetric(2*a, 2*b)
			e.stiffness[2*a+1][2*b+1] = alongX + 2*alongY + volumetric(2*a+1, 2*b+1)
			e.stiffness[2*a][2*b+1] = across
			e.stiffness[2*b+1][2*a] = across
		}
	}
}

// simpson is the integral of each of an element side's quadratics over the side's length.
var simpson = [3]float64{1.0 / 6, 4.0 / 6, 1.0 / 6}
