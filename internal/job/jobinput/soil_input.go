package jobinput

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// SoilInput is the soil behind a face: the flags of thrust, and the [backfill] of a wall.
type SoilInput struct {
	Material
	Delta, AdhesionFactor             schema.Number
	Slope, Surcharge                  schema.Number
	SurchargeBasis                    schema.Text
	Crack                             schema.Number
	CrackWater, SteepSlope            schema.Bool
	SpecificGravity, Permeability     schema.Number
	Plane, BackfillWidth, StressRatio schema.Number
	Method, Distribution              schema.Text
	Ground                            schema.Points
	Layers                            []LayerInput
	Strips                            []StripInput
	Lines                             []LineInput
}

// Material is the weight and strength of one soil.
type Material struct {
	UnitWeight, Phi, Cohesion, Saturated schema.Number
}

// LayerInput is one stratum. It takes what it leaves out from the soil's own inputs, as takes says.
type LayerInput struct {
	Thickness schema.Number
	Material
}

// StripInput is a strip load on the ground.
type StripInput struct{ From, To, Pressure schema.Number }

// LineInput is a line load on the ground.
type LineInput struct{ At, Load schema.Number }

// Limits on the lists, far above real use.
const (
	maxLayers = 20
	MaxLoads  = 200
	// Each layer's search visits every piece of the ground, so their product has a limit of its own.
	maxLayersTimesPieces = 1000
)

// The spellings of thrust.Method and thrust.Distribution, in the order of their values.
var (
	MethodNames       = []string{"wedge", "multiblock", "stress", MethodDLO}
	DistributionNames = []string{"increment", "linear", "kotter", "slices"}
)

const (
	MethodDLO  = "dlo"
	MethodAuto = "auto" // thrust.Weakest
)

func MaterialFields() []schema.Field[Material] {
	type in = Material
	return []schema.Field[in]{
		schema.NumberField(func(m *in) *schema.Number { return &m.UnitWeight }, SoilWeightSpec("unit weight of the soil")),
		schema.NumberField(func(m *in) *schema.Number { return &m.Phi }, PhiSpec("friction angle of the soil")),
		schema.NumberField(func(m *in) *schema.Number { return &m.Cohesion }, WithDefault(CohesionSpec("cohesion of the soil"), "0")),
		schema.NumberField(func(m *in) *schema.Number { return &m.Saturated }, saturatedSpec()),
	}
}

