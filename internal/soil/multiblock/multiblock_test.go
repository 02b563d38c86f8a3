package multiblock

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
)

const deg = calc.Degree

func near(got, want, tolerance float64) bool { return math.Abs(got-want) <= tolerance*math.Abs(want) }

// sand has a force that is its coefficient.
func sand(phi, delta, kh float64) Input {
	return Input{Height: 1, Soil: site.Soil{UnitWeight: 2, Phi: phi * deg}, Delta: delta * deg, Kh: kh, G: 1}
}

func referenceCases(t testing.TB) (inputs []Input, wedge, multiblock []float64) {
	text, err := os.ReadFile("testdata/passive.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		var v [12]float64
		for i := range v {
			v[i], _ = strconv.ParseFloat(row[i], 64) // an empty cell, no solution, is 0
		}
		inputs = append(inputs, Input{
			Height: v[0], Soil: site.Soil{UnitWeight: v[1], Phi: v[2] * deg, Cohesion: v[3]}, Delta: v[4] * deg,
			AdhesionFactor: v[5], Batter: v[6] * deg, Slope: v[7] * deg, Surcharge: v[8], Kh: v[9],
		})
		wedge = append(wedge, v[10])
		multiblock = append(multiblock, v[11])
	}
	return inputs, wedge, multiblock
}

func TestReferenceTable(t *testing.T) {
	inputs, wedge, multiblock := referenceCases(t)
	for i, in := range inputs {
		if got := Solve(in); !near(got.Force, multiblock[i], 2e-5) {
			t.Errorf("row %d: got %v %v, want %v", i+2, got.Force, got.Cause, multiblock[i])
		}
		in.Blocks = 1
		if got := Solve(in); got.OK != (wedge[i] > 0) || !near(got.Force, wedge[i], 2e-5) {
			t.Errorf("row %d, one block: got %v %v, want %v", i+2, got.Force, got.Cause, wedge[i])
		}
	}
}

func TestOneEvaluation(t *testing.T) {
	in := sand(30, 20, 0.1)
	in.Soil.Cohesion = 0.2
	in.AdhesionFactor = 0.5
	in.Surcharge = 0.5
	m := mechanism{
		problem: newProblem(in),
		blocks:  []block{{ray: -50 * deg, base: -5 * deg}, {ray: -30 * deg, base: 10 * deg}, {base: 25 * deg}},
	}
	if got := m.result(in).Force; !near(got, 9.60801, 1e-6) {
		t.Errorf("got %v, want 9.60801", got)
	}
}

func TestMoreBlocksLowerTheForce(t *testing.T) {
	in := sand(30, 30, 0.2)
	for blocks, want := range map[int]float64{1: 7.9211, 2: 6.0261, 3: 5.8738, 5: 5.8119, 14: 5.7866} {
		in.Blocks = blocks
		if got := Solve(in); !near(got.Force, want, 2e-5) || len(got.Blocks) != blocks {
			t.Errorf("%d blocks: got %v from %d, want %v", blocks, got.Force, len(got.Blocks), want)
		}
	}
}

func TestExactSolutions(t *testing.T) {
	// Prandtl's field under a surcharge on weightless soil, against a fully rough wall.
	phi := 30 * deg
	prandtl := (1 + math.Sin(phi)) * math.Exp((calc.Deg90+phi)*math.Tan(phi)) / math.Cos(phi)
	lighter := sand(30, 0, 0)
	lighter.G = 0.8
	falling := sand(30, 0, 0)
	falling.Slope = -30 * deg
	for _, tc := range []struct {
		name            string
		in              Input
		want, tolerance float64
	}{
		{"rough wall in clay", Input{Height: 3, Soil: site.Soil{UnitWeight: 19, Cohesion: 40}, AdhesionFactor: 1},
			85.5 + (1+calc.Deg90)*120, 1e-4},
		{"weightless soil", Input{Height: 1, Soil: site.Soil{Phi: phi}, Delta: phi, Surcharge: 1}, prandtl, 3e-4},
		{"Rankine with kv", lighter, 2.4, 1e-9},
		{"Coulomb at delta = -phi", sand(30, -30, 0), math.Cos(phi), 1e-5},
		{"Coulomb at slope = -phi", falling, 0.75, 1e-6},
		{"a fluid", sand(0, 0, 0), 1, 1e-6},
		{"no load", Input{Height: 1, Soil: site.Soil{Phi: phi}}, 0, 0},
	} {
		tc.in.Blocks = MaxBlocks
		if got := Solve(tc.in); !got.OK || !near(got.Force, tc.want, tc.tolerance) {
			t.Errorf("%s: got %v %v, want %v", tc.name, got.Force, got.Cause, tc.want)
		}
	}
}

