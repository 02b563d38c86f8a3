package calc

// Record is the working of one calculation, in reading order.
type Record struct {
	Entries []Entry
}

// Entry is a Heading, Step, Found, Table, Note or Figure.
type Entry interface{ entry() }

// Heading opens a part of the working. Level 1 is the outermost.
type Heading struct {
	Level int
	Title string
}

// Step is one use of a formula.
type Step struct {
	Formula *Formula
	Args    []float64 // one for each of Formula.Params
	Value   float64
}

// Found is a value that no single formula gives: the end of a search, or a sum.
type Found struct {
	Symbol Symbol
	Title  string
	Value  Quantity
	How    string // the method, with its source
}

// Table is a set of labelled rows, such as forces with their arms and moments.
type Table struct {
	Title   string
	Label   string // heads the column of row labels; empty where rows have none
	Columns []Column
	Rows    []Row
}

// Column heads one column of numbers.
type Column struct {
	Title string
	Kind  Kind
}

// Row has one cell for each column; a cell that does not exist is left blank.
type Row struct {
	Label string
	Cells []Maybe
	Total bool

	Source      string // of the values, where they are quoted; then every row of the table has one
	Unconfirmed bool   // they were not checked against that source
}

// Cited returns the row's source, with its caution.
func (r Row) Cited() string {
	if r.Unconfirmed {
		return r.Source + "; unconfirmed"
	}
	return r.Source
}

// Note is a remark or an assumption, at the place where it applies.
type Note struct{ Message }

// Figure marks the place for a drawing of the result. Text output passes over it.
type Figure struct {
	Drawing Drawing
	Subject string // of what: the name of a load case
}

// Drawing names a kind of figure. The package that records one declares its name.
type Drawing string

func (Heading) entry() {}
func (Step) entry()    {}
func (Found) entry()   {}
func (Table) entry()   {}
func (Note) entry()    {}
func (Figure) entry()  {}

// Add appends an entry. Build a costly one only when the record is not nil.
func (r *Record) Add(e Entry) {
	if r != nil {
		r.Entries = append(r.Entries, e)
	}
}

// Section opens a main part of the working.
func (r *Record) Section(title string) {
	if r != nil {
		r.Add(Heading{Level: 1, Title: title})
	}
}

// Subsection opens a part within the current section.
func (r *Record) Subsection(title string) {
	if r != nil {
		r.Add(Heading{Level: 2, Title: title})
	}
}

// Step records one use of a formula. Generated wrappers call it.
func (r *Record) Step(f *Formula, value float64, args ...float64) {
	if r != nil {
		r.Add(Step{Formula: f, Args: append([]float64(nil), args...), Value: value})
	}
}

// Found records a value that no single formula gives.
func (r *Record) Found(symbol Symbol, title string, value Quantity, how string) {
	if r != nil {
		r.Add(Found{Symbol: symbol, Title: title, Value: value, How: how})
	}
}

// Note records a remark, with one quantity for each "{}" in text.
func (r *Record) Note(text string, values ...Quantity) {
	if r != nil {
		r.Add(Note{Say(text, append([]Quantity(nil), values...)...)})
	}
}

// Verdict records a remark that stands out if it is not a pass.
func (r *Record) Verdict(pass bool, text string, values ...Quantity) {
	if r == nil {
		return
	}
	note := Note{Say(text, append([]Quantity(nil), values...)...)}
	if !pass {
		note.Sense = Adverse
	}
	r.Add(note)
}

// NoSolution records why the working ends here.
func (r *Record) NoSolution(cause Message) {
	r.Verdict(false, "No solution: "+cause.Text, cause.Values...)
}

// Figure marks the place for a drawing.
func (r *Record) Figure(drawing Drawing, subject string) {
	if r != nil {
		r.Add(Figure{Drawing: drawing, Subject: subject})
	}
}

// Cells returns a row's cells, all of which exist.
func Cells(values ...float64) []Maybe {
	cells := make([]Maybe, len(values))
	for i, v := range values {
		cells[i] = Some(v)
	}
	return cells
}
