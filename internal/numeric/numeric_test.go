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

func TestNormal(t *testing.T) {
	near(t, "one sigma", NormalCDF(-1), 0.158655, 1e-6)
	near(t, "97.5 %", NormalQuantile(0.975), 1.959964, 1e-6)
}
