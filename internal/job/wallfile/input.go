package wallfile

import (
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/codes"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/slide"
	"github.com/okabe-walls/okabe/internal/walls/wall"
)

func (in *WallInput) FileUnits() units.System {
	system, _ := units.ParseSystem(in.Units.Value)
	return system
}

// Clone returns a copy whose numbers can all be changed.
func (in *WallInput) Clone() *WallInput {
	own := *in
	b := &own.Backfill
	b.Layers = slices.Clone(b.Layers)
	b.Strips = slices.Clone(b.Strips)
	b.Lines = slices.Clone(b.Lines)
	own.Forces = slices.Clone(own.Forces)
	return &own
}

// WallInput is a wall file.
type WallInput struct {
	schema.Header
	Wall       ShapeInput
	Backfill   BackfillInput
	Foundation FoundationInput
	Forces     []ForceInput
	Water      struct{ Behind, Front schema.Number }
	Earthquake EarthquakeInput
	Design     DesignInput

	// Dir is the folder from which the file's own paths (records, a code file) start.
	Dir string

	code     *codes.Code // kept by LoadCode
	codePath string
}

// ShapeInput is [wall].
type ShapeInput struct {
	Type, Restraint                                schema.Text
	Height                                         schema.Number
	Toe, Heel, StemBase, StemTop, FootingThickness schema.Number
	BaseWidth, TopWidth, Batter                    schema.Number
	UnitWeight, StemUnitWeight, YoungsModulus      schema.Number
	Key                                            struct{ Depth, Width, Offset schema.Number }
}

// BackfillInput is [backfill].
type BackfillInput struct {
	jobinput.SoilInput
	LiveSurcharge, Height           schema.Number
	Pressure                        schema.Text
	K0, FluidPressure, ShearModulus schema.Number
}

// FoundationInput is [foundation].
type FoundationInput struct {
	UnitWeight, Phi, Cohesion, Embedment, Slope               schema.Number
	BaseFriction, FrictionCoefficient, BaseAdhesion           schema.Number
	UndrainedStrength, UndrainedAdhesion                      schema.Number
	Passive                                                   schema.Text
	PassiveDelta, PassiveFluidPressure, IgnoreDepth           schema.Number
	CountToeSoil                                              schema.Bool
	AllowableBearing, SeismicBearingIncrease, UltimateBearing schema.Number
	RotationalStiffness                                       schema.Number
}

// ForceInput is one [[force]].
type ForceInput struct {
	Horizontal, Vertical, X, Y schema.Number
	Kind                       schema.Text
	Massless                   schema.Bool
}

// EarthquakeInput is [earthquake].
type EarthquakeInput struct {
	Kh, Kv schema.Number
	jobinput.ShakingInput
	jobinput.RecordInput
	Records                                           schema.Texts
	IncrementHeight, LiveShare, FluidPressure         schema.Number
	SiteFactor, TopographicFactor, DisplacementFactor schema.Number
	R, VerticalRatio, FvS1                            schema.Number
	Rock                                              schema.Bool
}

// DesignInput is [design].
type DesignInput struct {
	Code, DisplacementModel schema.Text
	AllowableDisplacement   schema.Number
	Collapse                schema.Bool
}

const (
	pressureAtRest = "at-rest"
)

// WallSchema declares a WallInput.
var WallSchema = sync.OnceValue(func() *schema.Schema[WallInput] {
	type in = WallInput
	s := schema.New((*in).Check, slices.Concat(
		schema.Nest("", func(w *in) *schema.Header { return &w.Header }, schema.HeaderFields()...),
		schema.Nest("wall", func(w *in) *ShapeInput { return &w.Wall }, shapeFields()...),
		schema.Nest("backfill", func(w *in) *BackfillInput { return &w.Backfill }, backfillFields()...),
		schema.Nest("foundation", func(w *in) *FoundationInput { return &w.Foundation }, foundationFields()...),
		[]schema.Field[in]{
			forceList(),
			schema.NumberField(func(w *in) *schema.Number { return &w.Water.Behind }, jobinput.LevelSpec("water.behind", "water level behind, above the underside of the footing")),
			schema.NumberField(func(w *in) *schema.Number { return &w.Water.Front }, jobinput.LevelSpec("water.front", "water level in front, above the underside of the footing")),
		},
		schema.Nest("earthquake", func(w *in) *EarthquakeInput { return &w.Earthquake }, earthquakeFields()...),
		schema.Nest("design", func(w *in) *DesignInput { return &w.Design }, designFields()...),
	)...)
	s.Tables = []string{"wall", "backfill", "foundation"}
	return s
})

