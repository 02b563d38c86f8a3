package lp

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func dense(cost, b []float64, rows ...[]float64) *Problem {
	p := &Problem{B: b}
	for j, c := range cost {
		var index []int32
		var values []float64
		for i, row := range rows {
			if row[j] != 0 {
				index = append(index, int32(i))
				values = append(values, row[j])
			}
		}
		p.AddColumn(c, index, values)
	}
	return p
}

// planted returns a sparse problem that is built round a chosen optimum, and that optimum's cost.
// A basic share below 1 makes it degenerate.
func planted(seed uint64, m, n int, basicShare float64) (*Problem, float64) {
	random := rand.New(rand.NewPCG(seed, 1))
	p := &Problem{}
	p.Reset(m)
	y := make([]float64, m)
	for i := range y {
		y[i] = random.NormFloat64()
	}
	optimum := 0.0
	for j := range n {
		rows := []int32{int32(j % m)}
		for step := 0; len(rows) < min(m, 5); {
			step += 1 + random.IntN(max(1, m/12))
			rows = append(rows, int32((j+step)%m))
		}
		x, cost := 0.0, 0.1+random.Float64()
		if float64(j) < basicShare*float64(m) {
			x = cost
			cost = 0
		}
		values := make([]float64, len(rows))
		for k, i := range rows {
			values[k] = random.NormFloat64()
			p.B[i] += values[k] * x
			cost += values[k] * y[i]
		}
		p.AddColumn(cost, rows, values)
		optimum += cost * x
	}
	return p, optimum
}

