package report

import (
	"bufio"
	_ "embed" // for the style sheet and the font of brackets
	"encoding/base64"
	"fmt"
	"io"
	"strings"

	"github.com/okabe-walls/okabe/internal/show/scene"
)

//go:embed report.css
var styleSheet string

// fences has the brackets and the root sign of DejaVu Math TeX Gyre, which a
// browser needs in order to stretch them. Its licence is in fences.txt.
//
//go:embed fences.woff
var fences string

type htmlWriter struct {
	*bufio.Writer
	counter
	sections []section
}

func (h *htmlWriter) printf(format string, args ...any) { fmt.Fprintf(h, format, args...) }

func (d *Document) writeHTML(w io.Writer, paper Paper) error {
	h := &htmlWriter{Writer: bufio.NewWriter(w), sections: d.sections()}
	h.printf("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"+
		"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<link rel=\"icon\" href=\"data:,\">\n<title>%s</title>\n<style>\n", scene.Escape(d.Title))
	h.variables(d, paper)
	h.printf("%s</style>\n</head>\n<body>\n<main>\n<header>\n<p class=\"muted\">%s</p>\n<h1>%s</h1>\n<dl>\n", styleSheet, scene.Escape(d.Subject), scene.Escape(d.Title))
	for _, fact := range d.Facts {
		h.printf("<div><dt>%s</dt><dd>%s</dd></div>\n", scene.Escape(fact.Name), scene.Escape(fact.Value))
	}
	h.printf("</dl>\n</header>\n")
	for _, block := range d.Blocks {
		block.html(h)
	}
	h.printf("<footer>%s</footer>\n</main>\n</body>\n</html>\n", scene.Escape(d.footer()))
	return h.Flush()
}

// variables writes the part of the style sheet that depends on the document, or that the PDF shares.
func (h *htmlWriter) variables(d *Document, paper Paper) {
	h.printf("@font-face{font-family:Fences;src:url(data:font/woff;base64,%s)}\n", base64.StdEncoding.EncodeToString([]byte(fences)))
	h.printf(":root{--sans:%s;--serif:%s;--width:%gpt;--title:%dpt;--indent:%dpt;--math:%.4gpt;--first-figure:%.0fpt;--heading:%.3gpt",
		scene.SansFamily, scene.SerifFamily, textWidth, titleWidth, mathIndent, mathSize*scene.SerifScale, d.firstFigureWidth(paper), d.titleSize())
	for _, ink := range []scene.Ink{scene.Black, scene.Grey, scene.Grid, scene.Tint} {
		h.printf(";--%s:%s", ink.Name(), ink.Hex())
	}
	h.printf("}\n")
	for _, look := range looks[Pass:] {
		h.printf(".%s{--ink:%s;--ground:%s}\n", look.class, look.ink.Hex(), look.ground.Hex())
	}
	box := func(place, content string) string {
		return fmt.Sprintf("@%s{content:%s;font:7.5pt %s;color:%s}", place, content, scene.SansFamily, scene.Grey.Hex())
	}
	title := scene.Plain(d.Title).Shortened(7.5, textWidth/2).String()
	h.printf("@page{size:%s;margin:%dpt %dpt %dpt %.4gpt;%s%s%s%s}\n", paper, topMargin, rightMargin, bottomMargin, paper.size().X-rightMargin-textWidth,
		box("top-left", cssString(title)), box("top-right", cssString(d.Subject)),
		box("bottom-left", cssString(d.footer())), box("bottom-right", `"Page " counter(page) " of " counter(pages)`))
}

// firstFigureWidth is that at which the first drawing stays on the first printed page.
func (d *Document) firstFigureWidth(paper Paper) float64 {
	const spare = 18 // a browser's lines are not quite the PDF's
	strips, l := d.titleBlock(), new(layout)
	for _, block := range d.Blocks {
		if _, ends := block.(Contents); ends {
			break
		}
		strips = append(strips, block.strips(l)...)
	}
	for _, p := range paginate(strips, paper.size().Y-topMargin-bottomMargin-spare) {
		if p.shrinks {
			return p.Width * p.scale
		}
	}
	return textWidth
}

