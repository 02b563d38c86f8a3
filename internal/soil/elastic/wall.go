package elastic

// bending is the deflection at height a of a cantilever of unit stiffness under a unit force at b.
func bending(a, b float64) float64 {
	a, b = min(a, b), max(a, b)
	return a * a * (3*b - a) / 6
}

// pinnedShare is the part of the top's deflection that comes from the base turning.
// A wall that is wholly rigid is taken as the limit of one with a fixed base.
func (w Wall) pinnedShare() float64 {
	if w.Dtheta == 0 {
		return 0
	}
	return w.Dtheta / (w.Dtheta + w.Dw/3)
}

// propShare is the part of a force at height y that the prop takes.
func (w Wall) propShare(y float64) float64 {
	if !w.Propped {
		return 0
	}
	fixed := 3 * bending(y, 1)
	return fixed + w.pinnedShare()*(y-fixed)
}

// flexibility is the deflection at height a under a unit force at b.
func (w Wall) flexibility(a, b float64) float64 {
	if !w.Propped {
		return w.Dw*bending(a, b) + w.Dtheta*a*b
	}
	// The cantilever less the prop's effect, arranged so that a soft spring cancels no digits.
	fixedA, fixedB := 3*bending(a, 1), 3*bending(b, 1)
	return w.Dw * (bending(a, b) - fixedA*fixedB/3 + w.pinnedShare()*(a-fixedA)*(b-fixedB)/3)
}
