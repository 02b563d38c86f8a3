package wall

import (
	"math"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/thrust"
)

// earth is the backfill's push on one face in one load case, prepared for any shaking.
type earth struct {
	Face       // at design strength, with the live surcharge of the case
	backfill   *Backfill
	factors    *Factors
	seismic    bool
	solver     thrust.Solver // of the active wedge, if hasSolver
	hasSolver  bool
	static     thrust.StaticPart
	wedge      push    // the solver's static thrust, unfactored
	staticRows []Force // at design values
	unloaded   []push  // where the thrust is split by cause: that of the soil alone, and with the permanent loads
	unsolved   calc.Message
}

// push is a force on a face with its moment about the foot, in a form that adds up.
type push struct{ horizontal, vertical, moment float64 }

func (p push) minus(o push) push {
	return push{p.horizontal - o.horizontal, p.vertical - o.vertical, p.moment - o.moment}
}

// force places a push on the face.
func (e *earth) force(name string, p push, factor float64) Force {
	f := Force{Name: name, Source: FromEarthPressure, from: e.Foot.Y, to: e.Foot.Y + e.Height}
	if math.Abs(p.horizontal) > 1e-12*math.Abs(e.wedge.horizontal) {
		f.Horizontal, f.Vertical, f.At = p.horizontal, p.vertical, e.pointAt(p.moment/p.horizontal)
	}
	return f.scaled(factor)
}

// prepare sets the earth up in place. The error is a *calc.Refusal.
func (e *earth) prepare(rec *calc.Record, lc *loadCase, face Face) (err error) {
	b := &lc.wall.Backfill
	*e = earth{Face: face.designed(rec, lc.wall, &lc.Factors), backfill: b, factors: &lc.Factors, seismic: lc.Situation == Earthquake}
	permanent, live := e.Surcharge, b.LiveSurcharge*lc.liveShare
	if lc.Live > 0 {
		e.Surcharge += live
	}
	calculated := !b.AtRest && !b.FluidPressure.OK
	if e.hasSolver = calculated || !b.AtRest && b.HasPhi && e.seismic && !lc.reportIncrement; e.hasSolver {
		if err = e.solver.Prepare(&e.Problem); err != nil {
			return err
		}
		e.static = lc.wall.Memo.staticPart(&e.solver)
		e.wedge, e.unsolved = e.solve(nil, &e.solver, &e.static, thrust.Static, &e.static.Force)
	}
	if calculated {
		return e.splitByCause(permanent, lc.wall.Memo)
	}
	e.staticRows = e.linearPressure(nil, permanent, live)
	return nil
}

// solve places a force of a solver, or says why it cannot.
func (e *earth) solve(rec *calc.Record, s *thrust.Solver, static *thrust.StaticPart, q thrust.Shaking, f *thrust.Force) (push, calc.Message) {
	switch f.Status {
	case thrust.NoSolution:
		if e.factors.FactorsStrength() {
			return push{}, s.Cause(q, f).Prefixed("at design strength, ")
		}
		return push{}, s.Cause(q, f)
	case thrust.SelfSupporting:
		return push{}, calc.Message{}
	}
	horizontal, vertical := thrust.Components(rec, f.P, s.Inclination())
	if horizontal <= 0 {
		return push{}, calc.Say("batter and delta together reach 90°, so the soil rides on the wall and no wedge pushes it; enter it as a cantilever, or lower delta")
	}
	place := s.Place(rec, q, f, static)
	return push{horizontal, vertical, horizontal * place.Height.Value}, place.Cause
}

// splitByCause lists the static thrust, in parts where the code factors them differently.
func (e *earth) splitByCause(permanent calc.Stress, memo *Memo) error {
	f := e.factors
	hasLoads, hasLive := permanent > 0 || len(e.Strips)+len(e.Lines) > 0, e.Surcharge > permanent
	if (!hasLoads || f.Surcharge == f.Earth) && (!hasLive || f.Live == f.Earth) {
		e.staticRows = add(nil, e.force("earth thrust", e.wedge, f.Earth))
		return nil
	}
	p, loaded := e.Problem, e.wedge
	without := func() (push, error) {
		s, err := thrust.New(&p)
		if err != nil {
			return push{}, err
		}
		static := memo.staticPart(&s)
		found, cause := e.solve(nil, &s, &static, thrust.Static, &static.Force)
		if e.unsolved.IsZero() {
			e.unsolved = cause
		}
		return found, nil
	}
	var err error
	if p.Surcharge = permanent; hasLive {
		if loaded, err = without(); err != nil {
			return err
		}
	}
	soil := loaded
	if p.Surcharge, p.Strips, p.Lines = 0, nil, nil; hasLoads {
		if soil, err = without(); err != nil {
			return err
		}
	}
	e.unloaded = []push{soil, loaded}
	e.staticRows = add(add(add(nil, e.force("thrust of the soil", soil, f.Earth)),
		e.force("thrust of permanent loads", loaded.minus(soil), f.Surcharge)),
		e.force("thrust of the live surcharge", e.wedge.minus(loaded), f.Live))
	return nil
}

