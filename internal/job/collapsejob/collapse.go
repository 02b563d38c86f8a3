package collapsejob

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/jobinput"
	"github.com/okabe-walls/okabe/internal/soil/collapse"
)

// CollapseInput is what okabe collapse is asked, beside its file.
type CollapseInput struct {
	Find, Accuracy  schema.Text
	TranslationOnly schema.Bool
}

// findNames are the spellings of collapse.Question, in the order of its values.
var findNames = []string{"kh", "gravity", "load", "strength"}

// CollapseSchema declares a CollapseInput.
var CollapseSchema = sync.OnceValue(func() *schema.Schema[CollapseInput] {
	type in = CollapseInput
	return schema.New(nil,
		schema.TextField(func(c *in) *schema.Text { return &c.Find }, jobinput.ChoiceSpec("find", "factor to find", findNames...)),
		schema.TextField(func(c *in) *schema.Text { return &c.Accuracy },
			jobinput.WithDefault(jobinput.ChoiceSpec("accuracy", "number of nodes and of rounds of refinement", "coarse", "normal", "fine"), "normal")),
		schema.BoolField(func(c *in) *schema.Bool { return &c.TranslationOnly },
			schema.Spec{Key: "translation_only", Help: "leave out rotation: faster, but blind to overturning and eccentric bearing"}),
	)
})

func (c *CollapseInput) Options(opts job.Options) collapse.Options {
	return collapse.Options{
		Find:            collapse.Question(slices.Index(findNames, c.Find.Value)),
		Accuracy:        map[string]collapse.Accuracy{"coarse": collapse.Coarse, "fine": collapse.Fine}[c.Accuracy.Value],
		TranslationOnly: c.TranslationOnly.Value, Progress: CollapseProgress(opts),
	}
}

func CollapseProgress(opts job.Options) func(collapse.Progress) {
	if opts.Progress == nil {
		return nil
	}
	return func(p collapse.Progress) {
		stage := "Searching"
		if p.Factor.OK {
			stage = fmt.Sprintf("Refining from %.4g", p.Factor.Value)
		}
		opts.Progress(stage, p.Round, p.Rounds)
	}
}

// CollapseResult is the result of okabe collapse. Velocities are shares of the largest jump.
type CollapseResult struct {
	job.Outcome
	Find     string `json:"find"`
	Accuracy string `json:"accuracy"`
	Rotation bool   `json:"rotation"`

	Factor      calc.Maybe `json:"factor"`
	Kh          calc.Maybe `json:"kh" unit:"acceleration"` // at collapse
	KhDirection string     `json:"kh_direction" empty:"null"`
	Kv          float64    `json:"kv" unit:"acceleration"`
	KvDirection string     `json:"kv_direction" empty:"null"`

	State       *CollapseState `json:"state"`        // of a wall
	GroundSlide *GroundSlide   `json:"ground_slide"` // beside a wall

	Rounds      []CollapseRound `json:"rounds" empty:"list"`
	Bodies      []MovingBody    `json:"bodies" empty:"list"`
	Check       *MechanismCheck `json:"check"`
	Boundary    *site.Point     `json:"boundary_reached" unit:"length"`
	Assumptions []calc.Message  `json:"assumptions" empty:"list"`
	Mechanism   []SlipLine      `json:"mechanism"` // the main ones first, down to leastJump

	Section  *collapse.Section
	Analysis *collapse.Result
}

// GroundSlide is a slide of the ground alone, in which the wall stays at rest.
type GroundSlide struct {
	Factor calc.Maybe `json:"factor"`
	Near   site.Point `json:"near" unit:"length"`
	// Endless says that the ground which slides runs on without end, so that the slide can be of any depth.
	Endless bool `json:"endless"`
}

// CollapseRound is the least factor after one round of refinement.
type CollapseRound struct {
	Nodes  int     `json:"nodes"`
	Lines  int     `json:"lines"`
	Factor float64 `json:"factor"`
}

