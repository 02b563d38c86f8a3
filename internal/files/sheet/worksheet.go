package sheet

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// worksheetRows reads a worksheet as a stream.
type worksheetRows struct {
	markup
	book   *workbook
	cells  []Cell // of the row being read
	line   int
	ended  bool     // the end of the cells was seen
	merges []merged // yet to start, by their top row
	open   []merged
}

func (b *workbook) openSheet(entry sheetEntry, opts Options) (*Reader, error) {
	rows := &worksheetRows{book: b}
	r, err := b.open(entry.part, maxWorksheet)
	if err == nil {
		rows.merges, err = findMerges(r)
	}
	if err == nil {
		r, err = b.open(entry.part, maxWorksheet)
	}
	if err != nil {
		return nil, err
	}
	rows.from = newReadAhead(r) // unpacking takes about as long as parsing
	return begin(rows, opts)
}

// place reads a reference such as C12 as a column from 0 and a row from 1.
func place(reference string) (column, row int) {
	at := 0
	for ; at < len(reference) && at < 4 && reference[at]|0x20-'a' < 26; at++ {
		column = 26*column + int(reference[at]|0x20-'a') + 1
	}
	row, _ = strconv.Atoi(reference[at:])
	return column - 1, row
}

func (w *worksheetRows) next() (Row, error) {
	var t token
	for w.cells = w.cells[:0]; !w.ended; {
		err := w.markup.next(&t)
		switch {
		case err != nil:
		case t.opens("c"):
			err = w.readCell(&t)
		case t.opens("row"):
			w.startRow(&t)
		case t.kind == endTag && t.name == "row" && slices.ContainsFunc(w.cells, isFilled):
			return Row{Line: w.line, cells: w.fillMerged(slices.Clone(w.cells))}, nil
		case t.kind == endTag:
			w.ended = t.name == "sheetData" || t.name == "worksheet"
		}
		if err != nil {
			return Row{}, textfile.FailAt(w.line, "%v", damaged(err))
		}
	}
	return Row{}, io.EOF
}

func isFilled(c Cell) bool { return !c.Blank() }

func (w *worksheetRows) startRow(start *token) {
	w.line = w.line + 1
	w.spent = 0
	w.cells = w.cells[:0]
	start.attributes(func(name, value string) {
		if name == "r" {
			stated, _ := strconv.Atoi(value)
			w.line = max(w.line, stated)
		}
	})
}

func (w *worksheetRows) readCell(start *token) error {
	column := -1
	kind := "n"
	styleIndex := 0
	start.attributes(func(name, value string) {
		switch name {
		case "r":
			column, _ = place(value)
		case "t":
			kind = cmp.Or(value, kind)
		case "s":
			styleIndex, _ = strconv.Atoi(value)
		}
	})
	if column < 0 {
		column = len(w.cells)
	}
	value, formula, err := w.content(start)
	cell := Cell{Text: value, Kind: Text}
	switch {
	case err != nil:
		return err
	case column >= MaxColumns:
		return errors.New("a cell lies beyond the last column")
	// A program that cannot calculate saves no value, or 0 and a request to calculate.
	case formula != "" && (value == "" && kind != "str" || value == "0" && w.book.stale):
		cell = Cell{Text: formula, Kind: Uncalculated}
	case value == "":
	case kind == "s":
		index, err := strconv.Atoi(Trim(value))
		if err != nil || index < 0 || index >= len(w.book.strings) {
			return errors.New("a cell names a text that is not there")
		}
		cell.Text = w.book.strings[index]
	case kind == "b":
		cell.Text = strconv.FormatBool(isTrue(value))
	case kind == "n":
		cell = w.book.numberCell(value, styleIndex)
	}
	w.cells = put(w.cells, column, cell)
	return nil
}

func put(cells []Cell, column int, c Cell) []Cell {
	if c.Text == "" && column > len(cells) {
		return cells // a sheet may be formatted far beyond its table
	}
	for len(cells) <= column {
		cells = append(cells, Cell{})
	}
	cells[column] = c
	return cells
}
