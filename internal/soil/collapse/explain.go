package collapse

import (
	"fmt"
	"math"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

//go:generate go tool stepgen

const (
	source      = "discontinuity layout optimization, Smith and Gilbert (2007)"
	listedLines = 12
)

//calc:step lambda | Factor from the work equation | Smith and Gilbert (2007)
func workFactor(D, Wdead, Wlive calc.Force) calc.Ratio { return (D - Wdead) / Wlive }

// Explain records the section, how the factor fell round by round, and the check of the mechanism.
func (r *Result) Explain(rec *calc.Record, s *Section) {
	if rec == nil {
		return
	}
	rec.Subsection("Section")
	rec.Add(s.regionTable())
	if len(r.Rounds) > 0 {
		rec.Subsection("Convergence")
		rec.Add(r.RoundTable())
	}
	m := r.Mechanism
	if m == nil {
		return
	}
	rec.Subsection("Mechanism")
	rec.Add(m.lineTable())
	rec.Subsection("Check of the mechanism")
	rec.Note("The velocity of every point is rebuilt from the slip lines alone, " +
		"and the work is summed over the strips above them. Work is given for a largest jump of 1.")
	rec.Found("D", "Dissipation on the slip lines",
		calc.KindForce.Of(m.Dissipation), "cohesion times slip, along each line")
	rec.Found("Wdead", "Work of the dead loads",
		calc.KindForce.Of(m.DeadWork), "weights, loads and water pressures, times their velocities")
	if r.Factor.OK && m.LiveWork != 0 {
		rec.Found("Wlive", "Work of the live loads at a factor of 1", calc.KindForce.Of(m.LiveWork), "likewise")
		workFactorStep(rec, m.Dissipation, m.DeadWork, m.LiveWork)
	} else if r.Factor.OK {
		rec.Found("FS", "Factor on strength at which the two are equal", calc.KindRatio.Of(r.Factor.Value), source)
	}
	rec.Note(fmt.Sprintf("The jumps close round every node and obey the flow rule to %.0e of the largest "+
		"(limit %.0e). The work equation holds to %.0e of its terms (limit %.0e).",
		m.Misfit, MisfitLimit, math.Abs(m.Imbalance), ImbalanceLimit))
}

// RoundTable lists the rounds of refinement.
func (r *Result) RoundTable() calc.Table {
	t := calc.Table{Title: "The least factor after each round of refinement", Label: "round", Columns: []calc.Column{
		{Title: "nodes"}, {Title: "lines tried"}, {Title: "factor"}}}
	for i, round := range r.Rounds {
		cells := calc.Cells(float64(round.Nodes), float64(round.Lines), round.Factor)
		t.Rows = append(t.Rows, calc.Row{Label: fmt.Sprint(i + 1), Cells: cells})
	}
	return t
}

func (s *Section) regionTable() calc.Table {
	t := calc.Table{Title: "Regions", Label: "region", Columns: []calc.Column{
		{Title: "area", Kind: calc.KindArea}, {Title: "unit weight", Kind: calc.KindUnitWeight},
		{Title: "under water", Kind: calc.KindUnitWeight},
		{Title: "phi", Kind: calc.KindAngle}, {Title: "cohesion", Kind: calc.KindStress}}}
	for i, r := range s.Regions {
		area, _ := r.Outline.Area()
		t.Rows = append(t.Rows, calc.Row{Label: s.RegionName(i), Cells: calc.MaybeCells(
			calc.Some(math.Abs(area)), calc.Some(r.UnitWeight),
			calc.Maybe{Value: r.Saturated, OK: !r.Rigid && r.Water != nil},
			calc.Maybe{Value: r.Phi, OK: !r.Rigid}, calc.Maybe{Value: r.Cohesion, OK: !r.Rigid})})
	}
	return t
}

func (m *Mechanism) lineTable() calc.Table {
	t := calc.Table{Title: "The main slip lines", Label: "in", Columns: []calc.Column{
		{Title: "from x", Kind: calc.KindLength}, {Title: "y", Kind: calc.KindLength},
		{Title: "to x", Kind: calc.KindLength}, {Title: "y", Kind: calc.KindLength},
		{Title: "turn", Kind: calc.KindAngle}, {Title: "jump"}, {Title: "dissipation", Kind: calc.KindForce}}}
	rest := m.Dissipation
	for _, l := range m.Lines[:min(len(m.Lines), listedLines)] {
		from, to := l.Path[0], l.Path[len(l.Path)-1]
		cells := calc.Cells(from.X, from.Y, to.X, to.Y, l.Turn, l.Jump, l.Dissipation)
		t.Rows = append(t.Rows, calc.Row{Label: l.Kind.String(), Cells: cells})
		rest -= l.Dissipation
	}
	if more := len(m.Lines) - listedLines; more > 0 {
		cells := append(make([]calc.Cell, len(t.Columns)-1), calc.Cells(rest)...)
		t.Rows = append(t.Rows, calc.Row{Label: fmt.Sprint(more, " more"), Cells: cells})
	}
	return t
}
