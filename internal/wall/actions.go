package wall

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// Actions are the shear and the bending moment at a section. A positive moment
// stretches the soil's side of the stem, the underside of the toe, or the top of the heel.
type Actions struct {
	Shear  calc.Force
	Moment calc.Moment
}

// Section is the actions at a height above the foot of the stem.
type Section struct {
	Height calc.Length
	Actions
}

// stemBeam loads the stem with the soil and water on its own faces, its inertia, and the
// added forces above the footing, all taken from the case's forces where they are the same.
func (lc *loadCase) stemBeam(forces []Force, q thrust.Shaking) (beam, calc.Message) {
	w := lc.wall
	own, cause := lc.appendPressures(nil, lc.room[:0], lc.stem, w.sideWater(nil, w.Footing), q)
	if lc.room = own; !cause.IsZero() {
		return beam{}, cause.Prefixed("on the stem itself, ")
	}
	b := beam{length: w.Height - w.Footing, loads: make([]beamLoad, 0, len(own)+2)}
	for i := range own {
		b.loads = spread(b.loads, &own[i], w.Footing)
	}
	for i := range forces {
		f := &forces[i]
		if f.part != onStem || f.Source != FromConcrete && f.Source != FromAdded {
			continue
		}
		couple := 0.0
		if f.Source == FromAdded {
			couple = f.Vertical * (w.Toe + w.StemBase/2 - f.At.X)
		}
		if f.Presence == IfWorse && couple+f.Horizontal*(f.At.Y-w.Footing) <= 0 {
			continue
		}
		b.loads = spread(b.loads, f, w.Footing)
		b.loads[len(b.loads)-1].couple = couple
	}
	if w.Restraint.Top {
		b.addProp(w.Restraint.Base)
	}
	return b, calc.Message{}
}

func (lc *loadCase) addActions(rec *calc.Record, c *Case, withProfile bool) {
	w := lc.wall
	stem, cause := lc.stemBeam(c.Forces, c.Shaking)
	if cause.IsZero() {
		foot := stem.at(0)
		c.StemActions = &foot
		if w.Restraint.Top {
			c.SpanMoment = calc.Some(stem.spanMoment())
		}
		const steps = 20
		for i := 0; withProfile && i <= steps; i++ {
			height := stem.length * float64(i) / steps
			c.StemProfile = append(c.StemProfile, Section{height, stem.at(height)})
		}
	} else {
		c.Warnings = append(c.Warnings, cause.Prefixed("the stem has no shear or moment: "))
	}
	if !w.Gravity && !w.Restraint.Base {
		c.ToeActions, c.HeelActions = lc.slab(c, onToe), lc.slab(c, onHeel)
	}
	recordActions(rec, c, lc.room)
}

// slab returns the actions in the toe or the heel at the face of the stem, from the vertical
// forces, with the live loads on the wall or without them. It is nil if the resultant is off the base.
func (lc *loadCase) slab(c *Case, on part) *Actions {
	w := lc.wall
	left, right, root, sign := 0.0, w.Toe, w.Toe, -1.0
	if on == onHeel {
		left, right, root, sign = w.Toe+w.StemBase, w.Width(), w.Toe+w.StemBase, 1
	}
	var worst *Actions
	for _, live := range [...]bool{false, true} {
		if live && !has(c.Forces, IfWorse) && !has(c.Forces, ForBearing) {
			break
		}
		pressure := contact(nil, sum(c.Forces, live, live), w.Width())
		if !pressure.Toe.OK {
			return nil
		}
		var a Actions
		down := func(force calc.Force, x calc.Length) {
			a.Shear, a.Moment = a.Shear+sign*force, a.Moment+force*(x-root)
		}
		// linear adds the part over the slab of a downward pressure that is linear between two places.
		linear := func(x0, x1 calc.Length, p0, p1 calc.Stress) {
			if from, to := max(x0, left), min(x1, right); from < to {
				line := beamLoad{from: x0, to: x1, lower: p0, upper: p1}
				down(line.pressureAt(from)*(to-from)/2, (2*from+to)/3)
				down(line.pressureAt(to)*(to-from)/2, (from+2*to)/3)
			}
		}
		from, to := pressure.Span(w.Width())
		linear(from, to, -pressure.Toe.Value, -pressure.Heel.Value)
		for i := range c.Forces {
			switch f := &c.Forces[i]; {
			case f.Presence != Always && !live:
			case f.part == underBase && f.Source == FromConcrete:
				linear(0, w.Width(), f.Vertical/w.Width(), f.Vertical/w.Width())
			case f.part == underBase:
				toe, heel := w.uplift()
				linear(0, w.Width(), -f.Factor*toe, -f.Factor*heel)
			case f.part == on && f.At.X >= left && f.At.X <= right || on == onHeel && f.Source == FromEarthPressure && w.Heel > 0:
				down(f.Vertical, f.At.X)
			}
		}
		if worst == nil || a.Moment*a.Moment > worst.Moment*worst.Moment {
			worst = &a
		}
	}
	return worst
}

func recordActions(rec *calc.Record, c *Case, onStem []Force) {
	if rec == nil || c.StemActions == nil {
		return
	}
	rec.Subsection("Actions in the concrete")
	recordPushes(rec, "Soil and water on the stem's own faces", onStem)
	if c.Prop.OK {
		rec.Found("R", "Force in the prop", calc.KindForce.Of(c.Prop.Value), "the stem as a uniform beam, pinned at its foot unless the base is restrained too")
		rec.Found("Mspan", "Greatest moment in the span", calc.KindMoment.Of(c.SpanMoment.Value), "where the shear is 0")
	}
	table := calc.Table{Title: "The stem, with its inertia and added forces; the slabs, under the vertical forces", Label: "section",
		Columns: []calc.Column{{Title: "shear", Kind: calc.KindForce}, {Title: "moment", Kind: calc.KindMoment}}}
	for i, a := range [...]*Actions{c.StemActions, c.ToeActions, c.HeelActions} {
		if a != nil {
			label := [...]string{"foot of the stem", "toe, at the stem", "heel, at the stem"}[i]
			table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.Cells(a.Shear, a.Moment)})
		}
	}
	rec.Add(table)
}
