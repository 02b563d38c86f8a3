package lp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Status says how a solve ended.
type Status uint8

// The ends of a solve.
const (
	Optimal    Status = iota // within the tolerance
	Unbounded                // the cost falls without limit
	Infeasible               // Y proves that no x satisfies the rows
	Stalled                  // the best point found misses the tolerance, by Solution.Error
)

// Point is an iterate: the variables, the duals of the rows, and the reduced costs.
type Point struct{ X, Y, Z []float64 }

// Options govern one solve. The zero value solves from cold to 1e-8.
type Options struct {
	// Tolerance bounds the relative gap and residuals.
	Tolerance float64
	// Start is a point near the answer, such as that of a problem with fewer
	// columns. X may be 0 and Z negative in the columns that are new.
	Start *Point
	// Cold is the share of the cold starting point that is mixed with Start: the
	// more the problem has changed, the more it needs. 0 resumes an earlier solve.
	Cold float64
}

// Solution is the end of a solve.
type Solution struct {
	Point
	Status     Status
	Objective  float64
	Error      float64 // the largest of the relative gap and residuals
	Iterations int
}

const (
	defaultTolerance = 1e-8
	maxIterations    = 200
	patience         = 25   // iterations without a better point, after which a solve has stalled
	rayTolerance     = 1e-5 // residual of a ray, over its objective
)

// Solver holds the memory of a solve for the next one. The zero value is ready.
type Solver struct {
	problem *Problem
	factor  cholesky
	Point
	primalResidual []float64 // b - A x
	dualResidual   []float64 // c - Aᵀ y - z
	weight         []float64 // x / z
	perX, perZ     []float64 // reciprocals
	target         []float64 // the wanted change in each x z
	step, trial    Point
}

// Solve minimises the problem. The error is that of a malformed problem, or the context's.
func (s *Solver) Solve(ctx context.Context, p *Problem, opt Options) (Solution, error) {
	if err := p.validate(); err != nil {
		return Solution{}, err
	}
	if opt.Tolerance == 0 {
		opt.Tolerance = defaultTolerance
	}
	s.prepare(p)
	if opt.Start != nil {
		s.startFrom(opt.Start, opt.Cold)
	} else {
		s.startCold()
	}
	best := Solution{Status: Stalled, Error: math.Inf(1)}
	for iteration, improved := 0, 0; iteration < maxIterations && iteration < improved+patience; iteration++ {
		if err := ctx.Err(); err != nil {
			return Solution{}, err
		}
		status, miss := s.assess(opt.Tolerance)
		if math.IsNaN(miss) {
			break
		}
		best.Iterations = iteration
		if miss < best.Error || status != Stalled {
			best.Status = status
			best.Error = miss
			best.Objective = dot(p.Cost, s.X)
			improved = iteration
			best.X = append(best.X[:0], s.X...)
			best.Y = append(best.Y[:0], s.Y...)
			best.Z = append(best.Z[:0], s.Z...)
		}
		if status != Stalled || dot(s.X, s.Z) < 1e-6*opt.Tolerance*(1+math.Abs(best.Objective)) {
			break
		}
		s.iterate()
	}
	return best, nil
}

func (s *Solver) prepare(p *Problem) {
	s.problem = p
	s.factor.analyse(p)
	for _, v := range []*[]float64{&s.Y, &s.step.Y, &s.trial.Y, &s.primalResidual} {
		*v = zeroed(*v, len(p.B))
	}
	for _, v := range []*[]float64{
		&s.X, &s.Z, &s.step.X, &s.step.Z, &s.trial.X, &s.trial.Z,
		&s.dualResidual, &s.weight, &s.perX, &s.perZ, &s.target,
	} {
		*v = zeroed(*v, len(p.Cost))
	}
}

// startCold takes the least-squares point and moves it inside (Mehrotra 1992).
func (s *Solver) startCold() {
	p := s.problem
	for j := range s.weight {
		s.weight[j] = 1
	}
	s.factor.factorise(p, s.weight)
	copy(s.step.Y, p.B)
	s.factor.solve(s.step.Y)
	p.transposeProduct(s.X, s.step.Y)
	p.addProduct(s.Y, p.Cost)
	s.factor.solve(s.Y)
	p.transposeProduct(s.Z, s.Y)
	floats.SubTo(s.Z, p.Cost, s.Z)
	for _, v := range [][]float64{s.X, s.Z} {
		addScaled(v, max(-1.5*slices.Min(v), 1e-3*(1+maxAbs(v))), s.weight)
	}
	product := dot(s.X, s.Z)
	sumX := floats.Norm(s.X, 1)
	sumZ := floats.Norm(s.Z, 1)
	addScaled(s.X, product/(2*sumZ), s.weight)
	addScaled(s.Z, product/(2*sumX), s.weight)
}

// startFrom mixes a point with the cold one, which restores its centrality (Skajaa, Andersen and Ye 2013).
func (s *Solver) startFrom(start *Point, cold float64) {
	if cold > 0 {
		s.startCold()
	}
	for j := range s.X {
		s.X[j] = cold*s.X[j] + (1-cold)*start.X[j]
		s.Z[j] = cold*s.Z[j] + (1-cold)*math.Abs(start.Z[j])
	}
	floats.Scale(cold, s.Y)
	addScaled(s.Y, 1-cold, start.Y)
}

// assess works out the residuals, and returns Stalled while there is more to do.
func (s *Solver) assess(tolerance float64) (status Status, miss float64) {
	p := s.problem
	clear(s.primalResidual)
	p.addProduct(s.primalResidual, s.X)
	floats.SubTo(s.primalResidual, p.B, s.primalResidual)

	p.transposeProduct(s.dualResidual, s.Y)
	addScaled(s.dualResidual, 1, s.Z)
	dualReach := maxAbs(s.dualResidual)
	floats.SubTo(s.dualResidual, p.Cost, s.dualResidual)

	primal, dual := dot(p.Cost, s.X), dot(p.B, s.Y)
	sizeB, sizeC := 1+maxAbs(p.B), 1+maxAbs(p.Cost)
	miss = max(
		max(math.Abs(primal-dual), dot(s.X, s.Z))/(1+math.Abs(primal)),
		maxAbs(s.primalResidual)/sizeB,
		maxAbs(s.dualResidual)/sizeC,
	)
	switch {
	case miss <= tolerance:
		return Optimal, miss
	case primal < dual && (s.isRay(s.X, sizeC) || s.isRay(s.step.X, sizeC)):
		return Unbounded, miss
	case max(dualReach, sizeC)*sizeB < dual*1e-8:
		return Infeasible, miss
	}
	return Stalled, miss
}

// isRay reports whether the positive part of a direction lowers the cost and keeps to the rows.
func (s *Solver) isRay(direction []float64, costSize float64) bool {
	ray, image := s.trial.X, s.trial.Y
	for j, d := range direction {
		ray[j] = max(d, 0)
	}
	clear(image)
	s.problem.addProduct(image, ray)
	return max(maxAbs(image), 1e-3)*costSize < -dot(s.problem.Cost, ray)*rayTolerance
}
