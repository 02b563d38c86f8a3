package site

import (
	"math"
	"testing"
)

func TestAreasOfATriangleAndItsParts(t *testing.T) {
	triangle := Polygon{{0, 0}, {6, 0}, {0, 3}}
	for _, tc := range []struct {
		name       string
		shape      Polygon
		area, x, y float64
	}{
		{"whole", triangle, 9, 2, 1},
		{"the tip above 1.5", triangle.Between(1.5, 9), 2.25, 1, 2},
		{"the tip right of 3", triangle.Within(3, 9), 2.25, 4, 0.5},
		{"without that tip", triangle.Between(-1, 1.5), 6.75, 7.0 / 3, 2.0 / 3},
		{"without the other", triangle.Within(-1, 3), 6.75, 4.0 / 3, 7.0 / 6},
		{"nothing", triangle.Between(4, 9), 0, 0, 0},
	} {
		area, c := tc.shape.Area()
		if !(math.Abs(area-tc.area)+math.Abs(c.X-tc.x)+math.Abs(c.Y-tc.y) < 1e-12) {
			t.Errorf("%s: area %v at %v", tc.name, area, c)
		}
	}
}
