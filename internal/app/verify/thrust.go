package verify

import (
	"fmt"
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

const (
	si, us = units.SI, units.US

	shukla = "Shukla and Bathurst (2012)"
	wood   = "Wood, Earthquake design loads on retaining walls"
	das    = "Das, Principles of Geotechnical Engineering (a public transcription)"
)

func values(all ...value) []value { return all }

func thrustExamples() []example {
	const sand, unit = "height=6 unit_weight=18 phi=30 ", "height=1 unit_weight=2 "
	all := []example{
		{"Rankine, sand", shukla + ", eq. 29", thrust(si, sand), values(
			exact("thrust", "thrust", 108, "kN/m"), exact("plane", "plane_angle", 60, "°"), exact("height", "height_of_action", 2, "m"))},
		{"Undrained clay with a crack", shukla + ", eq. 30", thrust(si, "height=6 unit_weight=18 phi=0 cohesion=20"), values(
			exact("thrust", "thrust", 324-240+800.0/18, "kN/m"), exact("plane", "plane_angle", 45, "°"))},
		{"c-φ soil with a crack", shukla + ", eq. 31", thrust(si, sand+"cohesion=10"), values(
			exact("thrust", "thrust", 108-120/math.Sqrt(3)+200.0/18, "kN/m"))},
		{"Mononobe-Okabe with kv", shukla + ", eq. 32 and 33", thrust(si, sand+"delta=20 kh=0.2 kv=0.1"), values(
			exact("thrust", "thrust", 1.1*324*mononobeOkabe(30, 20, 0, 0, atan(0.2/1.1)), "kN/m"))},
		{"Batter and slope", "Coulomb's closed form", thrust(si, unit+"phi=35 delta=20 batter=15 slope=20"), values(
			exact("coefficient", "coefficient", mononobeOkabe(35, 20, 15, 20, 0), ""))},
		{"The limit of kh", "exact: tan(φ - slope)", thrust(si, sand+"slope=10 kh=0.5"), values(exact("limiting kh", "limiting_kh", tan(20), "g"))},
		{"The steep-slope convention", "EN 1998-5:2004, Annex E (a public transcription)", thrust(si, unit+"phi=30 delta=10 slope=20 kh=0.2 steep_slope_convention=true"), values(
			exact("coefficient", "coefficient", calc.Sq(cos(30-atan(0.2)))/(cos(atan(0.2))*cos(10+atan(0.2))), ""))},
		{"Vertical acceleration", "Ebeling and Morrison (1992), ITL-92-11, example 9 (a public transcription)",
			thrust(us, "height=6.096 unit_weight=18.85 phi=35 slope=5 kh=0.2 kv=0.1343 kv_direction=down"), values(published("thrust", "thrust", 11009, "lb/ft"))},
		{"Height of the increment", das + ", example 13.9", thrust(si, "height=4 unit_weight=15.5 phi=30 delta=15 kh=0.2 increment_height=0.6"), values(
			published("thrust", "thrust", 56.0, "kN/m"), published("height", "height_of_action", 1.7, "m").within(0.05))},
		{"Cohesive fill in an earthquake", das + ", example 13.10; delta and adhesion are the unconfirmed assumptions of its charts",
			thrust(us, "height=8.534 unit_weight=18.536 phi=20 cohesion=10.055 batter=10 kh=0.1 delta=13.33 adhesion_factor=1"), values(published("thrust", "thrust", 19489, "lb/ft"))},
		{"Two layers and water", das + ", example 13.4",
			thrust(si, "height=6 water_height=3 layer=thickness=3,unit_weight=16,phi=30 layer=thickness=3,unit_weight=18,saturated_unit_weight=18,phi=35"), values(
				published("soil and water", "thrust+water_static", 117.15, "kN/m").within(0.01))},
		{"Slope with a water table", "FHWA NHI-06-089 (2006), example 10-1 (a public transcription)",
			thrust(us, "height=5.486 unit_weight=18.065 saturated_unit_weight=18.85 water_height=3.658 phi=30 slope=10"), values(
				published("thrust", "thrust", 5422, "lb/ft").differs("The manual multiplies K by the vertical stress at the wall, as if the water table were parallel to the slope. " +
					"The wedge keeps it level, and so holds more unsubmerged soil."))},
		{"A long slope as ground points", "Coulomb's closed form", thrust(si, sand+"delta=15 ground=0,0;10,2.5;100,25"), values(
			exact("thrust", "thrust", 324*mononobeOkabe(30, 15, 0, atan(0.25), 0), "kN/m"))},
		{"A wide strip load", "Rankine's closed form", thrust(si, sand+"strip=from=0,to=50,pressure=30"), values(exact("thrust", "thrust", 168, "kN/m"))},
		{"A line load on weightless soil", "exact: Q tan(α - φ) on the plane through the load", thrust(si, "height=6 unit_weight=0 phi=30 line=at=2,load=50"), values(
			exact("thrust", "thrust", 50*tan(atan(3)-30), "kN/m"))},
		{"A narrow fill", "Ismeik and Shaqour (2015), eq. 27, at B / H = 1/3", thrust(si, sand+"backfill_width=2"), values(
			exact("thrust", "thrust", 108*tan(atan(3)-30), "kN/m"))},
	}
	const buoyant = 19.5 - 9.81
	for _, fill := range []struct {
		permeability string
		shaken, free float64
	}{{"low", 19.5 / buoyant, 0}, {"high", 2.65 / 1.65, 1}} {
		all = append(all, example{"Submerged fill, " + fill.permeability + " permeability", wood + ", eq. 12 to 14, in Mononobe-Okabe",
			thrust(si, "height=1 water_height=1 unit_weight=18 saturated_unit_weight=19.5 phi=35 delta=20 kh=0.2 permeability="+fill.permeability), values(
				exact("soil and dynamic water", "thrust_horizontal+water_dynamic",
					buoyant/2*mononobeOkabe(35, 20, 0, 0, atan(0.2*fill.shaken))*cos(20)+fill.free*7/12*0.2*9.81, "kN/m"))})
	}
	return all
}

func distributionExamples() []example {
	const dewaikar = "Dewaikar, Pandey and Dixit (2012)"
	const surcharged = "height=1 unit_weight=0 surcharge=1 surcharge_basis=slope distribution=kotter "
	all := []example{
		{"Kötter, smooth vertical wall", dewaikar + ", figure 11", thrust(si, surcharged+"phi=30"), values(exact("height", "height_of_action", 0.5, "H"))},
		{"Linear distribution", "exact: Mononobe-Okabe's triangle", thrust(si, "height=6 unit_weight=18 phi=30 kh=0.2 distribution=linear"), values(
			exact("height", "height_of_action", 2, "m"))},
		{"Slices", "Ismeik and Shaqour (2015), eq. 31 to 35, which cut a to 12.16 and carry that on", thrust(si, "height=9 unit_weight=16 phi=30 delta=20 kh=0.2 plane=77 stress_ratio=0.3 distribution=slices"), values(
			published("a", "a", 12.16, "").within(0.01), published("b", "b", 2.57, "").within(0.005),
			published("thrust", "thrust", 145.74, "kN/m").within(0.1), published("height", "height_of_action", 4.70, "m").within(0.02))},
	}
	coefficients := [...]float64{0.336, 0.396, 0.511, 0.388, 0.451, 0.565, 0.446, 0.509, 0.622, 0.512, 0.574, 0.681}
	heights := [...]float64{0.657, 0.708, 0.814, 0.625, 0.68, 0.775, 0.605, 0.648, 0.729, 0.584, 0.625, 0.692}
	var table1 []example
	for i := range coefficients {
		phi := 40 - 5*float64(i/3)
		slope := phi * float64(2+i%3) / 5
		name, inputs := fmt.Sprintf("Kötter, φ %g°, slope %g°", phi, slope), fmt.Sprint(surcharged, "phi=", phi, " delta=", phi*2/3, " slope=", slope)
		all = append(all, example{name + ", batter 10°", dewaikar + ", table 2", thrust(si, inputs+" batter=10"), values(published("K_aq", "k_aq", coefficients[i], "").within(0.003))})
		table1 = append(table1, example{name + ", batter 20°", dewaikar + ", table 1 (see the known differences)", thrust(si, inputs+" batter=20"), values(
			published("height", "height_of_action", heights[i], "H").within(0.015))})
	}
	table1[8].values = append(table1[8].values, published("the table's largest gap", "height_of_action", heights[8], "H").differs(
		"All twelve heights come out 0.003 to 0.012 H above the table's, which is the cautious side. The cause was not found."))
	return append(all, table1...)
}

func passiveExamples() []example {
	const unit = "side=passive height=1 unit_weight=2 "
	const book = "side=passive height=3 unit_weight=15.7 phi=30 delta=15"
	return []example{
		{"Passive wedge", das + ", example 14.1", thrust(si, book+" method=wedge"), values(published("resistance", "thrust", 351.6, "kN/m").within(0.05))},
		{"Passive wedge in clay", wood + ", eq. 15 and 16", thrust(si, unit+"method=wedge phi=0 cohesion=0.8 adhesion_factor=0.5 kh=0.2"), values(
			exact("plane", "plane_angle", atan(math.Sqrt(0.75/1.5)), "°"),
			exact("coefficient", "coefficient", 0.8/(sin(atan(math.Sqrt(0.5)))*cos(atan(math.Sqrt(0.5))))+1-0.2/math.Sqrt(0.5), "").
				differs("Eq. 15 leaves out the wall's adhesion, which eq. 16 includes; okabe includes it."))},
		{"Multiblock, smooth wall", "Rankine's closed form", thrust(si, unit+"method=multiblock phi=35"), values(exact("coefficient", "coefficient", 1/rankineActive(35), ""))},
		{"Multiblock, clay with full adhesion", "exact: ½γH² + (1 + π/2) cH, which 14 blocks approach from above", thrust(si, unit+"method=multiblock phi=0 cohesion=1 adhesion_factor=1"), values(
			exact("resistance", "thrust", 2+math.Pi/2, "kN/m").within(0.002))},
		{"Multiblock, weightless soil", "EN 1997-1:2004, Annex C, exact for a surcharge", thrust(si, "side=passive method=multiblock height=1 unit_weight=0 surcharge=1 phi=30 delta=20"), values(
			published("normal force", "thrust_horizontal", annexC(30, 20), "kN/m"))},
		{"Multiblock, rough wall", das + ", example 14.1, by Zhu and Qian's curved surface", thrust(si, book+" method=multiblock"), values(
			published("resistance", "thrust", 322.2, "kN/m").differs("Another curved surface. The multiblock mechanism is an upper bound; the stress field gives 313.6, so the range holds the book's figure."))},
		{"Stress field, passive", "EN 1997-1:2004, Annex C", thrust(si, unit+"method=stress phi=35 delta=20"), values(exact("normal coefficient", "thrust_horizontal", annexC(35, 20), ""))},
		{"Stress field, active", "EN 1997-1:2004, Annex C", thrust(si, "height=1 unit_weight=2 method=stress phi=35 delta=20"), values(
			exact("normal coefficient", "thrust_horizontal", annexC(-35, -20), ""))},
		{"Stress field, earthquake", "Lancellotta's closed form", thrust(si, unit+"method=stress phi=30 delta=15 kh=0.2"), values(
			exact("normal coefficient", "thrust_horizontal", lancellotta(30, 15, 0.2), ""))},
	}
}