func TestSharesOfRankineForce(t *testing.T) {
	got := Solve(Input{Height: 2, Soil: site.Soil{UnitWeight: 20, Phi: 30 * deg, Cohesion: 5}, Surcharge: 10})
	if !near(got.FromWeight, 120, 1e-6) || !near(got.FromSurcharge, 60, 1e-6) ||
		!near(got.FromCohesion, 20*math.Sqrt(3), 1e-6) ||
		len(got.Blocks) != 1 || !near(got.Blocks[0].Base, 30*deg, 1e-6) {
		t.Errorf("got %+v", got)
	}
}

func TestNoSolution(t *testing.T) {
	for _, tc := range []struct {
		want   string
		change func(*Input)
	}{
		{"slides", func(in *Input) { in.Kh = 0.58 }},
		{"slides", func(in *Input) {
			in.Kh = 0.5
			in.G = 0.8
		}},
		{"slides", func(in *Input) {
			in.Slope = -31 * deg
			in.Soil.Cohesion = 100
		}},
		{"slides", func(in *Input) {
			in.Kh = 0.3
			in.Surcharge = 10
			in.Soil = site.Soil{Cohesion: 2.9}
		}},
		{"", func(in *Input) {
			in.Kh = 0.3
			in.Surcharge = 10
			in.Soil = site.Soil{Cohesion: 3.1}
		}},
		{"lock", func(in *Input) {
			in.Blocks = 1
			in.Delta = 30 * deg
			in.Batter = -31 * deg
		}},
		{"without any push", func(in *Input) {
			in.Delta = -30 * deg
			in.Batter = 65 * deg
		}},
		{"number of blocks", func(in *Input) { in.Blocks = MaxBlocks + 1 }},
		{"positive", func(in *Input) { in.Height = math.NaN() }},
		{"finite", func(in *Input) { in.Kh = math.Inf(1) }},
		{"wall friction", func(in *Input) { in.Delta = 31 * deg }},
		{"no soil", func(in *Input) {
			in.Batter = 70 * deg
			in.Slope = -20 * deg
		}},
	} {
		in := sand(30, 0, 0)
		tc.change(&in)
		if got := Solve(in); got.OK != (tc.want == "") || !strings.Contains(got.Cause.Text, tc.want) {
			t.Errorf("%+v: got %v %q, want %q", in, got.Force, got.Cause, tc.want)
		}
	}
}

// randomInput stands on the edge of each range as often as well inside it.
func randomInput(r *rand.Rand) Input {
	between := func(low, high float64) float64 { return low + (high-low)*min(1, max(0, 1.3*r.Float64()-0.15)) }
	sometimes := func(high float64) float64 { return float64(r.IntN(2)) * between(0, high) }
	phi := between(0, 50) * deg
	in := Input{
		Height: between(0.5, 10), Soil: site.Soil{UnitWeight: between(0, 22), Phi: phi, Cohesion: sometimes(50)},
		Delta: between(-phi, phi), AdhesionFactor: sometimes(1), Batter: between(-45, 45) * deg,
		Surcharge: sometimes(100), Kh: sometimes(0.6), G: between(0.7, 1.3),
	}
	psi := math.Atan2(in.Kh, in.G)
	in.Slope = between(max(psi-phi, -40*deg), min(psi+phi, 60*deg))
	return in
}

func TestRandomCases(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 1000 {
		in := randomInput(r)
		got := Solve(in)
		if !got.OK {
			if plainWedge(in) >= 0 {
				t.Errorf("%+v: %v", in, got.Cause)
			}
			continue
		}
		slack := 1e-5 * (math.Abs(got.Force) + 1)
		var apex, base []float64
		for _, b := range got.Blocks {
			apex = append(apex, b.Apex)
			base = append(base, b.Base)
		}
		endless := base[len(base)-1]-in.Slope < 1e-8
		if plain := plainForce(in, apex, base); !endless && !(math.Abs(plain-got.Force) < 100*slack) {
			t.Errorf("%+v: force %v, but its blocks give %v", in, got.Force, plain)
		}
		if wedge := plainWedge(in); !(got.Force < wedge+slack) {
			t.Errorf("%+v: %v exceeds the wedge's %v", in, got.Force, wedge)
		}
		if i%5 == 0 {
			if two := plainTwoBlocks(in); !(got.Force < two+slack) {
				t.Errorf("%+v: %v exceeds two blocks' %v", in, got.Force, two)
			}
		}
	}
}