// SlipLine is one line of a mechanism. Its jump is the velocity on the left of its path less that on the right.
type SlipLine struct {
	Kind     string       `json:"kind"`
	From     site.Point   `json:"from" unit:"length"`
	To       site.Point   `json:"to" unit:"length"`
	Jump     float64      `json:"jump"`
	JumpFrom site.Point   `json:"jump_from"`
	JumpTo   site.Point   `json:"jump_to"`
	Phi      float64      `json:"phi" unit:"angle"`
	Cohesion float64      `json:"cohesion" unit:"stress"`
	Turn     float64      `json:"turn" unit:"angle"`
	Path     []site.Point `json:"path,omitempty" unit:"length"` // of a curve
}

const leastJump = 1e-4

// MovingBody is the movement of a rigid region.
type MovingBody struct {
	Name     string      `json:"name"`
	Movement string      `json:"movement"` // "none", "translation" or "rotation"
	Centre   site.Point  `json:"centre" unit:"length"`
	Velocity site.Point  `json:"velocity"`
	Pole     *site.Point `json:"pole" unit:"length"`
	Spin     string      `json:"spin" empty:"null"` // "anticlockwise" or "clockwise"
}

// MechanismCheck is the work equation, found from the slip lines and not from the solver.
type MechanismCheck struct {
	Lines       int     `json:"lines"`
	Dissipation float64 `json:"dissipation" unit:"force"`
	DeadWork    float64 `json:"dead_work" unit:"force"`
	LiveWork    float64 `json:"live_work" unit:"force"`
	Misfit      float64 `json:"misfit"`
	Imbalance   float64 `json:"imbalance"`
}

// IsWallFile reports whether a file is meant as a wall, and not as a section.
func IsWallFile(source schema.Source) bool {
	has := func(tables ...string) bool {
		return slices.ContainsFunc(source.Entries, func(e schema.Entry) bool {
			table, _, _ := strings.Cut(schema.Normalise(e.Key), ".")
			return !e.Override && slices.Contains(tables, table)
		})
	}
	return has("wall", "backfill", "foundation") && !has("region")
}

// CollapseSection finds how a section fails.
func CollapseSection(ctx context.Context, file *SectionInput, in *CollapseInput, opts job.Options) (*CollapseResult, error) {
	section, err := file.Section()
	if err != nil {
		return nil, err
	}
	analysis, err := collapse.Analyse(ctx, section, in.Options(opts))
	if err != nil {
		return nil, file.refusal(Unconverged(err))
	}
	r := NewCollapseResult(in, section, analysis, file.assumptions(in), opts)
	if opts.Explain {
		r.Inputs = append(SectionSchema().List(file), CollapseSchema().List(in)...)
	}
	if at := analysis.Boundary; at != nil {
		r.Warn(collapse.SayAt("the mechanism reaches the fixed boundary at ({}, {}); unless that is firm ground, enlarge the section, as the factor may fall", *at))
	}
	if in.Find.Value == "kh" && file.Kh.Value > 0 {
		r.Warn(calc.Unused("earthquake.kh", "kh is what is sought"))
	}
	return r, nil
}

func (s *SectionInput) assumptions(in *CollapseInput) (list []calc.Message) {
	if !s.wet() {
		return nil
	}
	list = append(list, calc.Say("The pore pressure is that of the depth below the water table, and water above the ground presses on it."))
	if slices.ContainsFunc(s.Regions, func(r RegionInput) bool { return !r.Rigid.Value && !r.Saturated.Given }) {
		list = append(list, calc.Say("Soil without a saturated_unit_weight weighs the same under water as above it."))
	}
	if in.Find.Value == "kh" || s.Kh.Value > 0 {
		list = append(list, calc.Say("The pore water is shaken with the soil. Free water adds no hydrodynamic force."))
	}
	return list
}

// Unconverged turns the analysis's failure to converge into the job's Failure.
func Unconverged(err error) error {
	if errors.Is(err, collapse.ErrNotConverged) {
		return &job.Failure{Reason: err.Error() + "; no factor is given. Another accuracy may succeed"}
	}
	return err
}

const upperBound = "The factor is an upper bound for soil that dilates at phi: the true one is no higher, and is lower if the soil dilates less."