func shapeFields() []schema.Field[ShapeInput] {
	type in = ShapeInput
	concrete := func(key, help string) schema.Spec {
		spec := jobinput.UnitWeightSpec(key, help)
		spec.Range.Min = 1
		spec.Usual.Hint = "is it in the right unit? Concrete weighs about 24 kN/m³, or 150 pcf"
		return spec
	}
	thickness := func(key, help string) schema.Spec {
		spec := jobinput.SizeSpec(key, help)
		spec.Usual = schema.Usual{High: 5, Hint: "is it in the right unit? Write 400 mm as \"400 mm\""}
		return spec
	}
	return []schema.Field[in]{
		schema.TextField(func(w *in) *schema.Text { return &w.Type },
			schema.Spec{Key: "type", Choices: kindNames(), Derived: "gravity if base_width is given, else cantilever", Help: "kind of wall"}),
		schema.NumberField(func(w *in) *schema.Number { return &w.Height }, jobinput.HeightSpec("height from the underside of the footing to the top of the stem")),
		schema.NumberField(func(w *in) *schema.Number { return &w.Toe }, jobinput.LengthSpec("toe", "length of a cantilever's footing in front of the stem")),
		schema.NumberField(func(w *in) *schema.Number { return &w.Heel }, jobinput.LengthSpec("heel", "length of a cantilever's footing behind the stem")),
		schema.NumberField(func(w *in) *schema.Number { return &w.StemBase }, thickness("stem_base", "thickness of a cantilever's stem at its foot")),
		schema.NumberField(func(w *in) *schema.Number { return &w.StemTop }, jobinput.Derived(thickness("stem_top", "thickness of a cantilever's stem at its top; the front face leans"), "stem_base")),
		schema.NumberField(func(w *in) *schema.Number { return &w.FootingThickness }, thickness("footing_thickness", "thickness of a cantilever's footing")),
		schema.NumberField(func(w *in) *schema.Number { return &w.BaseWidth }, jobinput.SizeSpec("base_width", "width of a gravity wall's base")),
		schema.NumberField(func(w *in) *schema.Number { return &w.TopWidth }, jobinput.LengthSpec("top_width", "width of a gravity wall's top")),
		schema.NumberField(func(w *in) *schema.Number { return &w.Batter }, jobinput.BatterSpec("lean of a gravity wall's back, positive when the soil overhangs it")),
		schema.NumberField(func(w *in) *schema.Number { return &w.UnitWeight }, jobinput.WithDefault(concrete("unit_weight", "unit weight of the wall"), "24")),
		schema.NumberField(func(w *in) *schema.Number { return &w.StemUnitWeight }, jobinput.Rare(jobinput.Derived(concrete("stem_unit_weight", "unit weight of a cantilever's stem, such as masonry"), "unit_weight"))),
		schema.TextField(func(w *in) *schema.Text { return &w.Restraint },
			jobinput.Rare(jobinput.ChoiceSpec("restraint", "support at the base (piles, rock, a slab) or the top (a floor)", "none", "base", "top", "both"))),
		schema.NumberField(func(w *in) *schema.Number { return &w.YoungsModulus }, schema.Spec{
			Key: "youngs_modulus", Derived: "30 GPa", Kind: calc.KindStress, Range: schema.Between(1, 1e10), Rare: true, Help: "Young's modulus of the stem, for the elastic solution",
			Usual: schema.Usual{Low: 1e6, High: 3e8, Hint: "is it in the right unit? Write concrete's as \"30 GPa\""}}),
		schema.NumberField(func(w *in) *schema.Number { return &w.Key.Depth }, jobinput.Rare(jobinput.LengthSpec("key.depth", "depth of a shear key below the footing"))),
		schema.NumberField(func(w *in) *schema.Number { return &w.Key.Width }, jobinput.Rare(jobinput.SizeSpec("key.width", "width of the key"))),
		schema.NumberField(func(w *in) *schema.Number { return &w.Key.Offset }, jobinput.Rare(jobinput.LengthSpec("key.offset", "distance from the toe to the key's front face"))),
	}
}

func fluidSpec(key, help string, usualLow, usualHigh float64) schema.Spec {
	return schema.Spec{
		Key: key, Help: help, Kind: calc.KindUnitWeight, Range: schema.Between(0, 2000), Rare: true,
		Usual: schema.Usual{Low: usualLow, High: usualHigh, Hint: "is it in the right unit? It is a pressure per depth: kPa/m, or pcf"},
	}
}

