package summary

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
)

// Collapse lists the factor of a limit analysis, and the earthquake that goes with it.
func Collapse(r *collapsejob.CollapseResult) (v Values) {
	direction := ""
	if r.KhDirection != "" {
		direction = "acting to the " + r.KhDirection
	}
	if r.Find == "kh" {
		v.Add(r.FactorName(), calc.KindAcceleration, r.Factor, direction)
	} else {
		v.Add(r.FactorName(), calc.KindRatio, r.Factor, "")
		v.Add("with kh", calc.KindAcceleration, calc.Maybe{Value: r.Kh.Value, OK: r.Kh.Value > 0 || r.State != nil}, direction)
	}
	v.Add("with kv", calc.KindAcceleration, calc.Maybe{Value: r.Kv, OK: r.KvDirection != ""}, "acting "+r.KvDirection)
	if r.GroundSlide != nil {
		v.Add("slide of the ground alone", calc.KindRatio, r.GroundSlide.Factor, "the wall stays at rest")
	}
	return v
}