// Here the fan from the grid collapses to the plane, although a bent surface is weaker.
func TestFanFromABentWedge(t *testing.T) {
	in := Input{
		Height: 2.64, Soil: site.Soil{UnitWeight: 17.93, Phi: 35.351 * deg}, Delta: -10.255 * deg,
		Batter: 20.82 * deg, Slope: 37.502 * deg, Kh: math.Tan(31.229 * deg), G: 1, Blocks: 3,
	}
	if got, two := Solve(in), plainTwoBlocks(in); !(got.Force <= two && got.Force < 0.999*plainWedge(in)) {
		t.Errorf("got %v; two blocks give %v and the wedge %v", got.Force, two, plainWedge(in))
	}
}

func TestGradient(t *testing.T) {
	const step = 1e-6
	r := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		m := mechanism{problem: newProblem(randomInput(r)), blocks: make([]block, 5)}
		x, gradient := make([]float64, 10), make([]float64, 10)
		m.spreadEvenly()
		m.encode(x)
		size := math.Abs(m.value(x)) + 1
		m.gradient(x, gradient)
		for i := range x {
			x[i] += step
			above := m.value(x)
			x[i] -= 2 * step
			want := (above - m.value(x)) / (2 * step)
			x[i] += step
			if !(math.Abs(gradient[i]-want) < 1e-6*(size+math.Abs(want))) {
				t.Fatalf("variable %d: got %v, want %v", i, gradient[i], want)
			}
		}
	}
}

func TestBlocksFillTheSoilFromFaceToGround(t *testing.T) {
	in := Input{
		Height: 3, Soil: site.Soil{UnitWeight: 19, Phi: 35 * deg}, Delta: 20 * deg, Batter: 5 * deg,
		Slope: 15 * deg, Kh: 0.2,
	}
	got := Solve(in)
	top := site.Point{X: -3 * math.Tan(in.Batter), Y: 3}
	var end site.Point
	var work float64
	for _, b := range got.Blocks {
		area, _ := b.Outline.Area()
		start := end
		end = b.Outline[2]
		if area <= 0 || b.Outline[0] != top || b.Outline[1] != start ||
			math.Abs(math.Atan2(end.Y-start.Y, end.X-start.X)-b.Base) > 1e-9 {
			t.Errorf("misplaced block %+v", b)
		}
		work += 19 * area * b.Speed * (math.Sin(b.Base+in.Soil.Phi) - in.Kh*math.Cos(b.Base+in.Soil.Phi))
	}
	if slope := math.Atan2(end.Y-top.Y, end.X-top.X); !near(slope, in.Slope, 1e-9) {
		t.Errorf("the last block ends at a slope of %v", slope)
	}
	if pushed := got.Force * math.Cos(got.Blocks[0].Base+in.Soil.Phi+in.Delta-in.Batter); !near(pushed, work, 1e-9) {
		t.Errorf("the wall does work %v, the drawn blocks take %v", pushed, work)
	}
}

// BenchmarkSolve is the mean over the reference table.
func BenchmarkSolve(b *testing.B) {
	inputs, _, _ := referenceCases(b)
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		Solve(inputs[i%len(inputs)])
	}
}

// One block fills up to 180° less both frictions, and each further one 180° less twice phi.
func TestTwoBlocksLockWhereTheirAnglesRunOut(t *testing.T) {
	for batter, locks := range map[float64]bool{-39: false, -41: true} {
		in := sand(60, 60, 0)
		in.Blocks = 2
		in.Batter = batter * deg
		in.Slope = -10 * deg
		if got := Solve(in); strings.Contains(got.Cause.Text, "lock") != locks {
			t.Errorf("batter %v: %v, %q", batter, got.Force, got.Cause)
		}
	}
}

func TestSlidingGroundNamesItsInertiaAngle(t *testing.T) {
	if cause := Solve(sand(30, 0, 0.75)).Cause; len(cause.Values) == 0 ||
		!near(cause.Values[0].Value, 36.8699*deg, 1e-5) {
		t.Errorf("got %v", cause)
	}
}
