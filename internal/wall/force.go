package wall

import (
	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/elastic"
	"github.com/okabe-walls/okabe/internal/model"
)

// Force is one force on the free body, at its design value.
type Force struct {
	Name                 string
	Source               Source
	Horizontal, Vertical calc.Force // outward, downward
	At                   model.Point
	Factor               float64 // already applied
	Presence             Presence

	part     part
	from, to calc.Length       // the levels over which a horizontal force is spread; equal for a point force
	shape    *elastic.Solution // how it is spread, where that is not linear
}

// Source is what causes a force.
type Source uint8

// The sources.
const (
	FromConcrete Source = iota
	FromSoil            // its weight
	FromSurcharge
	FromEarthPressure
	FromWater
	FromAdded
	FromProp
)

// Presence says in which checks a force counts.
type Presence uint8

// The presences.
const (
	Always     Presence = iota
	IfWorse             // the helpful part of a live force: each check takes the worse of with and without
	ForBearing          // the live surcharge over the heel: bearing takes the worse of with and without
)

// part is the piece of the wall that a force bears on.
type part uint8

const (
	onStem part = iota
	onToe
	onHeel
	underStem
	underBase // spread over the whole footing: its own weight, and the uplift
)

// Sums is the resultant of a set of forces, with moments about the toe.
type Sums struct {
	Vertical, Horizontal   calc.Force
	Restoring, Overturning calc.Moment
}

// Moments returns the force's share of the two moments. The net moment of water counts as overturning.
func (f *Force) Moments() (restoring, overturning calc.Moment) {
	restoring, overturning = f.Vertical*f.At.X, f.Horizontal*f.At.Y
	if f.Source == FromWater {
		return 0, overturning - restoring
	}
	return restoring, overturning
}

// sum adds the forces that are always there and those of the given presences.
func sum(forces []Force, ifWorse, forBearing bool) (s Sums) {
	for i := range forces {
		f := &forces[i]
		if f.Presence == IfWorse && !ifWorse || f.Presence == ForBearing && !forBearing {
			continue
		}
		restoring, overturning := f.Moments()
		s = Sums{s.Vertical + f.Vertical, s.Horizontal + f.Horizontal, s.Restoring + restoring, s.Overturning + overturning}
	}
	return s
}

func has(forces []Force, p Presence) bool {
	for i := range forces {
		if forces[i].Presence == p {
			return true
		}
	}
	return false
}

// scaled returns the force times a factor.
func (f Force) scaled(factor float64) Force {
	f.Horizontal, f.Vertical, f.Factor = factor*f.Horizontal, factor*f.Vertical, factor
	return f
}

// add appends a force unless it is nothing.
func add(forces []Force, f Force) []Force {
	if f.Horizontal == 0 && f.Vertical == 0 {
		return forces
	}
	return append(forces, f)
}

func recordForces(rec *calc.Record, title string, forces []Force) {
	if rec == nil {
		return
	}
	table := calc.Table{Title: title, Label: "force", Columns: []calc.Column{
		{Title: "factor"}, {Title: "down", Kind: calc.KindForce}, {Title: "x", Kind: calc.KindLength},
		{Title: "outward", Kind: calc.KindForce}, {Title: "y", Kind: calc.KindLength},
		{Title: "restoring", Kind: calc.KindMoment}, {Title: "overturning", Kind: calc.KindMoment},
	}}
	shown := func(value float64, when float64) calc.Maybe { return calc.Maybe{Value: value, OK: when != 0} }
	for _, presence := range [...]Presence{Always, IfWorse, ForBearing} {
		for _, f := range forces {
			if f.Presence != presence {
				continue
			}
			restoring, overturning := f.Moments()
			table.Rows = append(table.Rows, calc.Row{Label: f.Name + [...]string{"", " (if worse)", " (bearing only)"}[presence], Cells: []calc.Maybe{
				calc.Some(f.Factor), shown(f.Vertical, f.Vertical), shown(f.At.X, f.Vertical), shown(f.Horizontal, f.Horizontal),
				shown(f.At.Y, f.Horizontal), shown(restoring, restoring), shown(overturning, overturning),
			}})
		}
		if presence == Always {
			s := sum(forces, false, false)
			table.Rows = append(table.Rows, calc.Row{Label: "sum", Total: true, Cells: []calc.Maybe{
				{}, calc.Some(s.Vertical), {}, calc.Some(s.Horizontal), {}, calc.Some(s.Restoring), calc.Some(s.Overturning),
			}})
		}
	}
	rec.Add(table)
}

// recordPushes lists the horizontal parts of forces.
func recordPushes(rec *calc.Record, title string, forces []Force) {
	if rec == nil {
		return
	}
	table := calc.Table{Title: title, Label: "force", Columns: []calc.Column{{Title: "outward", Kind: calc.KindForce}, {Title: "y", Kind: calc.KindLength}}}
	for _, f := range forces {
		if f.Horizontal != 0 {
			table.Rows = append(table.Rows, calc.Row{Label: f.Name, Cells: calc.Cells(f.Horizontal, f.At.Y)})
		}
	}
	rec.Add(table)
}
