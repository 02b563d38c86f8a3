package elastic

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// layerLength is where the free field is prescribed. Doubling it changes a result by 0.003 %.
const layerLength = 10

// response is all that a wall can feel of the soil, at the nodes of the face above the base.
// It is never changed once made.
type response struct {
	heights    []float64
	compliance []float64            // by rows: how far a unit push at one node moves each into the soil
	bulge      [][loadCases]float64 // how far each node moves outward without a wall
}

// responses keeps the latest few, since one serves every wall and takes far longer than a wall does.
var responses struct {
	sync.Mutex
	made map[responseKey]func() *response
}

type responseKey struct {
	soil     Soil
	elements int
}

func responseOf(soil Soil, elements int) *response {
	const kept = 128 // at most 10 MB
	key := responseKey{soil, elements}
	responses.Lock()
	get := responses.made[key]
	if get == nil {
		if responses.made == nil || len(responses.made) >= kept {
			responses.made = map[responseKey]func() *response{}
		}
		get = sync.OnceValue(func() *response { return newMesh(soil, elements).condense() })
		responses.made[key] = get
	}
	responses.Unlock()
	return get()
}

// mesh is n by n elements, graded towards the singular corners at the wall's foot and top.
type mesh struct {
	soil  Soil
	n     int
	x, y  []float64 // of the lines of nodes
	front *front
	slots [3][]int // by height, of the three lines of nodes in the strip of elements being added
}

func newMesh(soil Soil, n int) *mesh {
	m := &mesh{soil: soil, n: n, front: newFront(2*n + 6)}
	m.x = gradedNodes(n, func(s float64) float64 { return layerLength * math.Pow(s, 4) })
	m.y = gradedNodes(n, func(s float64) float64 { return 1 / (1 + math.Pow(1/s-1, 3)) })
	for i := range m.slots {
		m.slots[i] = make([]int, 2*n+1)
	}
	return m
}

func gradedNodes(n int, edge func(share float64) float64) []float64 {
	nodes := make([]float64, 2*n+1)
	for i := 1; i <= n; i++ {
		nodes[2*i] = edge(float64(i) / float64(n))
		nodes[2*i-1] = (nodes[2*i-2] + nodes[2*i]) / 2
	}
	return nodes
}

// condense sweeps from the far boundary to the wall, leaving the face's horizontal displacements.
func (m *mesh) condense() *response {
	rows := make([]*line, m.n)
	for j := range rows {
		rows[j] = newLine(m.y[2*j], m.y[2*j+2], m.soil.modulus)
	}
	var e element
	for i := m.n - 1; i >= 0; i-- {
		column := newLine(m.x[2*i], m.x[2*i+2], func(float64) float64 { return 1 })
		for j, row := range rows {
			e.integrate(column, row, m.soil.lame())
			m.add(&e, i, j)
		}
		m.slots[0], m.slots[2] = m.slots[2], m.slots[0]
	}
	face := m.slots[2][1:]
	if !m.soil.Bonded {
		for _, slot := range face {
			m.front.condense(2*slot + 1)
		}
	}
	return m.invert(face)
}

// add assembles the j-th element of the i-th strip, and eliminates the nodes that it completes.
func (m *mesh) add(e *element, i, j int) {
	for line := range 2 {
		m.slots[line][2*j+1] = m.front.borrow()
		m.slots[line][2*j+2] = m.front.borrow()
	}
	var place [elementUnknowns]int // in the front; -1 where the displacement is prescribed
	var given [elementUnknowns][loadCases]float64
	area := (m.x[2*i+2] - m.x[2*i]) * (m.y[2*j+2] - m.y[2*j])
	for a := range 9 {
		level := 2*j + a%3
		if level == 0 || 2*i+a/3 == 2*m.n {
			place[2*a] = -1
			place[2*a+1] = -1
			given[2*a][shaking] = -m.soil.freeField(m.y[level])
			given[2*a+1][weight] = -m.soil.freeField(m.y[level]) / (m.soil.lame() + 2)
			given[2*a][surfaceShear] = -m.y[level]
			continue
		}
		slot := m.slots[a/3][level]
		place[2*a] = 2 * slot
		place[2*a+1] = 2*slot + 1
		m.front.load[2*slot][shaking] -= area * simpson[a/3] * simpson[a%3]
		m.front.load[2*slot+1][weight] -= area * simpson[a/3] * simpson[a%3]
		if level == 2*m.n {
			m.front.load[2*slot][surfaceShear] -= (m.x[2*i+2] - m.x[2*i]) * simpson[a/3]
		}
	}
	m.front.assemble(e, &place, &given)

	levels := []int{2*j + 1, 2 * j, 2*j + 2}
	if j < m.n-1 {
		levels = levels[:2]
	}
	for _, level := range levels {
		for line := 1; line < 3 && level > 0 && 2*i+line < 2*m.n; line++ {
			m.front.eliminate(m.slots[line][level])
		}
	}
}

// invert turns the face's stiffness and loads into its response.
func (m *mesh) invert(face []int) *response {
	n := len(face)
	r := &response{heights: m.y[1:], compliance: make([]float64, n*n), bulge: make([][loadCases]float64, n)}
	for i, a := range face {
		for j, b := range face {
			r.compliance[i*n+j] = *m.front.at(2*a, 2*b)
		}
	}
	// The stiffness is positive definite for every soil that Solve accepts.
	factor, _ := lapack64.Potrf(symmetric(n, r.compliance))
	lapack64.Potri(factor)
	for i := range face {
		for j, b := range face {
			r.compliance[i*n+j] = r.compliance[min(i, j)*n+max(i, j)]
			for k, load := range m.front.load[2*b] {
				r.bulge[i][k] -= r.compliance[i*n+j] * load
			}
		}
	}
	return r
}

func symmetric(n int, data []float64) blas64.Symmetric {
	return blas64.Symmetric{N: n, Stride: max(n, 1), Data: data, Uplo: blas.Upper}
}
