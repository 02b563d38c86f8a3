package elastic

import (
	"encoding/csv"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/numeric"
)

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

func mustSolve(t testing.TB, c Case) *Solution {
	t.Helper()
	s, err := Solve(c)
	if err != nil {
		t.Fatalf("%+v: %v", c, err)
	}
	return s
}

func TestReferenceTable(t *testing.T) {
	text, err := os.ReadFile("testdata/elastic.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) != 65 {
		t.Fatal(len(rows), err)
	}
	var worst float64
	for _, row := range rows[1:] {
		number := func(i int) float64 { v, _ := strconv.ParseFloat(row[i], 64); return v }
		got := mustSolve(t, Case{
			Wall: Wall{Dw: number(0), Dtheta: number(1)}, Kh: 1, AllowTension: row[4] == "allow",
			Soil: Soil{Poisson: number(5), Linear: row[2] == "linear", Bonded: row[3] == "bonded"},
		})
		off := max(math.Abs(got.Shear/number(6)-1), math.Abs(got.Moment/number(7)-1))
		if !(off < 1e-3) || off > got.MeshError+number(8)/100 || got.MeshError > Accuracy {
			t.Errorf("%v: got %v and %v, mesh error %v", row, got.Shear, got.Moment, got.MeshError)
		}
		worst = max(worst, off)
	}
	t.Logf("worst difference %.3f %%", 100*worst)
}

func TestProppedAndGravityValues(t *testing.T) {
	soil := Soil{Poisson: DefaultPoisson}
	for _, tc := range []struct {
		c                   Case
		prop, shear, moment float64
	}{
		{usualCase(Wall{Dw: 5, Propped: true}), 0.4265, 0.5224, 0.1179},
		{Case{Wall: Wall{Dw: 5}, Soil: soil, Gravity: 1}, 0, 0.2147, 0.0557},
		{Case{Wall: Wall{Dw: 5}, Soil: soil, Gravity: 1, Kh: 0.3}, 0, 0.4367, 0.1505},
	} {
		if s := mustSolve(t, tc.c); !near(s.Prop, tc.prop, 1e-3) || !near(s.Shear, tc.shear, 1e-3) ||
			!near(s.Moment, tc.moment, 1e-3) {
			t.Errorf("%+v: got %v, %v and %v", tc, s.Prop, s.Shear, s.Moment)
		}
	}
}

// Under gravity a rigid smooth wall carries the triangle K0 γ z, for which beam tables give everything.
func TestTriangularLoad(t *testing.T) {
	const k0, stiff = 0.25 / 0.75, 1e-7
	const load = k0 / 2
	for _, tc := range []struct {
		name                              string
		wall                              Wall
		prop, moment, span, spanAt, sagAt float64
		sag                               float64 // over load × Dw
	}{
		{"cantilever", Wall{Dw: stiff}, 0, load / 3, 0, 0, 1, 1.0 / 15},
		{"turning", Wall{Dw: stiff, Dtheta: stiff}, 0, load / 3, 0, 0, 1, 1.0/15 + 1.0/3},
		{"rigid and propped", Wall{Propped: true}, load / 5, 2 * load / 15, 0.05963 * load, 1 - math.Sqrt(0.2), 0.5, 0},
		{"fixed", Wall{Dw: stiff, Propped: true}, load / 5, 2 * load / 15, 0.05963 * load, 1 - math.Sqrt(0.2),
			0.5528, 0.00477},
		{"pinned", Wall{Dw: stiff, Dtheta: Pinned, Propped: true}, load / 3, 0, 0.1283 * load, 1 - math.Sqrt(1.0/3),
			0.4807, 0.013044},
	} {
		for _, linear := range []bool{false, true} {
			s := mustSolve(t, Case{Wall: tc.wall, Soil: Soil{Poisson: 0.25, Linear: linear}, Gravity: 1})
			for _, got := range []Totals{s.Totals(1, 0), s.Totals(0, k0), s.Totals(0.3, 0.7*k0)} {
				if !near(got.Prop, tc.prop, 1e-4) || !near(got.Shear, load-tc.prop, 1e-4) ||
					!(math.Abs(got.Moment-tc.moment) < 1e-6) ||
					!near(got.SpanMoment, tc.span, 1e-3) || !near(got.SpanHeight, tc.spanAt, 1e-3) {
					t.Errorf("%s: got %+v", tc.name, got)
				}
			}
			if sag := s.Deflection(tc.sagAt) / (load * stiff); !near(sag, tc.sag, 1e-3) {
				t.Errorf("%s: deflection %v, want %v", tc.name, sag, tc.sag)
			}
			for _, y := range []float64{0, 0.004, 0.3, 0.5, 0.995, 1} {
				if got := s.Pressure(y); !(math.Abs(got-k0*(1-y)) < 1e-5) {
					t.Errorf("%s: pressure %v at %v", tc.name, got, y)
				}
			}
		}
	}
}