func backfillFields() []schema.Field[BackfillInput] {
	type in = BackfillInput
	soil := jobinput.SoilFields(
		jobinput.Rare(jobinput.Derived(jobinput.WallFrictionSpec("delta", "friction angle on the plane that takes the thrust"), "the slope for a cantilever, 2/3 phi for a gravity wall")),
		schema.Spec{Help: "angle of the flattest failure plane allowed"},
		jobinput.ChoiceSpec("method", "mechanism or stress field that gives the thrust", "wedge", "stress"))
	for i := range soil {
		switch field := &soil[i]; field.Key {
		case "permeability":
			field.Default = ""
			field.Derived = "low and high are both tried"
		case "crack_water":
			field.Help = "true fills the tension crack with water in every case, and false says that it is drained; " +
				"without it, further static cases try it full"
		}
	}
	fluid := fluidSpec("fluid_pressure", "equivalent fluid pressure from a soil report, in place of the calculated static thrust", 2, 20)
	fluid.Range.AboveMin = true
	return append(schema.Nest("", func(b *in) *jobinput.SoilInput { return &b.SoilInput }, soil...),
		schema.NumberField(func(b *in) *schema.Number { return &b.LiveSurcharge }, jobinput.SurchargeSpec("live_surcharge", "live uniform load on the ground")),
		schema.NumberField(func(b *in) *schema.Number { return &b.Height }, jobinput.Rare(jobinput.Derived(jobinput.SizeSpec("height", "level of the fill at the stem, above the underside of the footing"), "wall.height"))),
		schema.TextField(func(b *in) *schema.Text { return &b.Pressure }, schema.Spec{
			Key: "pressure", Choices: []string{"active", pressureAtRest}, Derived: "at-rest for a restrained wall, else active", Rare: true, Help: "state of the soil"}),
		schema.NumberField(func(b *in) *schema.Number { return &b.K0 }, schema.Spec{
			Key: "k0", Range: schema.Between(0.01, 5), Derived: "(1 - sin phi)(1 + sin slope)", Rare: true, Help: "coefficient of earth pressure at rest"}),
		schema.NumberField(func(b *in) *schema.Number { return &b.FluidPressure }, fluid),
		schema.NumberField(func(b *in) *schema.Number { return &b.ShearModulus }, jobinput.Rare(jobinput.ShearModulusSpec("average shear modulus of the fill, for the elastic solution"))))
}

