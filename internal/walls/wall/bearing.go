package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

// Bearing is the check of the ground under the base.
type Bearing struct {
	Factor     calc.Maybe
	Width      calc.Length // B - 2|e|
	Pressure   calc.Maybe  // on that width; the peak pressure where an allowable one is given
	Resistance calc.Maybe  // the pressure that it is held against, before the code's resistance factor
}

// bearing returns no factor where nothing is known of the ground's strength.
func (lc *loadCase) bearing(rec *calc.Record, t *trial) Bearing {
	if !lc.allowable() && !lc.wall.Foundation.Ultimate.OK && !t.ground.hasStrength {
		return Bearing{}
	}
	sums := t.onBase
	if t.ground.passiveDelta > 0 && !lc.wall.Restraint.Base {
		// The friction of the passive pressure that sliding needs lifts the toe. It counts only where it harms.
		lifted := sums
		needed := min(lc.neededPassive(t, t.contact.Width), t.ground.resistance.horizontal)
		lifted.Vertical -= needed * math.Tan(t.ground.passiveDelta)
		if _, worse := lesser(lc.bears(nil, t.ground, sums).Factor, lc.bears(nil, t.ground, lifted).Factor); worse {
			rec.Note("The friction of the passive pressure that sliding needs lifts the toe, and leaves V = {}.",
				calc.KindForce.Of(lifted.Vertical))
			contact(rec, lifted, lc.wall.Width())
			sums = lifted
		}
	}
	return lc.bears(rec, t.ground, sums)
}

func (lc *loadCase) bears(rec *calc.Record, g *ground, s Sums) (b Bearing) {
	f, width := &lc.wall.Foundation, lc.wall.Width()
	c := contact(nil, s, width)
	if !c.Toe.OK {
		rec.Note("The resultant is upward or off the base, so the ground bears nothing.")
		return Bearing{Factor: calc.Some(0)}
	}
	if lc.allowable() {
		increase := 1.0
		if lc.Situation == Earthquake {
			increase = f.SeismicIncrease
		}
		peak := max(c.Toe.Value, c.Heel.Value)
		return Bearing{
			Factor: calc.Some(allowableFactorStep(rec, f.Allowable.Value, increase, peak)),
			Width:  effectiveWidth(width, c.Eccentricity.Value),

			Pressure: calc.Some(peak), Resistance: calc.Some(f.Allowable.Value * increase),
		}
	}
	b.Width = effectiveWidthStep(rec, width, c.Eccentricity.Value)
	b.Pressure = calc.Some(meanPressureStep(rec, s.Vertical, b.Width))
	switch {
	case f.Ultimate.OK:
		b.Resistance = f.Ultimate
	case g.undrained:
		b.Resistance = calc.Some(lc.undrainedResistance(rec, g.soil, b.Width, math.Abs(s.Horizontal)))
	default:
		b.Resistance = calc.Some(lc.drainedResistance(rec, g.soil, b.Width, s.Vertical, math.Abs(s.Horizontal)))
	}
	if lc.Bearing == 1 {
		b.Factor = calc.Some(bearingFactorStep(rec, b.Resistance.Value, b.Pressure.Value))
	} else {
		b.Factor = calc.Some(factoredBearingStep(rec, lc.Bearing, b.Resistance.Value, b.Pressure.Value))
	}
	return b
}

// fall is the angle at which the ground in front falls away. Rising ground earns nothing.
func (f *Foundation) fall() calc.Angle { return max(-f.Slope, 0) }

// cover is the effective stress beside the footing. It is effective even in an undrained soil,
// since the load that it is held against is net of uplift.
func (lc *loadCase) cover(rec *calc.Record, gamma calc.UnitWeight) calc.Stress {
	depth := lc.wall.Foundation.Embedment
	cover := coverStep(rec, gamma, depth, site.WaterUnitWeight, min(lc.wall.Water.front(), depth))
	if kv := lc.shaking.Kv; kv != 0 {
		return coverWithKvStep(rec, cover, kv)
	}
	return cover
}

func (lc *loadCase) withKv(rec *calc.Record, gamma calc.UnitWeight) calc.UnitWeight {
	if kv := lc.shaking.Kv; kv != 0 {
		return weightWithKvStep(rec, gamma, kv)
	}
	return gamma
}

