package slide

import "math"

// The block's kernels measure time in steps of the record and acceleration in g.
// Within a step, the ground's acceleration exceeds ky by excess + slope·s at time s.

// speedAfter returns the relative velocity, at time s, of a block that slides from velocity v.
func speedAfter(s, v, excess, slope float64) float64 { return v + s*(excess+s*slope/2) }

// travel returns how far that block has slid by time s.
func travel(s, v, excess, slope float64) float64 { return s * (v + s*(excess/2+s*slope*(1.0/6))) }

// stopTime returns when that block comes to rest, given that it does so within the step.
func stopTime(v, excess, slope float64) float64 {
	root := 0.0
	if square := excess*excess - 2*slope*v; square > 0 {
		root = math.Sqrt(square)
	}
	// Of the two forms of the root, take the one that adds like signs.
	above, below := 2*v, root-excess
	if excess > 0 {
		above = excess + root
		below = -slope
	}
	if above >= below {
		return 1
	}
	return above / below
}

// runOut returns how far a block slides from velocity v on ground that has stopped accelerating.
func runOut(v, ky float64) float64 { return v * v / (2 * ky) }
