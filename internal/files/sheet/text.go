package sheet

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// maxQuoted is the longest quoted cell: Excel's 32,767 characters, at 4 bytes each.
const maxQuoted = 128 << 10

// textRows cuts decoded text into rows.
type textRows struct {
	window
	line      int // of the start of text
	delimiter byte
}

func openText(r io.Reader, opts Options) (*Reader, error) {
	decoded, err := opts.Encoding.NewReader(r)
	if err != nil {
		return nil, fmt.Errorf("%w; save the table as CSV or XLSX", err)
	}
	rows := &textRows{window: window{from: decoded}, line: 1}
	rows.fill()
	rows.delimiter = cmp.Or(opts.Delimiter, rows.statedDelimiter())
	if rows.delimiter == 0 {
		rows.delimiter = rows.guessDelimiter(opts)
	}
	table, err := begin(rows, opts)
	if err == nil {
		table.Delimiter = rows.delimiter
	}
	return table, err
}

// statedDelimiter takes Excel's first line "sep=;", if there is one.
func (t *textRows) statedDelimiter() byte {
	first, rest, _ := strings.Cut(t.text, "\n")
	first = strings.ToLower(strings.Trim(first, `"`))
	if len(first) != 5 || !strings.HasPrefix(first, "sep=") {
		return 0
	}
	t.text = rest
	t.line = 2
	return first[4]
}

// guessDelimiter tries each on the first block. A single column is read as if by
// semicolons, so that its commas stay in its numbers.
func (t *textRows) guessDelimiter(opts Options) (best byte) {
	candidates := ";,\t|"
	if opts.Spaces {
		candidates += " "
	}
	score, width := -1, 0
	for _, delimiter := range []byte(candidates) {
		table, err := begin(&textRows{window: window{text: t.text, err: io.EOF}, delimiter: delimiter}, opts)
		if err != nil {
			table = new(Reader)
		}
		if cells := len(table.First.Cells(nil)); table.score > score || table.score == score && cells > width && delimiter != ' ' {
			best = delimiter
			score = table.score
			width = cells
		}
	}
	return best
}

func (t *textRows) next() (Row, error) {
	for {
		end, breaks, whole := rowEnd(t.text, t.delimiter, t.err == io.EOF)
		switch {
		case end > maxRowBytes:
			return Row{}, textfile.FailAt(t.line, "the row is longer than the limit of %d bytes", maxRowBytes)
		case !whole && t.err == nil:
			t.fill()
			continue
		case !whole || t.text == "":
			return Row{}, t.err
		}
		row := Row{Line: t.line, raw: t.text[:end], delimiter: t.delimiter}
		t.text = t.text[min(end+1, len(t.text)):]
		t.line = t.line + 1 + breaks
		if !row.isEmpty() {
			return row, nil
		}
	}
}

func (r *Row) isEmpty() bool {
	for i := range len(r.raw) {
		if c := r.raw[i]; c > '"' && c < 0x7f && c != r.delimiter {
			return false
		}
	}
	return filled(r.Cells(nil)) == 0
}

// rowEnd finds the end of the first row, and counts the line breaks inside its cells.
// whole is false where that depends on text which is still to come.
func rowEnd(text string, delimiter byte, last bool) (end, breaks int, whole bool) {
	end = -1
	for at := 0; ; {
		if end < at {
			end = strings.IndexByte(text[at:], '\n')
			if end >= 0 {
				end += at
			} else if end = len(text); !last {
				return end, 0, false
			}
		}
		open := strings.IndexByte(text[at:end], '"')
		if open < 0 {
			return end, breaks, true
		}
		open += at
		at = open + 1
		if before := strings.TrimRight(text[:open], " "); delimiter == ' ' || before != "" && before[len(before)-1] != delimiter {
			continue
		}
		inside, after, settled := quoted(text[open:], delimiter)
		if !settled && !last {
			return end, 0, false
		}
		if after > 0 {
			at = open + after
			breaks = breaks + strings.Count(inside, "\n")
		}
	}
}

// quoted reads the cell that starts with a quote. after is where the cell ends, or 0 if the quote is not
// closed at the end of a cell: it is then an ordinary character, and cannot swallow the rows below.
// settled is false where more text could change the answer.
func quoted(text string, delimiter byte) (inside string, after int, settled bool) {
	limit := min(len(text), maxQuoted)
	for at := 1; at <= limit; at += 2 {
		next := strings.IndexByte(text[at:limit], '"')
		if next < 0 {
			break
		}
		at += next
		if strings.HasPrefix(text[at:], `""`) {
			continue
		}
		rest := strings.TrimLeft(text[at+1:], " ")
		if rest != "" && rest[0] != delimiter && rest[0] != '\n' {
			return "", 0, true
		}
		return text[1:at], len(text) - len(rest), rest != ""
	}
	return "", 0, len(text) > maxQuoted
}

func split(cells []Cell, raw string, delimiter byte) []Cell {
	if delimiter == ' ' {
		for field := range strings.FieldsSeq(raw) {
			cells = append(cells, Cell{Text: field})
		}
		return cells
	}
	start := 0
	for at := 0; at < len(raw); at++ {
		switch c := raw[at]; {
		case c == delimiter:
			cells = append(cells, Cell{Text: raw[start:at]})
			start = at + 1
		case c == '"' && strings.TrimRight(raw[start:at], " ") == "":
			if inside, after, _ := quoted(raw[at:], delimiter); after > 0 {
				at += after
				cells = append(cells, Cell{Text: strings.ReplaceAll(inside, `""`, `"`)})
				start = at + 1
			}
		}
	}
	if start <= len(raw) {
		cells = append(cells, Cell{Text: raw[start:]})
	}
	return cells
}
