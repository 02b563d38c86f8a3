package job

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/collapse"
	"github.com/okabe-walls/okabe/internal/model"
	"github.com/okabe-walls/okabe/internal/schema"
	"github.com/okabe-walls/okabe/internal/thrust"
	"github.com/okabe-walls/okabe/internal/wall"
)

// CollapseWall finds how a wall fails in its ground. Places are measured from the toe, at the underside of the footing.
func CollapseWall(ctx context.Context, file *WallInput, in *CollapseInput, opts Options) (*CollapseResult, error) {
	if err := file.refuseCollapse(); err != nil {
		return nil, err
	}
	// The check settles the design kh and every default.
	plain := *file
	plain.Design.Collapse.Value = false
	checked, err := Check(ctx, &plain, Options{Skip: PartCritical | PartActions | PartDiagram | PartWarnings, NoFiles: opts.NoFiles})
	if err != nil {
		return nil, err
	}
	r, err := collapseWall(ctx, checked, in, thrust.Shaking{Kh: checked.Kh, Kv: checked.Kv}, opts)
	if err == nil && opts.Explain {
		r.Inputs = append(WallSchema().List(&checked.Input), CollapseSchema().List(in)...)
	}
	return r, err
}

// refuseCollapse refuses a wall that lacks what the limit analysis needs, or has something adverse that it would have to leave out.
func (in *WallInput) refuseCollapse() error {
	b, f := &in.Backfill, &in.Foundation
	const needs = "it is not given, and the limit analysis needs it"
	switch {
	case in.Wall.restraint().Any():
		return calc.Refuse("wall.restraint", "the limit analysis is for a wall that the ground alone holds; a section file can fix a body")
	case !b.Phi.Given && len(b.Layers) == 0:
		return calc.Refuse("backfill.phi", needs+"; a pressure from a soil report is not a strength")
	case !f.Phi.Given && !f.UndrainedStrength.Given:
		return calc.Refuse("foundation.phi", needs+" or foundation.undrained_strength")
	case !f.UnitWeight.Given:
		return calc.Refuse("foundation.unit_weight", needs)
	case b.CrackWater.Value:
		return calc.Refuse("backfill.crack_water", "the limit analysis has no water in its cracks above the water table; raise water.behind instead")
	case in.Water.Front.Value > in.fillHeight()*slack:
		return calc.Refuse("water.front", "the limit analysis takes it only up to the level of the fill, {}", calc.KindLength.Of(in.fillHeight()))
	}
	return nil
}

func collapseWall(ctx context.Context, checked *CheckResult, in *CollapseInput, q thrust.Shaking, opts Options) (*CollapseResult, error) {
	w, file := checked.Wall, &checked.Input
	if err := collapse.RefuseIntricate(&w.Backfill.Face); err != nil {
		return nil, wallRefusal(err)
	}
	if in.Find.Value == "load" && !hasLiveLoad(w) {
		return nil, calc.Refuse("backfill.live_surcharge", "there is no live load to multiply; give it, or a force of the kind \"live\"")
	}
	states := file.collapseStates(w, in, q)
	state, err := worstState(ctx, w, states, in.options(opts))
	if err != nil {
		return nil, err
	}
	site, analysis, err := analyseSite(ctx, w, state, in.options(opts))
	if err != nil {
		return nil, err
	}
	r := newCollapseResult(in, site.Section, analysis, siteAssumptions(w, state, site, in), opts)
	if at := analysis.Boundary; at != nil {
		r.Warn(collapse.SayAt("the mechanism still reaches the edge of the widened ground, at ({}, {}), so the factor depends on how much ground is taken "+
			"and may be lower; a section file can show where firm ground lies", *at))
	} else {
		r.Warn(deepGroundWarning(w, site, r.Kh.Value))
	}
	if analysis.Mechanism != nil && r.Bodies[0].Movement == "none" {
		r.Warn(collapse.SayAt("the ground gives way by itself, near ({}, {}), while the wall stays at rest", r.Mechanism[0].From))
	}
	r.Warn(file.unusedInCollapse(w)...)
	return r, nil
}