// SoilFields declares a SoilInput. The specs of the three inputs that a wall reads differently are passed in.
func SoilFields(delta, plane, method schema.Spec) []schema.Field[SoilInput] {
	type in = SoilInput
	crack := Rare(WithDefault(LengthSpec("crack", "depth of the tension crack"), "auto"))
	crack.Choices = []string{"auto", "none"}
	permeability := ShareSpec("permeability", "low", "permeability, or the share of the pore water that moves with the soil")
	permeability.Choices = []string{"low", "high"}
	permeability.Usual = schema.Usual{Low: 0.02, High: 1, Hint: "it is a share (1 for low permeability, 0 for high), not a coefficient in m/s"}
	plane.Key = "plane"
	plane.Kind = calc.KindAngle
	plane.Range = schema.Between(-80, 160)
	plane.Grade = schema.FromHorizontal

	return append(schema.Nest("", func(s *in) *Material { return &s.Material }, MaterialFields()...),
		schema.NumberField(func(s *in) *schema.Number { return &s.Delta }, Aka(delta, "δ", "wall_friction")),
		schema.NumberField(func(s *in) *schema.Number { return &s.AdhesionFactor },
			Rare(ShareSpec("adhesion_factor", "0", "wall adhesion, as a share of the cohesion"))),
		schema.NumberField(func(s *in) *schema.Number { return &s.Slope }, SlopeSpec("slope of the ground, positive rising away from the wall")),
		schema.NumberField(func(s *in) *schema.Number { return &s.Surcharge }, Aka(SurchargeSpec("surcharge", "permanent uniform load on the ground"), "q")),
		schema.TextField(func(s *in) *schema.Text { return &s.SurchargeBasis },
			Rare(ChoiceSpec("surcharge_basis", "area over which a surcharge is measured", "plan", "slope"))),
		schema.NumberField(func(s *in) *schema.Number { return &s.Crack }, crack),
		schema.BoolField(func(s *in) *schema.Bool { return &s.CrackWater }, schema.Spec{Key: "crack_water", Rare: true, Help: "fill the tension crack with water"}),
		schema.NumberField(func(s *in) *schema.Number { return &s.Permeability }, permeability),
		schema.NumberField(func(s *in) *schema.Number { return &s.SpecificGravity }, schema.Spec{
			Key: "specific_gravity", Aliases: []string{"Gs"}, Range: schema.Between(1.1, 10), Default: "2.65", Rare: true, Help: "specific gravity of the soil's grains"}),
		schema.NumberField(func(s *in) *schema.Number { return &s.Plane }, Rare(plane)),
		schema.NumberField(func(s *in) *schema.Number { return &s.BackfillWidth },
			Rare(SizeSpec("backfill_width", "width at the surface of a fill placed against much stronger ground"))),
		schema.TextField(func(s *in) *schema.Text { return &s.Method }, Rare(method)),
		schema.TextField(func(s *in) *schema.Text { return &s.Distribution }, Rare(ChoiceSpec("distribution", "rule for where the thrust acts", DistributionNames...))),
		schema.NumberField(func(s *in) *schema.Number { return &s.StressRatio }, schema.Spec{
			Key: "stress_ratio", Range: schema.Between(0.01, 10), Derived: "1 - sin(phi)", Rare: true, Help: "K of the slices distribution"}),
		schema.BoolField(func(s *in) *schema.Bool { return &s.SteepSlope }, schema.Spec{
			Key: "steep_slope_convention", Rare: true, Help: "where no wedge has a solution, use the convention of EN 1998-5, Annex E"}),
		schema.PointsField(func(s *in) *schema.Points { return &s.Ground }, schema.Spec{
			Key: "ground", Kind: calc.KindLength, Range: schema.Between(-10*maxLength, 10*maxLength), Rare: true,
			Help: "points of the surface, from 0,0 at the top of the face; level beyond the last"}),
		layerList(), stripList(), lineList(),
	)
}

func layerList() schema.Field[SoilInput] {
	return schema.ListField(func(s *SoilInput) *[]LayerInput { return &s.Layers },
		schema.Spec{Key: "layer", Range: schema.Count(0, maxLayers), Rare: true, Help: "level layer of soil, from the top of the face down"},
		append([]schema.Field[LayerInput]{
			schema.NumberField(func(l *LayerInput) *schema.Number { return &l.Thickness }, Required(SizeSpec("thickness", "thickness of the layer"))),
		}, schema.Nest("", func(l *LayerInput) *Material { return &l.Material }, MaterialFields()...)...)...)
}

func stripList() schema.Field[SoilInput] {
	type in = StripInput
	return schema.ListField(func(s *SoilInput) *[]in { return &s.Strips },
		schema.Spec{Key: "strip", Range: schema.Count(0, MaxLoads), Rare: true, Help: "permanent strip load on the ground"},
		schema.NumberField(func(s *in) *schema.Number { return &s.From }, Required(LengthSpec("from", "distance of the near edge behind the top of the face"))),
		schema.NumberField(func(s *in) *schema.Number { return &s.To }, Required(LengthSpec("to", "distance of the far edge"))),
		schema.NumberField(func(s *in) *schema.Number { return &s.Pressure }, Required(PressureSpec("pressure", "pressure, per area in plan"))))
}

func lineList() schema.Field[SoilInput] {
	return schema.ListField(func(s *SoilInput) *[]LineInput { return &s.Lines },
		schema.Spec{Key: "line", Range: schema.Count(0, MaxLoads), Rare: true, Help: "permanent line load on the ground"},
		schema.NumberField(func(l *LineInput) *schema.Number { return &l.At }, Required(LengthSpec("at", "distance behind the top of the face"))),
		schema.NumberField(func(l *LineInput) *schema.Number { return &l.Load },
			schema.Spec{Key: "load", Kind: calc.KindForce, Range: schema.Between(0, 1e6), Required: true, Help: "load per length of wall"}))
}

