package elasticjob

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/soil/elastic"
)

func (r *ElasticResult) addDiagram(s *elastic.Solution, scale elastic.Scale) {
	const steps = 100
	of := calc.Kind.Of
	if !r.Dimensional {
		of = func(_ calc.Kind, value float64) calc.Quantity { return calc.KindRatio.Of(value) }
		scale = elastic.Scale{Height: 1, UnitWeight: 1, Modulus: calc.Some(1), Load: 1}
	}
	r.Pressure = make([]ElasticPoint, steps+1)
	for i := range r.Pressure {
		y := float64(i) / steps
		shear, moment := s.Actions(y)
		r.Pressure[i] = ElasticPoint{
			Height:     of(calc.KindLength, scale.Height*float64(i)/steps),
			Horizontal: of(calc.KindStress, scale.Pressure(s.Pressure(y))),
			Shear:      of(calc.KindForce, scale.Force(nil, shear)),
			Moment:     of(calc.KindMoment, scale.Moment(nil, moment)),
		}
		if deflection := scale.Deflection(nil, s.Deflection(y)); deflection.OK {
			r.Pressure[i].Deflection = new(of(calc.KindLength, deflection.Value))
		}
	}
	if r.Record != nil {
		r.Record.Figure("elastic", "")
		r.Record.Add(r.DiagramTable())
	}
}

// DiagramTable returns every tenth level of the diagram, from the top down.
func (r *ElasticResult) DiagramTable() calc.Table {
	table := calc.Table{Title: "The earthquake alone, along the wall", Columns: []calc.Column{
		{Title: "y/H"}, {Title: "p/(kh γH)"}, {Title: "V/(kh γH²)"}, {Title: "M/(kh γH³)"}, {Title: "uG/(kh γH²)"},
	}}
	if r.Dimensional {
		table.Columns = []calc.Column{
			{Title: "height", Kind: calc.KindLength}, {Title: "pressure", Kind: calc.KindStress},
			{Title: "shear", Kind: calc.KindForce}, {Title: "moment", Kind: calc.KindMoment},
		}
	}
	deflects := r.Pressure[len(r.Pressure)/2].Deflection != nil // as ratios it always does
	if r.Dimensional && deflects {
		table.Columns = append(table.Columns, calc.Column{Title: "deflection", Kind: calc.KindDisplacement})
	}
	for i := len(r.Pressure) - 1; i >= 0; i -= len(r.Pressure) / 10 {
		p := r.Pressure[i]
		cells := calc.Cells(p.Height.Value, p.Horizontal.Value, p.Shear.Value, p.Moment.Value)
		if deflects {
			cells = append(cells, calc.Cells(p.Deflection.Value)...)
		}
		table.Rows = append(table.Rows, calc.Row{Cells: cells})
	}
	return table
}

// LoadTable sets the loads of a dimensional result side by side.
func (r *ElasticResult) LoadTable() calc.Table {
	table := calc.Table{Title: "Actions on the wall", Label: "load", Columns: []calc.Column{
		{Title: "thrust", Kind: calc.KindForce}, {Title: "shear at foot", Kind: calc.KindForce},
		{Title: "moment at foot", Kind: calc.KindMoment},
	}}
	if r.Case.Propped {
		table.Columns = append(table.Columns, calc.Column{Title: "prop", Kind: calc.KindForce},
			calc.Column{Title: "span moment", Kind: calc.KindMoment})
	} else if r.TopDeflection.OK {
		table.Columns = append(table.Columns, calc.Column{Title: "top moves", Kind: calc.KindDisplacement})
	}
	row := func(label string, a ElasticActions) calc.Row {
		cells := []calc.Maybe{a.Thrust, a.Shear, a.Moment, a.TopDeflection}
		if r.Case.Propped {
			cells = append(cells[:3], a.PropForce, a.SpanMoment)
		}
		return calc.Row{Label: label, Cells: calc.MaybeCells(cells[:len(table.Columns)]...)}
	}
	total := func(label string, a ElasticActions) calc.Row {
		row := row(label, a)
		row.Total = true
		return row
	}
	table.Rows = []calc.Row{
		row("earthquake, elastic", r.ElasticActions),
		row("gravity, elastic", *r.Gravity),
		row("both at once, elastic", *r.Combined),
	}
	if r.AtRest == nil {
		return table
	}
	table.Rows = append(table.Rows,
		row("at rest", r.AtRest.ElasticActions), total("at rest + earthquake", r.AtRest.Total),
		row("active", r.Active.ElasticActions), total("active + earthquake", r.Active.Total))
	if m := r.MononobeOkabe; m.Thrust.OK {
		increment := ElasticActions{Thrust: m.Increment, Shear: m.Increment, Moment: m.IncrementMoment}
		whole := ElasticActions{Thrust: m.Thrust, Shear: m.Thrust, Moment: m.Moment}
		if r.Case.Propped {
			increment = ElasticActions{Thrust: m.Increment}
			whole = ElasticActions{Thrust: m.Thrust}
		}
		table.Rows = append(table.Rows, row("Mononobe-Okabe increment", increment), total("Mononobe-Okabe", whole))
	}
	return table
}
