package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// solveByLimitAnalysis fills in the result for r.Problem under the worst of the first count shakings.
func (r *ThrustResult) solveByLimitAnalysis(_ context.Context, _ [2]thrust.Shaking, _ int, _ Options) error {
	return calc.Refuse("method", "this version has no limit analysis; the method \"wedge\" applies")
}
