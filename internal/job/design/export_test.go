package design

import "github.com/okabe-walls/okabe/internal/job/collapsejob"

// TakeCollapse judges the wall again with a limit analysis that the test made, which can be coarser than a check's.
func (r *CheckResult) TakeCollapse(found *collapsejob.CollapseResult) {
	r.include(r.takeCollapse(found))
	r.giveVerdict()
}
