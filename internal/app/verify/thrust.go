package verify

import (
	"fmt"
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
)

const (
	si = units.SI
	us = units.US

	shukla = "Shukla and Bathurst (2012)"
	wood   = "Wood, Earthquake design loads on retaining walls"
	das    = "Das, Principles of Geotechnical Engineering (a public transcription)"
)

func thrustExamples() []example {
	const sand, unit = "height=6 unit_weight=18 phi=30 ", "height=1 unit_weight=2 "
	all := []example{
		compare("Rankine, sand", shukla+", eq. 29", thrust(si, sand),
			exact("thrust", "thrust", 108, "kN/m"),
			exact("plane", "plane_angle", 60, "°"),
			exact("height", "height_of_action", 2, "m")),
		compare("Undrained clay with a crack", shukla+", eq. 30",
			thrust(si, "height=6 unit_weight=18 phi=0 cohesion=20"),
			exact("thrust", "thrust", 324-240+800.0/18, "kN/m"),
			exact("plane", "plane_angle", 45, "°")),
		compare("c-φ soil with a crack", shukla+", eq. 31", thrust(si, sand+"cohesion=10"),
			exact("thrust", "thrust", 108-120/math.Sqrt(3)+200.0/18, "kN/m")),
		compare("Mononobe-Okabe with kv", shukla+", eq. 32 and 33", thrust(si, sand+"delta=20 kh=0.2 kv=0.1"),
			exact("thrust", "thrust", 1.1*324*mononobeOkabe(30, 20, 0, 0, atan(0.2/1.1)), "kN/m")),
		compare("Batter and slope", "Coulomb's closed form",
			thrust(si, unit+"phi=35 delta=20 batter=15 slope=20"),
			exact("coefficient", "coefficient", mononobeOkabe(35, 20, 15, 20, 0), "")),
		compare("The limit of kh", "exact: tan(φ - slope)", thrust(si, sand+"slope=10 kh=0.5"),
			exact("limiting kh", "limiting_kh", tan(20), "g")),
		compare("The steep-slope convention", "EN 1998-5:2004, Annex E (a public transcription)",
			thrust(si, unit+"phi=30 delta=10 slope=20 kh=0.2 steep_slope_convention=true"),
			exact("coefficient", "coefficient", calc.Sq(cos(30-atan(0.2)))/(cos(atan(0.2))*cos(10+atan(0.2))), "")),
		compare("Vertical acceleration", "Ebeling and Morrison (1992), ITL-92-11, example 9 (a public transcription)",
			thrust(us, "height=6.096 unit_weight=18.85 phi=35 slope=5 kh=0.2 kv=0.1343 kv_direction=down"),
			published("thrust", "thrust", 11009, "lb/ft")),
		compare("Height of the increment", das+", example 13.9",
			thrust(si, "height=4 unit_weight=15.5 phi=30 delta=15 kh=0.2 increment_height=0.6"),
			published("thrust", "thrust", 56.0, "kN/m"),
			published("height", "height_of_action", 1.7, "m").within(0.05)),
		compare("Cohesive fill in an earthquake",
			das+", example 13.10; delta and adhesion are the unconfirmed assumptions of its charts",
			thrust(us, "height=8.534 unit_weight=18.536 phi=20 cohesion=10.055 batter=10 kh=0.1 "+
				"delta=13.33 adhesion_factor=1"),
			published("thrust", "thrust", 19489, "lb/ft")),
		compare("Two layers and water", das+", example 13.4",
			thrust(si, "height=6 water_height=3 layer=thickness=3,unit_weight=16,phi=30 "+
				"layer=thickness=3,unit_weight=18,saturated_unit_weight=18,phi=35"),
			published("soil and water", "thrust+water_static", 117.15, "kN/m").within(0.01)),
		compare("Slope with a water table", "FHWA NHI-06-089 (2006), example 10-1 (a public transcription)",
			thrust(us,
				"height=5.486 unit_weight=18.065 saturated_unit_weight=18.85 water_height=3.658 phi=30 slope=10"),
			published("thrust", "thrust", 5422, "lb/ft").
				differs("The manual multiplies K by the vertical stress at the wall, as if the water table were "+
					"parallel to the slope. The wedge keeps it level, and so holds more unsubmerged soil.")),
		compare("A long slope as ground points", "Coulomb's closed form",
			thrust(si, sand+"delta=15 ground=0,0;10,2.5;100,25"),
			exact("thrust", "thrust", 324*mononobeOkabe(30, 15, 0, atan(0.25), 0), "kN/m")),
		compare("A wide strip load", "Rankine's closed form", thrust(si, sand+"strip=from=0,to=50,pressure=30"),
			exact("thrust", "thrust", 168, "kN/m")),
		compare("A line load on weightless soil", "exact: Q tan(α - φ) on the plane through the load",
			thrust(si, "height=6 unit_weight=0 phi=30 line=at=2,load=50"),
			exact("thrust", "thrust", 50*tan(atan(3)-30), "kN/m")),
		compare("A narrow fill", "Ismeik and Shaqour (2015), eq. 27, at B / H = 1/3",
			thrust(si, sand+"backfill_width=2"),
			exact("thrust", "thrust", 108*tan(atan(3)-30), "kN/m")),
	}
	return append(all, submerged("low", 19.5/buoyant, 0), submerged("high", 2.65/1.65, 1))
}

