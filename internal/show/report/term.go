package report

import (
	"math"

	"github.com/okabe-walls/okabe/internal/show/scene"
)

// A formula is set as a row of terms. Brackets are terms of their own, so that a
// long row can be broken between any two.
type row []term

type termKind uint8

const (
	number   termKind = iota
	symbol            // a letter and its subscript
	function          // its name
	result            // the answer, with its unit
	operator
	gap // of a product written without a sign
	opening
	closing
	fraction // upper over lower
	root     // of upper
	pile     // of lines, where one part of a fraction is too long for the page
)

type term struct {
	kind         termKind
	text         scene.Text
	size         float64
	upper, lower row
	lines        []row
	exponent     row
	pad          float64 // space on either side
	trail        float64 // more space after
	reach        extent  // of a bracket: what it encloses
}

// extent is the space that something takes about its baseline.
type extent struct{ width, above, below float64 }

// Proportions, in ems.
const (
	capHeight   = 0.8
	tailDepth   = 0.26
	mathAxis    = 0.28 // the height of a fraction's bar
	barGap      = 0.12
	barMargin   = 0.15
	radicalSpan = 0.75
	scriptScale = 0.76
	ruleWidth   = 0.05
)

func (r row) extent() (e extent) {
	for _, t := range r {
		part := t.extent()
		e = extent{e.width + part.width, max(e.above, part.above), max(e.below, part.below)}
	}
	return e
}

// isTall reports a bracket that has to be drawn, since the font's own is too short.
func (t term) isTall() bool { return t.reach.above+t.reach.below > 1.75*t.size }

// body is the term's extent without its exponent and padding.
func (t term) body() extent {
	switch {
	case t.kind == fraction:
		upper, lower := t.upper.extent(), t.lower.extent()
		return extent{max(upper.width, lower.width) + 2*barMargin*t.size,
			upper.above + upper.below + (mathAxis+barGap)*t.size, lower.above + lower.below + (barGap-mathAxis)*t.size}
	case t.kind == root:
		inner := t.upper.extent()
		return extent{inner.width + (radicalSpan+barMargin)*t.size, inner.above + 2*barGap*t.size, inner.below}
	case t.kind == pile:
		var e extent
		for _, line := range t.lines {
			next := line.extent()
			e = extent{max(e.width, next.width), e.above + e.below + next.above + barGap*t.size, next.below}
		}
		return e
	case t.isTall():
		return extent{0.55 * t.size, t.reach.above, t.reach.below}
	case len(t.text) > 1:
		return extent{t.text.Width(t.size), capHeight * t.size, 1.55 * tailDepth * t.size}
	}
	return extent{t.text.Width(t.size), capHeight * t.size, tailDepth * t.size}
}

// lift is how far the exponent's baseline is above the term's.
func (t term) lift(body extent) float64 { return body.above - 0.38*t.size }

func (t term) isSimple() bool { return t.kind <= symbol && t.exponent == nil }

func (t term) extent() extent {
	e := t.body()
	if t.exponent != nil {
		exponent := t.exponent.extent()
		e.above = t.lift(e) + exponent.above
		e.width += exponent.width + ruleWidth*t.size
	}
	e.width += 2*t.pad + t.trail
	return e
}

// draw sets the row from a point of its baseline.
func (r row) draw(s *scene.Scene, at scene.Point) {
	for _, t := range r {
		body := t.body()
		t.drawBody(s, at.Shift(t.pad, 0), body)
		t.exponent.draw(s, at.Shift(t.pad+body.width+ruleWidth*t.size, -t.lift(body)))
		at.X += t.extent().width
	}
}

func (t term) drawBody(s *scene.Scene, at scene.Point, body extent) {
	em := t.size
	pen := scene.Pen(scene.Black, ruleWidth*em)
	switch {
	case t.kind == fraction:
		bar := at.Shift(0, -mathAxis*em)
		s.Line(pen, bar.Shift(barMargin*em/2, 0), bar.Shift(body.width-barMargin*em/2, 0))
		upper, lower := t.upper.extent(), t.lower.extent()
		t.upper.draw(s, bar.Shift((body.width-upper.width)/2, -barGap*em-upper.below))
		t.lower.draw(s, bar.Shift((body.width-lower.width)/2, barGap*em+lower.above))
	case t.kind == root:
		foot, top := at.Shift(0.38*em, body.below), at.Shift((radicalSpan-0.08)*em, barGap*em-body.above)
		hook := foot.Shift(-0.22*em, -min(0.42*(body.above+body.below), 0.8*em))
		s.Line(pen, hook.Shift(-0.11*em, 0.08*em), hook, foot, top, scene.Pt(at.X+body.width, top.Y))
		s.Line(scene.Pen(scene.Black, 1.7*ruleWidth*em), hook, hook.Toward(foot, 0.93))
		t.upper.draw(s, at.Shift(radicalSpan*em, 0))
	case t.kind == pile:
		at.Y -= body.above
		for _, line := range t.lines {
			e := line.extent()
			line.draw(s, at.Shift((body.width-e.width)/2, barGap*em+e.above))
			at.Y += barGap*em + e.above + e.below
		}
	case t.isTall():
		t.drawBracket(s, at.Shift(body.width/2, -body.above), body.above+body.below)
	default:
		s.Label(scene.Label{At: at, Text: t.text, Size: em})
	}
}

// drawBracket draws a crescent, or a bar, down from the middle of its top.
func (t term) drawBracket(s *scene.Scene, top scene.Point, height float64) {
	const steps = 12
	if t.text.String() == "|" {
		s.Line(scene.Pen(scene.Black, ruleWidth*t.size), top, top.Shift(0, height))
		return
	}
	outward := t.size
	if t.kind == opening {
		outward = -outward
	}
	outline := make([]scene.Point, 2*(steps+1))
	for i := range steps + 1 {
		down := (1 - math.Cos(math.Pi*float64(i)/steps)) / 2
		bulge := 1 - math.Pow(math.Abs(2*down-1), 2.4)
		outline[i] = top.Shift(outward*(0.33*bulge-0.15), down*height)
		outline[len(outline)-1-i] = top.Shift(outward*(0.28*bulge-0.18), down*height)
	}
	s.Polygon(scene.Style{Fill: scene.Black}, outline...)
}

// lines breaks the row before operators, for choice outside brackets and at a sum.
func (r row) lines(width float64) []row {
	var lines []row
	depth := 0
	for r.extent().width > width && len(r) > 1 {
		cut := 0
		cutDepth := depth
		least := math.Inf(1)
		used := 0.0
		for i, t := range r {
			cost := 0.3*float64(depth) + (width-used)/width + t.breakCost()
			if i > 0 && cost < least {
				cut = i
				cutDepth = depth
				least = cost
			}
			used += t.extent().width
			if used > width && cut > 0 {
				break
			}
			switch t.kind {
			case opening:
				depth++
			case closing:
				depth--
			}
		}
		lines = append(lines, r[:cut])
		r = r[cut:]
		depth = cutDepth
		if r[0].kind == gap {
			r = append(row{setter{size: r[0].size}.operator("×")}, r[1:]...)
		}
	}
	return append(lines, r)
}

func (t term) breakCost() float64 {
	switch sign := t.text.String(); {
	case t.kind == operator && t.pad > 0 && (sign == "+" || sign == "−"):
		return 0
	case t.kind == gap || t.kind == operator && (sign == "×" || sign == "/"):
		return 0.25
	}
	return 100
}
