package elasticjob

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/soil/elastic"
)

// ElasticResult is the result of okabe elastic. Its own ratios, actions and diagram are
// those of the earthquake alone; forces are outward, and heights from the foot.
type ElasticResult struct {
	job.Outcome
	Dw     float64    `json:"dw"`
	Dtheta calc.Maybe `json:"dtheta"` // none for a pinned base

	ShearRatio      calc.Maybe `json:"shear_ratio"`
	MomentRatio     calc.Maybe `json:"moment_ratio"`
	ThrustRatio     calc.Maybe `json:"thrust_ratio"`
	PropRatio       calc.Maybe `json:"prop_ratio"`
	SpanMomentRatio calc.Maybe `json:"span_moment_ratio"`
	DeflectionRatio calc.Maybe `json:"deflection_ratio"` // of the top
	PartedShare     calc.Maybe `json:"parted_share"`     // of the height
	MeshErrorPct    calc.Maybe `json:"mesh_error_pct"`

	Dimensional bool `json:"dimensional"` // without it, the diagram holds ratios and what follows is null
	ElasticActions
	Gravity  *ElasticActions `json:"gravity"`  // the elastic soil under its own weight
	Combined *ElasticActions `json:"combined"` // and under weight and earthquake at once

	AtRest        *StaticPressure `json:"at_rest"` // these need phi
	Active        *StaticPressure `json:"active"`
	MononobeOkabe *MononobeOkabe  `json:"mononobe_okabe"`
	Flexibility

	Pressure []ElasticPoint `json:"pressure"`

	Case elastic.Case
}

// ElasticActions is what one load does to the wall. The shear and the moment are at its foot.
type ElasticActions struct {
	Thrust          calc.Maybe `json:"thrust" unit:"force"`
	Shear           calc.Maybe `json:"shear" unit:"force"`
	Moment          calc.Maybe `json:"moment" unit:"moment"`
	PropForce       calc.Maybe `json:"prop_force" unit:"force"`
	SpanMoment      calc.Maybe `json:"span_moment" unit:"moment"`
	SpanHeight      calc.Maybe `json:"span_height" unit:"length"`
	TopDeflection   calc.Maybe `json:"top_deflection" unit:"length"`
	TopDeflectionMM calc.Maybe `json:"top_deflection_mm" unit:"displacement"`
}

// StaticPressure is a triangular pressure, alone and with the elastic earthquake pressure added.
type StaticPressure struct {
	Coefficient float64 `json:"coefficient"`
	ElasticActions
	Total ElasticActions `json:"total"`
}

// ElasticPoint is one level of the wall, in units or as ratios.
type ElasticPoint struct {
	Height     calc.Quantity  `json:"height"`
	Horizontal calc.Quantity  `json:"horizontal"`
	Shear      calc.Quantity  `json:"shear"`
	Moment     calc.Quantity  `json:"moment"`
	Deflection *calc.Quantity `json:"deflection"` // in units it needs the shear modulus
}
