package wall

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// ground is the foundation in one state, drained or undrained, at design strength.
type ground struct {
	undrained   bool
	hasStrength bool // and a weight, so that bearing can be calculated
	soil        site.Soil
	friction    calc.Ratio // of the base
	adhesion    calc.Stress

	passiveDelta calc.Angle
	passive      []thrust.Solver // over the whole depth, then over the depth that is ignored
	khScale      calc.Ratio      // of the passive soil, where it stands in for a submerged one
	resistance   passive         // under the latest shaking
}

// mostGrounds is the two states, drained and undrained.
const mostGrounds = 2

// prepareGrounds lists the states that the case must be checked in.
func (lc *loadCase) prepareGrounds(rec *calc.Record) error {
	f := &lc.wall.Foundation
	if f.Undrained.OK {
		lc.grounds = append(lc.grounds, ground{
			undrained: true, hasStrength: f.UnitWeight > 0, adhesion: f.UndrainedAdhesion / lc.Undrained,
			soil: lc.soil(rec, site.Soil{UnitWeight: f.UnitWeight, Cohesion: f.Undrained.Value}),
		})
	}
	if !f.Undrained.OK || lc.Situation != Earthquake && f.Friction.OK {
		g := ground{
			undrained: f.Phi.OK && f.Phi.Value < undrainedBelow, hasStrength: f.Phi.OK && f.UnitWeight > 0,
			friction: f.Friction.Value / lc.TanPhi, adhesion: f.Adhesion * lc.DrainedAdhesion / lc.Cohesion,
			soil: lc.soil(rec, site.Soil{UnitWeight: f.UnitWeight, Phi: f.Phi.Value, Cohesion: f.Cohesion}),
		}
		if g.undrained {
			g.adhesion = f.Adhesion / lc.Undrained
		}
		lc.grounds = append(lc.grounds, g)
	}
	for i := range lc.grounds {
		if err := lc.preparePassive(&lc.grounds[i]); err != nil {
			return err
		}
	}
	return nil
}