// appendTo adds the earth's forces under a shaking, or says why there are none.
func (e *earth) appendTo(rec *calc.Record, forces []Force, lc *loadCase, q thrust.Shaking) ([]Force, calc.Message) {
	if !e.unsolved.IsZero() {
		return forces, e.unsolved
	}
	if rec != nil {
		e.explainStatic(rec, lc)
	}
	start := len(forces)
	forces = append(forces, e.staticRows...)
	if !e.seismic {
		return forces, calc.Message{}
	}
	switch b := e.backfill; {
	case lc.reportIncrement:
		p := fluidIncrementStep(rec, b.EarthquakeFluidPressure.Value, e.Height)
		forces = add(forces, e.force("earthquake increment", push{p, 0, p * e.IncrementHeight * e.Height}, lc.Increment))
	case b.AtRest:
		forces = e.appendElastic(rec, forces, start, q)
	default:
		force := lc.wall.Memo.force(&e.solver, q)
		if force.Status != thrust.NoSolution {
			e.solver.Explain(rec, q, &force)
		}
		whole, cause := e.solve(rec, &e.solver, &e.static, q, &force)
		if !cause.IsZero() {
			return forces[:start], cause
		}
		increment := whole.minus(e.wedge)
		if b.FluidPressure.OK {
			increment.vertical = 0
		}
		forces = add(forces, e.force("earthquake increment", increment, lc.Increment))
	}
	return e.shareOfThrust(rec, forces, start), calc.Message{}
}

// shareOfThrust scales the whole earthquake thrust in forces[start:], or falls back on the static one if that is more.
func (e *earth) shareOfThrust(rec *calc.Record, forces []Force, start int) []Force {
	share := e.factors.ThrustShare
	if share == 1 {
		return forces
	}
	if share*sum(forces[start:], false, false).Horizontal <= sum(e.staticRows, false, false).Horizontal {
		rec.Note("The code's share ({}) of the earthquake thrust is less than the static thrust, which is used.", calc.KindRatio.Of(share))
		return append(forces[:start], e.staticRows...)
	}
	rec.Note("The code takes the share {} of the whole earthquake thrust.", calc.KindRatio.Of(share))
	for i := start; i < len(forces); i++ {
		factor := forces[i].Factor
		forces[i] = forces[i].scaled(share)
		forces[i].Factor *= factor
	}
	return forces
}

// explainStatic records the static thrust, unless the earthquake's working will.
func (e *earth) explainStatic(rec *calc.Record, lc *loadCase) {
	b := e.backfill
	switch {
	case b.AtRest || b.FluidPressure.OK:
		e.linearPressure(rec, b.Face.Surcharge, b.LiveSurcharge*lc.liveShare)
	case !e.seismic || lc.reportIncrement:
		e.solver.Explain(rec, thrust.Static, &e.static.Force)
		e.solve(rec, &e.solver, &e.static, thrust.Static, &e.static.Force)
	}
	if e.unloaded != nil {
		e.explainCauses(rec)
	}
}

// explainCauses records the static thrusts whose differences take the code's factors.
func (e *earth) explainCauses(rec *calc.Record) {
	table := calc.Table{Title: "The static thrust as loads are added; each rise takes its own factor", Label: "found with",
		Columns: []calc.Column{{Title: "outward", Kind: calc.KindForce}, {Title: "down", Kind: calc.KindForce}, {Title: "factor"}}}
	var before push
	row := func(label string, p push, factor float64) {
		if p != before {
			table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.Cells(p.horizontal, p.vertical, factor)})
		}
		before = p
	}
	row("the soil alone", e.unloaded[0], e.factors.Earth)
	row("the permanent loads too", e.unloaded[1], e.factors.Surcharge)
	row("the live surcharge too", e.wedge, e.factors.Live)
	rec.Add(table)
}

// crackWater returns the force of water that fills the tension crack.
func (e *earth) crackWater(rec *calc.Record) Force {
	if !e.hasSolver {
		return Force{}
	}
	force, height := e.solver.FullCrack(rec)
	top := e.Foot.Y + e.Height
	return Force{
		Name: "water in the crack", Source: FromWater, Horizontal: force, At: e.pointAt(height), from: top - e.solver.CrackDepth(), to: top,
	}.scaled(e.factors.Water)
}

//calc:step DeltaP | Earthquake increment from its fluid pressure | the soil report
func fluidIncrement(pe calc.UnitWeight, H calc.Length) calc.Force { return pe * calc.Sq(H) / 2 }
