package wallfile

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// ModelIDs names the models that Check runs on a wall that stands.
func (in *WallInput) ModelIDs() []string {
	return jobinput.ModelIDs(jobinput.ChooseModels(nil, in.SiteShaking()))
}

// ReuseCode lets LoadCode return the code file that another wall has read, if both name it.
func (in *WallInput) ReuseCode(other *WallInput) {
	in.code = other.code
	in.codePath = other.codePath
}

// ByRecords stands in place of a model's ID where the records decide.
const ByRecords = "records"

// SiteShaking is the earthquake at the wall: the PGA has its site, topographic and rock factors.
func (w *WallInput) SiteShaking() slide.Shaking {
	shaking := w.Earthquake.Shaking()
	shaking.PGA.Value = w.SitePGA(nil, shaking.PGA.Value)
	return shaking
}

// Deciders names all that may give the deciding displacement: what the file names, or else the default
// regressions and the records. Some may lack their inputs.
func (w *WallInput) Deciders() []string {
	if named := &w.Design.DisplacementModel; named.Given {
		return []string{named.Value}
	}
	return append(slide.DefaultModels[:], ByRecords)
}

// DecidingModels are the regressions among the deciders that have their inputs.
func (w *WallInput) DecidingModels() (models []*slide.Model) {
	for _, id := range w.Deciders() {
		if m := slide.Find(id); m != nil && m.Applies(w.Earthquake.Shaking()) {
			models = append(models, m)
		}
	}
	return models
}

func (w *WallInput) RecordsDecide() bool {
	return len(w.Earthquake.Records.Value) > 0 && slices.Contains(w.Deciders(), ByRecords)
}

// checkDisplacement is the rules between the inputs of the displacement.
func (w *WallInput) checkDisplacement(c *schema.Checker) {
	e, allowable := &w.Earthquake, w.Design.AllowableDisplacement.Given
	if slices.Contains(e.Records.Value, "") {
		c.Fault("earthquake.records", "has an empty name; give the path of each file or folder")
	}
	e.RecordInput.Check(c, "earthquake.")
	if !e.Records.Given {
		c.FaultEach("applies to earthquake.records, which is not given", schema.When("earthquake.scale", e.Scale.Given), schema.When("earthquake.scale_to_pga", e.ScaleToPGA.Given),
			schema.When("earthquake.channel", e.Channel.Given), schema.When("earthquake.dt", e.Dt.Given), schema.When("earthquake.record_units", e.Units.Given))
	}
	if w.Wall.Held().Any() {
		c.UnusedEach("wall.restraint keeps the wall from sliding", schema.When("earthquake.magnitude", e.Magnitude.Given), schema.When("earthquake.pgv", e.PGV.Given),
			schema.When("earthquake.arias", e.Arias.Given), schema.When("earthquake.distance", e.Distance.Given), schema.When("earthquake.records", e.Records.Given),
			schema.When("design.displacement_model", w.Design.DisplacementModel.Given))
		return
	}
	first, shaking := w.Deciders()[0], e.Shaking()
	if first == ByRecords && len(e.Records.Value) == 0 {
		c.Missing("earthquake.records", "design.displacement_model names them")
	}
	if m := slide.Find(first); m != nil && !w.RecordsDecide() {
		for _, input := range m.Missing(shaking) {
			key := "earthquake." + string(input)
			if allowable {
				c.Missing(key, "design.allowable_displacement is held against "+m.ID+
					", which needs it (design.displacement_model names another)")
			} else if w.Design.DisplacementModel.Given {
				c.Unused("design.displacement_model", "it also needs "+key)
			}
		}
	}
	if e.Magnitude.Given && !e.PGA.Given && !e.Arias.Given {
		c.Unused("earthquake.magnitude", "the displacement also needs earthquake.pga")
	}
	if e.PGV.Given || e.Distance.Given {
		e.ShakingInput.WarnOfUnused(c, "earthquake.", jobinput.ChooseModels(nil, shaking))
	}
}

const (
	RecordsKey = "earthquake.records"
	// fewChannels is the size below which a suite says little about its own 84th percentile.
	FewChannels = 7
	// maxKeptMotions is how many records keep their samples, for a report's drawings.
	MaxKeptMotions = 20
)

func (w *WallInput) RecordPaths() []string {
	paths := make([]string, len(w.Earthquake.Records.Value))
	for i, path := range w.Earthquake.Records.Value {
		paths[i] = w.Path(path)
	}
	return paths
}

// RecordSources returns the files that earthquake.records names.
func (w *WallInput) RecordSources(opts job.Options) ([]motionfile.Source, error) {
	if opts.Files == nil {
		return nil, calc.Refuse(RecordsKey, "files cannot be opened here; slide the records by themselves, at the wall's critical kh")
	}
	return motionfile.List(opts.Files, w.RecordPaths()...), nil
}