const buoyant = 19.5 - 9.81

// submerged takes the factor on kh, and the share of the pore water that moves freely.
func submerged(permeability string, shaken, free float64) example {
	const fill = "height=1 water_height=1 unit_weight=18 saturated_unit_weight=19.5 phi=35 delta=20 kh=0.2 "
	force := buoyant/2*mononobeOkabe(35, 20, 0, 0, atan(0.2*shaken))*cos(20) + free*7/12*0.2*9.81
	return compare("Submerged fill, "+permeability+" permeability", wood+", eq. 12 to 14, in Mononobe-Okabe",
		thrust(si, fill+"permeability="+permeability),
		exact("soil and dynamic water", "thrust_horizontal+water_dynamic", force, "kN/m"))
}

func distributionExamples() []example {
	const dewaikar = "Dewaikar, Pandey and Dixit (2012)"
	const surcharged = "height=1 unit_weight=0 surcharge=1 surcharge_basis=slope distribution=kotter "
	all := []example{
		compare("Kötter, smooth vertical wall", dewaikar+", figure 11", thrust(si, surcharged+"phi=30"),
			exact("height", "height_of_action", 0.5, "H")),
		compare("Linear distribution", "exact: Mononobe-Okabe's triangle",
			thrust(si, "height=6 unit_weight=18 phi=30 kh=0.2 distribution=linear"),
			exact("height", "height_of_action", 2, "m")),
		compare("Slices", "Ismeik and Shaqour (2015), eq. 31 to 35, which cut a to 12.16 and carry that on",
			thrust(si, "height=9 unit_weight=16 phi=30 delta=20 kh=0.2 plane=77 stress_ratio=0.3 distribution=slices"),
			published("a", "a", 12.16, "").within(0.01),
			published("b", "b", 2.57, "").within(0.005),
			published("thrust", "thrust", 145.74, "kN/m").within(0.1),
			published("height", "height_of_action", 4.70, "m").within(0.02)),
	}
	coefficients := [...]float64{0.336, 0.396, 0.511, 0.388, 0.451, 0.565, 0.446, 0.509, 0.622, 0.512, 0.574, 0.681}
	heights := [...]float64{0.657, 0.708, 0.814, 0.625, 0.68, 0.775, 0.605, 0.648, 0.729, 0.584, 0.625, 0.692}
	var table1 []example
	for i := range coefficients {
		phi := 40 - 5*float64(i/3)
		slope := phi * float64(2+i%3) / 5
		name := fmt.Sprintf("Kötter, φ %g°, slope %g°", phi, slope)
		inputs := fmt.Sprint(surcharged, "phi=", phi, " delta=", phi*2/3, " slope=", slope)
		all = append(all, compare(name+", batter 10°", dewaikar+", table 2", thrust(si, inputs+" batter=10"),
			published("K_aq", "k_aq", coefficients[i], "").within(0.003)))
		table1 = append(table1, compare(name+", batter 20°", dewaikar+", table 1 (see the known differences)",
			thrust(si, inputs+" batter=20"),
			published("height", "height_of_action", heights[i], "H").within(0.015)))
	}
	const reason = "All twelve heights come out 0.003 to 0.012 H above the table's, which is the cautious side. " +
		"The cause was not found."
	gap := published("the table's largest gap", "height_of_action", heights[8], "H").differs(reason)
	table1[8].values = append(table1[8].values, gap)
	return append(all, table1...)
}

