package thrustjob_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// Four methods that share no mechanics. The stress field is cautious, and the others are upper bounds that
// try ever more mechanisms. The limit analysis is on a grid, so it may miss the fan's best angles by a little.
func TestTheFourMethodsKeepTheirOrder(t *testing.T) {
	d := rand.New(rand.NewPCG(13, 1))
	for range 4 {
		phi := 25 + 15*d.Float64()
		face := fmt.Sprintf("height=4 unit_weight=18 phi=%v delta=%v kh=%v surcharge=%v ",
			phi, phi*(0.4+0.4*d.Float64()), 0.15*d.Float64(), 15*d.Float64())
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

func TestThrustByLimitAnalysis(t *testing.T) {
	const face = "height=6 unit_weight=18 phi=30 "
	r := jobtest.MustThrust(t, face+"method=dlo kh=0.2 kv=0.1")
	wedge := jobtest.MustThrust(t, face+"kh=0.2 kv=0.1")
	jobtest.Nearly(t, "thrust", r.Thrust, wedge.Thrust.Value, 0.01)
	jobtest.Nearly(t, "static", r.StaticThrust, 108, 0.005)
	jobtest.Nearly(t, "width of the slip surface",
		calc.Some(r.SlipSurface[len(r.SlipSurface)-1].X), wedge.SlipSurface[1].X, 0.1)
	if r.KvDirection != wedge.KvDirection || r.HeightOfAction.OK || r.Cause.IsZero() {
		t.Errorf("kv acts %s, height %v, cause %v", r.KvDirection, r.HeightOfAction, r.Cause)
	}
	if r := jobtest.MustThrust(t, face+"method=dlo slope=20 kh=0.3"); r.Status != job.StatusNoSolution || r.Thrust.OK {
		t.Errorf("past the limiting kh: %s, %v", r.Status, r.Thrust)
	}
	for _, refused := range []string{"plane=50", "distribution=linear"} {
		_, err := jobtest.ThrustFrom(t, jobtest.SourceOf(face+"method=dlo "+refused))
		if err == nil || !strings.Contains(err.Error(), "dlo") {
			t.Errorf("%s: %v", refused, err)
		}
	}
}
