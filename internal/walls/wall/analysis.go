package wall

import (
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// Analysis is a wall with everything worked out that no load case changes.
type Analysis struct {
	// Face is where the free body takes the thrust, at characteristic strength and without the live loads.
	Face Face

	wall              *Wall
	back              Face
	weights, heelSoil []weight
	water             []Force
	addedNames        []string
	soaked            *Analysis // of the wall with the water in front standing in the fill too, if that is open
}

// Prepare weighs the wall, which it keeps. The error is a *calc.Refusal.
func Prepare(rec *calc.Record, w *Wall) (*Analysis, error) {
	if err := w.checkHeel(); err != nil {
		return nil, err
	}
	a := &Analysis{wall: w, back: w.backFace(), weights: w.ownWeights(), water: w.stillWater()}
	a.Face = w.thrustFace(a.back)
	a.heelSoil = w.soilWeights("soil over the heel", w.HeelSoil())
	for i, added := range w.Forces {
		a.addedNames = append(a.addedNames, "force "+strconv.Itoa(i+1)+", "+AddedKindNames[added.Kind])
	}
	if level := min(w.Water.front(), w.lowestOverHeel()); level > 0 && !w.Water.Behind.OK {
		wet := *w
		wet.Water.Behind = calc.Some(level)
		a.soaked, _ = Prepare(nil, &wet) // the level is one that checkHeel accepts
	}
	if rec != nil {
		length := calc.KindLength.Of
		rec.Section("The free body")
		rec.Found("B", "Width of the base", length(w.Width()), "geometry")
		rec.Found("H", "Height of the face that takes the thrust", length(a.Face.Height),
			"from the underside of the footing to the ground")
		all := w.appendRidingLoads(slices.Concat(a.weights, a.heelSoil), &a.back, w.Heel)
		recordWeights(rec, append(all, w.ridingSurcharge(w.Backfill.LiveSurcharge, w.Heel)))
	}
	return a, nil
}

// Soaks reports whether the file gives water in front only, which may then stand in the fill too.
func (a *Analysis) Soaks() bool { return a.soaked != nil }

// Detail says how much of a case is wanted beyond its checks.
type Detail struct {
	Actions  bool // shear and moment in the stem, toe, heel and key
	Drawing  bool // the slip surface, the pressure diagram and the stem's profile
	Warnings bool
}

// loadCase is a combination prepared for any shaking. It is not safe for concurrent use.
type loadCase struct {
	*Analysis
	Combination
	detail    Detail
	liveShare calc.Ratio
	// atCollapse drops the values that a report gives for working loads, or for one kh.
	atCollapse  bool
	skipPassive bool // sliding will not be read, so the search for the passive resistance is spared

	// What the file leaves open. Every combination of the three is tried.
	fills        []fill
	arrangements []arrangement
	grounds      []ground

	liveParts []livePart

	// Of the latest evaluation.
	shaking                   thrust.Shaking
	liveForces                []Force // the liveParts at their design values
	mainRoom, planeRoom, room []Force
}

// newCase prepares a combination.
func (a *Analysis) newCase(rec *calc.Record, c *Combination, atCollapse bool, detail Detail) (*loadCase, error) {
	lc := &loadCase{Analysis: a, Combination: *c, detail: detail, liveShare: 1, atCollapse: atCollapse}
	if c.Situation == Earthquake {
		lc.liveShare = a.wall.Backfill.LiveShare
	}
	lc.mainRoom = make([]Force, 0, len(a.weights)+len(a.heelSoil)+len(a.water)+4)
	lc.arrangeLiveLoads()
	if err := lc.listFills(rec); err != nil {
		return nil, err
	}
	return lc, lc.prepareGrounds(rec)
}

// liveSurcharge is the unfactored live surcharge of this case.
func (lc *loadCase) liveSurcharge() calc.Stress {
	if lc.Live == 0 {
		return 0
	}
	return lc.wall.Backfill.LiveSurcharge * lc.liveShare
}

// allowable reports whether bearing is held against the soil report's allowable pressure.
func (lc *loadCase) allowable() bool { return lc.wall.Foundation.Allowable.OK && !lc.atCollapse }

// reportIncrement reports whether the earthquake increment is the soil report's.
func (lc *loadCase) reportIncrement() bool {
	return lc.Situation == Earthquake && lc.wall.Backfill.EarthquakeFluidPressure.OK && !lc.atCollapse
}

// Check works out a combination under each of the shakings, which is thrust.Static
// outside an earthquake. names has one for each. The error is a *calc.Refusal.
func (a *Analysis) Check(
	rec *calc.Record, c *Combination, shakings []thrust.Shaking, names []string, detail Detail,
) ([]Case, error) {
	if rec != nil {
		rec.Section("Load case " + names[0])
	}
	if c.Soaked {
		a = a.soaked
		rec.Note("No level is given behind the wall, so this case lets the water in front soak the fill to {}.",
			calc.KindLength.Of(a.wall.Water.behind()))
	}
	lc, err := a.newCase(rec, c, false, detail)
	if err != nil {
		return nil, err
	}
	cases := make([]Case, len(shakings))
	for i, q := range shakings {
		if i > 0 && rec != nil {
			rec.Section("Load case " + names[i])
		}
		cases[i] = lc.check(rec, names[i], q)
	}
	return cases, nil
}

// Unstop lets the analysis outlive the channel that could stop its searches.
func (a *Analysis) Unstop() {
	a.wall.Backfill.Face.Stop = nil
	a.back.Stop = nil
	a.Face.Stop = nil
	if a.soaked != nil {
		a.soaked.Unstop()
	}
}

// Cracks reports whether the fill has a tension crack that rain could fill.
func (a *Analysis) Cracks() bool {
	b := &a.wall.Backfill
	cohesive := slices.ContainsFunc(a.Face.Layers, func(l site.Layer) bool { return l.Cohesion > 0 })
	if b.AtRest || b.FluidPressure.OK || !cohesive && a.Face.Soil.Cohesion == 0 && a.Face.Crack.Value == 0 {
		return false
	}
	solver, err := thrust.New(&a.Face.Problem)
	return err == nil && solver.CrackDepth() > 0
}
