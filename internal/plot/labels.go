package plot

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/scene"
)

const endGap = 7 // from the frame to a name beside it

// endRoom returns the margin that direct names need on the right.
func (d *drawing) endRoom() (room float64) {
	for _, series := range d.Series {
		if width := series.Label.Width(scene.LabelSize); d.Direct && width < d.Scene.Width/4 {
			room = max(room, width+endGap)
		}
	}
	return room
}

// annotate labels the marks, rules and curves, given the last piece of each. It
// returns the series that are left to the legend.
func (d *drawing) annotate(ends [][]scene.Point) (unnamed []int) {
	for _, mark := range d.Marks {
		if d.shows(mark.Point) {
			max(mark.Marker, Dot).draw(d.Scene, d.place(mark.Point), max(mark.Ink, scene.Black))
		}
	}
	var atEdge []int
	for n, series := range d.Series {
		switch end := ends[n]; {
		case len(series.Label) == 0:
		case !d.Direct || end == nil:
			unnamed = append(unnamed, n)
		case end[len(end)-1].X > d.area.Max.X-0.5:
			atEdge = append(atEdge, n)
		case !d.nameAlong(n, end):
			unnamed = append(unnamed, n)
		}
	}
	unnamed = append(unnamed, d.nameAtEdge(atEdge, ends)...)
	for _, rule := range d.Rules {
		d.nameRule(rule)
	}
	for _, mark := range d.Marks {
		if d.shows(mark.Point) && len(mark.Label) > 0 {
			d.CalloutWithin(d.area, scene.Label{At: d.place(mark.Point), Text: mark.Label, Ink: mark.Ink}, math.Pi/4)
		}
	}
	slices.Sort(unnamed)
	return unnamed
}

// nameAlong names a curve that ends short of the right edge: by its end if there
// is room, or else on the line itself.
func (d *drawing) nameAlong(n int, piece []scene.Point) bool {
	l := scene.Label{At: piece[len(piece)-1], Text: d.Series[n].Label, Ink: d.style(n).Stroke}
	if d.placeInside(l.Beside(0, 3.5), l.Beside(math.Pi/2, 3), l.Beside(math.Pi/4, 3), l.Beside(-math.Pi/4, 3), l.Beside(3*math.Pi/4, 3)) {
		return true
	}
	l.Align, l.VAlign, l.Backed = scene.Centre, scene.Middle, true
	for i := len(piece) - 1; i > 0; i-- {
		l.At = piece[i].Toward(piece[i-1], 0.5)
		if d.area.Contains(l.Box().Grow(2)) && d.Fits(l) && d.Crossings(l.Box().Grow(1)) == 1 {
			d.Label(l)
			return true
		}
	}
	return false
}

func (d *drawing) placeInside(choices ...scene.Label) bool {
	return d.Place(slices.DeleteFunc(choices, func(l scene.Label) bool { return !d.area.Contains(l.Box()) })...)
}

// nameAtEdge names curves in the right margin, in their order and spread apart.
func (d *drawing) nameAtEdge(series []int, ends [][]scene.Point) (unnamed []int) {
	const spacing = 11.5
	end := func(n int) scene.Point { return ends[n][len(ends[n])-1] }
	slices.SortStableFunc(series, func(a, b int) int { return cmp.Compare(end(a).Y, end(b).Y) })
	levels := make([]float64, len(series))
	ceiling, floor := d.area.Min.Y, d.area.Max.Y-3
	for i, n := range series {
		levels[i] = max(end(n).Y, ceiling)
		ceiling = levels[i] + spacing
	}
	for i, n := range slices.Backward(series) {
		at := scene.Pt(d.area.Max.X+endGap, min(levels[i], floor))
		l := scene.Label{At: at, Text: d.Series[n].Label, Ink: d.style(n).Stroke, VAlign: scene.Middle}
		if floor = at.Y - spacing; !d.Fits(l) {
			unnamed = append(unnamed, n)
			continue
		}
		d.Line(scene.Pen(l.Ink, 0.4), end(n).Shift(1.5, 0), at.Shift(-1.5, 0))
		d.Label(l)
	}
	return unnamed
}

func (d *drawing) nameRule(rule Rule) {
	from, to, ok := d.ends(rule)
	if !ok || len(rule.Label) == 0 {
		return
	}
	l := scene.Label{Text: rule.Label, Ink: rule.style().Stroke}
	back, side := from.Sub(to).Unit(), math.Pi/2
	reach := l.Text.Width(scene.LabelSize) / 2
	if rule.Vertical {
		side, reach = 0, scene.LabelSize/2
	}
	var choices []scene.Label
	for along := reach + 4; along < to.Sub(from).Length(); along += 10 {
		l.At = to.Add(back.Scale(along))
		choices = append(choices, l.Beside(side, 2.5), l.Beside(side+math.Pi, 2.5))
	}
	if l.At = from.Toward(to, 0.85); !d.placeInside(choices...) {
		d.CalloutWithin(d.area, l, side)
	}
}

// legend sets the series' names in centred rows from a level down, and returns the level below them.
func (d *drawing) legend(series []int, y float64) float64 {
	const sample, gap, spacing, rowHeight = 26, 5, 14, 12.5
	room := d.Scene.Width - 2*margin
	name := func(n int) scene.Text { return d.Series[n].Label.Shortened(scene.LabelSize, room-sample-gap) }
	length := func(n int) float64 { return sample + gap + name(n).Width(scene.LabelSize) + spacing }
	for len(series) > 0 {
		count, width := 1, length(series[0])-spacing
		for ; count < len(series) && width+length(series[count]) <= room; count++ {
			width += length(series[count])
		}
		at := scene.Pt(min(d.area.Centre().X-width/2, margin+room-width), y+rowHeight/2+1)
		at.X = max(at.X, margin)
		for _, n := range series[:count] {
			marker := d.Series[n].Marker
			if d.Series[n].NoLine {
				marker = max(marker, Dot)
			} else {
				d.Line(d.style(n), at, at.Shift(sample, 0))
			}
			marker.draw(d.Scene, at.Shift(sample/2, 0), d.style(n).Stroke)
			d.Label(scene.Label{At: at.Shift(sample+gap, 0), Text: name(n), VAlign: scene.Middle})
			at.X += length(n)
		}
		series, y = series[count:], y+rowHeight
	}
	return y + 1
}
