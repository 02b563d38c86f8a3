package sheet

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// MaxNumberRows limits a table that is read whole.
const MaxNumberRows = 100_000

// Numbers is a small table with columns of numbers, and perhaps others of remarks.
type Numbers struct {
	Columns    []NumberColumn // those with a name, or with a number in the first row
	HeaderLine int            // 0 if the file has no header
}

// NumberColumn has a finite value for each row, or else an error, which matters only if the column is needed.
type NumberColumn struct {
	Name       string
	HasNumbers bool // and is not one of remarks, or empty
	Values     []float64
	Err        error // about its first cell that is not a number
	at         int
}

// ReadNumbers reads a table of numbers from CSV, TSV, XLSX or columns between spaces, below
// any title rows and with either decimal mark. 2% is 0.02. Its errors are *textfile.FileError.
func ReadNumbers(name string, file io.Reader) (*Numbers, error) {
	r, err := Open(name, file, Options{Score: scoreNumbers, Spaces: true})
	if err != nil {
		return nil, err
	}
	if r.score == 0 {
		return nil, &textfile.FileError{Path: name, Cause: "no row holds numbers"}
	}
	table, width := startNumbers(r)
	mark := r.GuessMark(func(at int) bool {
		return slices.ContainsFunc(table.Columns, func(c NumberColumn) bool { return c.at == at && c.HasNumbers })
	})
	for rows := 0; ; rows++ {
		row, err := r.Next()
		if err == io.EOF {
			return table, nil
		} else if err != nil {
			return nil, err
		}
		cells := row.Cells(nil)
		switch used := usedWidth(cells); {
		case rows == MaxNumberRows:
			return nil, r.failAt(row.Line, "the table is longer than the limit of %d rows", MaxNumberRows)
		case used > width && slices.ContainsFunc(cells[width:], isNumber):
			return nil, r.failAt(row.Line, "the row has %d cells, but the table has %d; is there a decimal comma outside quotes?", used, width)
		}
		for i := range table.Columns {
			table.Columns[i].add(r, row.Line, cellAt(cells, table.Columns[i].at), mark)
		}
	}
}

func (r *Reader) failAt(line int, format string, args ...any) error {
	return textfile.Explain(r.name, textfile.FailAt(line, format, args...))
}

func (c *NumberColumn) add(r *Reader, line int, cell Cell, mark Mark) {
	if c.Err != nil {
		return
	}
	switch value, err := number(cell, mark); {
	case cell.Blank():
		c.Values = nil
		c.Err = r.failAt(line, "column %d is empty", c.at+1)
	case err != nil:
		c.Values = nil
		c.Err = r.failAt(line, "%q in column %d %v", textfile.Shorten(cell.Text), c.at+1, err)
	default:
		c.Values = append(c.Values, value)
	}
}

// startNumbers finds the columns and their header, and leaves every row of data ahead of the reader.
func startNumbers(r *Reader) (table *Numbers, width int) {
	first := r.First.Cells(nil)
	var numeric []int
	for at, c := range first {
		if isNumber(c) {
			numeric = append(numeric, at)
		}
	}
	r.Ahead = slices.Insert(r.Ahead, 0, r.First)
	r.First = Row{}
	table = new(Numbers)
	var header []Cell
	for _, row := range slices.Backward(r.Above) {
		cells := row.Cells(nil)
		// A row with a number where the others have one is data with a slip in it, and must not be taken for a title.
		if slices.ContainsFunc(numeric, func(at int) bool { return isNumber(cellAt(cells, at)) }) && !strings.HasPrefix(row.raw, "# ") {
			r.Ahead = slices.Insert(r.Ahead, 0, row)
			continue
		}
		// Between spaces, a name of two words would move those after it.
		aligned := r.Delimiter != ' ' || len(cells) == len(first)
		if aligned && !slices.ContainsFunc(numeric, func(at int) bool { return cellAt(cells, at).Blank() }) {
			header = cells
			table.HeaderLine = row.Line
			r.First = row
			break
		}
	}
	width = max(usedWidth(first), usedWidth(header))
	for at := range width {
		c := NumberColumn{Name: Trim(strings.TrimPrefix(Trim(cellAt(header, at).Text), "#")), HasNumbers: slices.Contains(numeric, at), at: at}
		if c.Name != "" || c.HasNumbers {
			table.Columns = append(table.Columns, c)
		}
	}
	return table, width
}

// scoreNumbers prefers a row of several numbers to one that also has text, and that to a single number.
func scoreNumbers(cells []Cell) int {
	numbers := 0
	for _, c := range cells {
		if isNumber(c) {
			numbers++
		}
	}
	switch alone := numbers == filled(cells); {
	case numbers > 1 && alone:
		return 3
	case numbers > 1:
		return 2
	case alone:
		return numbers
	}
	return 0
}

// usedWidth counts the cells up to the last that is not blank.
func usedWidth(cells []Cell) (width int) {
	for width = len(cells); width > 0 && cells[width-1].Blank(); {
		width--
	}
	return width
}

func cellAt(cells []Cell, at int) Cell {
	if at < len(cells) {
		return cells[at]
	}
	return Cell{}
}

func isNumber(c Cell) bool {
	_, err := number(c, Point)
	return err == nil
}

func number(c Cell, mark Mark) (float64, error) {
	if c.Kind == Uncalculated {
		return 0, ErrUncalculated
	}
	text, err := mark.Plain(c)
	if err != nil {
		return 0, err
	}
	text, percent := strings.CutSuffix(text, "%")
	value, ok := units.Decimal(Trim(text))
	if !ok {
		return 0, errors.New("is not a number")
	}
	if percent {
		value /= 100
	}
	return value, nil
}