func solve(t *testing.T, p *Problem, opt Options) Solution {
	t.Helper()
	got, err := new(Solver).Solve(t.Context(), p, opt)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestSmallProblems(t *testing.T) {
	for _, tc := range []struct {
		name    string
		problem *Problem
		status  Status
		want    float64
	}{
		{"corner at (2, 6)", dense([]float64{-3, -5, 0, 0, 0}, []float64{4, 12, 18},
			[]float64{1, 0, 1, 0, 0}, []float64{0, 2, 0, 1, 0}, []float64{3, 2, 0, 0, 1}), Optimal, -36},
		{"a repeated row and an empty one", dense([]float64{2, 3}, []float64{1, 2, 0},
			[]float64{1, 1}, []float64{2, 2}, []float64{0, 0}), Optimal, 2},
		{"no cost", dense([]float64{0, 0}, []float64{1}, []float64{1, 1}), Optimal, 0},
		{"unbounded", dense([]float64{-1, 0}, []float64{1}, []float64{1, -1}), Unbounded, 0},
		{"infeasible", dense([]float64{1, 1}, []float64{-1}, []float64{1, 1}), Infeasible, 0},
	} {
		got := solve(t, tc.problem, Options{})
		if got.Status != tc.status || tc.status == Optimal && !(math.Abs(got.Objective-tc.want) < 1e-6) {
			t.Errorf("%s: status %d, objective %v; want %d, %v", tc.name, got.Status, got.Objective, tc.status, tc.want)
		}
	}
}

func TestPlantedOptima(t *testing.T) {
	var solver Solver // reused, as its callers do
	for seed, m := range []int{1, 2, 7, 300, 13, 65, 130, 500, 200, 250, 350, 301, 302} {
		for _, share := range []float64{1, 0.4, 1.5} {
			p, want := planted(uint64(seed), m, 6*m, share)
			got, err := solver.Solve(t.Context(), p, Options{})
			if err != nil || got.Status != Optimal || !(math.Abs(got.Objective-want) < 1e-6*(1+math.Abs(want))) {
				t.Errorf("%d rows, share %v: %v, status %d, objective %v, want %v",
					m, share, err, got.Status, got.Objective, want)
			}
		}
	}
}

func TestWarmStartSavesIterations(t *testing.T) {
	p, want := planted(1, 200, 1500, 1)
	cold := solve(t, p, Options{})
	warm := solve(t, p, Options{Start: &cold.Point, Cold: 1e-3})
	if warm.Status != Optimal || warm.Iterations >= cold.Iterations || !(math.Abs(warm.Objective-want) < 1e-5) {
		t.Errorf("warm: %v in %d iterations; want %v in fewer than %d",
			warm.Objective, warm.Iterations, want, cold.Iterations)
	}
}

func TestProject(t *testing.T) {
	// x₀ + x₁ = 1 and x₂ = 0: the first two keep their ratio.
	p := dense([]float64{0, 0, 0}, []float64{1, 0}, []float64{1, 1, 0}, []float64{0, 0, 1})
	x := []float64{0.3, 0.9, 0.01}
	if exact, err := new(Solver).Project(p, x, 1e-12); !exact || err != nil {
		t.Fatal(exact, err)
	}
	assertClose(t, "x", x, []float64{0.25, 0.75, 0})
	p.B[1] = -1
	if exact, _ := new(Solver).Project(p, []float64{1, 1, 1}, 1e-12); exact {
		t.Error("a row that needs a negative variable was satisfied")
	}
}

func TestFactorInvertsTheNormalMatrix(t *testing.T) {
	p, _ := planted(3, 400, 1600, 1)
	random := rand.New(rand.NewPCG(1, 2))
	d, want := randomVector(random, len(p.Cost)), randomVector(random, len(p.B))
	columns, got := make([]float64, len(d)), make([]float64, len(want))
	p.transposeProduct(columns, want)
	for j := range d {
		d[j] = math.Exp(d[j])
		columns[j] *= d[j]
	}
	p.addProduct(got, columns)
	var c cholesky
	c.analyse(p)
	c.factorise(p, d)
	c.solve(got)
	assertClose(t, "solve", got, want)
}

func TestMalformedProblemsAreRefused(t *testing.T) {
	repeated, outside := &Problem{B: []float64{1}}, &Problem{B: []float64{1}}
	repeated.AddColumn(1, []int32{0, 0}, []float64{1, 1})
	outside.AddColumn(1, []int32{1}, []float64{1})
	for want, p := range map[string]*Problem{
		"no rows":      {},
		"limit":        {B: make([]float64, MaxRows+1)},
		"not finite":   dense([]float64{math.Inf(1)}, []float64{1}, []float64{1}),
		"names row 0,": repeated,
		"names row 1,": outside,
	} {
		if _, err := new(Solver).Solve(t.Context(), p, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, _ := planted(1, 10, 50, 1)
	if _, err := new(Solver).Solve(ctx, p, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestWriteMPS(t *testing.T) {
	var out strings.Builder
	p := dense([]float64{0.1, -2}, []float64{0, 3}, []float64{1, 0}, []float64{1e-9, 4})
	if err := p.WriteMPS(&out, "two"); err != nil {
		t.Fatal(err)
	}
	want := "NAME two\nROWS\n N COST\n E R0\n E R1\nCOLUMNS\n C0 COST 0.1\n C0 R0 1\n C0 R1 1e-09\n" +
		" C1 COST -2\n C1 R1 4\nRHS\n RHS R1 3\nENDATA\n"
	if out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}

// A stopping rule that forgot a scale would stop early on large numbers, or never on small ones.
func TestOptimaAtAnyScale(t *testing.T) {
	for _, size := range [][2]float64{{1e5, 1}, {1, 1e5}, {1e4, 1e4}} {
		p, want := planted(5, 40, 240, 1)
		floats.Scale(size[0], p.B)
		floats.Scale(size[1], p.Cost)
		want *= size[0] * size[1]
		if got := solve(t, p, Options{}); got.Status != Optimal || !(math.Abs(got.Objective/want-1) < 1e-6) {
			t.Errorf("%v: status %d, objective %v, want %v", size, got.Status, got.Objective, want)
		}
	}
}
