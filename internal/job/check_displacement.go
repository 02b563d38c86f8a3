package job

import (
	"context"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/slide"
)

// DisplacementCheck is how far a wall slides.
type DisplacementCheck struct {
	Displacement []Displaced `json:"displacement"`
}

// siteShaking is the earthquake at the wall: the PGA has its site and topographic factors.
func (e *EarthquakeInput) siteShaking() slide.Shaking {
	shaking, site := e.shaking(), e.site(0)
	shaking.PGA.Value = site.SurfacePGA(nil)
	return shaking
}

// checkDisplacement is the rules between the inputs of the displacement.
func (w *WallInput) checkDisplacement(c *schema.Checker) {
	exclude(c, "is not read by this version", keyed{"earthquake.records", w.Earthquake.Records.Given},
		keyed{"design.allowable_displacement", w.Design.AllowableDisplacement.Given})
}

// khFromDisplacement sets Kh and KhSource from the allowable displacement.
func (r *CheckResult) khFromDisplacement(context.Context, *WallInput, Options) error {
	return calc.Refuse("design.allowable_displacement", "this version does not find kh from it")
}

// checkDisplacement finds how far the wall slides at its yield acceleration.
func (r *CheckResult) checkDisplacement(_ context.Context, in *WallInput, opts Options) (err error) {
	shaking, ky := in.Earthquake.siteShaking(), r.yieldKh()
	models := chooseModels(nil, shaking)
	if ky.Value <= 0 || len(models) == 0 {
		return nil
	}
	r.Record.Section("Sliding displacement")
	noteRegressionSymbols(r.Record)
	r.Displacement, err = r.regress(models, func(m *slide.Model) (slide.Estimate, error) { return m.Displacement(r.Record, ky.Value, shaking) }, opts)
	return err
}
