package summary

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
)

// Elastic lists the ratios of an elastic solution.
func Elastic(r *elasticjob.ElasticResult) (v Values) {
	v.Add("dw", calc.KindRatio, calc.Some(r.Dw), "the wall's flexibility, G H³ / EI")
	v.Add("dtheta", calc.KindRatio, r.Dtheta, "the base's flexibility, G H² / R_θ")
	v.Add("shear ratio", calc.KindRatio, r.ShearRatio, "the shear at the foot over kh γH²")
	v.Add("moment ratio", calc.KindRatio, r.MomentRatio, "the moment at the foot over kh γH³")
	v.Add("prop ratio", calc.KindRatio, r.PropRatio, "the prop's force over kh γH²")
	v.Add("span moment ratio", calc.KindRatio, r.SpanMomentRatio, "the greatest moment that stretches the front, over kh γH³")
	v.Add("parted share", calc.KindRatio, positive(r.PartedShare.Value), "of the height, where the soil leaves the wall")
	v.Add("mesh error, %", calc.KindRatio, r.MeshErrorPct, "from a mesh half as fine")
	return v
}
