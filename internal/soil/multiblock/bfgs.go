package multiblock

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// minimise moves x to a minimum of m.value by the BFGS method, and reports whether it got there.
// Unlike gonum's, it steps back from +Inf and allocates nothing in its loop.
func minimise(m *mechanism, x []float64) bool {
	const (
		settled      = 1e-11 // a relative gain that counts as none
		settledSteps = 4     // in a row, to stop
		flat         = 1e-4  // the greatest relative gradient at an answer
		stepsEach    = 200   // for each variable, before giving up
	)
	s := newSearch(m, x)
	quiet := 0
	for range stepsEach * len(x) {
		before, fresh := s.value, s.fresh
		size := math.Abs(before) + smallForce
		moved := s.advance()
		quiet++
		if before-s.value > settled*size {
			quiet = 0
		}
		if moved && quiet < settledSteps {
			continue
		}
		if floats.Dot(s.gradient, s.gradient) <= flat*flat*size*size {
			return true
		}
		if !moved && fresh {
			return false
		}
		if !moved {
			s.forget()
		}
	}
	return false
}

// search is the state of the BFGS method.
type search struct {
	m                              *mechanism
	value                          float64
	x, gradient                    []float64
	step, trial, change, curvature []float64
	inverse                        []float64 // of the Hessian, by rows
	fresh                          bool      // inverse has learnt nothing yet
}

func newSearch(m *mechanism, x []float64) *search {
	n := len(x)
	space := make([]float64, n*(n+5))
	part := func(i int) []float64 { return space[i*n : (i+1)*n] }
	s := &search{
		m: m, x: x, value: m.value(x),
		gradient: part(0), step: part(1), trial: part(2), change: part(3), curvature: part(4), inverse: space[5*n:],
	}
	m.gradient(x, s.gradient)
	s.forget()
	return s
}

func (s *search) row(i int) []float64 { return s.inverse[i*len(s.x):][:len(s.x)] }

// forget starts again from steepest descent.
func (s *search) forget() {
	const firstInverse = 10 // relative to the value; a fan is flat in most directions
	clear(s.inverse)
	for i := range s.x {
		s.row(i)[i] = firstInverse / (math.Abs(s.value) + smallForce)
		s.step[i] = -s.row(i)[i] * s.gradient[i]
	}
	s.fresh = true
}

// advance takes one step downhill, if there is one.
func (s *search) advance() bool {
	const longest, sufficient, tries = 0.3, 1e-4, 40
	slope := floats.Dot(s.step, s.gradient)
	if !(slope < 0) {
		return false
	}
	share := min(1, longest/math.Sqrt(floats.Dot(s.step, s.step)))
	for range tries {
		floats.AddScaledTo(s.trial, s.x, share, s.step)
		value := s.m.value(s.trial)
		if value < s.value+sufficient*share*slope {
			s.value = value
			copy(s.x, s.trial)
			s.learn(share)
			return true
		}
		// To the foot of the parabola through what is known.
		share *= max(0.1, min(0.5, -slope*share/(2*(value-s.value-slope*share))))
	}
	return false
}

// learn updates the inverse Hessian after a move by that share of the step, and sets the next step.
func (s *search) learn(share float64) {
	copy(s.change, s.gradient)
	s.m.gradient(s.x, s.gradient)
	floats.SubTo(s.change, s.gradient, s.change)
	move := floats.ScaleTo(s.trial, share, s.step)
	for i := range move {
		next := -floats.Dot(s.row(i), s.gradient)
		s.curvature[i] = s.step[i] - next
		s.step[i] = next
	}
	along := floats.Dot(move, s.change)
	if !(along > 0) {
		return
	}
	// The update is move·otherᵀ + other·moveᵀ.
	other, half := s.curvature, (1+floats.Dot(s.change, s.curvature)/along)/2
	for i := range other {
		other[i] = (half*move[i] - other[i]) / along
	}
	byMove, byOther := floats.Dot(move, s.gradient), floats.Dot(other, s.gradient)
	for i := range move {
		row := s.row(i)[:len(move)]
		a, b := move[i], other[i]
		for j, o := range other[:len(move)] {
			row[j] += a*o + b*move[j]
		}
		s.step[i] -= a*byOther + b*byMove
	}
	s.fresh = false
}
