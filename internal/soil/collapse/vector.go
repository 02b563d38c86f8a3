package collapse

import (
	"cmp"
	"math"
	"slices"

	"github.com/okabe-walls/okabe/internal/base/site"
)

// vec is a point or a vector. Multiplying by 1i turns it a quarter anticlockwise.
type vec = complex128

func toVec(p site.Point) vec      { return complex(p.X, p.Y) }
func toPoint(v vec) site.Point    { return site.Point{X: real(v), Y: imag(v)} }
func dot(a, b vec) float64        { return real(a)*real(b) + imag(a)*imag(b) }
func cross(a, b vec) float64      { return real(a)*imag(b) - imag(a)*real(b) }
func length(v vec) float64        { return math.Sqrt(dot(v, v)) }
func times(k float64, v vec) vec  { return complex(k*real(v), k*imag(v)) }
func unit(v vec) vec              { return times(1/length(v), v) }
func leftOf(v vec) vec            { return complex(-imag(v), real(v)) }
func mix(a, b vec, t float64) vec { return a + times(t, b-a) }

// along returns the share of the way from a to b at which the segment is nearest to p.
func along(a, b, p vec) float64 {
	if a == b {
		return 0
	}
	return min(max(dot(p-a, b-a)/dot(b-a, b-a), 0), 1)
}

func distance(a, b, p vec) float64 { return length(p - mix(a, b, along(a, b, p))) }

// sortAlong puts points in order of their distance in a direction.
func sortAlong(points []vec, direction vec) {
	slices.SortFunc(points, func(u, v vec) int { return cmp.Compare(dot(u, direction), dot(v, direction)) })
}

// apart reports whether two offsets from a line are on opposite sides, each by more than tol.
func apart(a, b, tol float64) bool { return a > tol && b < -tol || a < -tol && b > tol }

// crossing returns where two segments cross, if the ends of each are more than tol from the other's line.
func crossing(a, b, c, d vec, tol float64) (at vec, ok bool) {
	sideC, sideD := cross(b-a, c-a), cross(b-a, d-a)
	if sideC*sideD >= 0 || !apart(sideC, sideD, tol*length(b-a)) {
		return 0, false
	}
	if !apart(cross(d-c, a-c), cross(d-c, b-c), tol*length(d-c)) {
		return 0, false
	}
	return mix(c, d, sideC/(sideC-sideD)), true
}

// box is a rectangle with level sides.
type box struct{ low, high vec }

func (b box) diagonal() float64 { return length(b.high - b.low) }

func bounds(points []vec) box {
	b := box{points[0], points[0]}
	for _, p := range points {
		b.low = complex(min(real(b.low), real(p)), min(imag(b.low), imag(p)))
		b.high = complex(max(real(b.high), real(p)), max(imag(b.high), imag(p)))
	}
	return b
}

// wrench is a force with its moment, anticlockwise, about the origin.
type wrench struct {
	force  vec
	moment float64
}

func forceAt(at, force vec) wrench { return wrench{force, cross(at, force)} }

func (w wrench) plus(v wrench) wrench   { return wrench{w.force + v.force, w.moment + v.moment} }
func (w wrench) minus(v wrench) wrench  { return wrench{w.force - v.force, w.moment - v.moment} }
func (w wrench) times(k float64) wrench { return wrench{times(k, w.force), k * w.moment} }
func (w wrench) work(m motion) float64  { return dot(w.force, m.velocity) + w.moment*m.spin }

// motion is that of a rigid body: its velocity at the origin, and its spin anticlockwise.
type motion struct {
	velocity vec
	spin     float64
}

func (m motion) at(p vec) vec           { return m.velocity + times(m.spin, leftOf(p)) }
func (m motion) plus(n motion) motion   { return motion{m.velocity + n.velocity, m.spin + n.spin} }
func (m motion) times(k float64) motion { return motion{times(k, m.velocity), k * m.spin} }

// size is about the greatest speed within reach of p.
func (m motion) size(p vec, reach float64) float64 { return length(m.at(p)) + math.Abs(m.spin)*reach }
