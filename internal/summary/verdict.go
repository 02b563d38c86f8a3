package summary

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/units"
	"github.com/okabe-walls/okabe/internal/wall"
)

// Displacement says how far a wall moves, by which figure and in which mode. It is empty where that is not known.
func Displacement(r *job.CheckResult, system units.System) string {
	const mm = calc.KindDisplacement
	d, v := r.Deciding, r.DisplacementVerdict
	if d == nil && v != nil {
		return "the wall moves without an earthquake, and does not stop"
	} else if d == nil {
		return ""
	}
	amount := system.Format(mm.Of(d.Value))
	if v != nil {
		pass := v.Status == job.StatusPass
		value, allowable := Against(system, mm, d.Value, v.Allowable, pass)
		sign := " > "
		if pass {
			sign = " ≤ "
		}
		amount = system.WithUnit(value, mm) + sign + system.WithUnit(allowable, mm)
	}
	return amount + ", by " + d.Figure() + ", as " + givesWay(d.Mode) + " at kh = " + system.Number(calc.KindRatio.Of(r.Ky.Value))
}

func givesWay(mode string) string {
	switch mode {
	case wall.Sliding.String():
		return "the wall slides"
	case wall.BackfillFailure.String():
		return "the backfill gives way"
	case job.ByLimitAnalysis:
		return "the mechanism of the limit analysis forms"
	}
	return "the wall gives way by " + mode
}
