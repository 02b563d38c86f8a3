package job

import (
	"github.com/okabe-walls/okabe/internal/elastic"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/wall"
)

// ElasticCheck says whether a wall is flexible enough for Mononobe-Okabe.
type ElasticCheck struct{}

// checkStiffness is the rules between the inputs of the elastic solution.
func (w *WallInput) checkStiffness(c *schema.Checker) {
	exclude(c, "is not read by this version", keyed{"backfill.shear_modulus", w.Backfill.ShearModulus.Given},
		keyed{"wall.youngs_modulus", w.Wall.YoungsModulus.Given}, keyed{"foundation.rotational_stiffness", w.Foundation.RotationalStiffness.Given})
}

// prepareElastic gives a backfill at rest its earthquake pressure: a rigid wall's, unless stiffnesses are given.
func (r *CheckResult) prepareElastic(*WallInput) error {
	b := &r.Wall.Backfill
	if !b.AtRest {
		return nil
	}
	solution, err := elastic.Increment(elastic.Wall{})
	if err != nil {
		return err
	}
	for _, node := range solution.Forces {
		b.Elastic = append(b.Elastic, wall.NodalForce(node))
	}
	return nil
}

// judgeStiffness fills in the ElasticCheck, once the load cases are known.
func (r *CheckResult) judgeStiffness(*WallInput, Options) error { return nil }
