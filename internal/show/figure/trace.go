package figure

import (
	"cmp"
	"slices"

	"github.com/okabe-walls/okabe/internal/show/plot"
)

// traceStretches is far more than a drawing can show, and far fewer than the samples of a long record.
const traceStretches = 20_000

// trace gathers a time history. Of each stretch of time it keeps only the first, lowest, highest and last points.
type trace struct {
	stretch    float64
	kept, open []plot.Point // open is the stretch that is being gathered
}

func (t *trace) add(time, value float64) {
	if len(t.open) > 0 && time-t.open[0].X >= t.stretch {
		t.closeStretch()
	}
	t.open = append(t.open, plot.Point{X: time, Y: value})
}

func (t *trace) closeStretch() {
	byValue := func(a, b plot.Point) int { return cmp.Compare(a.Y, b.Y) }
	lowest, highest := slices.MinFunc(t.open, byValue), slices.MaxFunc(t.open, byValue)
	for i, p := range t.open {
		if i == 0 || i == len(t.open)-1 || p == lowest || p == highest {
			t.kept = append(t.kept, p)
		}
	}
	t.open = t.open[:0]
}

func (t *trace) runs() [][]plot.Point {
	if len(t.open) > 0 {
		t.closeStretch()
	}
	return [][]plot.Point{t.kept}
}