// deepGroundWarning speaks of a lower mechanism that may lie outside the ground that was taken, and so never touch its edge.
func deepGroundWarning(w *wall.Wall, site wall.Site, kh calc.Acceleration) calc.Message {
	face, foundation := &w.Backfill.Face, site.RegionAt(model.Point{Y: -0.99 * site.Depth})
	depth := collapse.ShearedDepth(foundation.Soil, face.MeanUnitWeight()*face.Height+face.Surcharge, kh)
	if !depth.OK || depth.Value > 5*w.Height {
		return calc.Message{}
	}
	return calc.Say("behind the wall, level ground of the foundation's strength cannot carry this kh from {} below the base, so wider and deeper ground "+
		"gives way sooner; a section file can show where it is firm", calc.KindLength.Of(depth.Value))
}

// collapseStates lists the conditions of which the worst governs.
func (in *WallInput) collapseStates(w *wall.Wall, asked *CollapseInput, q thrust.Shaking) []wall.State {
	state := wall.State{Shaking: q, Earthquake: asked.Find.Value == "kh" || q != thrust.Static, LiveShare: 1}
	if state.Earthquake && asked.Find.Value != "load" {
		state.LiveShare = w.Backfill.LiveShare
	}
	b, f := &in.Backfill, &w.Foundation
	if state.Back.Friction = defaultFriction(b.leastPhi()); b.Delta.Given {
		state.Back.Friction = max(b.Delta.Value, 0)
	}
	state.Back.Adhesion = math.Inf(1)
	for _, layer := range w.Backfill.Face.Strata() {
		state.Back.Adhesion = min(state.Back.Adhesion, b.AdhesionFactor.Value*layer.Cohesion)
	}
	state.Front, state.Undrained = calc.Maybe{Value: f.PassiveDelta, OK: in.Foundation.PassiveDelta.Given && f.Passive}, f.Undrained.OK

	states := []wall.State{state}
	if state.Undrained && f.Phi.OK && !state.Earthquake {
		state.Undrained = false
		states = append(states, state)
	}
	if w.LiveLoadsMayHelp() && state.LiveShare > 0 && (asked.Find.Value != "load" || w.Backfill.LiveSurcharge > 0) {
		for _, light := range states {
			light.Light = true
			states = append(states, light)
		}
	}
	return states
}

// worstState compares the states by a coarse analysis of each.
func worstState(ctx context.Context, w *wall.Wall, states []wall.State, opt collapse.Options) (worst wall.State, err error) {
	if len(states) == 1 {
		return states[0], nil
	}
	opt.Accuracy = collapse.Coarse
	least := math.Inf(1)
	for i, state := range states {
		_, r, err := analyseSite(ctx, w, state, opt)
		if err != nil {
			return worst, err
		}
		factor := r.Factor.Or(map[collapse.Status]float64{collapse.Unstable: -1, collapse.NoCollapse: math.Inf(1)}[r.Status])
		if i == 0 || factor < least {
			worst, least = state, factor
		}
	}
	return worst, nil
}

func analyseSite(ctx context.Context, w *wall.Wall, state wall.State, opt collapse.Options) (site wall.Site, r *collapse.Result, err error) {
	for _, state.WiderFootings = range []float64{0, 2, 10} {
		_, r, err = collapse.AnalyseWidening(ctx, func(scale float64) *collapse.Section {
			site = w.Site(state, scale)
			return site.Section
		}, opt)
		if err != nil || !r.Punches(site.Section) {
			break
		}
	}
	return site, r, wallRefusal(unconverged(refuseGround(err)))
}

