package elastic

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// series is the Fourier solution of Wood's (1973) problem: uniform soil between smooth rigid walls 20 H apart.
func series(t *testing.T, nu float64) (shear, moment float64) {
	const length, terms = 20, 4000
	q, k := 1-2*nu, 3-4*nu
	shear = length / 2
	moment = length / 4
	for n := 1.0; n < 2*terms; n += 2 {
		r, b := n*math.Pi/length, 4/(n*math.Pi)
		e, w := math.Exp(-r), r+1+q
		var x mat.VecDense
		if err := x.SolveVec(mat.NewDense(4, 4, []float64{
			e, -r * e, 1, 0,
			-e, (r + k) * e, 1, k,
			1, -(1 + q), e, w * e,
			1, -q, -e, -(r + q) * e,
		}), mat.NewVecDense(4, []float64{-q / (1 + q), 0, nu / (1 + q), 0})); err != nil {
			t.Fatal(err)
		}
		A := x.AtVec(0)
		B := x.AtVec(1)
		C := x.AtVec(2)
		D := x.AtVec(3)
		shear -= 2 * b / (r * r) * (e*(A-(r+q)*B) - C - q*D)
		moment -= 2 * b / (r * r * r) * (A - C - (1+q)*(B+D) + e*(C-A+w*(B+D)))
	}
	return shear, moment
}

func TestRigidWallAgainstSeries(t *testing.T) {
	for _, nu := range []float64{0, 0.2, 0.33, 0.45, 0.49, MaxPoisson} {
		shear, moment := series(t, nu)
		got := mustSolve(t, Case{Soil: Soil{Poisson: nu}, Kh: 1, AllowTension: true})
		if !near(got.Shear, shear, 3e-4) || !near(got.Moment, moment, 3e-4) {
			t.Errorf("nu %v: got %v and %v, want %v and %v", nu, got.Shear, got.Moment, shear, moment)
		}
	}
}