func NewCollapseResult(in *CollapseInput, section *collapse.Section, a *collapse.Result, assumptions []calc.Message, opts job.Options) *CollapseResult {
	r := &CollapseResult{
		Outcome: job.NewOutcome(opts), Find: in.Find.Value, Accuracy: in.Accuracy.Value, Rotation: !in.TranslationOnly.Value,
		Factor: a.Factor, Kh: calc.Some(section.Kh), Kv: math.Abs(a.Kv), Boundary: a.Boundary, Section: section, Analysis: a,
		Assumptions: append([]calc.Message{calc.Say(upperBound)}, assumptions...),
	}
	r.Status = string(a.Status)
	r.Cause = a.Cause
	r.Warn(a.Warnings...)
	if r.Find == "kh" {
		r.Kh = a.Factor
	}
	if r.Find == "load" && a.Factor.Or(1) < 1 {
		r.Warn(calc.Say("the factor is below 1: the section cannot carry its live loads"))
	}
	if !r.Rotation {
		r.Assumptions = append(r.Assumptions, calc.Say("Nothing rotates, so overturning and eccentric bearing are not seen."))
	}
	if a.Mechanism != nil {
		r.KhDirection = map[collapse.Direction]string{collapse.Left: "left", collapse.Right: "right"}[a.Direction]
		if a.Kv != 0 {
			r.KvDirection = map[bool]string{true: "up", false: "down"}[a.Kv > 0]
		}
		r.setMechanism(a.Mechanism)
	}
	for _, round := range a.Rounds {
		r.Rounds = append(r.Rounds, CollapseRound(round))
	}
	r.Record.Section("Collapse analysis")
	r.Record.Figure(job.DrawMechanism, "")
	for _, assumption := range r.Assumptions {
		r.Record.Add(calc.Note{Message: assumption})
	}
	a.Explain(r.Record, section)
	return r
}

func (r *CollapseResult) setMechanism(m *collapse.Mechanism) {
	r.Check = &MechanismCheck{len(m.Lines), m.Dissipation, m.DeadWork, m.LiveWork, m.Misfit, m.Imbalance}
	for _, l := range m.Lines {
		line := SlipLine{
			Kind: l.Kind.String(), From: l.Path[0], To: l.Path[len(l.Path)-1], Jump: l.Jump, JumpFrom: l.StartJump, JumpTo: l.EndJump,
			Phi: l.Phi, Cohesion: l.Cohesion, Turn: l.Turn,
		}
		if l.Turn != 0 {
			line.Path = l.Path
		}
		if l.Jump >= leastJump {
			r.Mechanism = append(r.Mechanism, line)
		}
	}
	for _, b := range m.Bodies {
		body := MovingBody{Name: r.Section.RegionName(b.Region), Movement: "none", Centre: b.Centre, Velocity: b.Velocity}
		if pole, turns := b.Pole(); turns {
			body.Movement = "rotation"
			body.Pole = &pole
			body.Spin = map[bool]string{true: "anticlockwise", false: "clockwise"}[b.Spin > 0]
		} else if b.Moves() {
			body.Movement = "translation"
		}
		r.Bodies = append(r.Bodies, body)
	}
}

// FactorName says what the factor is.
func (r *CollapseResult) FactorName() string {
	if r.Find == "kh" {
		return "critical kh"
	}
	return "factor on " + r.Find
}

// Describe says how the body moves.
func (b *MovingBody) Describe() calc.Message {
	switch b.Movement {
	case "rotation":
		return collapse.SayAt(b.Name+": turns "+b.Spin+" about ({}, {})", *b.Pole)
	case "translation":
		way, rise := map[bool]string{true: "left", false: "right"}[b.Velocity.X < 0], map[bool]string{true: "below", false: "above"}[b.Velocity.Y < 0]
		return calc.Say(b.Name+": slides to the "+way+", {} "+rise+" the horizontal", calc.KindAngle.Of(math.Atan2(math.Abs(b.Velocity.Y), math.Abs(b.Velocity.X))))
	}
	return calc.Say(b.Name + ": stays at rest")
}
