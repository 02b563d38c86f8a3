package jobtest

import (
	"math"
)

// SlidingWall gives way by sliding. Its last table, [earthquake], is empty.
const SlidingWall = `format = 1
[wall]
type = "cantilever"
height = 5
toe = 0.8
heel = 2.6
stem_base = 0.5
footing_thickness = 0.5
[backfill]
unit_weight = 18
phi = 34
[foundation]
unit_weight = 19
phi = 38
embedment = 0.8
base_friction = 28
[earthquake]
`

// RathjeP84 is Rathje and Saygili's (2009) 84th percentile in m, for magnitude 7.
func RathjeP84(ky, pga float64) float64 {
	r := ky / pga
	median := 4.89 - 4.85*r - 19.64*r*r + 42.49*r*r*r - 29.06*r*r*r*r + 0.72*math.Log(pga) + 0.89
	return math.Exp(median+0.73+0.79*r-0.54*r*r) / 100
}