func TestPropIsCantileverWithItsTopHeld(t *testing.T) {
	free, held := Wall{Dw: 3, Dtheta: 0.7}, Wall{Dw: 3, Dtheta: 0.7, Propped: true}
	share := free.flexibility(1, 0.8) / free.flexibility(1, 1)
	want := free.flexibility(0.3, 0.8) - share*free.flexibility(0.3, 1)
	if !near(held.propShare(0.8), share, 1e-12) || !near(held.flexibility(0.3, 0.8), want, 1e-12) {
		t.Errorf("got %v and %v, want %v and %v", held.propShare(0.8), held.flexibility(0.3, 0.8), share, want)
	}
}

func TestProfilesBalance(t *testing.T) {
	for _, wall := range []Wall{{}, {Dw: 40}, {Dtheta: 5}, {Dw: 5, Dtheta: 1, Propped: true}} {
		s, err := Increment(wall)
		if err != nil {
			t.Fatal(err)
		}
		if shear, moment := s.Actions(0); !near(shear, s.Shear, 1e-10) || !near(moment, s.Moment, 1e-10) {
			t.Errorf("%+v: the foot has %v and %v, the nodes %v and %v", wall, shear, moment, s.Shear, s.Moment)
		}
		if shear, moment := s.Actions(1); shear != -s.Prop || moment != 0 {
			t.Errorf("%+v: the top has %v and %v", wall, shear, moment)
		}
		for _, y := range []float64{0, 0.37} {
			force, moment := s.Above(y)
			lever := func(at float64) float64 { return s.Pressure(at) * (at - y) }
			if !near(numeric.Integral(s.Pressure, y, 1, 1e-7), force, 0.01) ||
				!near(numeric.Integral(lever, y, 1, 1e-7), moment, 0.01) {
				t.Errorf("%+v: the pressure above %v does not sum to %v and %v", wall, y, force, moment)
			}
		}
		// The top's deflection by the moment-area theorem.
		curvature := func(y float64) float64 { _, m := s.Actions(y); return wall.Dw * m * (1 - y) }
		want := wall.Dtheta*s.Moment + numeric.Integral(curvature, 0, 1, 1e-8)
		if !(math.Abs(s.Deflection(1)-want) < 1e-4) {
			t.Errorf("%+v: the top moves %v, want %v", wall, s.Deflection(1), want)
		}
	}
}

func TestRefinementConverges(t *testing.T) {
	c, before := usualCase(Wall{Dw: 5}), math.Inf(1)
	for _, elements := range []int{3, 6, 12, 24} {
		s, err := responseOf(c.Soil, elements).solve(c)
		if err != nil {
			t.Fatal(err)
		}
		off := math.Abs(s.Shear - 0.73894)
		if !(off < before/2) {
			t.Errorf("%d elements are off by %v, after %v", elements, off, before)
		}
		before = off
	}
}

func TestMeshIsRefinedOnlyWhereNeeded(t *testing.T) {
	if s := mustSolve(t, usualCase(Wall{Dw: MaxFlexibility})); s.Elements != 48 || s.MeshError > Accuracy {
		t.Errorf("a limp wall has %d elements and an error of %v", s.Elements, s.MeshError)
	}
	if s := mustSolve(t, usualCase(Wall{Dw: 5, Dtheta: 1e6, Propped: true})); s.Elements != 24 || s.MeshError > 1e-3 {
		t.Errorf("a propped wall has %d elements", s.Elements)
	}
}

// Changing every wrong node at once cycles on a few of these matrices.
func TestReleaseNeverCycles(t *testing.T) {
	const n = 4
	r := rand.New(rand.NewPCG(3, 4))
	for range 5000 {
		soil := &response{
			heights: make([]float64, n), compliance: make([]float64, n*n), bulge: make([][loadCases]float64, n),
		}
		for i := range n {
			soil.bulge[i][shaking] = r.NormFloat64()
			v := [n]float64{r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64()}
			for j := range soil.compliance {
				soil.compliance[j] += v[j/n] * v[j%n]
			}
		}
		if k := soil.against(Case{Kh: 1}); !k.close() || !k.release(80) {
			t.Fatalf("no answer for %+v", soil)
		}
	}
}

func TestSofterWallsCarryLess(t *testing.T) {
	for kind := range 8 {
		c := Case{Soil: Soil{Poisson: DefaultPoisson, Linear: kind&1 > 0, Bonded: kind&2 > 0}, Kh: 1}
		before := mustSolve(t, c)
		for d := 0.05; d < 100; d *= 1.3 {
			c.Wall = (Wall{Dw: d})
			if kind&4 > 0 {
				c.Wall = Wall{Dtheta: d}
			}
			s := mustSolve(t, c)
			if !(s.Shear < before.Shear && s.Moment < before.Moment) {
				t.Errorf("%+v: %v and %v after %v and %v", c, s.Shear, s.Moment, before.Shear, before.Moment)
			}
			before = s
		}
	}
}

