package thrust

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// tensionZone is the depth of a layer in which Rankine's pressure would be a pull, given the weight above it.
func tensionZone(layer site.Layer, overburden calc.Stress) (depth calc.Length, threshold calc.Stress) {
	threshold = rankineCrack(layer.Cohesion, 1, layer.Phi, math.Inf(1))
	if threshold <= overburden {
		return 0, threshold
	}
	return min((threshold-overburden)/layer.UnitWeight, layer.Thickness), threshold
}

func layeredCrackDepth(layers []site.Layer) (crack calc.Length) {
	overburden := 0.0
	for _, layer := range layers {
		depth, _ := tensionZone(layer, overburden)
		crack += depth
		if depth < layer.Thickness {
			break
		}
		overburden += layer.UnitWeight * layer.Thickness
	}
	return crack
}

// mobilisedCohesion is the mean cohesion in a layer whose top is at the given depth. In a
// tension zone, buried or not, only the cohesion that keeps Rankine's pressure at 0 counts:
// for one soil that is Shukla and Bathurst's straight fade up the crack.
func (s *Solver) mobilisedCohesion(layer site.Layer, top calc.Length, overburden calc.Stress) calc.Stress {
	var zone, share float64
	if s.Crack.OK || s.Side == Passive {
		zone = min(s.crack-top, layer.Thickness)
		if zone > 0 {
			share = (top + zone/2) / s.crack
		}
	} else {
		var threshold float64
		zone, threshold = tensionZone(layer, overburden)
		if zone > 0 {
			share = (overburden + layer.UnitWeight*zone/2) / threshold
		}
	}
	return layer.Cohesion * (1 - max(zone, 0)/layer.Thickness*(1-share))
}
