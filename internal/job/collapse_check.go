package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
)

// CollapseCheck is the critical acceleration by limit analysis, beside the classical one.
type CollapseCheck struct{}

// checkCollapse fills in the CollapseCheck if design.collapse asks for it, once Critical is known.
func (r *CheckResult) checkCollapse(_ context.Context, in *WallInput, _ Options) error {
	if in.Design.Collapse.Value {
		return calc.Refuse("design.collapse", "this version has no limit analysis")
	}
	return nil
}

// yieldKh is the acceleration at which the wall starts to move: the lower of the classical one and the limit analysis's.
func (r *CheckResult) yieldKh() calc.Maybe { return r.Critical.Kh }
