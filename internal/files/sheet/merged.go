package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
)

// merged is a block of cells several rows tall. Each row shows the value, but only the first holds it.
type merged struct {
	top, bottom, left, right int
	value                    Cell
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
			at += next
			if next < 0 || at > done {
				break
			}
			if m, ok := parseMerge(block[at-1 : min(at+longest-1, len(block))]); ok {
				merges = append(merges, m)
			}
		}
		if len(merges) > MaxWorksheetRows {
			return nil, fmt.Errorf("the worksheet has more than the limit of %d merged blocks", MaxWorksheetRows)
		}
		_, _ = blocks.Discard(done)
		if err != nil { // what was peeked at is there to discard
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
