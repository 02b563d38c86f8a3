package elasticjob

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/soil/elastic"
)

func (r *ElasticResult) addDiagram(s *elastic.Solution, scale elastic.Scale) {
	const steps = 100
	kinds := [...]calc.Kind{calc.KindLength, calc.KindStress, calc.KindForce, calc.KindMoment}
	if !r.Dimensional {
		clear(kinds[:])
		scale = elastic.Scale{Height: 1, UnitWeight: 1, Modulus: calc.Some(1), Load: 1}
	}
	r.Pressure = make([]ElasticPoint, steps+1)
	for i := range r.Pressure {
		y := float64(i) / steps
		shear, moment := s.Actions(y)
		r.Pressure[i] = ElasticPoint{
			Height: kinds[0].Of(scale.Height * float64(i) / steps), Horizontal: kinds[1].Of(scale.Pressure(s.Pressure(y))),
			Shear: kinds[2].Of(scale.Force(nil, shear)), Moment: kinds[3].Of(scale.Moment(nil, moment)),
		}
		if deflection := scale.Deflection(nil, s.Deflection(y)); deflection.OK {
			r.Pressure[i].Deflection = new(kinds[0].Of(deflection.Value))
		}
	}
	if r.Record != nil {
		r.Record.Figure("elastic", "")
		r.Record.Add(r.DiagramTable())
	}
}

// DiagramTable returns every tenth level of the diagram, from the top down.
func (r *ElasticResult) DiagramTable() calc.Table {
	titles, top := [...]string{"height", "pressure", "shear", "moment", "deflection"}, r.Pressure[len(r.Pressure)-1]
	table := calc.Table{Title: "The earthquake alone, along the wall"}
	kinds := [...]calc.Kind{top.Height.Kind, top.Horizontal.Kind, top.Shear.Kind, top.Moment.Kind, calc.KindDisplacement}
	if !r.Dimensional {
		titles = [...]string{"y/H", "p/(kh γH)", "V/(kh γH²)", "M/(kh γH³)", "uG/(kh γH²)"}
		kinds[4] = calc.KindRatio
	}
	count := len(titles)
	if r.Pressure[len(r.Pressure)/2].Deflection == nil {
		count--
	}
	for i, title := range titles[:count] {
		table.Columns = append(table.Columns, calc.Column{Title: title, Kind: kinds[i]})
	}
	for i := len(r.Pressure) - 1; i >= 0; i -= len(r.Pressure) / 10 {
		p := r.Pressure[i]
		cells := calc.Cells(p.Height.Value, p.Horizontal.Value, p.Shear.Value, p.Moment.Value)
		if count == len(titles) {
			cells = append(cells, calc.Cells(p.Deflection.Value)...)
		}
		table.Rows = append(table.Rows, calc.Row{Cells: cells})
	}
	return table
}

// LoadTable sets the loads of a dimensional result side by side.
func (r *ElasticResult) LoadTable() calc.Table {
	table := calc.Table{Title: "Actions on the wall", Label: "load", Columns: []calc.Column{
		{Title: "thrust", Kind: calc.KindForce}, {Title: "shear at foot", Kind: calc.KindForce}, {Title: "moment at foot", Kind: calc.KindMoment},
	}}
	if r.Case.Propped {
		table.Columns = append(table.Columns, calc.Column{Title: "prop", Kind: calc.KindForce}, calc.Column{Title: "span moment", Kind: calc.KindMoment})
	} else if r.TopDeflection.OK {
		table.Columns = append(table.Columns, calc.Column{Title: "top moves", Kind: calc.KindDisplacement})
	}
	add := func(label string, a ElasticActions, total bool) {
		cells := []calc.Maybe{a.Thrust, a.Shear, a.Moment, a.TopDeflection}
		if r.Case.Propped {
			cells = append(cells[:3], a.PropForce, a.SpanMoment)
		}
		table.Rows = append(table.Rows, calc.Row{Label: label, Cells: calc.MaybeCells(cells[:len(table.Columns)]...), Total: total})
	}
	add("earthquake, elastic", r.ElasticActions, false)
	add("gravity, elastic", *r.Gravity, false)
	add("both at once, elastic", *r.Combined, false)
	if r.AtRest == nil {
		return table
	}
	add("at rest", r.AtRest.ElasticActions, false)
	add("at rest + earthquake", r.AtRest.Total, true)
	add("active", r.Active.ElasticActions, false)
	add("active + earthquake", r.Active.Total, true)
	if m := r.MononobeOkabe; m.Thrust.OK {
		increment, whole := ElasticActions{Thrust: m.Increment}, ElasticActions{Thrust: m.Thrust}
		if !r.Case.Propped {
			increment.Shear = m.Increment
			increment.Moment = m.IncrementMoment
			whole.Shear = m.Thrust
			whole.Moment = m.Moment
		}
		add("Mononobe-Okabe increment", increment, false)
		add("Mononobe-Okabe", whole, true)
	}
	return table
}
