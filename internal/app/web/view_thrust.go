package web

import (
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/figure"
)

func thrustView() panel {
	options := thrustjob.ThrustSchema().Specs()
	for i := range options {
		options[i].Rare = options[i].Rare && options[i].Key != "compare" && options[i].Key != "method"
	}
	return panel{
		Name: "thrust", Title: "Thrust", Alone: true, Downloads: reportFormats, show: showThrust, options: options,
		Intro: "The active or passive force on any face, apart from the wall.",
		start: values{"height": "6", "unit_weight": "18", "phi": "32", "delta": "20", "kh": "0.2"},
	}
}

func showThrust(b *board) error {
	r, err := runThrust(b.call, inputs{flags: b.own.source(b.view.options, b.system), units: b.system})
	if err != nil {
		return err
	}
	results, others := b.present(r).Thrust(r, map[string]string{"active": "Active thrust", "passive": "Passive resistance"}[r.Side])
	b.add("Section", drawing(figure.ThrustSection(r, b.system), ""))
	b.add("Result", results...)
	b.addWarnings(r)
	b.addWide("Forces and pressure", drawing(figure.ThrustWedge(r, b.system), ""), drawing(figure.ThrustPressure(r, b.system), ""))
	b.add("Methods compared", others...)
	b.add("Their pressure diagrams", drawing(figure.ComparedPressures(r.Comparison, b.system), ""))
	return nil
}
