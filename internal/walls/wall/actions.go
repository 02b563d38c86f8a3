package wall

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Actions are the shear and the bending moment at a section. A positive moment stretches the soil's
// side of the stem, the underside of the toe, the top of the heel, or the front of the key.
type Actions struct {
	Shear  calc.Force
	Moment calc.Moment
}

// Include keeps the shear and the moment of greater size, each on its own.
func (a *Actions) Include(other Actions) {
	a.Shear = larger(a.Shear, other.Shear)
	a.Moment = larger(a.Moment, other.Moment)
}

// Section is the actions at a height above the foot of the stem.
type Section struct {
	Height calc.Length
	Actions
}

// envelope is the actions of greatest size over a case's trials.
type envelope struct {
	stem, toe, heel, key Actions
	span                 calc.Moment
	profile              []Section
	noStem               calc.Message // why the stem has no actions
	worstStem            *fill        // the state that gives the stem its moment
	offBase              bool         // some trial's resultant lies beyond the base
}

// stemBeam loads the stem with the soil and water on its own faces, its inertia, and the
// added forces above the footing that are always there.
func (lc *loadCase) stemBeam(b *loaded) (*beam, calc.Message) {
	w := lc.wall
	own, cause := lc.stemPressures(b.fill)
	if !cause.IsZero() {
		return nil, cause.Prefixed("on the stem itself, ")
	}
	stem := &beam{length: w.Height - w.Footing, taper: 1 - w.StemTop/w.StemBase}
	stem.loads = make([]beamLoad, 0, len(own)+2)
	for i := range own {
		stem.loads = spread(stem.loads, &own[i], w.Footing)
	}
	for i := range b.forces {
		stem.loads = w.appendOnStem(stem.loads, &b.forces[i])
	}
	return stem, calc.Message{}
}

func (lc *loadCase) stemPressures(f *fill) (forces []Force, cause calc.Message) {
	lc.room, cause = lc.appendPressures(nil, lc.room[:0], f.stem, lc.wall.sideWater(nil, lc.wall.Footing))
	return lc.room, cause
}

// appendOnStem adds a force of the free body, if it is the stem's own inertia or is fixed to the stem.
func (w *Wall) appendOnStem(loads []beamLoad, f *Force) []beamLoad {
	if f.part != onStem || f.Source != FromConcrete && f.Source != FromAdded {
		return loads
	}
	loads = spread(loads, f, w.Footing)
	if f.Source == FromAdded {
		loads[len(loads)-1].couple = f.Vertical * (w.Toe + w.StemBase/2 - f.At.X)
	}
	return loads
}

// bendStem takes the stem's actions under some live loads into the envelope, and returns the prop's force.
func (lc *loadCase) bendStem(bare *beam, f *fill, live *arrangement, e *envelope) calc.Force {
	w, stem := lc.wall, *bare
	for _, i := range live.parts {
		stem.loads = w.appendOnStem(stem.loads, &lc.liveForces[i])
	}
	if w.Restraint.Top {
		stem.addProp(w.Restraint.Base)
	}
	if !lc.detail.Actions || live.surcharge || f.shift != inPlace {
		return stem.prop // those two change nothing on the stem
	}
	foot := stem.at(0)
	if e.worstStem == nil || larger(e.stem.Moment, foot.Moment) != e.stem.Moment {
		e.worstStem = f
	}
	e.stem.Include(foot)
	if w.Restraint.Top {
		e.span = max(e.span, stem.spanMoment())
	}
	if lc.detail.Drawing {
		const steps = 20
		e.profile = slices.Grow(e.profile[:0], steps+1)[:steps+1]
		for i := range e.profile {
			e.profile[i].Height = stem.length * float64(i) / steps
			e.profile[i].Include(stem.at(e.profile[i].Height))
		}
	}
	return stem.prop
}

// bendFooting takes a trial's actions in the toe, the heel and the key into the envelope.
func (lc *loadCase) bendFooting(b *loaded, t *trial, e *envelope) {
	w := lc.wall
	if w.CountsKey() {
		e.key.Include(lc.keyActions(t))
	}
	if !w.HasFooting() || w.Restraint.Base {
		return
	}
	lc.room = lc.appendLive(append(lc.room[:0], b.forces...), b, t.live)
	e.offBase = e.offBase || t.contact.Eccentricity.OK && !t.contact.Toe.OK
	e.toe.Include(w.slab(onToe, lc.room, t))
	// A second plane cuts through the soil over the heel, so its forces do not say what the heel carries.
	if !b.body.earth.inSoil {
		e.heel.Include(w.slab(onHeel, lc.room, t))
	}
}

