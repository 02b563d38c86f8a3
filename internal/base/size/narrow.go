package size

import (
	"math"
	"slices"
)

// part is a smaller grid: the indices that it has along each axis.
type part [][]int32

func (p part) size() float64 {
	size := 1.0
	for _, axis := range p {
		size *= float64(len(axis))
	}
	return size
}

func (p part) points(yield func(Point) bool) {
	var point Point
	var walk func(axis int) bool
	walk = func(axis int) bool {
		if axis == len(p) {
			return yield(point)
		}
		for _, point[axis] = range p[axis] {
			if !walk(axis + 1) {
				return false
			}
		}
		return true
	}
	walk(0)
}

// lattice returns every stride-th point, with both ends of each axis.
func (s *search) lattice(stride int) part { return s.around(Point{}, stride, slices.Max(s.Counts)) }

// around returns the points up to reach strides from a centre. A stride that leaves the grid stops at its edge.
func (s *search) around(centre Point, stride, reach int) part {
	p := make(part, len(s.Counts))
	for axis, count := range s.Counts {
		for k := -reach; k <= reach; k++ {
			p[axis] = append(p[axis], int32(max(0, min(int(centre[axis])+k*stride, count-1))))
		}
		p[axis] = slices.Compact(p[axis])
	}
	return p
}

// narrow searches a coarse lattice over the whole grid, and then windows round the best point so far. It
// moves the window until that point is the best in it, and then halves the stride.
func (s *search) narrow() error {
	s.seen = map[Point]bool{}
	room := max(float64(s.Trials)/8, math.Pow(3, float64(len(s.Counts))))
	stride := 2
	for s.lattice(stride).size() > room {
		stride += 1 + stride/8
	}
	window := s.lattice(stride)
	for {
		centre := s.best
		open, _ := s.candidates(window, math.MaxInt)
		if err := s.try(open); err != nil {
			return err
		}
		if s.best == centre {
			if stride == 1 {
				return nil
			}
			stride = (stride + 1) / 2
		}
		reach := 1
		for reach*stride < slices.Max(s.Counts) && s.around(s.best.point, stride, reach+1).size() <= room {
			reach += 1 + reach/8
		}
		window = s.around(s.best.point, stride, reach)
	}
}
