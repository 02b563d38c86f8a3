package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/collapse"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// CollapseCheck is the critical acceleration by limit analysis, beside the classical one.
type CollapseCheck struct {
	Collapse *CollapseCritical `json:"collapse"` // only if it is asked for
}

// CollapseCritical is the limit analysis's critical kh, with kv = 0 and the earthquake's share of the live loads.
type CollapseCritical struct {
	Status   string       `json:"status"`
	Cause    calc.Message `json:"cause"`
	Kh       calc.Maybe   `json:"kh" unit:"acceleration"` // 0 if the wall is unstable
	Movement string       `json:"movement" empty:"null"`  // of the wall
	Governs  bool         `json:"governs"`                // it is below the classical one
	YieldKh  calc.Maybe   `json:"yield_kh" unit:"acceleration"`

	Result *CollapseResult
}

// checkCollapse fills in the CollapseCheck if design.collapse asks for it, once Critical is known.
func (r *CheckResult) checkCollapse(ctx context.Context, in *WallInput, opts Options) error {
	if !in.Design.Collapse.Value {
		return nil
	}
	if err := in.refuseCollapse(); err != nil {
		return err
	}
	asked := CollapseSchema().Defaults()
	found, err := collapseWall(ctx, r, &asked, thrust.Static, opts)
	if err != nil {
		return err
	}
	c := &CollapseCritical{Status: found.Status, Cause: found.Cause, Kh: found.Factor, YieldKh: r.Critical.Kh, Result: found}
	if r.Collapse = c; len(found.Bodies) > 0 {
		c.Movement = found.Bodies[0].Movement
	}
	if found.Analysis.Status == collapse.Unstable {
		c.Kh = calc.Some(0)
		r.judge(calc.Maybe{}, false, "collapse under its dead loads", "")
	}
	if c.Governs = c.Kh.OK && (!r.Critical.Kh.OK || c.Kh.Value < r.Critical.Kh.Value); c.Governs {
		c.YieldKh = c.Kh
	}
	r.warnOfCollapse(c)
	if r.Record != nil {
		r.Record.Entries = append(r.Record.Entries, found.Record.Entries...)
	}
	if c.YieldKh.OK {
		r.Record.Found("ky", "Yield acceleration", calc.KindAcceleration.Of(c.YieldKh.Value), "the lower of the classical one and the limit analysis's")
	}
	return nil
}

func (r *CheckResult) warnOfCollapse(c *CollapseCritical) {
	for _, warning := range c.Result.Warnings {
		warning.Sense = calc.Remark // an input that is idle there still counts in the load cases
		r.Warn(warning.Prefixed("collapse: "))
	}
	if !c.Governs || c.Kh.Value == 0 {
		return
	}
	if c.Kh.Value < r.Kh {
		r.Warn(calc.Say("the limit analysis gives way at kh = {}, below the design kh", calc.KindRatio.Of(c.Kh.Value)))
	}
	if c.Movement == "rotation" {
		r.Warn(calc.Say("in the limit analysis the wall tilts, which a sliding block does not describe"))
	}
}

// yieldKh is the acceleration at which the wall starts to move: the lower of the classical one and the limit analysis's.
func (r *CheckResult) yieldKh() calc.Maybe {
	if r.Collapse != nil {
		return r.Collapse.YieldKh
	}
	return r.Critical.Kh
}
