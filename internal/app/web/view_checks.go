package web

import (
	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/report"
)

// wallStatus is what stays on the page from one answer to the next: the verdict, and the section with its controls.
type wallStatus struct {
	Verdict    string   `json:"verdict"` // the result's status
	NotChecked []string `json:"notChecked"`
	Summary    string   `json:"summary"`
	Warnings   int      `json:"warnings"`
	Kh         float64  `json:"kh"`
	Section    string   `json:"section"`
	Handles    []handle `json:"handles"`
}

func checksView() panel {
	return panel{Name: "checks", Title: "Checks", Downloads: reportFormats, show: showChecks}
}

func showChecks(b *board) error {
	r, err := b.check()
	if err != nil {
		return err
	}
	parts, section := b.present(r), figure.WallSection(r, b.system)
	verdict, utilisations := parts.Wall(r)
	b.Status = &wallStatus{
		Verdict: r.Status, NotChecked: r.NotChecked, Summary: governing(r), Warnings: len(r.Warnings), Kh: r.Kh,
		Section: section.SVG(), Handles: handles(r, section, b.system),
	}
	concrete := note(r.CodeTitle + ". Concrete: " + b.system.Format(calc.KindArea.Of(r.ConcreteArea)) + " of section.")
	b.add("Utilisations", append(append([]report.Block{verdict}, utilisations...), concrete)...)
	b.addWarnings(r)
	b.add("Load cases", parts.Cases(r)...)
	b.add("Actions in the members", parts.Members(r)...)
	b.add("Assumptions", parts.Remarks(report.Neutral, r.Assumptions...)...)
	return nil
}

func governing(r *design.CheckResult) string {
	if !r.Utilisation.OK || r.Governing == "" {
		return r.Governing
	}
	return "utilisation " + report.Utilisation(r.Utilisation) + ", " + r.Governing
}
