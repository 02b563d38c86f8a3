package thrustjob_test

import (
	"fmt"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/jobtest"
)

// The published examples that internal/app/verify does not hold.

// Wood's figure 11: the horizontal force without the hydrostatic part, over 0.5 × 18 × H². The table is model-computed.
func TestWoodsFigure11(t *testing.T) {
	const face = "height=1 unit_weight=18 saturated_unit_weight=19.5 phi=35 delta=23.33333 "
	for kh, want := range map[float64][3]float64{
		0.15: {0.315, 0.304, 0.241}, 0.2: {0.353, 0.380, 0.310}, 0.3: {0.446, 0.575, 0.572},
	} {
		for i, water := range []string{"", "water_height=1 permeability=high", "water_height=1 permeability=low"} {
			r := jobtest.MustThrust(t, fmt.Sprint(face, "kh=", kh, " ", water))
			jobtest.Within(t, fmt.Sprint(kh, " ", water), calc.Some((r.Horizontal.Value+r.WaterDynamic)/9),
				want[i], 5e-4)
		}
	}
}

// Their eq. 33 to 35; the thrust and its height are as they come out unrounded.
func TestIsmeikAndShaqoursPressure(t *testing.T) {
	r := jobtest.MustThrust(t,
		"height=9 unit_weight=16 phi=30 delta=20 kh=0.2 plane=77 stress_ratio=0.3 distribution=slices")
	below, above := r.Pressure[44], r.Pressure[45]
	share := (4 - below.Height) / (above.Height - below.Height)
	jobtest.Within(t, "at 4 m", calc.Some(below.Horizontal.Value+share*(above.Horizontal.Value-below.Horizontal.Value)),
		22.07, 0.01)
	jobtest.Within(t, "thrust", r.Thrust, 145.70, 0.005)
	jobtest.Within(t, "height", r.HeightOfAction, 4.71, 0.005)
}

// FHWA NHI-06-089, example 10-3, entered in its own units.
func TestAPublishedWallInUSUnits(t *testing.T) {
	r := jobtest.MustCheck(t, `units = "us"
		wall = {height = 20.3, footing_thickness = 2.3, toe = 2.3, stem_base = 2.3, stem_top = 1.6, heel = 8.5}
		backfill = {unit_weight = 115, phi = 30, slope = 10}
		foundation = {unit_weight = 120, phi = 38, base_friction = 28.5}`, "wall.unit_weight=150")
	c := r.Cases[0]
	us := func(kind calc.Kind, m calc.Maybe) calc.Maybe { return calc.Some(units.US.Convert(kind.Of(m.Value))) }
	jobtest.Nearly(t, "thrust", us(calc.KindForce, c.Thrust), 9564, 0.005)
	jobtest.Nearly(t, "sliding", c.Sliding, 1.72, 0.005)
	jobtest.Nearly(t, "eccentricity", us(calc.KindLength, c.Eccentricity), 1, 0.005)
	jobtest.Nearly(t, "toe pressure", us(calc.KindStress, c.ToePressure), 3318, 0.005)
}
