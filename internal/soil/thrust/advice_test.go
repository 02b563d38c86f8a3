package thrust

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

func warningAbout(t *testing.T, p Problem, words string) (warning calc.Message) {
	t.Helper()
	s := solver(t, p)
	force, static := s.Force(Static), s.StaticPart()
	place := s.Place(nil, Static, &force, &static)
	all := s.Warnings(Static, &force, &place)
	if i := slices.IndexFunc(all, func(m calc.Message) bool { return strings.Contains(m.Text, words) }); i >= 0 {
		return all[i]
	}
	return warning
}

// A smooth wall is Rankine's, with its thrust at a third of the height; friction lowers it (Dewaikar et al., eq. 26).
func TestKotterWarnsOnlyBelowAThird(t *testing.T) {
	for delta, warned := range map[float64]bool{0: false, 20: true} {
		p := plain(6, 18, 30, 0)
		p.Distribution = Kotter
		p.Delta = delta * deg
		if got := warningAbout(t, p, "below a third"); got.IsZero() == warned {
			t.Errorf("delta %v: %q", delta, got)
		}
	}
}

// Behind a smooth vertical wall the fan undoes the turn of the principal stresses under Rankine's slope.
func TestAMissingFanIsWarnedOfWithItsAngle(t *testing.T) {
	p := plain(6, 18, 30, 0)
	p.Method = StressField
	p.Slope = 15 * deg
	got := warningAbout(t, p, "no stress fan")
	if got.IsZero() {
		t.Fatal("no warning")
	}
	near(t, "angle", got.Values[0].Value, -(math.Asin(math.Sin(p.Slope)/0.5)-p.Slope)/2, 1e-9)
}
