package design_test

import (
	"math"
	"testing"

	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// Against a smooth face, 1 m of undrained clay resists with γD²/2 + 2 su D = 190 kN/m.
func TestClayInFrontKeepsItsResistanceUnderASmallKh(t *testing.T) {
	const onClay = `
wall.height = 5
wall.toe = 1
wall.heel = 2.8
wall.stem_base = 0.5
wall.footing_thickness = 0.5
backfill.unit_weight = 18
backfill.phi = 34
foundation.unit_weight = 20
foundation.phi = 36
foundation.embedment = 1
foundation.base_friction = 30
foundation.undrained_strength = 90
earthquake.kh = 0.0001
`
	for _, method := range []string{"multiblock", "auto"} {
		r := jobtest.MustCheck(t, onClay, "foundation.passive="+method)
		if got := r.Cases[1].Passive.Value; math.Abs(got-190) > 0.01 {
			t.Errorf("%s: the passive resistance is %v, want 190", method, got)
		}
	}
}
