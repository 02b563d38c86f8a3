package chart

import (
	"slices"
	"strconv"
)

// ismeikFigure is the wall of the paper's section 5, but for the parameters given.
func ismeikFigure(number int, title, y string, own ...Parameter) Named {
	study := []Parameter{
		fixed("phi", "30"), fixed("delta", "20"), fixed("plane", "77"), assumed(fixed("kh", "0")),
		assumed(fixed("kv", "0")),
	}
	if y == "coefficient" {
		study = append(study, scale("height", "9"), scale("unit_weight", "16"))
	} else {
		study = append(study, fixed("height", "9"), fixed("unit_weight", "16"), fixed("stress_ratio", "0.3"),
			fixed("distribution", "slices"))
	}
	study = slices.DeleteFunc(study, func(p Parameter) bool {
		return slices.ContainsFunc(own, func(o Parameter) bool { return clash(o.Key, p.Key) })
	})
	n := strconv.Itoa(number)
	remark := "The plane is predetermined: the critical plane can give a much greater force."
	if own[0].Key == "width_ratio" && own[0].Role == RoleX {
		remark = "The peak of a curve is the force on the critical plane."
	}
	return Named{Name: "ismeik-" + n, Title: title, remark: remark,
		Source: "Ismeik and Shaqour (2015), Figure " + n, Command: "thrust", y: y, Parameters: append(own, study...)}
}

func besideClassical(n Named) Named {
	n.remark = "The slices are on a predetermined plane, and the Mononobe-Okabe (M-O) lines on the critical one."
	n.cases = []variant{
		{label: "slices"},
		{
			label: "M-O", with: []Parameter{fixed("distribution", "linear")},
			without: []string{"plane", "width_ratio", "backfill_width", "stress_ratio"},
		},
	}
	return n
}

func ismeikCharts() []Named {
	const (
		pressure = "Pressure by horizontal slices"
		force    = "Force against soil friction"
		width    = "Force against the wedge's width"
		profile  = "pressure_over_height"
	)
	kh, kv := each("kh", "0,0.1,0.2"), each("kv", "0,0.1,0.2")
	up := fixed("kv_direction", "up")
	phi, wedge := across("phi", "20:45"), across("width_ratio", "0.1:1.2")
	return []Named{
		ismeikFigure(2, pressure, "pressure", fixed("kh", "0.2"), fixed("kv", "0")),
		besideClassical(ismeikFigure(3, pressure+", for several kh", profile, kh, fixed("kv", "0"))),
		besideClassical(ismeikFigure(4, pressure+", for several kv", profile, each("kv_upward", "0.1,0,-0.1"),
			fixed("kh", "0"))),
		ismeikFigure(5, pressure+", for several stress ratios", profile, each("stress_ratio", "0.3,0.4,0.5")),
		ismeikFigure(6, force+", for several kh", "coefficient", phi, kh),
		ismeikFigure(7, force+", for several kv", "coefficient", phi, kv, up),
		ismeikFigure(8, force+", for several wall frictions", "coefficient", phi, each("delta", "10,15,20")),
		ismeikFigure(9, pressure+", for several wedge widths", profile, each("width_ratio", "0.1,0.2,0.3,0.4,0.5")),
		ismeikFigure(10, width+", for several kh", "coefficient", wedge, assumed(kh)),
		ismeikFigure(11, width+", for several kv", "coefficient", wedge, assumed(kv), up),
	}
}
