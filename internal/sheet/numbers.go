package sheet

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/textfile"
)

// MaxNumberRows limits a table that is read whole.
const MaxNumberRows = 100_000

// Numbers is a small table that holds only numbers.
type Numbers struct {
	Header     []string // one name for each column, as written; nil if the file has none
	HeaderLine int
	Rows       []NumberRow
}

// NumberRow has one finite value for each column.
type NumberRow struct {
	Line   int
	Values []float64
}

// ReadNumbers reads a table of numbers from CSV, TSV, XLSX or columns between spaces, below
// any title rows and with either decimal mark. 2% is 0.02. Its error is an *Error.
func ReadNumbers(name string, file io.Reader) (*Numbers, error) {
	r, err := Open(name, file, Options{Score: scoreNumbers, Spaces: true})
	if err != nil {
		return nil, err
	}
	if r.score == 0 {
		return nil, &textfile.FileError{Path: name, Cause: "no row holds only numbers"}
	}
	r.Ahead = append([]Row{r.First}, r.Ahead...)
	mark := r.GuessMark(func(int) bool { return true })
	from, to := span(r.First.Cells(nil))
	table := new(Numbers)
	if err := table.takeHeader(r, from, to); err != nil {
		return nil, err
	}
	for {
		row, err := r.Next()
		if err == io.EOF {
			return table, nil
		} else if err != nil {
			return nil, err
		}
		values, cause := rowNumbers(row.Cells(nil), from, to, mark)
		if len(table.Rows) == MaxNumberRows {
			cause = fmt.Sprintf("the table is longer than the limit of %d rows", MaxNumberRows)
		}
		if cause != "" {
			return nil, &textfile.FileError{Path: name, Line: row.Line, Cause: cause}
		}
		table.Rows = append(table.Rows, NumberRow{row.Line, values})
	}
}

// takeHeader takes the nearest row above the numbers that spans their columns. A row there that
// starts with a number is data with a slip in it, which must not be taken for a title.
func (t *Numbers) takeHeader(r *Reader, from, to int) error {
	r.First = Row{}
	for i := len(r.Above) - 1; i >= 0; i-- {
		row := &r.Above[i]
		cells := row.Cells(nil)
		first, last := span(cells)
		if _, err := number(cells[first], Point); err == nil {
			_, cause := rowNumbers(cells, from, to, Point)
			return &textfile.FileError{Path: r.name, Line: row.Line, Cause: cause}
		}
		if first == from && last == to {
			for _, c := range cells[from:to] {
				t.Header = append(t.Header, Trim(strings.TrimPrefix(Trim(c.Text), "#")))
			}
			t.HeaderLine, r.First = row.Line, *row
			break
		}
	}
	return nil
}

// scoreNumbers prefers a row of several numbers to one of a single number, and is otherwise blind to width.
func scoreNumbers(cells []Cell) int {
	from, to := span(cells)
	if _, cause := rowNumbers(cells, from, to, Point); cause != "" {
		return 0
	}
	return min(to-from, 2)
}

// span returns the range of columns from the first cell that is not blank to the last.
func span(cells []Cell) (from, to int) {
	for to = len(cells); to > 0 && cells[to-1].Blank(); to-- {
	}
	for from < to && cells[from].Blank() {
		from++
	}
	return from, to
}

func rowNumbers(cells []Cell, from, to int, mark Mark) (values []float64, cause string) {
	if first, last := span(cells); first != from || last != to {
		return nil, fmt.Sprintf("the row fills columns %d to %d, but the table's numbers are in %d to %d", first+1, last, from+1, to)
	}
	for i, c := range cells[from:to] {
		value, err := number(c, mark)
		if err != nil {
			return nil, fmt.Sprintf("%q in column %d %v", textfile.Shorten(c.Text), from+i+1, err)
		}
		values = append(values, value)
	}
	return values, ""
}

func number(c Cell, mark Mark) (float64, error) {
	text, err := mark.Plain(c)
	if err != nil {
		return 0, err
	}
	text, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(Trim(text), 64)
	if err != nil || math.IsInf(value, 0) || math.IsNaN(value) || strings.ContainsAny(text, "xX_") {
		return 0, errors.New("is not a number")
	}
	if percent {
		value /= 100
	}
	return value, nil
}
