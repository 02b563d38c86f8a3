package design

import (
	"context"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/infile"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/wallfile"
)

// CheckNeeds is ThrustNeeds for a CheckResult. list is the one whose items have the value, if any.
func CheckNeeds(list, name string) job.Parts {
	ofWall := []string{"title", "code", "code_title", "kh", "kh_source", "kv", "utilisation", "governing", "concrete_area"}
	ofCase := []string{"situation", "status", "thrust", "height_of_action", "vertical_load", "horizontal_load",
		"eccentricity", "toe_pressure", "heel_pressure", "passive", "sliding", "overturning", "bearing", "required"}
	group, _, _ := strings.Cut(name, ".")
	switch {
	case list == "" && slices.Contains(ofWall, group), list == "cases" && slices.Contains(ofCase, group):
		return 0
	case list == "cases":
		return job.PartActions
	case list == "displacement" || group == "critical":
		return job.PartCritical
	}
	return job.AllParts &^ (job.PartPoints | job.PartDiagram)
}

// ItemKey has a load case's values go by its name, as in static.sliding.
func (CaseResult) ItemKey() string { return "name" }

// CaseNames names the load cases that Check runs.
func CaseNames(ctx context.Context, in *wallfile.WallInput, files *infile.Files) (names []string, err error) {
	r, err := Check(ctx, in, job.Options{Skip: job.AllParts, Files: files})
	for i := 0; err == nil && i < len(r.Cases); i++ {
		names = append(names, r.Cases[i].Name)
	}
	return names, err
}
