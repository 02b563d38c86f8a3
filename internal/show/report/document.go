// Package report sets a calculation out as a document, and writes it as one HTML
// file or as a PDF. The same document always gives the same bytes.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/scene"
	"github.com/okabe-walls/okabe/internal/show/summary"
)

// Document is a report, before it has pages.
type Document struct {
	Title   string // as the user typed it
	Subject string // the kind of calculation
	Author  string
	Facts   []Fact // the cells of the title block
	Program string // name and version
	Hash    string // of the input
	Blocks  []Block
}

// Fact is a cell of the title block. One without a value is left for a signature.
type Fact struct{ Name, Value string }

// Add appends blocks.
func (d *Document) Add(blocks ...Block) { d.Blocks = append(d.Blocks, blocks...) }

// Block is a part of a document: one of the types below, or an Equation.
type Block interface {
	html(*htmlWriter)
	strips(*layout) []strip
}

// Heading opens a numbered part. Level is 1 or 2.
type Heading struct {
	Level int
	Title string
}

// Paragraph is running text.
type Paragraph struct{ Text scene.Text }

// List is a set of remarks. With a Tone it stands out, as warnings should.
type List struct {
	Items []scene.Text
	Tone  Tone
}

// Verdict is the outcome, in a word or a number and then a sentence.
type Verdict struct {
	Tone Tone
	Word scene.Text
	Text scene.Text
}

// Figure is a numbered drawing.
type Figure struct {
	Scene   *scene.Scene
	Caption scene.Text
}

// Contents starts a new page with a list of the main headings.
type Contents struct{}

// Table is rows under column headings, which repeat on each page.
type Table struct {
	Caption scene.Text
	Columns []Column
	Rows    []Row
	Whole   bool // is kept on one page, however many rows it has
}

// Column heads one column of a table.
type Column struct {
	Title   scene.Text
	Unit    string
	Numbers bool // aligned to the right
	Hugs    bool // stays close to the column before, as a unit does to its number
}

// Row is a line of a table. It may have fewer cells than there are columns.
type Row struct {
	Cells []Cell
	Total bool
	Group bool // its one cell names the rows that follow
}

// Cell is one entry of a table.
type Cell struct {
	Text scene.Text
	Tone Tone
	Bar  calc.Maybe // a utilisation, drawn beside the text against a mark at 1
}

// Tone is what a colour says. Words always say it too.
type Tone = summary.Tone

// The tones.
const (
	Neutral = summary.Neutral
	Pass    = summary.Pass
	Fail    = summary.Fail
	Caution = summary.Caution
	Muted   = summary.Muted
)

// looks has each tone's class in HTML, and its inks.
var looks = [...]struct {
	class       string
	ink, ground scene.Ink
}{
	Neutral: {"", scene.Black, scene.Tint},
	Pass:    {"pass", scene.Green, scene.GreenTint},
	Fail:    {"fail", scene.Red, scene.RedTint},
	Caution: {"caution", scene.Orange, scene.OrangeTint},
	Muted:   {"muted", scene.Grey, scene.Tint},
}

// Paper is the size of a page.
type Paper string

// The sizes.
const (
	A4     Paper = "a4"
	Letter Paper = "letter"
)

// ParsePaper reads the name of a paper size.
func ParsePaper(name string) (Paper, error) {
	if paper := Paper(strings.ToLower(name)); paper == A4 || paper == Letter {
		return paper, nil
	}
	return "", fmt.Errorf("%q is not a paper size; use a4 or letter", name)
}

// UsualPaper returns the size that goes with a unit system.
func UsualPaper(system units.System) Paper {
	return [...]Paper{units.SI: A4, units.US: Letter}[system]
}

func (p Paper) size() scene.Point {
	if p == Letter {
		return scene.Pt(612, 792)
	}
	return scene.Pt(595.28, 841.89)
}

// Format is a kind of report file, named by its ending.
type Format string

// The formats.
const (
	HTML Format = "html"
	PDF  Format = "pdf"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".html", ".htm":
		return HTML, nil
	case ".pdf":
		return PDF, nil
	}
	return "", fmt.Errorf("%q: the name of a report must end in .html or .pdf", path)
}

// Write writes the document. The warning, if not empty, names the characters
// that a PDF could not show.
func (d *Document) Write(w io.Writer, format Format, paper Paper) (warning string, err error) {
	if format == HTML {
		return "", d.writeHTML(w, paper)
	}
	book := d.Book(paper)
	return scene.MissingWarning(book.Pages...), book.WritePDF(w)
}

// footer identifies the program and the input on every page.
func (d *Document) footer() string {
	return fmt.Sprintf("%s · input %.12s", d.Program, d.Hash)
}

// counter numbers headings and figures as they are met.
type counter struct{ section, subsection, figure int }

func (c *counter) heading(level int) string {
	if level <= 1 || c.section == 0 {
		c.section = c.section + 1
		c.subsection = 0
		return fmt.Sprint(c.section)
	}
	c.subsection++
	return fmt.Sprintf("%d.%d", c.section, c.subsection)
}

func (c *counter) caption(f Figure) scene.Text {
	c.figure++
	return scene.Join(scene.Plain(fmt.Sprintf("Figure %d. ", c.figure)).In(scene.Bold), f.Caption)
}

// section is a main heading with its number.
type section struct{ number, title string }

func (d *Document) sections() (sections []section) {
	var count counter
	for _, block := range d.Blocks {
		if h, ok := block.(Heading); ok {
			if number := count.heading(h.Level); count.subsection == 0 {
				sections = append(sections, section{number, h.Title})
			}
		}
	}
	return sections
}