func foundationFields() []schema.Field[FoundationInput] {
	type in = FoundationInput
	slope := jobinput.Rare(jobinput.SlopeSpec("slope of the ground in front, negative when it falls away from the toe"))
	slope.Range = schema.Between(-45, 45)
	strength := func(key, help string) schema.Spec {
		spec := jobinput.Rare(jobinput.PressureSpec(key, help))
		spec.Range.AboveMin = true
		spec.Usual = schema.Usual{Low: 5, High: 1000, Hint: "is it in the right unit?"}
		return spec
	}
	bearing := func(key, help string) schema.Spec {
		spec := strength(key, help)
		spec.Usual.Low = 20
		spec.Usual.High = 1400
		return spec
	}
	weight := jobinput.SoilWeightSpec("unit weight of the foundation soil, saturated where it is under water")
	weight.Range.Min = 1
	return []schema.Field[in]{
		schema.NumberField(func(f *in) *schema.Number { return &f.UnitWeight }, weight),
		schema.NumberField(func(f *in) *schema.Number { return &f.Phi }, jobinput.PhiSpec("friction angle of the foundation soil; 0 for undrained clay")),
		schema.NumberField(func(f *in) *schema.Number { return &f.Cohesion }, jobinput.WithDefault(jobinput.CohesionSpec("cohesion of the foundation soil"), "0")),
		schema.NumberField(func(f *in) *schema.Number { return &f.Embedment }, jobinput.WithDefault(jobinput.LengthSpec("embedment", "level of the ground in front, above the underside of the footing"), "0")),
		schema.NumberField(func(f *in) *schema.Number { return &f.BaseFriction }, jobinput.Derived(jobinput.FrictionSpec("base_friction", "friction angle under the base"), "2/3 phi")),
		schema.NumberField(func(f *in) *schema.Number { return &f.BaseAdhesion }, jobinput.Rare(jobinput.Derived(jobinput.PressureSpec("base_adhesion", "adhesion under the base"), "cohesion / 2"))),
		schema.TextField(func(f *in) *schema.Text { return &f.Passive }, jobinput.ChoiceSpec("passive", "method of the passive resistance in front; auto is the lesser of wedge and multiblock", "none", jobinput.MethodAuto, "stress", "multiblock", "wedge")),
		schema.NumberField(func(f *in) *schema.Number { return &f.PassiveDelta }, jobinput.Rare(jobinput.WithDefault(jobinput.FrictionSpec("passive_delta", "wall friction angle of the passive resistance"), "0"))),
		schema.NumberField(func(f *in) *schema.Number { return &f.IgnoreDepth }, jobinput.Rare(jobinput.WithDefault(jobinput.LengthSpec("ignore_depth", "depth of the top layer whose passive resistance is not counted"), "0"))),
		schema.BoolField(func(f *in) *schema.Bool { return &f.CountToeSoil }, schema.Spec{Key: "count_toe_soil", Rare: true, Help: "count the weight of the soil over the toe"}),
		schema.NumberField(func(f *in) *schema.Number { return &f.Slope }, slope),
		schema.NumberField(func(f *in) *schema.Number { return &f.UndrainedStrength },
			jobinput.Aka(strength("undrained_strength", "undrained strength, for earthquakes and beside phi for the other cases"), "cu", "su")),
		schema.NumberField(func(f *in) *schema.Number { return &f.UndrainedAdhesion },
			jobinput.Rare(jobinput.Derived(jobinput.PressureSpec("undrained_adhesion", "adhesion under the base when it is undrained"), "undrained_strength / 2"))),
		schema.NumberField(func(f *in) *schema.Number { return &f.FrictionCoefficient }, schema.Spec{
			Key: "friction_coefficient", Range: schema.Between(0, 2), Rare: true, Help: "tan(base_friction), from a soil report",
			Usual: schema.Usual{High: 0.85, Hint: "is it a coefficient of friction?"}}),
		schema.NumberField(func(f *in) *schema.Number { return &f.PassiveFluidPressure },
			fluidSpec("passive_fluid_pressure", "growth of the passive pressure with depth, from a soil report", 8, 140)),
		schema.NumberField(func(f *in) *schema.Number { return &f.AllowableBearing }, bearing("allowable_bearing", "allowable peak pressure, from a soil report")),
		schema.NumberField(func(f *in) *schema.Number { return &f.SeismicBearingIncrease }, schema.Spec{
			Key: "seismic_bearing_increase", Range: schema.Between(1, 3), Default: "1", Rare: true, Help: "factor on the allowable pressure in an earthquake"}),
		schema.NumberField(func(f *in) *schema.Number { return &f.UltimateBearing }, bearing("ultimate_bearing", "bearing resistance on the effective width, from a soil report")),
		schema.NumberField(func(f *in) *schema.Number { return &f.RotationalStiffness },
			jobinput.Rare(jobinput.RotationalStiffnessSpec("rotational stiffness of the footing, for the elastic solution"))),
	}
}

func forceList() schema.Field[WallInput] {
	type in = ForceInput
	force := func(key, help string) schema.Spec {
		return schema.Spec{Key: key, Help: help, Kind: calc.KindForce, Range: schema.Between(-1e6, 1e6), Default: "0"}
	}
	return schema.ListField(func(w *WallInput) *[]in { return &w.Forces },
		schema.Spec{Key: "force", Range: schema.Count(0, jobinput.MaxLoads), Rare: true, Help: "added force, from a barrier or a bridge seat"},
		schema.NumberField(func(f *in) *schema.Number { return &f.Horizontal }, force("horizontal", "outward part")),
		schema.NumberField(func(f *in) *schema.Number { return &f.Vertical }, force("vertical", "downward part")),
		schema.NumberField(func(f *in) *schema.Number { return &f.X }, jobinput.Derived(jobinput.LevelSpec("x", "distance behind the toe"), "the middle of the stem's top, for a force without a vertical part")),
		schema.NumberField(func(f *in) *schema.Number { return &f.Y }, jobinput.Derived(jobinput.LevelSpec("y", "height above the underside of the footing"), "the top of the stem or the fill that it stands on, for a force without a horizontal part")),
		schema.TextField(func(f *in) *schema.Text { return &f.Kind }, jobinput.ChoiceSpec("kind", "kind of load, which decides its load cases", wall.AddedKindNames...)),
		schema.BoolField(func(f *in) *schema.Bool { return &f.Massless },
			schema.Spec{Key: "massless", Help: "the earthquake does not shake the downward part"}))
}

