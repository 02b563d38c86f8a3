package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/collapsejob"
	"github.com/okabe-walls/okabe/internal/job/design"
	"github.com/okabe-walls/okabe/internal/job/elasticjob"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/job/study"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// Options are what a report needs beside the result.
type Options struct {
	Units units.System
	// Title, Project and Designer replace those of the input, where they are not empty.
	Title, Project, Designer string
	// FileHash is the SHA-256 of the input file, where there is one.
	FileHash string
}

// account is what one command has to say; New puts it in the order that all share.
type account struct {
	subject     string
	facts       [2]Fact // its own cells of the title block
	summary     []Block // the first page
	assumptions []string
	working     []Block
	// digest adds to the hash whatever the calculation read that its inputs only name.
	digest func(*digest)
}

// composer writes the parts of a report from one result.
type composer struct {
	printer
	outcome *job.Outcome
}

// New returns the report of a result, which must have been found with job.Options.Explain.
func New(result job.Result, opts Options) (*Document, error) {
	c := composer{printer{opts.Units}, result.Common()}
	if c.outcome.Record == nil {
		return nil, fmt.Errorf("the result has no working to report")
	}
	var a account
	switch r := result.(type) {
	case *design.CheckResult:
		a = c.check(r)
	case *thrustjob.ThrustResult:
		a = c.thrust(r)
	case *slidejob.DisplacementResult:
		a = c.displacement(r)
	case *collapsejob.CollapseResult:
		a = c.collapse(r)
	case *slidejob.SlideResult:
		a = c.slide(r)
	case *elasticjob.ElasticResult:
		a = c.elastic(r)
	case *study.RiskResult:
		a = c.risk(r)
	default:
		return nil, fmt.Errorf("this command has no report")
	}
	d := &Document{
		Title: cmp.Or(opts.Title, c.given("title"), a.subject), Subject: "Calculation report",
		Author: cmp.Or(opts.Designer, c.given("designer")), Program: "okabe " + job.Version(), Hash: c.hash(a.digest),
	}
	if d.Title != a.subject {
		d.Subject += ": " + lowerFirst(a.subject)
	}
	d.Facts = []Fact{
		{"Project", cmp.Or(opts.Project, c.given("project"))}, a.facts[0], a.facts[1], {"Units", c.unitNames()},
		{"Designed by", d.Author}, {Name: "Date"}, {Name: "Checked by"}, {Name: "Date"},
	}
	d.Add(slices.Concat(a.summary[:1], c.warningNotice(), a.summary[1:])...)
	d.Add(Contents{}, Heading{1, "Inputs"}, c.inputs())
	body := append(c.assumptions(a.assumptions), a.working...)
	d.Add(body...)
	d.Add(references(slices.Concat(a.summary, body))...)
	d.Add(provenance(d, opts.FileHash)...)
	return d, nil
}

func (c composer) unitNames() string {
	return [...]string{units.SI: "SI, per metre of wall", units.US: "US, per foot of wall"}[c.system]
}

// warningNotice keeps a reader of the first page from missing the warnings. It gives them in full if they are brief.
func (c composer) warningNotice() []Block {
	const brief = 3 // lines
	notice, lines := c.warnings(), 0
	for _, item := range notice.Items {
		lines += len(item.Wrap(bodySize, textWidth-listIndent))
	}
	if lines == 0 {
		return nil
	}
	if lines > brief {
		words := fmt.Sprintf("Read the %s in section 2 before using this result.", counted(len(notice.Items), "warning"))
		notice.Items = []scene.Text{scene.Plain(words).In(scene.Bold)}
	}
	return []Block{notice}
}

func (c composer) warnings() List {
	list := List{Tone: Caution}
	for _, warning := range c.outcome.Warnings {
		list.Items = append(list.Items, c.sentence(warning))
	}
	return list
}

func (c composer) assumptions(assumptions []string) []Block {
	var assumed List
	for _, words := range assumptions {
		assumed.Items = append(assumed.Items, scene.Prose(words))
	}
	var warnings Block = c.warnings()
	if len(c.outcome.Warnings) == 0 {
		warnings = paragraph("There are none.")
	}
	return []Block{Heading{1, "Assumptions and warnings"}, Heading{2, "Assumptions"}, assumed, Heading{2, "Warnings"}, warnings}
}

func provenance(d *Document, fileHash string) []Block {
	table := Table{Columns: textColumns("Item", "Value")}
	for _, item := range [][2]string{{"Program and version", d.Program}, {"SHA-256 of the inputs", d.Hash}, {"SHA-256 of the input file", fileHash}} {
		if item[1] != "" {
			table.Rows = append(table.Rows, Row{Cells: []Cell{plainCell(item[0]), plainCell(item[1])}})
		}
	}
	return []Block{Heading{1, "Version and input hash"}, paragraph(
		"The hash of the inputs covers every value in section 1 and any record that was read; its start is at the foot of each page. " +
			"Numbers are computed in full and printed to four figures, or six where a step needs them, so the last figure can differ by hand."), table}
}

func paragraph(words string) Paragraph { return Paragraph{scene.Prose(words)} }

// drawn returns a figure, or nothing if there is no drawing.
func drawn(drawing *scene.Scene, caption string) []Block {
	if drawing == nil {
		return nil
	}
	return []Block{Figure{Scene: drawing, Caption: scene.Prose(caption)}}
}

func plainCell(words string) Cell { return Cell{Text: scene.Plain(words)} }

func textColumns(titles ...string) (columns []Column) {
	for _, words := range titles {
		columns = append(columns, Column{Title: scene.Prose(words)})
	}
	return columns
}

func valueColumns() []Column {
	return []Column{{Title: scene.Plain("Value"), Numbers: true}, {Title: scene.Plain("Unit"), Hugs: true}}
}
