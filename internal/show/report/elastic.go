package report

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

func (c composer) elastic(r *elasticjob.ElasticResult) account {
	support := "Cantilever"
	if r.Case.Propped {
		support = "Propped at the top"
	}
	a := account{
		subject: "Elastic earthquake pressure",
		facts:   [2]Fact{{"Method", "Finite elements"}, {"Wall", support}},
		assumptions: []string{planeStrain,
			"The soil is a level elastic layer, as deep as the wall is high, on a rigid base (Wood 2019). It does not fail.",
			"The model has " + r.Case.Describe() + ".",
			"The earthquake is a uniform horizontal acceleration toward the wall. The wall's own inertia is left out."},
		working: c.record(r.Record.Entries, nil),
	}
	a.summary = slices.Concat([]Block{c.elasticVerdict(r)}, c.elasticResults(r),
		drawn(figure.ElasticProfiles(r, c.system), "The earthquake alone, along the wall."))
	return a
}

func (c composer) elasticVerdict(r *elasticjob.ElasticResult) Verdict {
	switch {
	case r.Status != job.StatusOK:
		return Verdict{Fail, scene.Plain("NO SOLUTION"), c.sentence(r.Cause)}
	case !r.Dimensional:
		return Verdict{Neutral, scene.Rich("$P$ = " + c.number(calc.KindRatio.Of(r.ThrustRatio.Value)) + " $k_h γH^2$"),
			scene.Plain("The earthquake's thrust, beside that of gravity.")}
	}
	text := scene.Plain("The earthquake's thrust, beside that of gravity. ")
	return Verdict{Neutral, scene.Rich("$P$ = ").Then(c.words(calc.KindForce.Of(r.Thrust.Value))), scene.Join(text, c.sentence(r.Verdict))}
}

func (c composer) elasticResults(r *elasticjob.ElasticResult) []Block {
	if r.Status == job.StatusOK && r.Dimensional {
		return []Block{c.table(r.LoadTable())}
	}
	return c.values(summary.Elastic(r))
}
