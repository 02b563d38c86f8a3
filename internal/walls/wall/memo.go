package wall

import (
	"fmt"

	"github.com/okabe-walls/okabe/internal/soil/thrust"
)

// Memo keeps the thrusts that take a search to find, for a series of walls that share their soil: a longer toe does not
// change what pushes on the heel. The zero value is ready, and nil keeps nothing. It is not safe for concurrent use.
type Memo struct {
	solved map[string]thrust.StaticPart
	latest loadCase
}

// room returns the memory for a wall's load cases, which a series would otherwise spend most of its time collecting.
func (m *Memo) room() *loadCase {
	if m == nil {
		return new(loadCase)
	}
	return &m.latest
}

func (m *Memo) staticPart(s *thrust.Solver) thrust.StaticPart {
	if !m.suits(s) {
		return s.StaticPart()
	}
	return m.recall(fmt.Sprint(s.Problem), s.StaticPart)
}

func (m *Memo) force(s *thrust.Solver, q thrust.Shaking) thrust.Force {
	if !m.suits(s) {
		return s.Force(q)
	}
	return m.recall(fmt.Sprint(s.Problem, q),
		func() thrust.StaticPart { return thrust.StaticPart{Force: s.Force(q)} }).Force
}

// suits reports whether solving takes longer than writing the problem out as a key.
func (m *Memo) suits(s *thrust.Solver) bool {
	return m != nil && (len(s.Layers) > 1 || s.MayCurve())
}

func (m *Memo) recall(key string, solve func() thrust.StaticPart) thrust.StaticPart {
	const most = 4096
	found, ok := m.solved[key]
	if !ok {
		if m.solved == nil || len(m.solved) == most {
			m.solved = map[string]thrust.StaticPart{}
		}
		found = solve()
		m.solved[key] = found
	}
	return found
}
