package elastic

import (
	"math"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// contact is the problem gap = flexibility · force − bulge, at the nodes of the face.
type contact struct {
	flexibility []float64 // of soil and wall together, by rows
	bulge       []float64
	force       []float64
	open        []bool

	closed        []int // scratch
	matrix, right []float64
}

func (r *response) solve(c Case) (*Solution, error) {
	k := r.against(c)
	ok := k.close()
	if ok && !c.AllowTension {
		ok = k.release(20 * len(k.force))
	}
	if !ok {
		return nil, ErrContact
	}
	return newSolution(c, r.heights, k.force), nil
}

func (r *response) against(c Case) *contact {
	n := len(r.heights)
	k := &contact{
		flexibility: make([]float64, n*n), bulge: make([]float64, n), force: make([]float64, n), open: make([]bool, n),
		closed: make([]int, n), matrix: make([]float64, n*n), right: make([]float64, n),
	}
	for i, a := range r.heights {
		k.bulge[i] = c.Kh*r.bulge[i][shaking] + c.Gravity*r.bulge[i][weight] + c.Surcharge*r.bulge[i][surfaceShear]
		for j, b := range r.heights[:i+1] {
			both := r.compliance[i*n+j] + c.flexibility(a, b)
			k.flexibility[i*n+j] = both
			k.flexibility[j*n+i] = both
		}
	}
	return k
}

// close finds the forces that shut the gap at every node that is not open.
func (k *contact) close() bool {
	closed := k.closed[:0]
	for i, open := range k.open {
		if !open {
			closed = append(closed, i)
		}
	}
	n := len(closed)
	for a, i := range closed {
		k.right[a] = k.bulge[i]
		row := k.flexibility[i*len(k.open):]
		for b := a; b < n; b++ {
			k.matrix[a*n+b] = row[closed[b]]
		}
	}
	factor, ok := lapack64.Potrf(symmetric(n, k.matrix))
	if !ok {
		return false
	}
	lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: k.right})
	clear(k.force)
	for a, i := range closed {
		k.force[i] = k.right[a]
	}
	return true
}

// release opens the nodes in tension and closes those that overlap, until none is either.
// Changing all at once is quick but can cycle; when it stops gaining, only the highest changes,
// which must end for a positive definite matrix (Júdice and Pires 1994).
func (k *contact) release(passes int) bool {
	const patience = 5
	fewest, stalled := math.MaxInt, 0
	var wrong []int
	for range passes {
		wrong = k.wrong(wrong[:0])
		if len(wrong) == 0 {
			return true
		}
		stalled++
		if len(wrong) < fewest {
			fewest = len(wrong)
			stalled = 0
		}
		if stalled > patience {
			wrong = wrong[len(wrong)-1:]
		}
		for _, i := range wrong {
			k.open[i] = !k.open[i]
		}
		if !k.close() {
			return false
		}
	}
	return false
}

// wrong appends the nodes that pull, or overlap by more than rounding.
func (k *contact) wrong(nodes []int) []int {
	const rounding = 1e-12
	for i, open := range k.open {
		if !open {
			if k.force[i] < 0 {
				nodes = append(nodes, i)
			}
			continue
		}
		yielded := floats.Dot(k.flexibility[i*len(k.open):][:len(k.force)], k.force)
		if yielded < k.bulge[i]-rounding*math.Abs(k.bulge[i]) {
			nodes = append(nodes, i)
		}
	}
	return nodes
}
