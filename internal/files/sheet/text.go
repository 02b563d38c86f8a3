package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// guessBytes is how much of a file settles its delimiter.
const guessBytes = 2 * headBytes

func openText(r io.Reader, opts Options) (*Reader, error) {
	decoded, err := opts.Encoding.NewReader(r)
	if err != nil {
		return nil, fmt.Errorf("%w; save the table as CSV or XLSX", err)
	}
	// The last line end lets a quote that is never closed show itself.
	buffered := bufio.NewReaderSize(io.MultiReader(decoded, strings.NewReader("\n")), guessBytes)
	head, err := buffered.Peek(guessBytes)
	if err != nil && err != io.EOF {
		return nil, err
	}
	stated := statedDelimiter(head)
	delimiter := cmp.Or(opts.Delimiter, stated)
	if delimiter == 0 {
		delimiter = guessDelimiter(head, opts)
	}
	rows := newTextRows(buffered, delimiter, opts.Verbatim)
	// Dropping spaces takes time, so it is done only in a file that sets its cells off by them.
	spaced := bytes.Contains(head, []byte{delimiter, ' '}) || bytes.Contains(head, []byte(` "`))
	if delimiter != ' ' && !spaced {
		rows.csv.TrimLeadingSpace = false
	}
	if stated != 0 {
		_, _ = rows.next(nil) // that line is no part of the table
	}
	table, err := begin(rows, opts)
	if err == nil {
		table.Delimiter = delimiter
	}
	return table, err
}

// statedDelimiter reads Excel's first line "sep=;", if there is one.
func statedDelimiter(head []byte) byte {
	first, _, _ := bytes.Cut(head, []byte("\n"))
	first = bytes.Trim(first, `"`)
	if len(first) != 5 || !bytes.EqualFold(first[:4], []byte("sep=")) {
		return 0
	}
	return first[4]
}

// guessDelimiter tries each. A single column is read as if by semicolons, so that its commas stay in its numbers.
func guessDelimiter(head []byte, opts Options) (best byte) {
	candidates := ";,\t|"
	if opts.Spaces {
		candidates += " "
	}
	score, width := -1, 0
	for _, delimiter := range []byte(candidates) {
		table, err := begin(newTextRows(bytes.NewReader(head), delimiter, opts.Verbatim), opts)
		if err != nil {
			table = new(Reader)
		}
		cells := len(table.First.Cells)
		if table.score > score || table.score == score && cells > width && delimiter != ' ' {
			best = delimiter
			score = table.score
			width = cells
		}
	}
	return best
}

// textRows reads CSV and its like.
type textRows struct {
	csv      *csv.Reader
	input    rationed
	verbatim bool
	line     int // of the last row
	width    int // of the widest so far
}

func newTextRows(r io.Reader, delimiter byte, verbatim bool) *textRows {
	t := &textRows{input: rationed{from: r}, verbatim: verbatim}
	t.csv = csv.NewReader(&t.input)
	t.csv.Comma = rune(delimiter)
	t.csv.FieldsPerRecord = -1
	t.csv.LazyQuotes = true // as in 5'-6"
	t.csv.TrimLeadingSpace = delimiter != '\t' && !verbatim
	t.csv.ReuseRecord = true
	return t
}

func (t *textRows) next(buffer []Cell) (Row, error) {
	for {
		t.input.left = maxRowBytes
		record, err := t.csv.Read()
		if errors.Is(err, errLongRow) {
			return Row{}, textfile.FailAt(t.line+1, "%v", err)
		} else if err != nil {
			return Row{}, err
		}
		t.line, _ = t.csv.FieldPos(0)
		row := Row{Line: t.line, Cells: slices.Grow(buffer[:0], len(record))}
		for _, text := range record {
			row.Cells = append(row.Cells, Cell{Text: text})
		}
		t.width = max(t.width, len(record))
		if t.mayHoldLines(record) && !t.verbatim && slices.ContainsFunc(record, t.swallowsRows) {
			return Row{}, textfile.FailAt(t.line, `a quote (") opens a cell that runs on into the lines below; `+
				"if it is a ditto mark, write the value out")
		}
		if slices.ContainsFunc(row.Cells, isFilled) {
			return row, nil
		}
	}
}

func isFilled(c Cell) bool { return !c.Blank() }

// mayHoldLines spares most rows a search for line breaks.
func (t *textRows) mayHoldLines(record []string) bool {
	last := len(record) - 1
	line, _ := t.csv.FieldPos(last)
	return line != t.line || strings.Contains(record[last], "\n")
}

// swallowsRows tells a stray quote from a remark of several lines.
func (t *textRows) swallowsRows(cell string) bool {
	delimiter := string(t.csv.Comma)
	first, rest, broken := strings.Cut(cell, "\n")
	alone := first == "" || strings.HasPrefix(first, delimiter)
	if broken && alone && (rest == "" || strings.Count(cell, delimiter) >= t.width-1) {
		return true
	}
	for line := range strings.Lines(rest) {
		if strings.Count(line, delimiter) >= max(t.width-1, 1) {
			return true
		}
	}
	return false
}

var errLongRow = fmt.Errorf("the row is longer than the limit of %d bytes; is a quote not closed?", maxRowBytes)

// rationed bounds what one row may read.
type rationed struct {
	from io.Reader
	left int
}

func (r *rationed) Read(p []byte) (int, error) {
	if r.left < 0 {
		return 0, errLongRow
	}
	n, err := r.from.Read(p)
	r.left -= n
	return n, err
}
