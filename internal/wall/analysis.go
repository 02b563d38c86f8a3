package wall

import (
	"strconv"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// Analysis is a wall with everything worked out that no load case changes.
type Analysis struct {
	// Face is where the free body takes the thrust, at characteristic strength and without the live surcharge.
	Face Face

	wall       *Wall
	weights    []weight
	water      []Force
	addedNames []string
}

// Prepare weighs the wall, which it keeps. The error is a *calc.Refusal.
func Prepare(rec *calc.Record, w *Wall) (*Analysis, error) {
	face, err := w.ThrustFace()
	if err != nil {
		return nil, err
	}
	a := &Analysis{Face: face, wall: w, weights: w.weights(), water: w.stillWater()}
	for i, added := range w.Forces {
		a.addedNames = append(a.addedNames, "force "+strconv.Itoa(i+1)+", "+AddedKindNames[added.Kind])
	}
	rec.Section("The free body")
	rec.Found("B", "Width of the base", calc.KindLength.Of(w.Width()), "geometry")
	rec.Found("H", "Height of the face that takes the thrust", calc.KindLength.Of(face.Height), "from the underside of the footing to the ground")
	recordWeights(rec, a.weights)
	return a, nil
}

// Detail says how much of a case is wanted beyond its checks.
type Detail struct {
	Actions  bool // shear and moment in the stem, toe and heel
	Drawing  bool // the slip surface, the pressure diagram and the stem's profile
	Warnings bool
}

// loadCase is a combination prepared for any shaking. It is not safe for concurrent use.
type loadCase struct {
	*Analysis
	Combination
	liveShare       calc.Ratio
	reportIncrement bool // the earthquake increment is the soil report's
	allowable       bool // bearing is held against the report's allowable pressure
	skipPassive     bool // sliding will not be read, so the search for the passive resistance is spared

	earth      earth
	deep, stem *earth // down to the foot of a key, for sliding; on the stem alone
	grounds    []ground
	groundRoom [2]ground
	room       []Force
}

// newCase prepares a combination. At collapse, values that a report gives for working loads or for one kh do not hold.
func (a *Analysis) newCase(rec *calc.Record, c *Combination, atCollapse, withStem bool) (*loadCase, error) {
	w := a.wall
	lc := &loadCase{Analysis: a, Combination: *c, liveShare: 1, allowable: w.Foundation.Allowable.OK && !atCollapse}
	if c.Situation == Earthquake {
		lc.liveShare, lc.reportIncrement = w.Backfill.LiveShare, w.Backfill.EarthquakeFluidPressure.OK && !atCollapse
	}
	prepare := func(rec *calc.Record, e *earth, face Face) error {
		face.SteepSlope = face.SteepSlope && !atCollapse
		return e.prepare(rec, lc, face)
	}
	err := prepare(rec, &lc.earth, a.Face)
	if err == nil && w.countsKey() {
		lc.deep = new(earth)
		err = prepare(nil, lc.deep, a.Face.footAt(-w.Key.Depth))
	}
	if lc.stem = &lc.earth; err == nil && !w.Gravity && (withStem || w.Restraint.Top) {
		lc.stem = new(earth)
		err = prepare(nil, lc.stem, w.backFace().footAt(w.Footing))
	}
	if err == nil {
		err = lc.prepareGrounds(rec)
	}
	return lc, err
}

// Check works out a combination under each of the shakings, which is thrust.Static
// outside an earthquake. names has one for each. The error is a *calc.Refusal.
func (a *Analysis) Check(rec *calc.Record, c *Combination, shakings []thrust.Shaking, names []string, detail Detail) ([]Case, error) {
	rec.Section("Load case " + names[0])
	lc, err := a.newCase(rec, c, false, detail.Actions)
	if err != nil {
		return nil, err
	}
	cases := make([]Case, len(shakings))
	for i, q := range shakings {
		if i > 0 {
			rec.Section("Load case " + names[i])
		}
		result := &cases[i]
		result.Name = names[i]
		result.Forces = make([]Force, 0, len(a.weights)+len(a.water)+4)
		lc.evaluate(rec, q, result)
		if result.Required = lc.required(); !result.Solved() {
			rec.NoSolution(result.Cause)
			continue
		}
		result.judge(rec)
		if detail.Actions {
			lc.addActions(rec, result, detail.Drawing)
		}
		if detail.Drawing {
			lc.addDrawing(result)
		}
		if detail.Warnings {
			result.Warnings = append(result.Warnings, lc.warnings(result)...)
		}
	}
	return cases, nil
}
