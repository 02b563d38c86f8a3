package collapsejob

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/collapse"
)

// SectionInput is a section file.
type SectionInput struct {
	schema.Header
	Fixed, Smooth            schema.Polylines
	Regions                  []RegionInput
	Loads                    []SurfaceLoadInput
	Forces                   []BodyForceInput
	WaterTable               schema.Points
	WaterLevel, Kh, Kv       schema.Number
	KhDirection, KvDirection schema.Text
}

// RegionInput is a polygon of soil, or a rigid body.
type RegionInput struct {
	Name    schema.Text
	Outline schema.Points
	jobinput.Material
	NoTension, Rigid   schema.Bool
	Friction, Adhesion schema.Number
}

// SurfaceLoadInput is a vertical pressure on the surface of a section.
type SurfaceLoadInput struct {
	From, To       schema.Point
	Pressure       schema.Number
	Live, Massless schema.Bool
}

// BodyForceInput is a force on a rigid region.
type BodyForceInput struct {
	X, Y, Horizontal, Vertical schema.Number
	Live                       schema.Bool
}

// coordinateSpec allows for coordinates on a national grid.
func coordinateSpec(key, help string) schema.Spec {
	return schema.Spec{Key: key, Help: help, Kind: calc.KindLength, Range: schema.Between(-1e7, 1e7)}
}

// SectionSchema declares a SectionInput.
var SectionSchema = sync.OnceValue(func() *schema.Schema[SectionInput] {
	type in = SectionInput
	kh, kv := jobinput.Aka(jobinput.WithDefault(jobinput.KhSpec(), "0"), "kh"), jobinput.Aka(jobinput.KvSpec(), "kv")
	kh.Key = "earthquake.kh"
	kv.Key = "earthquake.kv"
	return schema.New((*in).check, append(schema.Nest("", func(s *in) *schema.Header { return &s.Header }, schema.HeaderFields()...),
		schema.PolylinesField(func(s *in) *schema.Polylines { return &s.Fixed }, coordinateSpec("fixed", "parts of the outline that a rough boundary holds")),
		schema.PolylinesField(func(s *in) *schema.Polylines { return &s.Smooth }, jobinput.Rare(coordinateSpec("smooth", "parts of the outline that may only slide along themselves"))),
		regionList(), surfaceLoadList(), bodyForceList(),
		schema.PointsField(func(s *in) *schema.Points { return &s.WaterTable },
			jobinput.Aka(coordinateSpec("water.table", "points of the water table, from left to right; level beyond them"), "water_table")),
		schema.NumberField(func(s *in) *schema.Number { return &s.WaterLevel }, jobinput.Aka(coordinateSpec("water.level", "level of a flat water table"), "water_level")),
		schema.NumberField(func(s *in) *schema.Number { return &s.Kh }, kh),
		schema.NumberField(func(s *in) *schema.Number { return &s.Kv }, kv),
		schema.TextField(func(s *in) *schema.Text { return &s.KhDirection },
			jobinput.ChoiceSpec("earthquake.kh_direction", "direction of the horizontal inertia; with both, the worse governs", "both", "left", "right")),
		schema.TextField(func(s *in) *schema.Text { return &s.KvDirection },
			jobinput.ChoiceSpec("earthquake.kv_direction", "direction of the vertical inertia; with both, the worse governs", "both", "down", "up")),
	)...)
})