// cssString quotes words so that nothing in them can end the string or the style sheet.
func cssString(words string) string {
	var out strings.Builder
	for _, r := range words {
		if r < ' ' || strings.ContainsRune("\"\\<>&\x7f", r) {
			fmt.Fprintf(&out, `\%06x `, max(r, ' '))
		} else {
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}

// classes returns a class attribute, or nothing if every name is empty.
func classes(names ...string) string {
	if joined := strings.Join(strings.Fields(strings.Join(names, " ")), " "); joined != "" {
		return ` class="` + joined + `"`
	}
	return ""
}

func markup(text scene.Text) string {
	var out strings.Builder
	for _, span := range text {
		words := scene.Escape(span.Words)
		for _, tag := range []string{[...]string{scene.Bold: "b", scene.Italic: "var", scene.Serif: ""}[span.Font], [...]string{"", "sub", "sup"}[span.Level]} {
			if tag != "" {
				words = "<" + tag + ">" + words + "</" + tag + ">"
			}
		}
		out.WriteString(words)
	}
	return out.String()
}

func (b Heading) html(h *htmlWriter) {
	number := h.heading(b.Level)
	h.printf("<h%[1]d id=\"s%[2]s\"><span>%[2]s</span> %[3]s</h%[1]d>\n", 2+min(h.subsection, 1), number, markup(scene.Prose(b.Title)))
}

func (p Paragraph) html(h *htmlWriter) { h.printf("<p>%s</p>\n", markup(p.Text)) }

func (list List) html(h *htmlWriter) {
	h.printf("<ul%s>\n", classes(looks[list.Tone].class))
	for _, item := range list.Items {
		h.printf("<li>%s</li>\n", markup(item))
	}
	h.printf("</ul>\n")
}

func (v Verdict) html(h *htmlWriter) {
	h.printf("<div%s><strong>%s</strong> <p>%s</p></div>\n", classes("verdict", looks[v.Tone].class), markup(v.Word), markup(v.Text))
}

func (f Figure) html(h *htmlWriter) {
	h.printf("<figure>\n%s<figcaption>%s</figcaption>\n</figure>\n", f.Scene.SVG(), markup(h.caption(f)))
}

func (Contents) html(h *htmlWriter) {
	h.printf("<nav>\n<h2>Contents</h2>\n")
	for _, section := range h.sections {
		h.printf("<a href=\"#s%[1]s\"><span>%[1]s</span> %[2]s</a>\n", section.number, markup(scene.Prose(section.title)))
	}
	h.printf("</nav>\n")
}

func (t Table) html(h *htmlWriter) {
	g := t.measured()
	h.printf("<div%s>", classes("table", when(t.staysWhole(), "short")))
	if len(t.Caption) > 0 {
		h.printf("<p>%s</p>", markup(t.Caption))
	}
	h.printf("<table style=\"font-size:%.3gpt;max-width:%.0fpt;--gap:%.0fpt\">\n", g.size, g.width, 0.8*g.gap)
	h.printf("<thead><tr>")
	for _, column := range t.Columns {
		h.printf("<th%s>%s%s</th>", classes(when(column.Numbers, "n"), when(column.Hugs, "hugs")), markup(column.Title), when(column.Unit != "", " <small>"+scene.Escape(column.Unit)+"</small>"))
	}
	h.printf("</tr></thead>\n<tbody>\n")
	for _, row := range t.Rows {
		h.printf("<tr%s>", classes(when(row.Total, "total"), when(row.Group, "group")))
		if row.Group {
			h.printf("<th colspan=\"%d\">%s</th></tr>\n", len(t.Columns), markup(row.Cells[0].Text))
			continue
		}
		cells := make([]Cell, len(t.Columns))
		copy(cells, row.Cells)
		for i, cell := range cells {
			inset := cell.inset(g.points[i])
			h.printf("<td%s%s>%s", classes(when(t.Columns[i].Numbers, "n"), when(t.Columns[i].Hugs, "hugs"), when(cell.Text.Width(1) > longestWord, "long"), looks[cell.Tone].class),
				when(inset > 0.01, fmt.Sprintf(` style="padding-right:%.1fpt"`, cellPad+inset*g.size)), markup(cell.Text))
			if cell.Bar.OK {
				h.printf("<span aria-hidden=\"true\">%s</span>", strings.TrimSpace(cell.bar().SVG()))
			}
			h.printf("</td>")
		}
		h.printf("</tr>\n")
	}
	h.printf("</tbody>\n</table></div>\n")
}
