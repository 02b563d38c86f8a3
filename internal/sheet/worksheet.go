package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/textfile"
)

// maxRowXML bounds the markup of one row, in bytes.
const maxRowXML = 16 << 20

// worksheetRows reads a worksheet as a stream.
type worksheetRows struct {
	book   *workbook
	budget *io.LimitedReader
	tokens *xml.Decoder
	line   int
	ended  bool     // the end of the cells was seen
	merges []merged // yet to start, by their top row
	open   []merged
}

// merged is a block of cells several rows tall. Each row shows the value, but only the first holds it.
type merged struct {
	top, bottom, left, right int
	value                    Cell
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
	rows.budget = &io.LimitedReader{R: r}
	rows.tokens = xml.NewDecoder(rows.budget)
	return begin(rows, opts)
}

// findMerges skims a worksheet, which lists its merged blocks after its cells.
func findMerges(r io.Reader) (merges []merged, err error) {
	const tag = "mergeCell "
	blocks := bufio.NewReaderSize(r, 64<<10)
	for {
		block, err := blocks.Peek(blocks.Size())
		if err != nil && err != io.EOF {
			return nil, damaged(err)
		}
		const longest = 64 // of a tag, so that none is cut in two
		done := len(block)
		if err == nil {
			done -= longest
		}
		for at := 1; ; at += len(tag) {
			next := bytes.Index(block[min(at, len(block)):], []byte(tag))
			if at += next; next < 0 || at > done {
				break
			}
			if m, ok := parseMerge(block[at-1 : min(at+longest-1, len(block))]); ok {
				merges = append(merges, m)
			}
		}
		if len(merges) > MaxWorksheetRows {
			return nil, fmt.Errorf("the worksheet has more than the limit of %d merged blocks", MaxWorksheetRows)
		}
		if _, _ = blocks.Discard(done); err != nil { // what was peeked at is there to discard
			slices.SortFunc(merges, func(a, b merged) int { return cmp.Compare(a.top, b.top) })
			return merges, nil
		}
	}
}

func parseMerge(tag []byte) (m merged, ok bool) {
	parts := strings.FieldsFunc(string(tag[1:]), func(r rune) bool { return strings.ContainsRune(`"': =`, r) })
	if tag[0] != '<' && tag[0] != ':' || len(parts) < 4 || parts[1] != "ref" {
		return m, false
	}
	m.left, m.top = place(parts[2])
	m.right, m.bottom = place(parts[3])
	return m, m.left >= 0 && m.right >= m.left && m.right < MaxColumns && m.bottom > m.top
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

func attribute(start *xml.StartElement, name string) string {
	for _, a := range start.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *worksheetRows) next() (Row, error) {
	var cells []Cell
	for w.budget.N = maxRowXML; !w.ended; {
		token, err := w.tokens.RawToken()
		switch t := token.(type) {
		case xml.StartElement:
			if t.Name.Local == "c" {
				cells, err = w.readCell(cells, &t)
			} else if t.Name.Local == "row" {
				stated, _ := strconv.Atoi(attribute(&t, "r"))
				w.line, w.budget.N, cells = max(w.line+1, stated), maxRowXML, cells[:0]
			}
		case xml.EndElement:
			if w.ended = t.Name.Local == "sheetData" || t.Name.Local == "worksheet"; t.Name.Local == "row" && filled(cells) > 0 {
				return Row{Line: w.line, cells: w.fillMerged(cells)}, nil
			}
		}
		if err != nil {
			return Row{}, textfile.FailAt(w.line, "%v", damaged(err))
		}
	}
	return Row{}, io.EOF
}

func (w *worksheetRows) readCell(cells []Cell, start *xml.StartElement) ([]Cell, error) {
	column, _ := place(attribute(start, "r"))
	if column < 0 {
		column = len(cells)
	}
	value, formula, err := content(w.tokens)
	cell := Cell{Text: value, Kind: Text}
	switch kind := attribute(start, "t"); {
	case err != nil:
		return nil, err
	case column >= MaxColumns:
		return nil, errors.New("a cell lies beyond the last column")
	case value == "" && kind != "str":
		cell.Text = formula // never calculated, which must not pass for an empty cell
	case kind == "s":
		index, err := strconv.Atoi(Trim(value))
		if err != nil || index < 0 || index >= len(w.book.strings) {
			return nil, errors.New("a cell names a text that is not there")
		}
		cell.Text = w.book.strings[index]
	case kind == "b":
		cell.Text = strconv.FormatBool(value != "0" && value != "false")
	case kind == "" || kind == "n":
		styleIndex, _ := strconv.Atoi(attribute(start, "s"))
		cell = w.book.numberCell(value, styleIndex)
	}
	return put(cells, column, cell), nil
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

func (w *worksheetRows) fillMerged(cells []Cell) []Cell {
	w.open = slices.DeleteFunc(w.open, func(m merged) bool { return m.bottom < w.line })
	for ; len(w.merges) > 0 && w.merges[0].top <= w.line; w.merges = w.merges[1:] {
		if m := w.merges[0]; m.top == w.line && m.left < len(cells) && len(w.open) < MaxColumns {
			m.value = cells[m.left]
			w.open = append(w.open, m)
		}
	}
	for _, m := range w.open {
		for column := m.left; column <= m.right; column++ {
			cells = put(cells, column, m.value)
		}
	}
	return cells
}