func (lc *loadCase) undrainedResistance(
	rec *calc.Record, soil site.Soil, width calc.Length, push calc.Force,
) calc.Stress {
	if push > width*soil.Cohesion || soil.Cohesion == 0 {
		rec.Note("The horizontal load is more than the effective width can take in shear, so the ground bears nothing.")
		return 0
	}
	cohesion := undrainedInclinationStep(rec, push, width, soil.Cohesion)
	cover := lc.cover(rec, soil.UnitWeight)
	if kh := lc.shaking.Kh; kh > 0 {
		cohesion = reducedStep(rec, cohesion, cohesionInertiaStep(rec, kh))
	}
	var slope calc.Stress
	if beta := lc.wall.Foundation.fall(); beta > 0 {
		cohesion = reducedStep(rec, cohesion, undrainedGroundStep(rec, beta))
		cover *= groundFactorStep(rec, beta)
		slope = slopeWeightStep(rec, lc.withKv(rec, soil.UnitWeight), width, beta)
		rec.Note("The cover counts as q times that factor: {}.", calc.KindStress.Of(cover))
	}
	return undrainedBearingStep(rec, soil.Cohesion, cohesion, cover, slope)
}

func (lc *loadCase) drainedResistance(
	rec *calc.Record, soil site.Soil, width calc.Length, load, push calc.Force,
) calc.Stress {
	w := lc.wall
	phi := soil.Phi
	kh := lc.shaking.Kh
	f := &w.Foundation
	gamma := soil.UnitWeight
	if level := w.Water.highest(); level > -w.Width() {
		gamma = weightBelowStep(rec, gamma, site.WaterUnitWeight, level, w.Width())
	}
	gamma = lc.withKv(rec, gamma)
	apparent := kh
	if kh > 0 && gamma != soil.UnitWeight {
		apparent = apparentKhStep(rec, kh, soil.UnitWeight, gamma)
	}
	cover := lc.cover(rec, soil.UnitWeight)
	nq := bearingNqStep(rec, phi)
	nGamma := bearingNgammaStep(rec, nq, phi)
	t := inclinationStep(rec, push, load, width, soil.Cohesion, phi)

	// The soil's inertia and a slope in front each lower the friction terms, and the cohesion term in its own way.
	onFriction := 1.0
	onCohesion := 1.0
	beta := f.fall()
	var nc, ic float64
	if soil.Cohesion > 0 {
		nc = bearingNcStep(rec, nq, phi)
		ic = cohesionInclinationStep(rec, t, nc, phi)
	}
	if beta > 0 {
		onFriction = groundFactorStep(rec, beta)
		if soil.Cohesion > 0 {
			onCohesion = cohesionGroundStep(rec, onFriction, nc, phi)
		}
	}
	switch {
	case beta >= phi:
		rec.Note("The ground in front is at least as steep as phi, so only its cohesion bears.")
		onFriction = 0
	case kh > 0:
		onFriction *= frictionInertiaStep(rec, apparent, phi, beta)
	}
	if kh > 0 && soil.Cohesion > 0 {
		onCohesion *= cohesionInertiaStep(rec, kh)
	}
	if kh > 0 && beta > 0 {
		rec.Note("Slope and inertia together give z_q = {} and z_c = {}.",
			calc.KindRatio.Of(onFriction), calc.KindRatio.Of(onCohesion))
	}
	return drainedBearingStep(rec, soil.Cohesion, nc, ic, onCohesion, cover, nq, t, gamma, width, nGamma, onFriction)
}

//calc:step Be | Effective width | EN 1997-1:2004, Annex D
func effectiveWidth(B, e calc.Length) calc.Length { return B - 2*math.Abs(e) }

//calc:step sigma | Pressure on the effective width | EN 1997-1:2004, Annex D
func meanPressure(V calc.Force, Be calc.Length) calc.Stress { return V / Be }

//calc:step gammaE | Unit weight below the base, buoyant for water at 0 and dry for water at -B | linear between the two
func weightBelow(gamma, gammaW calc.UnitWeight, yw, B calc.Length) calc.UnitWeight {
	return gamma - gammaW*min(1, 1+yw/B)
}

//calc:step q | Cover beside the footing, of which the depth d_w is buoyant | EN 1997-1:2004, Annex D
func cover(gamma calc.UnitWeight, D calc.Length, gammaW calc.UnitWeight, dw calc.Length) calc.Stress {
	return gamma*D - gammaW*dw
}

//calc:step q | Cover in the earthquake; kv is positive downward | Wood, eq. 4
func coverWithKv(q0 calc.Stress, kv calc.Acceleration) calc.Stress { return q0 * (1 + kv) }

//calc:step gammaE | Unit weight below the base in the earthquake; kv is positive downward | Wood, eq. 4
func weightWithKv(gamma0 calc.UnitWeight, kv calc.Acceleration) calc.UnitWeight {
	return gamma0 * (1 + kv)
}

//calc:step k | Apparent kh of the ground, whose whole weight is shaken | Wood, eq. 14
func apparentKh(kh calc.Acceleration, gamma, gammaE calc.UnitWeight) calc.Acceleration {
	return kh * gamma / gammaE
}

