package thrust

import (
	"math"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

func placed(t *testing.T, p Problem, q Shaking) (Placement, []Pressure) {
	s := solver(t, p)
	f, static := s.Force(q), s.StaticPart()
	place := s.Place(nil, q, &f, &static)
	return place, s.Diagram(q, &f, &static, &place)
}

func expectDiagram(t *testing.T, name string, p Problem, q Shaking, tolerance float64,
	want func(height float64) float64) {
	t.Helper()
	_, diagram := placed(t, p, q)
	if len(diagram) != DiagramSteps+1 {
		t.Fatalf("%s: %d points", name, len(diagram))
	}
	for _, point := range diagram {
		if !near(t, name, point.Horizontal.Or(math.NaN()), want(point.Height), tolerance) {
			return
		}
	}
}

func TestTheIncrementsShapeHasItsMeanAndCentre(t *testing.T) {
	for _, centre := range []float64{0.1, 0.25, 1.0 / 3, 0.4, 0.5, 0.6, 0.75, 0.9} {
		const steps = 3000
		var mean, moment float64
		for i := range steps {
			y := (float64(i) + 0.5) / steps
			p := IncrementShape(centre, y)
			mean += p / steps
			moment += p * y / steps
			if p < -1e-12 {
				t.Fatalf("centre %v: a pull at %v", centre, y)
			}
		}
		near(t, "mean", mean, 1, 1e-6)
		near(t, "centre", moment, centre, 1e-6)
	}
}

func TestDiagramsOfSand(t *testing.T) {
	p, q := plain(6, 18, 30, 0), Shaking{Kh: 0.2}
	p.IncrementHeight = 2.0 / 3
	added := mononobeOkabe(&p, q) - 108
	expectDiagram(t, "an inverted triangle on Rankine's", p, q, 1e-6, func(y float64) float64 {
		return 6*(6-y) + 2*added*y/36
	})
	expectDiagram(t, "lightened, with no increment", p, Shaking{Kv: -0.2}, 1e-6, func(y float64) float64 {
		return 0.8 * 6 * (6 - y)
	})
}

// Against a smooth face the multiblock mechanism is Rankine's wedge.
func TestAMultiblockDiagramIsRankines(t *testing.T) {
	p := plain(3, 18, 30, 5)
	p.Side = Passive
	p.Method = Multiblock
	p.Surcharge = 10
	top := 3*10 + 2*5*math.Sqrt(3)
	expectDiagram(t, "pressure", p, Static, 1e-4, func(y float64) float64 { return top + 3*18*(3-y) })
	place, _ := placed(t, p, Static)
	near(t, "height", place.Height.Value, (top*3*1.5+243*1)/(top*3+243), 1e-6)
}

func TestALineLoadAtTheVeryEdgeHasNoOrdinate(t *testing.T) {
	p := plain(6, 18, 30, 0)
	p.Lines = []site.Line{{At: 0, Load: 2}}
	if _, diagram := placed(t, p, Static); diagram[DiagramSteps].Horizontal.OK ||
		!diagram[DiagramSteps-1].Horizontal.OK {
		t.Errorf("at the top: %v", diagram[DiagramSteps-1:])
	}
}

func TestIsmeikAndShaqoursConstants(t *testing.T) {
	p := plain(9, 16, 30, 0)
	p.Distribution = Slices
	p.Delta = 20 * deg
	p.Plane = calc.Some(77 * deg)
	place, _ := placed(t, p, Shaking{Kh: 0.2})
	near(t, "a, which they cut to two decimals", place.A.Value, 12.165, 0.005)
	near(t, "b", place.B.Value, 2.57, 0.005)
	near(t, "height, with K = 1 - sin phi", place.Height.Value, 9*12.16/(3*(12.16/2+1)), 0.001)
	p.StressRatio = calc.Some(0.5)
	near(t, "the limit at aK = 2", solver(t, p).slicesShape(calc.Some(4), 0.25).Value, math.Log(4), 1e-15)
}

// Das, Principles of Foundation Engineering, example 7.2, before the crack opens.
func TestTensionThatIsInTheForceIsInItsMoment(t *testing.T) {
	p := plain(6, 17.4, 26, 14.36)
	p.Crack = calc.Some(0)
	if place, _ := placed(t, p, Static); place.Height.Value <= 0 {
		t.Errorf("a wall's moment counts the tension: %+v", place)
	}
	p.PullInMoment = true
	root := math.Tan(32 * deg)
	push, pull := 17.4*18*root*root, 2*14.36*6*root
	place, _ := placed(t, p, Static)
	near(t, "height", place.Height.Value, (2*push-3*pull)/(push-pull), 1e-5)
	expectDiagram(t, "Rankine's", p, Static, 1e-5, func(y float64) float64 {
		return 17.4*(6-y)*root*root - 2*14.36*root
	})
}

// The crack is as deep as the soil's own tension, so within it only the surcharge presses.
func TestASurchargeOverACrackHasNoSawtooth(t *testing.T) {
	p := plain(6, 18, 30, 10)
	p.Surcharge = 20
	rankine := func(y float64) float64 { return 20.0/3 + max(6*(6-y)-20/math.Sqrt(3), 0) }
	expectDiagram(t, "pressure", p, Static, 0.05, rankine)
}