func earthquakeFields() []schema.Field[EarthquakeInput] {
	type in = EarthquakeInput
	factor := func(key string, low, high float64, help string) schema.Spec {
		return schema.Spec{Key: key, Help: help, Range: schema.Between(low, high), Derived: "1", Rare: true}
	}
	kv := jobinput.Derived(jobinput.KvSpec(), "the Eurocode's share of kh, or else 0")
	kv.Default = ""
	records := schema.Nest("", func(e *in) *jobinput.RecordInput { return &e.RecordInput }, jobinput.RecordFields()...)
	for i := range records {
		records[i].Rare = true
		records[i].Help = "records: " + records[i].Help
	}
	return slices.Concat(
		[]schema.Field[in]{
			schema.NumberField(func(e *in) *schema.Number { return &e.Kh }, jobinput.Derived(jobinput.KhSpec(), "from the allowable displacement, or else the PGA")),
			schema.NumberField(func(e *in) *schema.Number { return &e.Kv }, kv),
		},
		schema.Nest("", func(e *in) *jobinput.ShakingInput { return &e.ShakingInput }, jobinput.ShakingFields()...),
		[]schema.Field[in]{
			schema.TextsField(func(e *in) *schema.Texts { return &e.Records }, schema.Spec{Key: "records", Rare: true, Help: "files or folders of accelerograms to slide the wall on"}),
		},
		records,
		[]schema.Field[in]{
			schema.NumberField(func(e *in) *schema.Number { return &e.IncrementHeight }, jobinput.IncrementHeightSpec()),
			schema.NumberField(func(e *in) *schema.Number { return &e.LiveShare }, jobinput.Rare(jobinput.ShareSpec("live_share", "0.3", "share of the live loads present in the earthquake; the code ibc makes the default 1"))),
			schema.NumberField(func(e *in) *schema.Number { return &e.FluidPressure }, fluidSpec("fluid_pressure", "earthquake increment as a fluid pressure, from a soil report", 0.3, 14)),
			schema.NumberField(func(e *in) *schema.Number { return &e.SiteFactor }, jobinput.Aka(factor("site_factor", 0.3, 4, "site's factor on the PGA: S, or Fpga"), "soil_factor", "fpga")),
			schema.NumberField(func(e *in) *schema.Number { return &e.TopographicFactor }, factor("topographic_factor", 1, 4, "factor on the PGA for a ridge or a cliff")),
			schema.NumberField(func(e *in) *schema.Number { return &e.DisplacementFactor }, factor("displacement_factor", 0.1, 1, "factor on kh for a wall that may move")),
			schema.NumberField(func(e *in) *schema.Number { return &e.R }, factor("r", 1, 2, "Eurocode: divisor of kh, 1.5 or 2 for a free gravity wall that may move")),
			schema.NumberField(func(e *in) *schema.Number { return &e.VerticalRatio }, factor("vertical_ratio", 0, 2, "Eurocode: avg / ag, which decides kv")),
			schema.BoolField(func(e *in) *schema.Bool { return &e.Rock }, schema.Spec{Key: "rock", Rare: true, Help: "AASHTO: the site is of class A or B, which raises the PGA by a fifth"}),
			schema.NumberField(func(e *in) *schema.Number { return &e.FvS1 }, jobinput.Rare(jobinput.GroundAccelerationSpec("fv_s1", "AASHTO: Fv S1, to scale kh for a wall 20 to 70 ft high; above twice the PGA it raises kh"))),
		})
}

func designFields() []schema.Field[DesignInput] {
	type in = DesignInput
	return []schema.Field[in]{
		schema.TextField(func(d *in) *schema.Text { return &d.Code }, schema.Spec{
			Key: "code", Default: codes.Default, Help: "design code: global, ec7-da1, ec7-da2, ec7-da3, aashto, ibc, or the path of a code file"}),
		schema.NumberField(func(d *in) *schema.Number { return &d.AllowableDisplacement }, jobinput.AllowableDisplacementSpec("allowable_displacement", "sliding that the wall may do, with its unit")),
		schema.TextField(func(d *in) *schema.Text { return &d.DisplacementModel }, schema.Spec{
			Key: "displacement_model", Choices: append(slide.IDs(), ByRecords), Rare: true,
			Derived: "the greatest of jibson2007, rathje_saygili2009 and any records",
			Help:    "the one regression, or the records, that alone gives the displacement"}),
		schema.BoolField(func(d *in) *schema.Bool { return &d.Collapse }, schema.Spec{Key: "collapse", Rare: true, Help: "also find the critical kh by limit analysis, check it against the design kh, and use the lower"}),
	}
}
