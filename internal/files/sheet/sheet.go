// Package sheet reads tables as people save them (CSV, TSV and XLSX), a row at a time, and writes them.
package sheet

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// Limits, far above real use.
const (
	MaxColumns  = 16384 // as in Excel
	maxRowBytes = 1 << 20
	headBytes   = 64 << 10 // before the header
	headRows    = 200      // are searched for the header, and for the decimal mark
)

// Kind is what a file says that a cell holds.
type Kind uint8

// The kinds. Only a workbook gives its cells one.
const (
	Untyped Kind = iota
	Text
	Number       // written with a decimal point
	Uncalculated // a formula that was saved without its value
)

// ErrUncalculated completes a sentence that starts with an Uncalculated cell.
var ErrUncalculated = errors.New("is a formula that was saved without its value; open the workbook in a spreadsheet, recalculate it and save it")

// Cell is one cell, as it was written.
type Cell struct {
	Text string
	Kind Kind
}

// Blank reports whether the cell shows nothing.
func (c Cell) Blank() bool { return Trim(c.Text) == "" }

// Row is a row that is not empty. One from a text file is cut up only by Cells, so that other cores can do that.
type Row struct {
	Line      int // from 1
	raw       string
	delimiter byte
	cells     []Cell
}

// Cells puts the row's cells into buffer. Several rows may do so at once.
func (r *Row) Cells(buffer []Cell) []Cell {
	if r.cells != nil {
		return append(buffer[:0], r.cells...)
	}
	return split(buffer[:0], r.raw, r.delimiter)
}

// Delimited reports whether the row is from a text file, where an empty cell still has its delimiter.
func (r *Row) Delimited() bool { return r.cells == nil }

// Size is about how many bytes the row holds.
func (r *Row) Size() int {
	size := len(r.raw)
	for _, c := range r.cells {
		size += len(c.Text) + 1
	}
	return size
}

// Options say how to find the table in a file.
type Options struct {
	// Score rates a row as the table's first. The earliest of the best rows is taken, which also settles
	// the delimiter and the worksheet; among rows that score 0, the widest. Nil takes the file's first row.
	Score func(cells []Cell) int
	// Sheet names a workbook's worksheet.
	Sheet string
	// Spaces allows columns that only spaces separate.
	Spaces bool
	// Delimiter, unless 0, is not guessed.
	Delimiter byte
	// Verbatim keeps the rows that look like comments or like the first.
	Verbatim bool
	Encoding textfile.Encoding
}

// source yields rows until io.EOF.
type source interface{ next() (Row, error) }

// Reader reads one table.
type Reader struct {
	// First is the row that Options.Score chose, and Above those before it.
	First Row
	Above []Row
	// Ahead is the next few rows, which Next has yet to give.
	Ahead []Row
	// Delimiter is 0 in a workbook.
	Delimiter byte
	// Notes are things that the user should know about how the file was read.
	Notes []string

	name     string
	rest     source
	score    int
	verbatim bool
	aheadErr error
}

// Open finds the table in a file, whose content and not whose name tells its format. Its error is a *textfile.FileError.
// A workbook is read whole unless r is an *io.SectionReader.
func Open(name string, r io.Reader, opts Options) (*Reader, error) {
	buffered := bufio.NewReader(r)
	var table *Reader
	magic, err := buffered.Peek(4)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
	case string(magic) == "PK\x03\x04":
		table, err = openWorkbook(r, buffered, opts)
	case opts.Sheet != "":
		err = errors.New("this is not a workbook, so it has no worksheet to choose")
	default:
		table, err = openText(buffered, opts)
	}
	if errors.Is(err, io.EOF) {
		err = errors.New("the file holds no rows")
	}
	if err != nil {
		return nil, textfile.Explain(name, err)
	}
	table.name = name
	return table, nil
}

// begin reads the head of a source, and chooses its first row.
func begin(from source, opts Options) (*Reader, error) {
	r := &Reader{rest: from, verbatim: opts.Verbatim}
	var rows []Row
	for size := 0; len(rows) < headRows && size < 4*maxRowBytes; {
		row, err := from.next()
		r.aheadErr = err
		if err != nil {
			break
		}
		rows = append(rows, row)
		size = size + row.Size()
	}
	if len(rows) == 0 {
		return nil, r.aheadErr
	}
	best, widest := 0, 0
	var cells []Cell
	for i, size := 0, 0; i < len(rows) && size < headBytes && opts.Score != nil; i++ {
		cells = rows[i].Cells(cells)
		size = size + rows[i].Size()
		score, width := opts.Score(cells), filled(cells)
		if score > r.score || r.score == 0 && width > widest {
			best = i
			r.score = score
			widest = width
		}
	}
	r.Above = rows[:best]
	r.First = rows[best]
	r.Ahead = rows[best+1:]
	return r, nil
}

func filled(cells []Cell) (count int) {
	for _, c := range cells {
		if !c.Blank() {
			count++
		}
	}
	return count
}

// Next returns the next row, or io.EOF, or a *textfile.FileError. It passes over
// empty rows, comments, and repeats of the first row, which joined files have.
func (r *Reader) Next() (row Row, err error) {
	for {
		switch {
		case len(r.Ahead) > 0:
			row = r.Ahead[0]
			r.Ahead = r.Ahead[1:]
		case r.aheadErr == io.EOF:
			return Row{}, io.EOF
		case r.aheadErr != nil:
			return Row{}, textfile.Explain(r.name, r.aheadErr)
		default:
			row, r.aheadErr = r.rest.next()
			if r.aheadErr != nil {
				continue
			}
		}
		if r.verbatim || !row.isComment() && (row.raw != r.First.raw || !slices.Equal(row.cells, r.First.cells)) {
			return row, nil
		}
	}
}

// isComment takes "#3,6,18", "#3,aashto" and "#N/A," for data, and "# kh doubled, as asked" for a comment,
// as it does the fence round a table that was copied from Markdown.
func (r *Row) isComment() bool {
	if !strings.HasPrefix(r.raw, "#") {
		return strings.HasPrefix(r.raw, "```") && filled(r.Cells(nil)) == 1
	}
	cells := r.Cells(nil)
	numbered := len(cells) > 1 && len(r.raw) > 1 && isDigit(r.raw[1])
	return !numbered && !textfile.IsMissingValue(r.raw) && !slices.ContainsFunc(cells[1:], func(c Cell) bool { return startsAsNumber(Trim(c.Text)) })
}

// Trim drops the spaces round a text, and the invisible characters that come with pasted text.
func Trim(text string) string {
	if n := len(text); n == 0 || text[0]-'!' <= '~'-'!' && text[n-1]-'!' <= '~'-'!' {
		return text
	}
	return strings.Trim(text, " \t\n\r\v\f\x1a\u00a0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\u2060\ufeff")
}
