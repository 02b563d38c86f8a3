package thrust

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// SlipSurface returns the surface from the foot to the ground, or nil where the method has none.
// An endless plane is cut off at ten times the height.
func (s *Solver) SlipSurface(f *Force) []site.Point {
	if !f.Plane.OK {
		return nil
	}
	surface := []site.Point{{}}
	if s.MethodOf(f) == Multiblock {
		for _, block := range f.more().blocks {
			surface = append(surface, block[2])
		}
		return surface
	}
	var last sheared
	for _, last = range f.more().kinks {
		surface = append(surface, s.face.point(last))
	}
	if f.endless {
		return append(surface, s.face.point(last.along(f.exit, 10*s.Height)))
	}
	return append(surface, s.face.point(f.exit))
}

// Blocks returns the triangles of a multiblock mechanism.
func (f *Force) Blocks() []site.Polygon { return slices.Clone(f.more().blocks) }
