package lp

const maxProjections = 12

// Project moves x, which nearly satisfies the rows, until it does to within tolerance. Each variable
// moves in proportion to its size and stays at or above 0. It reports whether that could be done.
func (s *Solver) Project(p *Problem, x []float64, tolerance float64) (bool, error) {
	if err := p.validate(); err != nil {
		return false, err
	}
	s.prepare(p)
	for range maxProjections {
		clear(s.Y)
		p.addProduct(s.Y, x)
		addScaled(s.Y, -1, p.B)
		if maxAbs(s.Y) <= tolerance {
			return true, nil
		}
		s.factor.factorise(p, x)
		s.factor.solve(s.Y)
		p.transposeProduct(s.Z, s.Y)
		for j, excess := range s.Z {
			x[j] *= max(1-excess, 0)
		}
	}
	return false, nil
}
