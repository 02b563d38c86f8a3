package web

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/show/figure"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// animated writes a motion as SVG that plays by itself. The nested svg crops the shapes to the window.
func animated(m *figure.Motion) string {
	var out strings.Builder
	out.WriteString(strings.TrimSuffix(m.Still.SVG(), "</svg>\n"))
	fmt.Fprintf(&out, `<svg x="%.2[1]f" y="%.2[2]f" width="%.2[3]f" height="%.2[4]f" `+
		`viewBox="%.2[1]f %.2[2]f %.2[3]f %.2[4]f">`,
		m.Window.Min.X, m.Window.Min.Y, m.Window.Width(), m.Window.Height())
	// Shapes in one style share a path, since each animation costs the browser far more than each point.
	for shapes := m.Shapes; len(shapes) > 0; {
		style := shapes[0].Style
		var from, to strings.Builder
		shapes = slices.DeleteFunc(shapes, func(s figure.MovingShape) bool {
			if s.Style == style {
				writePath(&from, s.Points, s.Closed)
				writePath(&to, s.To, s.Closed)
			}
			return s.Style == style
		})
		fill := `fill="none" class="`
		if style.Fill != scene.None {
			fill = `fill="` + style.Fill.Hex() + `" class="fill-` + style.Fill.Name()
		}
		fmt.Fprintf(&out, `<path %s stroke-%s" stroke="%s" stroke-width="%g" d="%[6]s">`+
			`<animate attributeName="d" values="%[5]s;%[5]s;%[6]s;%[6]s"`+
			` keyTimes="0;.15;.8;1" dur="2.6s" repeatCount="indefinite"/></path>`,
			fill, style.Stroke.Name(), style.Stroke.Hex(), style.Width, &from, &to)
	}
	return out.String() + "</svg></svg>"
}

func writePath(out *strings.Builder, points []scene.Point, closed bool) {
	lead := "M"
	for _, p := range points {
		fmt.Fprintf(out, "%s%.2f,%.2f", lead, p.X, p.Y)
		lead = "L"
	}
	if closed {
		out.WriteByte('Z')
	}
}
