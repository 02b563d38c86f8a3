package job

import (
	"context"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/slide"
)

// What a table or a chart of many cases needs to know before it runs them.

// AllParts is every optional part.
const AllParts = ^Parts(0)

// ThrustNeeds returns the optional parts that a value of a ThrustResult is made from, by its dotted JSON name.
func ThrustNeeds(_, name string) Parts {
	switch name {
	case "side", "method", "distribution", "thrust", "thrust_horizontal", "thrust_vertical", "coefficient", "plane_angle", "crack_depth",
		"kv_direction", "water_static", "water_dynamic", "water_crack", "limiting_kh", "boundary_governs":
		return 0
	case "static_thrust", "increment", "height_of_action", "reaction", "k_aq", "a", "b":
		return PartPlacement
	}
	return AllParts &^ PartPoints
}

// CheckNeeds is ThrustNeeds for a CheckResult. list is the one whose items have the value, if any.
func CheckNeeds(list, name string) Parts {
	ofWall := []string{"title", "code", "code_title", "kh", "kh_source", "kv", "utilisation", "governing", "concrete_area"}
	ofCase := []string{"situation", "status", "thrust", "height_of_action", "vertical_load", "horizontal_load",
		"eccentricity", "toe_pressure", "heel_pressure", "passive", "sliding", "overturning", "bearing", "required"}
	group, _, _ := strings.Cut(name, ".")
	switch {
	case list == "" && slices.Contains(ofWall, group), list == "cases" && slices.Contains(ofCase, group):
		return 0
	case list == "cases":
		return PartActions
	case list == "displacement" || group == "critical":
		return PartCritical
	}
	return AllParts &^ (PartPoints | PartDiagram)
}

// ItemKey has a load case's values go by its name, as in static.sliding.
func (CaseResult) ItemKey() string { return "name" }

// ItemKey has a model's values go by its name, as in jibson2007.median_mm.
func (Displaced) ItemKey() string { return "model" }

func modelIDs(models []*slide.Model) []string {
	ids := make([]string, len(models))
	for i, m := range models {
		ids[i] = m.ID
	}
	return ids
}

// ModelIDs names the models that Displacement runs.
func (d *DisplacementInput) ModelIDs() []string {
	shaking := d.shaking()
	shaking.PGV.OK = shaking.PGV.OK || d.S1.Given
	return modelIDs(chooseModels(d.Models.Value, shaking))
}

// ModelIDs names the models that Check runs on a wall that stands.
func (in *WallInput) ModelIDs() []string {
	return modelIDs(chooseModels(nil, in.siteShaking()))
}

// CaseNames names the load cases that Check runs.
func (in *WallInput) CaseNames(ctx context.Context) (names []string, err error) {
	r, err := Check(ctx, in, Options{Skip: AllParts})
	for i := 0; err == nil && i < len(r.Cases); i++ {
		names = append(names, r.Cases[i].Name)
	}
	return names, err
}

// ReuseCode lets LoadCode return the code file that another wall has read, if both name it.
func (in *WallInput) ReuseCode(other *WallInput) { in.code, in.codePath = other.code, other.codePath }
