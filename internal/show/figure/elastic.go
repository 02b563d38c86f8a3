package figure

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/show/plot"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// ElasticProfiles charts the earthquake's pressure, shear, moment and deflection up the wall.
func ElasticProfiles(r *elasticjob.ElasticResult, system units.System) *scene.Scene {
	if len(r.Pressure) == 0 {
		return nil
	}
	type point = elasticjob.ElasticPoint
	type profile struct {
		name, ratio string
		at          func(point) calc.Quantity
	}
	profiles := []profile{
		{"Pressure", "$p / k_h γH$", func(p point) calc.Quantity { return p.Horizontal }},
		{"Shear", "$V / k_h γH^2$", func(p point) calc.Quantity { return p.Shear }},
		{"Moment", "$M / k_h γH^3$", func(p point) calc.Quantity { return p.Moment }},
	}
	if middle := r.Pressure[len(r.Pressure)/2].Deflection; middle != nil && middle.Value != 0 {
		profiles = append(profiles, profile{"Deflection", "$uG / k_h γH^2$", func(p point) calc.Quantity {
			if r.Dimensional {
				return calc.KindDisplacement.Of(p.Deflection.Value)
			}
			return *p.Deflection
		}})
	}
	top := r.Pressure[len(r.Pressure)-1]
	var panels []*scene.Scene
	for n, profile := range profiles {
		series := plot.Series{Style: plot.Pen(0)}
		for _, p := range r.Pressure {
			series.Add(system.Convert(profile.at(p)), system.Convert(p.Height))
		}
		chart := plot.Chart{
			X: axis(profile.name, system, profile.at(top).Kind),
			Y: axis("Height above the foot", system, top.Height.Kind), Series: []plot.Series{series},
			Areas: shaded(series, scene.WaterTint), Width: Width / float64(len(profiles)), Height: 230,
		}
		if !r.Dimensional {
			chart.X.Label = scene.Rich(profile.name + " " + profile.ratio)
			chart.Y.Label = scene.Rich("Height $y / H$")
		}
		chart.Y.Max = calc.Some(system.Convert(top.Height))
		if n > 0 {
			chart.Y.Label = nil
		}
		panels = append(panels, chart.Scene())
	}
	return Beside(panels...)
}
