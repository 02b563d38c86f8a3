package elastic

// The load cases that are carried through the elimination together.
const (
	shaking = iota
	weight
	surfaceShear
	loadCases
)

// front is the part of the stiffness matrix that is assembled but not yet eliminated (Irons 1970).
// A node borrows a slot, that is two rows and columns, from its first element to its last.
// The soil's own displacements are never wanted, so no factor is kept.
type front struct {
	size    int
	matrix  []float64 // the lower triangle, in rows of size
	load    [][loadCases]float64
	free    []int
	columns [2][]float64 // of the node being eliminated
}

func newFront(slots int) *front {
	size := 2 * slots
	f := &front{size: size, matrix: make([]float64, size*size), load: make([][loadCases]float64, size)}
	f.columns = [2][]float64{make([]float64, size), make([]float64, size)}
	for slot := slots - 1; slot >= 0; slot-- {
		f.free = append(f.free, slot)
	}
	return f
}

func (f *front) borrow() (slot int) {
	last := len(f.free) - 1
	slot = f.free[last]
	f.free = f.free[:last]
	return slot
}

func (f *front) at(i, j int) *float64 { return &f.matrix[max(i, j)*f.size+min(i, j)] }

// assemble adds an element whose unknowns have these places in the front, or -1 and a given displacement.
func (f *front) assemble(e *element, place *[elementUnknowns]int, given *[elementUnknowns][loadCases]float64) {
	for a, row := range place {
		if row < 0 {
			continue
		}
		for b, column := range place {
			switch stiffness := e.stiffness[a][b]; {
			case column < 0:
				for k, displacement := range given[b] {
					f.load[row][k] -= stiffness * displacement
				}
			case column <= row:
				f.matrix[row*f.size+column] += stiffness
			}
		}
	}
}

// take moves an unknown's column and load out of the front.
func (f *front) take(unknown int, column []float64) (load [loadCases]float64) {
	for i := range column {
		entry := f.at(i, unknown)
		column[i] = *entry
		*entry = 0
	}
	load, f.load[unknown] = f.load[unknown], load
	return load
}

// eliminate condenses out the node in a slot, and frees the slot.
func (f *front) eliminate(slot int) {
	u, v := f.columns[0], f.columns[1]
	uLoad, vLoad := f.take(2*slot, u), f.take(2*slot+1, v)
	uPivot, coupling := u[2*slot], u[2*slot+1]/u[2*slot]
	for i := range v {
		v[i] -= coupling * u[i]
	}
	for k := range vLoad {
		vLoad[k] -= coupling * uLoad[k]
	}
	vPivot := v[2*slot+1]
	clear(u[2*slot:][:2])
	clear(v[2*slot:][:2])
	for i := 0; i < f.size; i += 2 {
		if u[i] == 0 && v[i] == 0 && u[i+1] == 0 && v[i+1] == 0 {
			continue
		}
		a, b := u[i]/uPivot, v[i]/vPivot
		c, d := u[i+1]/uPivot, v[i+1]/vPivot
		// Two rows at a time halve the reads. The one entry this writes above the diagonal is never read.
		u, v := u[:i+2], v[:i+2]
		upper, lower := f.matrix[i*f.size:][:len(u)], f.matrix[(i+1)*f.size:][:len(u)]
		for j, uj := range u {
			upper[j] -= a*uj + b*v[j]
			lower[j] -= c*uj + d*v[j]
		}
		for k := range uLoad {
			f.load[i][k] -= a*uLoad[k] + b*vLoad[k]
			f.load[i+1][k] -= c*uLoad[k] + d*vLoad[k]
		}
	}
	f.free = append(f.free, slot)
}

// condense eliminates one unknown and leaves its slot in use.
func (f *front) condense(unknown int) {
	column := f.columns[0]
	load := f.take(unknown, column)
	pivot := column[unknown]
	column[unknown] = 0
	for i, entry := range column {
		share := entry / pivot
		for j, other := range column[:i+1] {
			f.matrix[i*f.size+j] -= share * other
		}
		for k := range load {
			f.load[i][k] -= share * load[k]
		}
	}
}