func TestContactHasNoTensionAndNoOverlap(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	flexibility := func() float64 { return float64(r.IntN(2)) * math.Pow(10, 9*r.Float64()-3) }
	for range 2000 {
		c := Case{
			Wall: Wall{Dw: flexibility(), Dtheta: flexibility(), Propped: r.IntN(2) == 0},
			Soil: Soil{
				Poisson: []float64{0, 0.33, MaxPoisson}[r.IntN(3)], Linear: r.IntN(2) == 0, Bonded: r.IntN(2) == 0,
			},
			Kh: float64(r.IntN(2)) * r.Float64(), Gravity: float64(r.IntN(2)),
		}
		soil := responseOf(c.Soil, 24)
		s, err := soil.solve(c)
		if err != nil {
			t.Fatalf("%+v: %v", c, err)
		}
		for i, f := range s.Forces {
			gap := s.Deflection(f.Height) - c.Kh*soil.bulge[i][shaking] - c.Gravity*soil.bulge[i][weight]
			for j, other := range s.Forces {
				gap += soil.compliance[i*len(s.Forces)+j] * other.Force
			}
			if !(f.Force >= 0 && gap > -1e-8 && (f.Force == 0 || gap < 1e-8)) {
				t.Fatalf("%+v: force %v with gap %v at %v", c, f.Force, gap, f.Height)
			}
		}
	}
}

func TestUnsettledContactIsNoAnswer(t *testing.T) {
	c := usualCase(Wall{Dw: 40})
	k := responseOf(c.Soil, 24).against(c)
	if !k.close() || k.release(2) {
		t.Error("two passes were taken as settled")
	}
}

func TestPartedShare(t *testing.T) {
	s := mustSolve(t, usualCase(Wall{Dtheta: 5}))
	edge := numeric.Boundary(func(y float64) bool { return s.Pressure(y) > 0 }, 0.1, 1, 1e-4)
	if !(s.Parted() > 0.05 && math.Abs(s.Parted()-(1-edge)) < 0.05) {
		t.Errorf("parted %v, but the pressure ends at %v", s.Parted(), edge)
	}
}

func TestRefusals(t *testing.T) {
	for _, tc := range []struct {
		input string
		c     Case
	}{
		{"poisson", Case{Soil: Soil{Poisson: 0.5}}},
		{"poisson", Case{Soil: Soil{Poisson: math.NaN()}}},
		{"dw", Case{Wall: Wall{Dw: -1}}},
		{"dw", Case{Wall: Wall{Dw: math.Inf(1)}}},
		{"dtheta", Case{Wall: Wall{Dtheta: 2e6}}},
		{"dtheta", Case{Wall: Wall{Dtheta: Pinned}}},
		{"kh", Case{Kh: -0.1}},
	} {
		_, err := Solve(tc.c)
		if refusal, ok := errors.AsType[*calc.Refusal](err); !ok || refusal.Input != tc.input {
			t.Errorf("%+v: got %v", tc.c, err)
		}
	}
}

func TestResponsesAreSharedAndBounded(t *testing.T) {
	var got [4]*response
	var group sync.WaitGroup
	for i := range got {
		group.Go(func() { got[i] = responseOf(Soil{Poisson: 0.123}, 8) })
	}
	group.Wait()
	if got[0] != got[1] || got[0] != got[2] || got[0] != got[3] {
		t.Error("one soil was condensed twice")
	}
	for i := range 300 {
		responseOf(Soil{Poisson: float64(i) / 1000}, 1)
	}
	if len(responses.made) > 128 {
		t.Errorf("%d responses are kept", len(responses.made))
	}
}

// BenchmarkOneWall starts from nothing, and includes the mesh error.
func BenchmarkOneWall(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		responses.made = nil
		mustSolve(b, usualCase(Wall{Dw: 5}))
	}
}

// BenchmarkCurve is 100 walls from rigid to Dw = 40, starting from nothing.
func BenchmarkCurve(b *testing.B) {
	for b.Loop() {
		responses.made = nil
		for i := range 100 {
			mustSolve(b, usualCase(Wall{Dw: 40 * float64(i) / 99}))
		}
	}
}

func BenchmarkAnotherWall(b *testing.B) {
	for b.Loop() {
		mustSolve(b, usualCase(Wall{Dw: 5}))
	}
}

func TestPressureRunsStraightIntoEachEnd(t *testing.T) {
	s, err := Increment(Wall{Dw: 5, Propped: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, y := range []float64{0.004, 0.996} {
		if bend := s.Pressure(y-0.004) - 2*s.Pressure(y) + s.Pressure(y+0.004); !(math.Abs(bend) < 1e-9) {
			t.Errorf("at %v the pressure bends by %v", y, bend)
		}
	}
}