func siteAssumptions(w *wall.Wall, state wall.State, site wall.Site, in *CollapseInput) (list []calc.Message) {
	when := func(holds bool, text string, values ...calc.Quantity) {
		if holds {
			list = append(list, calc.Say(text, values...))
		}
	}
	angle, stress, length := calc.KindAngle.Of, calc.KindStress.Of, calc.KindLength.Of
	when(true, "Strengths and loads are unfactored. The ground is {} across, and firm from {} below the base.", length(site.Breadth), length(site.Depth))
	when(true, "The wall's friction is {} with the backfill and {} with the foundation, and its faces carry no tension.", angle(state.Back.Friction), angle(site.Base.Friction))
	when(state.Back.Adhesion+site.Base.Adhesion > 0, "Its adhesion is {} with the backfill and {} with the foundation.", stress(state.Back.Adhesion), stress(site.Base.Adhesion))
	when(state.Front.OK && w.Foundation.Embedment > 0, "The friction on its front is passive_delta, {}.", angle(state.Front.Value))
	when(w.Foundation.Embedment > 0, "All the ground in front resists and weighs, whatever passive, ignore_depth and count_toe_soil say; lower the embedment to leave some out.")
	when(state.Undrained, "The foundation is undrained.")
	when(!state.Undrained && w.Foundation.Undrained.OK, "The foundation is drained, which is worse here than undrained.")
	when(slices.ContainsFunc(site.Regions, func(r collapse.Region) bool { return r.NoTension }), "The backfill carries no tension, and the mechanism finds its own cracks.")
	when(w.Water.Front.OK || w.Water.Behind.OK, "The water's head is linear from the toe to the heel, and hydrostatic with depth. Westergaard's forces act on the wall.")
	when(hasLiveLoad(w) && state.LiveShare != 1, "The live loads act at the earthquake's share, {}.", calc.KindRatio.Of(state.LiveShare))
	when(in.Find.Value == "load", "The factor is on the whole of the live loads.")
	when(state.Light, "Live loads that would help are left out: the weight of the surcharge over the heel, and forces inward or downward.")
	when(site.Footing > 0, "The "+footingNote+".", length(site.Footing))
	return list
}

// unusedInCollapse names the inputs that are given, but belong to the classical checks alone.
func (in *WallInput) unusedInCollapse(w *wall.Wall) []calc.Message {
	var c schema.Checker
	b, f := &in.Backfill, &in.Foundation
	unused(&c, "the limit analysis works from the soil's strength",
		keyed{"backfill.fluid_pressure", b.FluidPressure.Given}, keyed{"earthquake.fluid_pressure", in.Earthquake.FluidPressure.Given},
		keyed{"backfill.pressure", w.Backfill.AtRest}, keyed{"backfill.k0", b.K0.Given}, keyed{"foundation.passive_fluid_pressure", f.PassiveFluidPressure.Given},
		keyed{"foundation.allowable_bearing", f.AllowableBearing.Given}, keyed{"foundation.ultimate_bearing", f.UltimateBearing.Given})
	unused(&c, "the limit analysis finds its own slip lines, cracks and pressures",
		keyed{"backfill.plane", b.Plane.Given}, keyed{"backfill.backfill_width", b.BackfillWidth.Given}, keyed{"backfill.crack", b.Crack.Value > 0},
		keyed{"backfill.method", b.Method.Given}, keyed{"backfill.distribution", b.Distribution.Given}, keyed{"backfill.steep_slope_convention", b.SteepSlope.Value},
		keyed{"earthquake.increment_height", in.Earthquake.IncrementHeight.Given})
	unused(&c, "in the limit analysis friction always resists the slip, so a negative angle is taken as 0", keyed{"backfill.delta", b.Delta.Given && b.Delta.Value < 0})
	for i, force := range w.Forces {
		unused(&c, "the limit analysis has no load case for wind or impact", keyed{fmt.Sprint("force ", i+1), force.Kind >= wall.WindForce})
	}
	return c.Warnings
}
