package wall

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// ground is the foundation in one state, drained or undrained, at design strength.
type ground struct {
	undrained   bool
	hasStrength bool // and a weight, so that bearing can be calculated
	soil        model.Soil
	friction    calc.Ratio // of the base
	adhesion    calc.Stress
	passive     []thrust.Solver // over the whole depth, then over the depth that is ignored
	khScale     calc.Ratio      // of the passive soil, where it stands in for a submerged one
}

// prepareGrounds lists the states that the case must be checked in.
func (lc *loadCase) prepareGrounds(rec *calc.Record) error {
	f := &lc.wall.Foundation
	lc.grounds = lc.groundRoom[:0]
	if f.Undrained.OK {
		soil := lc.soil(rec, model.Soil{UnitWeight: f.UnitWeight, Cohesion: f.Undrained.Value})
		lc.grounds = append(lc.grounds, ground{undrained: true, hasStrength: f.UnitWeight > 0, soil: soil, adhesion: f.UndrainedAdhesion / lc.Undrained})
	}
	if !f.Undrained.OK || lc.Situation != Earthquake && f.Friction.OK {
		g := ground{undrained: f.Phi.OK && f.Phi.Value < undrainedBelow, hasStrength: f.Phi.OK && f.UnitWeight > 0, friction: f.Friction.Value / lc.TanPhi}
		g.soil = lc.soil(rec, model.Soil{UnitWeight: f.UnitWeight, Phi: f.Phi.Value, Cohesion: f.Cohesion})
		if g.adhesion = f.Adhesion * lc.DrainedAdhesion / lc.Cohesion; g.undrained {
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

// passiveDepth is the depth of ground in front that may resist, down to the foot of the key.
func (lc *loadCase) passiveDepth() calc.Length {
	w := lc.wall
	overdig := min(lc.Overdig*max(w.Backfill.Face.Height-w.Foundation.Embedment, 0), lc.OverdigMax)
	return max(w.Foundation.Embedment-overdig, 0) + w.Key.Depth
}

// countsKey reports whether passive resistance acts down to the foot of a key.
func (w *Wall) countsKey() bool {
	return w.Key.Depth > 0 && !w.Restraint.Base && (w.Foundation.Passive || w.Foundation.PassiveFluidPressure.OK)
}

func (lc *loadCase) preparePassive(g *ground) error {
	w, f := lc.wall, &lc.wall.Foundation
	depth := lc.passiveDepth()
	if !f.Passive || !g.hasStrength || depth <= f.IgnoreDepth {
		return nil
	}
	p := thrust.Problem{
		Side: thrust.Passive, Soil: g.soil, Slope: min(f.Slope, 0), Method: f.PassiveMethod,
		Delta: min(lc.friction(nil, f.PassiveDelta), g.soil.Phi), Water: thrust.Water{MovingShare: 1},
	}
	p.Soil.Saturated = f.UnitWeight
	if g.undrained && p.Method == thrust.StressField {
		p.Method = thrust.Wedge // against a smooth face the two are the same
	}
	dryDepth := depth
	if w.Water.Front.OK {
		dryDepth = max(depth-w.Key.Depth-w.Water.Front.Value, 0)
	}
	if g.khScale = 1; dryDepth < depth && p.Slope != 0 && p.Method != thrust.Wedge {
		// These methods cannot average a water table under a slope, so all the soil is taken as submerged.
		buoyant, shaken := p.Water.UnitWeights(f.UnitWeight)
		p.Soil.UnitWeight, g.khScale, dryDepth = buoyant, shaken/buoyant, depth
	}
	for _, p.Height = range [...]calc.Length{depth, f.IgnoreDepth} {
		if p.Height == 0 {
			break
		}
		p.Water.Height = max(p.Height-dryDepth, 0)
		solver, err := thrust.New(&p)
		if refusal, ok := err.(*calc.Refusal); ok {
			return &calc.Refusal{Input: "passive", Reason: refusal.Reason}
		}
		g.passive = append(g.passive, solver)
	}
	return nil
}

// passive returns the horizontal resistance of the ground in front: 0 where it has no solution.
func (lc *loadCase) passive(rec *calc.Record, g *ground, q thrust.Shaking) calc.Force {
	f := &lc.wall.Foundation
	if f.PassiveFluidPressure.OK {
		depth := lc.passiveDepth()
		return fluidPassiveStep(rec, f.PassiveFluidPressure.Value, depth, min(f.IgnoreDepth, depth))
	}
	if len(g.passive) == 0 {
		return 0
	}
	q.Kh *= g.khScale
	whole := &g.passive[0]
	force := lc.wall.Memo.force(whole, q)
	rec.Note("Passive resistance of the ground in front, over a depth of {}:", calc.KindLength.Of(whole.Height))
	whole.Explain(rec, q, &force)
	horizontal, _ := thrust.Components(rec, force.P, whole.Inclination())
	if len(g.passive) > 1 && force.Status == thrust.OK {
		ignored, _ := thrust.Components(nil, lc.wall.Memo.force(&g.passive[1], q).P, whole.Inclination())
		horizontal = countedPassiveStep(rec, horizontal, min(ignored, horizontal))
	}
	return horizontal
}

//calc:step Pp | Passive resistance over the depth D, without its top d | the soil report
func fluidPassive(pp calc.UnitWeight, D, d calc.Length) calc.Force {
	return pp * (calc.Sq(D) - calc.Sq(d)) / 2
}

//calc:step Pp | Passive resistance, less that of the depth that is ignored | statics
func countedPassive(Ph, Ptop calc.Force) calc.Force { return Ph - Ptop }
