package design_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// Four methods that share no mechanics. The stress field is cautious, and the others are upper bounds that
// try ever more mechanisms. The limit analysis is on a grid, so it may miss the fan's best angles by a little.
func TestTheFourMethodsKeepTheirOrder(t *testing.T) {
	d := rand.New(rand.NewPCG(13, 1))
	for range 4 {
		phi := 25 + 15*d.Float64()
		face := fmt.Sprintf("height=4 unit_weight=18 phi=%v delta=%v kh=%v surcharge=%v ", phi, phi*(0.4+0.4*d.Float64()), 0.15*d.Float64(), 15*d.Float64())
		force := func(words string) float64 { return jobtest.MustThrust(t, face+words).Thrust.Value }
		stress := force("side=passive method=stress")
		limit := force("side=passive method=dlo")
		blocks := force("side=passive method=multiblock")
		wedge := force("side=passive")
		if !(0 < stress && stress <= limit && limit <= 1.01*blocks && blocks <= wedge) {
			t.Errorf("%s, passive: stress %v, dlo %v, multiblock %v, wedge %v", face, stress, limit, blocks, wedge)
		}
		stress = force("method=stress")
		limit = force("method=dlo")
		wedge = force("")
		if !(0.998*wedge <= limit && limit <= 1.03*wedge && limit <= stress) {
			t.Errorf("%s, active: stress %v, dlo %v, wedge %v", face, stress, limit, wedge)
		}
	}
}
