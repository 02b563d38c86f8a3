package chart

import "strconv"

// dewaikarFigure is a weightless wedge under a surcharge.
func dewaikarFigure(number int, title, y string, parameters ...Parameter) Named {
	n := strconv.Itoa(number)
	parameters = append(parameters, fixed("unit_weight", "0"), fixed("surcharge_basis", "slope"),
		fixed("distribution", "kotter"), scale("height", "6"), scale("surcharge", "10"))
	return Named{
		Name: "dewaikar-" + n, Title: title, Source: "Dewaikar, Pandey and Dixit (2012), Figure " + n,
		Command: "thrust", y: y, Parameters: parameters,
	}
}

func dewaikarCharts() []Named {
	const height = "Height of a surcharge's thrust against "
	soils, rough := assumed(each("phi", "25,30,35,40")), fixed("delta_ratio", "2/3")
	byWall := func(number int, slope string) Named {
		return dewaikarFigure(number, height+"the wall's angle", "height_ratio",
			across("wall_angle", "65:90"), soils, fixed("slope_ratio", slope), rough).toldBy("slope_ratio")
	}
	bySlope := func(number int, wall string) Named {
		return dewaikarFigure(number, height+"the ground's slope", "height_ratio",
			across("slope", "0:32"), soils, fixed("wall_angle", wall), rough).toldBy("wall_angle")
	}
	coefficient := func(number int, slope string) Named {
		return dewaikarFigure(number, "Coefficient of a surcharge's thrust", "k_aq",
			across("phi", "20:45"), assumed(each("wall_angle", "70,80,90")),
			fixed("slope_ratio", slope), rough).toldBy("slope_ratio")
	}
	byFriction := dewaikarFigure(9, height+"wall friction", "height_ratio",
		across("delta", "0:40"), assumed(each("slope", "16,24,32")), fixed("phi", "40"),
		assumed(fixed("wall_angle", "70")))
	byFriction.remark = "The paper's text has the height rise with wall friction; its eq. 26 gives these curves."
	return []Named{
		byWall(4, "0.8"), byWall(5, "0.6"), bySlope(6, "65"), bySlope(7, "70"), bySlope(8, "75"),
		byFriction, bySlope(10, "90"),
		dewaikarFigure(11, height+"soil friction", "height_ratio",
			across("phi", "20:45"), fixed("wall_angle", "90"), fixed("slope", "0"),
			fixed("delta", "0")),
		coefficient(12, "0.4"), coefficient(13, "0.6"), coefficient(14, "0.8"),
	}
}