func (m *Material) Soil() site.Soil {
	return site.Soil{UnitWeight: m.UnitWeight.Value, Saturated: m.Saturated.Value, Phi: m.Phi.Value, Cohesion: m.Cohesion.Value}
}

func (m *Material) numbers() [4]*schema.Number {
	return [...]*schema.Number{&m.UnitWeight, &m.Phi, &m.Cohesion, &m.Saturated}
}

// takes says which of its numbers a layer takes from the soil's own inputs. A strength and a weight each come as
// a pair: a layer with its own phi takes no cohesion, and one with its own unit weight takes no saturated weight.
func (m *Material) takes() [4]bool {
	return [...]bool{!m.UnitWeight.Given, !m.Phi.Given, !m.Cohesion.Given && !m.Phi.Given, !m.Saturated.Given && !m.UnitWeight.Given}
}

// inherit returns the material with what it takes from base.
func (m Material) inherit(base *Material) Material {
	from, takes := base.numbers(), m.takes()
	for i, n := range m.numbers() {
		if takes[i] && from[i].Known {
			n.Derive(from[i].Value)
		}
	}
	return m
}

// ResolveLayers fills in the layers' defaults, in a copy that the caller's input does not share.
func (s *SoilInput) ResolveLayers() {
	s.Layers = slices.Clone(s.Layers)
	for i := range s.Layers {
		s.Layers[i].Material = s.Layers[i].inherit(&s.Material)
	}
}

// LeastPhi is the friction angle that limits the wall's.
func (s *SoilInput) LeastPhi() calc.Angle {
	if len(s.Layers) == 0 {
		return s.Phi.Value
	}
	least := calc.Deg90
	for i := range s.Layers {
		if phi := s.Layers[i].inherit(&s.Material).Phi; phi.Known {
			least = min(least, phi.Value)
		}
	}
	return least
}

// Problem returns the soil's part of a thrust problem. The layers must be resolved.
func (s *SoilInput) Problem() thrust.Problem {
	p := thrust.Problem{
		Soil: s.Soil(), Delta: s.Delta.Value, AdhesionFactor: s.AdhesionFactor.Value,
		Crack: s.Crack.Maybe(), CrackWater: s.CrackWater.Value, SteepSlope: s.SteepSlope.Value,
		Water: thrust.Water{MovingShare: s.Permeability.Value, SpecificGravity: s.SpecificGravity.Value},
		Slope: s.Slope.Value, Ground: s.Ground.Value, Surcharge: s.Surcharge.Value, SurchargeAlongSlope: s.SurchargeBasis.Value == "slope",
		FillWidth: s.BackfillWidth.Maybe(), StressRatio: s.StressRatio.Maybe(),
		Distribution: thrust.Distribution(slices.Index(DistributionNames, s.Distribution.Value)),
	}
	switch s.Method.Value {
	case MethodAuto:
		p.Method = thrust.Weakest
	case MethodDLO:
	default:
		p.Method = thrust.Method(slices.Index(MethodNames, s.Method.Value))
	}
	if s.Crack.Word == "none" {
		p.Crack = calc.Some(0)
	}
	if s.Permeability.Word == "low" {
		p.Water.MovingShare = 1
	}
	for i := range s.Layers {
		p.Layers = append(p.Layers, site.Layer{Thickness: s.Layers[i].Thickness.Value, Soil: s.Layers[i].Soil()})
	}
	for _, strip := range s.Strips {
		p.Strips = append(p.Strips, site.Strip{From: strip.From.Value, To: strip.To.Value, Pressure: strip.Pressure.Value})
	}
	for _, line := range s.Lines {
		p.Lines = append(p.Lines, site.Line{At: line.At.Value, Load: line.Load.Value})
	}
	return p
}
