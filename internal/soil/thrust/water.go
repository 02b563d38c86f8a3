package thrust

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// WestergaardHeight is where Westergaard's force acts, as a share of the water's depth.
const WestergaardHeight = 0.4

// density returns the unit weights of a soil below the water table.
func (w Water) density(rec *calc.Record, saturated calc.UnitWeight) load {
	buoyant := buoyantWeightStep(rec, saturated, site.WaterUnitWeight)
	if w.MovingShare == 1 {
		rec.Note("The pore water moves with the soil, so kh shakes the whole saturated weight, {}.",
			calc.KindUnitWeight.Of(saturated))
		return load{buoyant, saturated}
	}
	// The weight of the grains follows from the buoyant weight. For a fill lighter than water it would be negative.
	return load{buoyant, shakenWeightStep(rec, w.MovingShare, saturated, max(buoyant, 0), w.SpecificGravity)}
}

// UnitWeights returns the buoyant unit weight of a soil below the water table, and the one that kh shakes.
func (w Water) UnitWeights(saturated calc.UnitWeight) (buoyant, shaken calc.UnitWeight) {
	d := w.density(nil, saturated)
	return d.weight, d.shaken
}

//calc:step gammaB | Buoyant unit weight | Matsuzawa et al. (1985), in Wood, section 5
func buoyantWeight(gammaSat, gammaW calc.UnitWeight) calc.UnitWeight { return gammaSat - gammaW }

//calc:step gammaH | Unit weight that is shaken under water | Matsuzawa et al. (1985), in Wood, eq. 12 and 14
func shakenWeight(m calc.Ratio, gammaSat, gammaB calc.UnitWeight, Gs calc.Ratio) calc.UnitWeight {
	return m*gammaSat + (1-m)*gammaB*Gs/(Gs-1)
}

//calc:step Pws | Hydrostatic force, a third of the way up the water | statics
func hydrostatic(gammaW calc.UnitWeight, Hw calc.Length) calc.Force { return gammaW * calc.Sq(Hw) / 2 }

//calc:step Pwd | Hydrodynamic force, 0.4 of the way up the water | Westergaard (1933), in Wood, eq. 13
func westergaard(m calc.Ratio, kh calc.Acceleration, gammaW calc.UnitWeight, Hw calc.Length) calc.Force {
	return 7.0 / 12 * (1 - m) * kh * gammaW * calc.Sq(Hw)
}

// Static returns the horizontal force of the still water.
func (w Water) Static(rec *calc.Record) calc.Force {
	if w.Height <= 0 {
		return 0
	}
	return hydrostaticStep(rec, site.WaterUnitWeight, w.Height)
}

// Dynamic returns the force of the water that does not move with the soil. Free water has no MovingShare.
func (w Water) Dynamic(rec *calc.Record, kh calc.Acceleration) calc.Force {
	if w.Height <= 0 || kh == 0 || w.MovingShare == 1 {
		return 0
	}
	return westergaardStep(rec, w.MovingShare, kh, site.WaterUnitWeight, w.Height)
}

//calc:step Pwc | Water in the crack, less what the water table already gives there | statics
func crackWaterForce(gammaW calc.UnitWeight, zc, zw calc.Length) calc.Force {
	return gammaW * (calc.Sq(zc) - calc.Sq(max(zc-zw, 0))) / 2
}

// FullCrack returns the horizontal force that water adds by filling the crack, and its height above the foot.
func (s *Solver) FullCrack(rec *calc.Record) (force calc.Force, height calc.Length) {
	table := s.Height - s.Water.Height
	if s.crack == 0 || table <= 0 {
		return 0, 0
	}
	force = crackWaterForceStep(rec, site.WaterUnitWeight, s.crack, table)
	moment := func(depth float64) float64 {
		return hydrostatic(site.WaterUnitWeight, depth) * (s.Height - s.crack + depth/3)
	}
	return force, (moment(s.crack) - moment(max(s.crack-table, 0))) / force
}
