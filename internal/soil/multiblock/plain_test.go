package multiblock

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// plainForce is the work equation in the user's axes, from each block's apex angle and
// base inclination, with nothing shared with the fast form.
func plainForce(in Input, apex, base []float64) float64 {
	phi, c := in.Soil.Phi, in.Soil.Cohesion
	ray := in.Batter - calc.Deg90
	length := in.Height / math.Cos(in.Batter)
	speed := 1.0
	first := ray + math.Pi - base[0]
	if first <= phi+in.Delta {
		return math.Inf(1)
	}
	work := in.AdhesionFactor * c * length * math.Cos(first-phi)
	for j, a := range apex {
		b := ray + math.Pi - base[j]
		if a < 0 || a+b >= math.Pi || j > 0 && (b <= 2*phi || base[j] < base[j-1]) {
			return math.Inf(1)
		}
		far := length * math.Sin(b) / math.Sin(a+b)
		rise := speed * (in.G*math.Sin(base[j]+phi) - in.Kh*math.Cos(base[j]+phi))
		work += in.Soil.UnitWeight*length*far*math.Sin(a)/2*rise +
			c*math.Cos(phi)*length*math.Sin(a)/math.Sin(a+b)*speed
		ray += a
		length = far
		if j == len(apex)-1 {
			work += in.Surcharge * far * math.Cos(in.Slope) * rise
			break
		}
		next := ray + math.Pi - base[j+1]
		work += c * math.Cos(phi) * far * speed * math.Sin(a+b-next) / math.Sin(next-2*phi)
		speed *= math.Sin(a+b-2*phi) / math.Sin(next-2*phi)
	}
	return work / math.Sin(first-phi-in.Delta)
}

// plainWedge is the least plainForce over a fine grid of single blocks.
func plainWedge(in Input) float64 {
	const steps = 4000
	opening := calc.Deg90 - in.Batter + in.Slope
	span := math.Pi - opening - in.Soil.Phi - in.Delta
	least := math.Inf(1)
	for i := 1; i < steps && span > 0; i++ {
		base := in.Slope + span*calc.Sq(math.Sin(calc.Deg90*float64(i)/steps))
		least = min(least, plainForce(in, []float64{opening}, []float64{base}))
	}
	return least
}

// plainTwoBlocks is the least plainForce over a grid of pairs of blocks.
func plainTwoBlocks(in Input) float64 {
	const steps = 24
	opening := calc.Deg90 - in.Batter + in.Slope
	least := math.Inf(1)
	for i := 1.0; i < steps; i++ {
		apex := opening * i / steps
		for j := 1.0; j < steps; j++ {
			for k := 1.0; k < steps; k++ {
				first := in.Batter - calc.Deg90 + apex + (math.Pi-apex-in.Soil.Phi-in.Delta)*j/steps
				second := in.Slope + (math.Pi-opening+apex-2*in.Soil.Phi)*k/steps
				least = min(least, plainForce(in, []float64{apex, opening - apex}, []float64{first, second}))
			}
		}
	}
	return least
}
