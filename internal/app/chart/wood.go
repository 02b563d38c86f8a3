package chart

import "strconv"

func woodFigure(number int, command, title, y string, parameters ...Parameter) Named {
	n := strconv.Itoa(number)
	return Named{
		Name: "wood-" + n, Title: title, Source: "Wood, Earthquake design loads on retaining walls, Figure " + n,
		Command: command, y: y, Parameters: parameters,
	}
}

func woodCharts() []Named {
	flexure := []Parameter{across("dw", "0:40"), fixed("dtheta", "0")}
	rotation := []Parameter{across("dtheta", "0:10"), fixed("dw", "0")}
	const force = "Active force coefficient of a cohesive backfill"
	const plane = "Failure plane angle of a cohesive backfill"
	return []Named{
		woodElastic(1, "Base shear of a wall that bends", "shear_ratio", flexure),
		woodElastic(2, "Base moment of a wall that bends", "moment_ratio", flexure),
		woodElastic(3, "Base shear of a wall that rotates", "shear_ratio", rotation),
		woodElastic(4, "Base moment of a wall that rotates", "moment_ratio", rotation),
		woodCohesive(6, force, "coefficient", "30"),
		woodCohesive(7, plane, "plane_angle", "30"),
		woodCohesive(8, force, "coefficient", "35"),
		woodCohesive(9, plane, "plane_angle", "35"),
		woodDisplacement(), woodSaturated(), woodPassiveFriction(), woodPassiveCohesion(),
	}
}

func woodElastic(number int, title, y string, wall []Parameter) Named {
	n := woodFigure(number, "elastic", title, y,
		wall[0], each("profile", "uniform,linear"), each("contact", "smooth,bonded"), each("kh", "0.2,0.5"),
		wall[1], fixed("poisson", "0.33"), fixed("tension", "release"), fixed("phi", "35"))
	n.remark = "Earthquake alone. The Mononobe-Okabe (M-O) lines are its increment on a smooth wall."
	n.refuses = []string{"shear_modulus", "wall_stiffness", "rotational_stiffness"}
	if y == "moment_ratio" {
		n.Parameters = append(n.Parameters, assumed(fixed("increment_height", "0.5")))
	} else {
		n.refuses = append(n.refuses, "increment_height")
	}
	n.cases = []variant{
		{label: "elastic", without: []string{"kh", "phi", "increment_height"}},
		{
			label: "M-O", y: "mononobe_okabe." + y, with: []Parameter{fixed("height", "6"), fixed("unit_weight", "18")},
			without: []string{"profile", "contact"}, level: true,
		},
	}
	return n
}

func woodCohesive(number int, title, y, phi string) Named {
	return woodFigure(number, "thrust", title, y,
		across("cohesion_factor", "0:0.4"), each("kh", "0.1,0.2,0.3"), each("slope", "0,10,20"),
		fixed("phi", phi), fixed("delta_ratio", "2/3"), fixed("adhesion_factor", "0.5"), fixed("crack", "auto"),
		fixed("batter", "0"), fixed("kv", "0"), fixed("surcharge", "0"), scale("height", "6"),
		scale("unit_weight", "18")).toldBy("phi")
}

func woodDisplacement() Named {
	n := woodFigure(10, "displacement", "Sliding displacement with a 16 % chance of being exceeded", "p84_mm",
		across("ky_ratio", "0.1:0.9"),
		each("model", "jibson2007,ambraseys_menu1988,ambraseys_srbulov1995,nchrp611,bray_travasarou2007"),
		fixed("magnitude", "7"), assumed(fixed("pga", "0.4")), assumed(fixed("pgv", "0.4")),
		assumed(fixed("distance", "15")))
	n.remark = "Bray and Travasarou (2007) stands in for Bray et al. (2010). " +
		"The coefficients of Ambraseys and Srbulov and the sigma of NCHRP 611 are unconfirmed."
	n.logY = true
	n.refuses = []string{"allowable", "percentile"}
	return n
}

func woodSaturated() Named {
	n := woodFigure(11, "thrust", "Horizontal force of dry and saturated backfill", "wet_coefficient",
		across("kh", "0:0.4"), each("permeability", "high,low"),
		fixed("phi", "35"), fixed("delta_ratio", "2/3"), fixed("unit_weight", "18"),
		fixed("saturated_unit_weight", "19.5"), fixed("specific_gravity", "2.65"), fixed("water_ratio", "1"),
		assumed(fixed("kv", "0")), scale("height", "6"))
	n.remark = "The dynamic water force is included, and the hydrostatic force is not."
	n.cases = []variant{
		{label: "dry", without: []string{"permeability", "water_ratio", "water_height"}}, {label: "saturated"},
	}
	return n
}

func woodPassiveFriction() Named {
	n := woodFigure(13, "thrust", "Passive coefficient of cohesionless soil", "horizontal_coefficient",
		across("kh", "0:0.5"), each("phi", "30,35,40"), each("delta_ratio", "1/2,2/3"),
		fixed("side", "passive"), fixed("method", "multiblock"), fixed("batter", "0"), fixed("slope", "0"),
		assumed(fixed("kv", "0")), scale("height", "6"), scale("unit_weight", "18"))
	n.remark = "Soubra's mechanism is optimised afresh; his tables are not used."
	return n
}

func woodPassiveCohesion() Named {
	n := woodFigure(14, "thrust", "Passive force of cohesive soil", "horizontal_coefficient",
		across("cohesion_factor", "0:2"), each("kh", "0,0.1,0.2,0.3,0.4"),
		fixed("side", "passive"), fixed("method", "wedge"), fixed("phi", "0"), fixed("adhesion_factor", "0.5"),
		fixed("batter", "0"), fixed("slope", "0"), fixed("kv", "0"), scale("height", "6"),
		scale("unit_weight", "18"))
	n.remark = "The wall's adhesion is included, which the paper's eq. 15 leaves out."
	return n
}
