package plot

import (
	"math"

	"github.com/okabe-walls/okabe/internal/scene"
)

// Marker is the sign drawn at a point.
type Marker uint8

// The markers. Dot is filled, and the others open.
const (
	NoMarker Marker = iota
	Dot
	Ring
	Square
	Triangle
	Diamond
	Cross
)

func (m Marker) draw(s *scene.Scene, at scene.Point, ink scene.Ink) {
	open := scene.Pen(ink, 0.9).Filled(scene.Paper)
	regular := func(sides int, radius, turn float64) {
		corners := make([]scene.Point, sides)
		for i := range corners {
			corners[i] = at.Add(scene.Polar(radius, turn+2*math.Pi*float64(i)/float64(sides)))
		}
		s.Polygon(open, corners...)
	}
	switch m {
	case Dot:
		s.Circle(open.Filled(ink), at, 1.9)
	case Ring:
		s.Circle(open, at, 2.3)
	case Square:
		regular(4, 2.9, math.Pi/4)
	case Triangle:
		regular(3, 3.1, math.Pi/2)
	case Diamond:
		regular(4, 2.9, 0)
	case Cross:
		s.Line(open, at.Shift(-2.2, -2.2), at.Shift(2.2, 2.2))
		s.Line(open, at.Shift(-2.2, 2.2), at.Shift(2.2, -2.2))
	}
}