// slab returns the actions in the toe or the heel at the face of the stem, from the vertical forces.
func (w *Wall) slab(on part, forces []Force, t *trial) (a Actions) {
	width := w.Width()
	left := 0.0
	right := w.Toe
	root := w.Toe
	sign := -1.0
	if on == onHeel {
		left = w.Toe + w.StemBase
		right = width
		root = w.Toe + w.StemBase
		sign = 1
	}
	if left >= right || on == onHeel && w.Heel == 0 {
		return a
	}
	down := func(force calc.Force, x calc.Length) {
		a.Shear += sign * force
		a.Moment += force * (x - root)
	}
	// linear adds the part over the slab of a downward pressure that is linear between two places.
	linear := func(line beamLoad) {
		if from, to := max(line.from, left), min(line.to, right); from < to {
			down(line.pressureAt(from)*(to-from)/2, (2*from+to)/3)
			down(line.pressureAt(to)*(to-from)/2, (from+2*to)/3)
		}
	}
	switch c := &t.contact; {
	case c.Toe.OK:
		from, to := c.Span(width)
		linear(beamLoad{from: from, to: to, lower: -c.Toe.Value, upper: -c.Heel.Value})
	case c.Eccentricity.Value > 0 && on == onToe:
		down(-t.onBase.Vertical, 0) // the limit, as the contact shrinks to the tip
	case c.Eccentricity.Value < 0 && on == onHeel:
		down(-t.onBase.Vertical, width)
	}
	for i := range forces {
		switch f := &forces[i]; {
		case f.part == underBase && f.Source == FromConcrete:
			linear(beamLoad{to: width, lower: f.Vertical / width, upper: f.Vertical / width})
		case f.part == underBase:
			toe, heel := w.uplift()
			linear(beamLoad{to: width, lower: -f.Factor * toe, upper: -f.Factor * heel})
		case f.part == on && f.At.X >= left && f.At.X <= right, on == onHeel && f.Source == FromEarthPressure:
			down(f.Vertical, f.At.X)
		}
	}
	return a
}

func (lc *loadCase) setActions(rec *calc.Record, c *Case, o *outcome) {
	w, e := lc.wall, o.members
	if e.noStem.IsZero() {
		c.StemActions = new(e.stem)
		c.StemProfile = e.profile
	}
	if w.Restraint.Top {
		c.SpanMoment = calc.Some(e.span)
	}
	if w.HasFooting() && !w.Restraint.Base {
		c.ToeActions = new(e.toe)
		c.HeelActions = new(e.heel)
	}
	if w.CountsKey() {
		c.KeyActions = new(e.key)
	}
	if rec != nil {
		lc.recordActions(rec, c, &e)
	}
}

func (lc *loadCase) recordActions(rec *calc.Record, c *Case, e *envelope) {
	rec.Subsection("Actions in the concrete")
	if c.StemActions != nil {
		onStem, _ := lc.stemPressures(e.worstStem)
		recordPushes(rec, "Soil and water on the stem's own faces", onStem)
	}
	if c.Prop.OK {
		rec.Found("R", "Greatest force in the prop", calc.KindForce.Of(c.Prop.Value),
			"the stem as a beam of its real taper, pinned at its foot unless the base is restrained too")
		rec.Found("Mspan", "Greatest moment in the span",
			calc.KindMoment.Of(c.SpanMoment.Value), "where the shear is 0")
	}
	if e.offBase {
		rec.Note("The resultant is off the base, so the footing is taken to stand on its tip.")
	}
	rec.Add(ActionsTable("The greatest actions: "+
		"the stem with its inertia and added forces, the slabs under the vertical forces",
		c.StemActions, c.ToeActions, c.HeelActions, c.KeyActions))
}

// ActionsTable lists the actions of the members that have any.
func ActionsTable(title string, stem, toe, heel, key *Actions) calc.Table {
	table := calc.Table{Title: title, Label: "section", Columns: []calc.Column{
		{Title: "shear", Kind: calc.KindForce}, {Title: "moment", Kind: calc.KindMoment},
	}}
	row := func(label string, a *Actions) {
		if a != nil {
			table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.Cells(a.Shear, a.Moment)})
		}
	}
	row("stem", stem)
	row("toe, at the stem", toe)
	row("heel, at the stem", heel)
	row("root of the key", key)
	return table
}
