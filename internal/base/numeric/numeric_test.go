package numeric

import (
	"math"
	"testing"
)

func near(t *testing.T, name string, got, want, tol float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tol) {
		t.Errorf("%s: got %v, want %v", name, got, want)
	}
}

func stepAt(x0 float64) func(float64) float64 {
	return func(x float64) float64 {
		if x < x0 {
			return 1000
		}
		return -1
	}
}

func TestRoot(t *testing.T) {
	near(t, "cosine", Root(math.Cos, 0, 3, 1, math.Cos(3), 1e-12), math.Pi/2, 1e-12)
	near(t, "reversed", Root(math.Cos, 3, 0, math.Cos(3), 1, 1e-12), math.Pi/2, 1e-12)
	near(t, "jump", Root(stepAt(0.3), 0, 1, 1000, -1, 1e-10), 0.3, 1e-10)
	near(t, "no tolerance", Root(math.Cos, 0, 3, 1, math.Cos(3), 0), math.Pi/2, 1e-12)
}

func TestBoundaryStaysInside(t *testing.T) {
	got := Boundary(func(x float64) bool { return x*x < 2 }, 0, 2, 1e-9)
	near(t, "root of 2", got, math.Sqrt2-5e-10, 5e-10)
}

func TestMaximum(t *testing.T) {
	x, fx := Maximum(math.Sin, 0, 3, 1e-7)
	near(t, "sine, place", x, math.Pi/2, 1e-7)
	near(t, "sine, value", fx, 1, 1e-14)
	x, _ = Maximum(func(x float64) float64 { return -math.Abs(x - 0.2) }, 0, 1, 1e-9)
	near(t, "kink", x, 0.2, 1e-9)
	x, _ = Maximum(math.Exp, 0, 1, 1e-9)
	near(t, "at an end", x, 1, 2e-9)
}

func TestIntegral(t *testing.T) {
	near(t, "sine", Integral(math.Sin, 0, math.Pi, 1e-9), 2, 1e-8)
	near(t, "kink", Integral(func(x float64) float64 { return max(0, x-0.37) }, 0, 1, 1e-9), 0.63*0.63/2, 1e-8)
	near(t, "jump", Integral(stepAt(0.3), 0, 1, 1e-6), 299.3, 1e-3)
}

// counted returns f, and how often it has been called.
func counted(f func(float64) float64) (func(float64) float64, *int) {
	calls := new(int)
	return func(x float64) float64 { *calls++; return f(x) }, calls
}

// Halving the bracket would take 41 steps to a root, and the golden section 37 to a peak.
func TestTheSearchesBeatBisection(t *testing.T) {
	for _, ends := range [][2]float64{{10, 13}, {13, 10}} {
		curve := func(x float64) float64 { return math.Exp(x-11) - 2 }
		f, calls := counted(curve)
		near(t, "root", Root(f, ends[0], ends[1], curve(ends[0]), curve(ends[1]), 1e-12), 11+math.Ln2, 1e-12)
		if *calls > 13 {
			t.Errorf("%d steps to a root", *calls)
		}
	}
	f, calls := counted(func(x float64) float64 { return (x - 10) * math.Exp(10-x) })
	x, _ := Maximum(f, 10, 14, 1e-7)
	near(t, "peak", x, 11, 1e-7)
	if *calls > 14 {
		t.Errorf("%d steps to a peak", *calls)
	}
}

func TestBoundaryAwayFromZero(t *testing.T) {
	near(t, "downward", Boundary(func(x float64) bool { return x > -2.5 }, 3, -3, 1e-9), -2.5, 1e-9)
	near(t, "upward", Boundary(func(x float64) bool { return x < 7.3 }, 7, 8, 1e-9), 7.3, 1e-9)
}

// With Richardson's step, Simpson's rule is exact for a quintic, however loose the tolerance.
func TestIntegralOfAQuintic(t *testing.T) {
	near(t, "x⁵", Integral(func(x float64) float64 { return math.Pow(x, 5) }, 1, 3, 1e3), 728.0/6, 1e-12)
}
