package sheet

import (
	"io"
	"strings"
)

const blockSize = 256 << 10

// window is the part of a stream that has been read and not yet used.
type window struct {
	from io.Reader
	text string
	err  error // that ended from, if it has ended
}

// fill adds a block to the text.
func (w *window) fill() {
	var text strings.Builder
	text.Grow(len(w.text) + blockSize)
	text.WriteString(w.text)
	_, w.err = io.CopyN(&text, w.from, blockSize)
	w.text = text.String()
}

// readAhead reads each block of a stream on another core, while the one before it is used.
// It needs no Close: nothing runs on once that one block is read.
type readAhead struct {
	window
	coming chan window
}

func newReadAhead(from io.Reader) *readAhead {
	r := &readAhead{window: window{from: from}, coming: make(chan window, 1)}
	go r.fetch(from)
	return r
}

func (r *readAhead) fetch(from io.Reader) {
	block := window{from: from}
	block.fill()
	r.coming <- block
}

func (r *readAhead) Read(p []byte) (int, error) {
	for r.text == "" {
		if r.err != nil {
			return 0, r.err
		}
		r.window = <-r.coming
		if r.err == nil {
			go r.fetch(r.from)
		}
	}
	n := copy(p, r.text)
	r.text = r.text[n:]
	return n, nil
}
