package risk

import (
	"math/bits"

	"gonum.org/v1/gonum/stat/distuv"
)

// hypercube is a Latin hypercube (McKay, Beckman and Conover, 1979): each input's distribution is cut into as many
// equally likely strata as there are samples, and each stratum is used once. A sample follows from the
// seed and its own number alone, so samples can be drawn in any order and none is stored.
type hypercube struct {
	samples uint64
	seed    uint64
}

// mix is the finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// stratum shuffles the sample numbers by a Feistel network, which is applied again until it lands below their count.
func (h hypercube) stratum(sample, key uint64) uint64 {
	const rounds = 6
	half := max(4, (bits.Len64(h.samples-1)+1)/2)
	mask := uint64(1)<<half - 1
	for {
		left, right := sample>>half, sample&mask
		for round := range uint64(rounds) {
			left, right = right, left^mix(key+round<<32+right)&mask
		}
		sample = left<<half | right
		if sample < h.samples {
			return sample
		}
	}
}

// scores fills in one sample's standard normal score for each input.
func (h hypercube) scores(sample int, z []float64) {
	for input := range z {
		key := mix(mix(h.seed) + uint64(input))
		stratum := h.stratum(uint64(sample), key)
		// With 22 bits, even the last of 10⁹ strata stays short of a probability of 1.
		within := (float64(mix(^key+stratum)>>42) + 0.5) / (1 << 22)
		z[input] = distuv.UnitNormal.Quantile((float64(stratum) + within) / float64(h.samples))
	}
}
