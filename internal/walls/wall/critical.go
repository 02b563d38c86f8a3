package wall

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/check"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// Shaken is the unfactored earthquake in one state of the water.
type Shaken struct {
	Shake
	Backfill calc.Maybe // the kh beyond which the thrust has no solution
}

// Shaken prepares the unfactored earthquake in each state of the water that the file leaves open. The message
// says what cannot be followed as kh grows. The error is a *calc.Refusal.
func (a *Analysis) Shaken() ([]Shaken, calc.Message, error) {
	switch w := a.wall; {
	case w.Restraint.Any():
		return nil, calc.Say("a restrained wall does not slide or tip as a block"), nil
	case !w.Backfill.HasPhi && !w.Backfill.AtRest:
		return nil, calc.Say("without the backfill's phi, the thrust at another kh is not known"), nil
	}
	var states []Shaken
	var gap calc.Message
	for state := a; state != nil; state = state.soaked {
		lc, err := state.newCase(nil, &Combination{Situation: Earthquake, Factors: Unfactored}, true, Detail{})
		if err != nil {
			return nil, gap, err
		}
		if !lc.knowsResistance() {
			gap = calc.Say("without the foundation's phi and unit weight, or an ultimate bearing pressure, " +
				"the kh at which bearing fails is not known")
		}
		states = append(states, Shaken{lc.shaker(), lc.limitingKh()})
	}
	return states, gap, nil
}

func (lc *loadCase) shaker() Shake {
	var o outcome
	var checks []check.Check
	return func(kh calc.Acceleration, wanted func(string) bool) []check.Check {
		lc.skipPassive = !wanted(Sliding)
		lc.evaluate(thrust.Shaking{Kh: kh}, &o)
		if !o.cause.IsZero() {
			return nil
		}
		checks = lc.appendChecks(checks[:0], &o)
		return checks
	}
}

// limitingKh is the kh beyond which some state of the fill has no thrust.
func (lc *loadCase) limitingKh() (least calc.Maybe) {
	for i := range lc.fills {
		for _, e := range [...]*earth{&lc.fills[i].main.earth, lc.fills[i].deep} {
			switch {
			case e == nil:
			case !e.unsolved.IsZero():
				return calc.Some(0)
			case !e.hasSolver:
			case !least.OK || e.solver.Force(thrust.Shaking{Kh: least.Value}).Status == thrust.NoSolution:
				least, _ = lesser(least, e.solver.LimitingKh(0))
			}
		}
	}
	return least
}
