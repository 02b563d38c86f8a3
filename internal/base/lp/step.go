package lp

const (
	proximity     = 1e-10 // the cost of moving x, which bounds the weights
	maxCorrectors = 2
	stepShare     = 0.995 // of the way to the boundary
)

// iterate takes one step of Mehrotra's (1992) predictor and corrector, with Gondzio's (1996) correctors of centrality.
func (s *Solver) iterate() {
	n := len(s.X)
	x := s.X
	z := s.Z[:n]
	target := s.target[:n]
	for j := range x {
		s.perX[j] = 1 / x[j]
		s.perZ[j] = 1 / z[j]
		s.weight[j] = x[j] / (z[j] + proximity*x[j])
		target[j] = -x[j] * z[j]
	}
	s.factor.factorise(s.problem, s.weight)
	primal, dual := s.direction(&s.step)

	gap := dot(x, z)
	dx, dz := s.step.X[:n], s.step.Z[:n]
	ratio := (gap + primal*dot(dx, z) + dual*dot(x, dz) + primal*dual*dot(dx, dz)) / gap
	mu := min(max(ratio*ratio*ratio, 1e-6), 1) * gap / float64(n)
	for j := range target {
		target[j] += mu - dx[j]*dz[j]
	}
	primal, dual = s.direction(&s.step)

	for range maxCorrectors {
		if min(primal, dual) > 0.9 {
			break
		}
		s.aimAtCentre(mu, min(1, primal+0.25), min(1, dual+0.25))
		longerPrimal, longerDual := s.direction(&s.trial)
		gain := longerPrimal + longerDual - primal - dual
		if gain > 0 {
			s.step, s.trial = s.trial, s.step
			primal = longerPrimal
			dual = longerDual
		}
		if gain < 0.05 {
			break
		}
	}
	addScaled(s.X, primal*stepShare, s.step.X)
	addScaled(s.Y, dual*stepShare, s.step.Y)
	addScaled(s.Z, dual*stepShare, s.step.Z)
}

// aimAtCentre corrects the target for the products that longer steps would leave far from mu.
func (s *Solver) aimAtCentre(mu, primal, dual float64) {
	n := len(s.X)
	z := s.Z[:n]
	dx := s.step.X[:n]
	dz := s.step.Z[:n]
	target := s.target[:n]
	low, high := mu/10, mu*10
	for j, x := range s.X {
		switch product := (x + primal*dx[j]) * (z[j] + dual*dz[j]); {
		case product < low:
			target[j] += low - product
		case product > 2*high:
			target[j] -= high
		case product > high:
			target[j] += high - product
		}
	}
}

// direction solves the Newton equations for the target, and returns the longest steps, up to 1, that stay inside.
func (s *Solver) direction(d *Point) (primal, dual float64) {
	n := len(s.X)
	dx := d.X[:n]
	dz := d.Z[:n]
	weight := s.weight[:n]
	residual := s.dualResidual[:n]
	perX := s.perX[:n]
	perZ := s.perZ[:n]
	target := s.target[:n]
	for j := range dx {
		dx[j] = weight[j] * (residual[j] - target[j]*perX[j])
	}
	copy(d.Y, s.primalResidual)
	s.problem.addProduct(d.Y, dx)
	s.factor.solve(d.Y)
	s.problem.transposeProduct(dz, d.Y)
	fallX, fallZ := -1.0, -1.0
	for j := range dx {
		dx[j] = weight[j]*dz[j] - dx[j]
		dz[j] = residual[j] - dz[j] + proximity*dx[j]
		if fall := dx[j] * perX[j]; fall < fallX {
			fallX = fall
		}
		if fall := dz[j] * perZ[j]; fall < fallZ {
			fallZ = fall
		}
	}
	return -1 / fallX, -1 / fallZ
}