func regionList() schema.Field[SectionInput] {
	type in = RegionInput
	return schema.ListField(func(s *SectionInput) *[]in { return &s.Regions },
		schema.Spec{Key: "region", Range: schema.Count(0, collapse.MaxRegions), Help: "polygon of soil, or a rigid body"},
		slices.Concat([]schema.Field[in]{
			schema.TextField(func(r *in) *schema.Text { return &r.Name }, schema.Spec{Key: "name", Help: "name in messages and drawings"}),
			schema.PointsField(func(r *in) *schema.Points { return &r.Outline }, jobinput.Required(coordinateSpec("outline", "corners of the region, either way round"))),
		}, schema.Nest("", func(r *in) *jobinput.Material { return &r.Material }, jobinput.MaterialFields()...), []schema.Field[in]{
			schema.BoolField(func(r *in) *schema.Bool { return &r.NoTension }, schema.Spec{Key: "no_tension", Help: "let the soil crack rather than carry tension"}),
			schema.BoolField(func(r *in) *schema.Bool { return &r.Rigid }, schema.Spec{Key: "rigid", Help: "make the region a wall or a footing"}),
			schema.NumberField(func(r *in) *schema.Number { return &r.Friction }, jobinput.WithDefault(jobinput.FrictionSpec("interface_friction", "friction angle on the faces of a rigid region"), "0")),
			schema.NumberField(func(r *in) *schema.Number { return &r.Adhesion }, jobinput.WithDefault(jobinput.PressureSpec("interface_adhesion", "adhesion on the faces of a rigid region"), "0")),
		})...)
}

func surfaceLoadList() schema.Field[SectionInput] {
	type in = SurfaceLoadInput
	return schema.ListField(func(s *SectionInput) *[]in { return &s.Loads },
		schema.Spec{Key: "load", Range: schema.Count(0, jobinput.MaxLoads), Help: "vertical pressure on a straight part of the surface"},
		schema.PointField(func(l *in) *schema.Point { return &l.From }, jobinput.Required(coordinateSpec("from", "point at one end of the load"))),
		schema.PointField(func(l *in) *schema.Point { return &l.To }, jobinput.Required(coordinateSpec("to", "point at its other end"))),
		schema.NumberField(func(l *in) *schema.Number { return &l.Pressure }, jobinput.Required(jobinput.PressureSpec("pressure", "pressure, per area in plan"))),
		schema.BoolField(func(l *in) *schema.Bool { return &l.Live }, schema.Spec{Key: "live", Help: "multiply it when the factor on load is sought"}),
		schema.BoolField(func(l *in) *schema.Bool { return &l.Massless }, schema.Spec{Key: "massless", Help: "keep kh and kv from shaking it"}))
}

func bodyForceList() schema.Field[SectionInput] {
	type in = BodyForceInput
	part := func(key, help string) schema.Spec {
		return schema.Spec{Key: key, Help: help, Kind: calc.KindForce, Range: schema.Between(-1e6, 1e6), Default: "0"}
	}
	return schema.ListField(func(s *SectionInput) *[]in { return &s.Forces },
		schema.Spec{Key: "force", Range: schema.Count(0, jobinput.MaxLoads), Rare: true, Help: "force on a rigid region; it is not shaken"},
		schema.NumberField(func(f *in) *schema.Number { return &f.X }, jobinput.Required(coordinateSpec("x", "place of the force, in or on the region"))),
		schema.NumberField(func(f *in) *schema.Number { return &f.Y }, jobinput.Required(coordinateSpec("y", "level of the force"))),
		schema.NumberField(func(f *in) *schema.Number { return &f.Horizontal }, part("horizontal", "part toward -x, as in a wall file")),
		schema.NumberField(func(f *in) *schema.Number { return &f.Vertical }, part("vertical", "downward part")),
		schema.BoolField(func(f *in) *schema.Bool { return &f.Live }, schema.Spec{Key: "live", Help: "multiply it when the factor on load is sought"}))
}

func (s *SectionInput) check(c *schema.Checker) {
	if len(s.Regions) == 0 {
		c.Fault("region", "is missing: a section needs at least one [[region]], and a wall file needs [wall]")
	}
	if s.WaterTable.Given && s.WaterLevel.Given {
		c.Fault("water.level", "is given beside water.table; keep one")
	}
	c.UnusedEach("no kv is given", schema.When("earthquake.kv_direction", s.KvDirection.Given && !s.Kv.Given))
	for i := range s.Regions {
		r, table := &s.Regions[i], fmt.Sprintf("region.%d.", i+1)
		r.check(c, table)
		c.UnusedEach("there is no water", schema.When(table+"saturated_unit_weight", r.Saturated.Given && !r.Rigid.Value && !s.wet()))
	}
}