//calc:step Nq | Bearing factor for the cover | EN 1997-1:2004, D.4
func bearingNq(phi calc.Angle) calc.Ratio {
	return math.Exp(math.Pi*math.Tan(phi)) * calc.Sq(math.Tan(calc.Deg45+phi/2))
}

//calc:step Nc | Bearing factor for cohesion | EN 1997-1:2004, D.4
func bearingNc(Nq calc.Ratio, phi calc.Angle) calc.Ratio { return (Nq - 1) / math.Tan(phi) }

//calc:step Ngamma | Bearing factor for the soil's weight | EN 1997-1:2004, D.4
func bearingNgamma(Nq calc.Ratio, phi calc.Angle) calc.Ratio { return 2 * (Nq - 1) * math.Tan(phi) }

//calc:step t | Inclination of the load on a strip: i_q is t², and i_γ is t³ | EN 1997-1:2004, D.4
func inclination(T, V calc.Force, Be calc.Length, c calc.Stress, phi calc.Angle) calc.Ratio {
	return max(0, 1-T/(V+Be*c/math.Tan(phi)))
}

//calc:step ic | Inclination factor for cohesion | EN 1997-1:2004, D.4
func cohesionInclination(t, Nc calc.Ratio, phi calc.Angle) calc.Ratio {
	return max(0, calc.Sq(t)-(1-calc.Sq(t))/(Nc*math.Tan(phi)))
}

//calc:step ic | Inclination factor, undrained | EN 1997-1:2004, D.3
func undrainedInclination(T calc.Force, Be calc.Length, cu calc.Stress) calc.Ratio {
	return (1 + math.Sqrt(1-T/(Be*cu))) / 2
}

//calc:step zq | The soil's own inertia, on the friction terms
//calc:more | Paolucci and Pecker (1997); okabe takes a fall β in front off φ
func frictionInertia(k calc.Acceleration, phi, beta calc.Angle) calc.Ratio {
	return math.Pow(max(0, 1-k/math.Tan(phi-beta)), 0.35)
}

//calc:step zc | The soil's own inertia, on the cohesion term | Paolucci and Pecker (1997)
func cohesionInertia(kh calc.Acceleration) calc.Ratio { return max(0, 1-0.32*kh) }

//calc:step zq | Ground that falls away at β, on the cover and the weight | Vesić (1975)
func groundFactor(beta calc.Angle) calc.Ratio { return calc.Sq(1 - math.Tan(beta)) }

//calc:step zc | Ground that falls away, on the cohesion term | Vesić (1975)
func cohesionGround(zq, Nc calc.Ratio, phi calc.Angle) calc.Ratio {
	return max(0, zq-(1-zq)/(Nc*math.Tan(phi)))
}

//calc:step zc | Ground that falls away at β, undrained | Vesić (1975)
func undrainedGround(beta calc.Angle) calc.Ratio { return 1 - beta/calc.Deg90*math.Pi/(math.Pi+2) }

//calc:step qs | The slope's own weight, undrained | Vesić (1975), N_γ = -2 sin β; unconfirmed
func slopeWeight(gamma calc.UnitWeight, Be calc.Length, beta calc.Angle) calc.Stress {
	return gamma * Be * math.Sin(beta)
}

//calc:step ic | The cohesion term's factors together | product
func reduced(ic, zc calc.Ratio) calc.Ratio { return ic * zc }

//calc:step qu | Bearing resistance, drained | EN 1997-1:2004, D.4
func drainedBearing(
	c calc.Stress, Nc, ic, zc calc.Ratio, q calc.Stress, Nq, t calc.Ratio, gammaE calc.UnitWeight, Be calc.Length,
	Ngamma, zq calc.Ratio,
) calc.Stress {
	return c*Nc*ic*zc + (q*Nq*calc.Sq(t)+gammaE*Be*Ngamma*math.Pow(t, 3)/2)*zq
}

//calc:step qu | Bearing resistance, undrained | EN 1997-1:2004, D.3
func undrainedBearing(cu calc.Stress, ic calc.Ratio, q, qs calc.Stress) calc.Stress {
	return max(0, (math.Pi+2)*cu*ic+q-qs)
}

//calc:step FSbearing | Factor of safety against bearing failure | resistance over action
func bearingFactor(qu, sigma calc.Stress) calc.Ratio { return qu / sigma }

//calc:step FSbearing | Design bearing resistance over its action | the code's resistance factor
func factoredBearing(rb calc.Ratio, qu, sigma calc.Stress) calc.Ratio { return rb * qu / sigma }

//calc:step FSbearing | Allowable pressure, with its increase, over the peak pressure | the soil report
func allowableFactor(qa calc.Stress, eta calc.Ratio, sigmaMax calc.Stress) calc.Ratio {
	return qa * eta / sigmaMax
}