func passiveExamples() []example {
	const unit = "side=passive height=1 unit_weight=2 "
	const book = "side=passive height=3 unit_weight=15.7 phi=30 delta=15"
	plane := atan(math.Sqrt(0.5))
	return []example{
		compare("Passive wedge", das+", example 14.1", thrust(si, book+" method=wedge"),
			published("resistance", "thrust", 351.6, "kN/m").within(0.05)),
		compare("Passive wedge in clay", wood+", eq. 15 and 16",
			thrust(si, unit+"method=wedge phi=0 cohesion=0.8 adhesion_factor=0.5 kh=0.2"),
			exact("plane", "plane_angle", atan(math.Sqrt(0.75/1.5)), "°"),
			exact("coefficient", "coefficient", 0.8/(sin(plane)*cos(plane))+1-0.2/math.Sqrt(0.5), "").
				differs("Eq. 15 leaves out the wall's adhesion, which eq. 16 includes; okabe includes it.")),
		compare("Multiblock, smooth wall", "Rankine's closed form", thrust(si, unit+"method=multiblock phi=35"),
			exact("coefficient", "coefficient", 1/rankineActive(35), "")),
		compare("Multiblock, clay with full adhesion",
			"exact: ½γH² + (1 + π/2) cH, which 14 blocks approach from above",
			thrust(si, unit+"method=multiblock phi=0 cohesion=1 adhesion_factor=1"),
			exact("resistance", "thrust", 2+math.Pi/2, "kN/m").within(0.002)),
		compare("Multiblock, weightless soil", "EN 1997-1:2004, Annex C, exact for a surcharge",
			thrust(si, "side=passive method=multiblock height=1 unit_weight=0 surcharge=1 phi=30 delta=20"),
			published("normal force", "thrust_horizontal", annexC(30, 20), "kN/m")),
		compare("Multiblock, rough wall", das+", example 14.1, by Zhu and Qian's curved surface",
			thrust(si, book+" method=multiblock"),
			published("resistance", "thrust", 322.2, "kN/m").
				differs("Another curved surface. The multiblock mechanism is an upper bound; "+
					"the stress field gives 313.6, so the range holds the book's figure.")),
		compare("Stress field, passive", "EN 1997-1:2004, Annex C",
			thrust(si, unit+"method=stress phi=35 delta=20"),
			exact("normal coefficient", "thrust_horizontal", annexC(35, 20), "")),
		compare("Stress field, active", "EN 1997-1:2004, Annex C",
			thrust(si, "height=1 unit_weight=2 method=stress phi=35 delta=20"),
			exact("normal coefficient", "thrust_horizontal", annexC(-35, -20), "")),
		compare("Stress field, earthquake", "Lancellotta's closed form",
			thrust(si, unit+"method=stress phi=30 delta=15 kh=0.2"),
			exact("normal coefficient", "thrust_horizontal", lancellotta(30, 15, 0.2), "")),
	}
}