func (s *SectionInput) wet() bool { return s.WaterTable.Given || s.WaterLevel.Given }

func (r *RegionInput) check(c *schema.Checker, table string) {
	c.Require(table+"unit_weight", &r.UnitWeight, "")
	r.CheckSaturated(c, table)
	switch {
	case !r.Rigid.Value:
		c.Require(table+"phi", &r.Phi, "a region that is not rigid needs it, though it may be 0")
		if r.Friction.Given || r.Adhesion.Given {
			c.Fault(table+map[bool]string{true: "interface_friction", false: "interface_adhesion"}[r.Friction.Given], "is only for a region with rigid = true")
		}
	case !r.Friction.Given && !r.Adhesion.Given:
		c.Warn(table + "interface_friction and interface_adhesion are not given, so the body's faces are smooth")
	}
	if r.Rigid.Value {
		c.UnusedEach("the region is rigid", schema.When(table+"phi", r.Phi.Value > 0), schema.When(table+"cohesion", r.Cohesion.Value > 0),
			schema.When(table+"saturated_unit_weight", r.Saturated.Given), schema.When(table+"no_tension", r.NoTension.Value))
	}
}

// Section returns the mechanics' section.
func (s *SectionInput) Section() (*collapse.Section, error) {
	out := &collapse.Section{Fixed: s.Fixed.Value, Smooth: s.Smooth.Value, Kh: s.Kh.Value}
	out.Kv = map[string][]float64{"both": {-s.Kv.Value, s.Kv.Value}, "down": {-s.Kv.Value}, "up": {s.Kv.Value}}[s.KvDirection.Value]
	out.Directions = map[string][]collapse.Direction{"left": {collapse.Left}, "right": {collapse.Right}}[s.KhDirection.Value]
	water := s.WaterTable.Value
	if s.WaterLevel.Given {
		water = []site.Point{{Y: s.WaterLevel.Value}}
	}
	for _, r := range s.Regions {
		r.Saturated.Derive(r.UnitWeight.Value)
		out.Regions = append(out.Regions, collapse.Region{
			Name: r.Name.Value, Outline: r.Outline.Value, Soil: r.Soil(), NoTension: r.NoTension.Value, Water: water,
			Rigid: r.Rigid.Value, Interface: collapse.Interface{Friction: r.Friction.Value, Adhesion: r.Adhesion.Value},
		})
	}
	for _, l := range s.Loads {
		out.Loads = append(out.Loads, collapse.Load{From: l.From.Value[0], To: l.To.Value[0], Pressure: l.Pressure.Value, Live: l.Live.Value, Massless: l.Massless.Value})
	}
	if err := out.Validate(); err != nil {
		return nil, s.refusal(err)
	}
	for i, f := range s.Forces {
		at := site.Point{X: f.X.Value, Y: f.Y.Value}
		body := out.BodyAt(at)
		if body < 0 {
			return nil, &calc.Refusal{
				Input: fmt.Sprintf("force.%d", i+1), Reason: collapse.SayAt("the point ({}, {}) is not on a rigid region; a load on soil is a [[load]]", at),
			}
		}
		out.Forces = append(out.Forces, collapse.Force{Region: body, At: at, Right: -f.Horizontal.Value, Down: f.Vertical.Value, Live: f.Live.Value})
	}
	return out, nil
}

// refusal gives a fault of the geometry the key of the input that has it.
func (s *SectionInput) refusal(err error) error {
	fault, ok := errors.AsType[*collapse.Fault](err)
	if !ok {
		return err
	}
	key := string(fault.Part)
	switch {
	case fault.Part == collapse.PartWater:
		key = "water.table"
	case fault.Index >= 0 && fault.Part != collapse.PartFixed && fault.Part != collapse.PartSmooth:
		key = fmt.Sprintf("%s.%d", key, fault.Index+1)
	}
	return &calc.Refusal{Input: key, Reason: fault.Reason}
}
