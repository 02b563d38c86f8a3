package motionfile

import (
	"math"
	"slices"
	"strings"
)

// lines is a place in a text. A copy of it is a bookmark.
type lines struct {
	rest   string
	number int // of the line last returned
}

func (l *lines) done() bool { return l.rest == "" }

// next returns the next line without its trailing blanks; past the end, "".
func (l *lines) next() string {
	if l.done() {
		return ""
	}
	line := l.rest
	if end := strings.IndexByte(line, '\n'); end >= 0 {
		line, l.rest = line[:end], line[end+1:]
	} else {
		l.rest = ""
	}
	l.number++
	for line != "" && line[len(line)-1] <= ' ' {
		line = line[:len(line)-1]
	}
	return line
}

// peek returns the start of the n-th line from here, trimmed and in lower case.
func (l lines) peek(n int) (line string) {
	for range n {
		line = l.next()
	}
	return strings.ToLower(strings.TrimSpace(line[:min(len(line), 200)]))
}

func (l *lines) skipBlank() {
	for ahead := *l; !ahead.done() && ahead.next() == ""; {
		*l = ahead
	}
}

// header returns the next count lines.
func (l *lines) header(count int) (text []string, err error) {
	for len(text) < count {
		if l.done() {
			return nil, failAt(l.number, "the file ends inside its header")
		}
		text = append(text, l.next())
	}
	return text, nil
}

// block describes a run of numbers.
type block struct {
	count      float64 // as the header gives it
	promisedAt int     // the line that does so; 0 for the numbers of a header, whose count the format fixes
	width      int     // of a field; 0 where blanks part the numbers
}

// numbers reads a block. lineOf gives the line of one of its values.
func (l *lines) numbers(b block) (values []float64, lineOf func(int) int, err error) {
	if b.count != math.Trunc(b.count) || b.count < 0 || b.count > MaxSamples {
		return nil, nil, failAt(b.promisedAt,
			"the header gives %g as a count of values; it must be a whole number up to %d", b.count, MaxSamples)
	}
	start, count := *l, int(b.count)
	values = make([]float64, 0, min(count, len(l.rest)/2)+16)
	for len(values) < count {
		if l.done() {
			return nil, nil, b.short(l.number, len(values), "the file ends")
		}
		line, before := l.next(), len(values)
		var bad string
		values, bad = b.appendLine(values, line, l.done())
		if bad == "" {
			continue
		}
		if mentions(bad, "end", "points", "corrected", "uncorrected", "follow") {
			return nil, nil, b.short(l.number, before, "they stop here")
		}
		return nil, nil, failAt(l.number, "%q is not a whole and valid number", excerpt(strings.Fields(bad + " ?")[0]))
	}
	// Some writers fill the last row with zeros.
	if slices.ContainsFunc(values[count:], func(v float64) bool { return v != 0 }) {
		return nil, nil, b.long(l.number)
	}
	return values[:count], func(index int) int {
		again := start
		for seen := []float64(nil); len(seen) <= index && !again.done(); {
			seen, _ = b.appendLine(seen, again.next(), false)
		}
		return again.number
	}, nil
}

func (b block) appendLine(values []float64, line string, last bool) (_ []float64, bad string) {
	if b.width > 0 {
		if grown, ok := appendFixed(values, line, b.width); ok {
			return grown, ""
		}
		// Elsewhere an editor may have moved the columns; at the end, a download was cut inside a number.
		if cut := len(line) % b.width; last && cut != 0 && len(values) > 0 {
			_, ok := appendFixed(nil, line[:len(line)-cut], b.width)
			if ok && len(values)+len(line)/b.width+1 == int(b.count) {
				return values, line[len(line)-cut:]
			}
		}
	}
	return appendFree(values, line)
}

func (b block) short(line, found int, how string) error {
	if b.promisedAt == 0 {
		return failAt(line, "the header has fewer numbers than its format requires")
	}
	return failAt(line, "the header (line %d) promises %.0f values, but %s after %d; the file may be cut short",
		b.promisedAt, b.count, how, found)
}

func (b block) long(line int) error {
	if b.promisedAt == 0 {
		return failAt(line, "the header has more numbers than its format allows")
	}
	return failAt(line, "there are more values than the %.0f that the header (line %d) promises", b.count, b.promisedAt)
}

// addBlock reads a channel's values and adds it to the file.
func (r *reader) addBlock(b block, s series) (err error) {
	s.values, s.lineOf, err = r.numbers(b)
	if err != nil {
		return err
	}
	return r.add(s)
}

// endOfBlock refuses numbers that go on after a block.
func (r *reader) endOfBlock(b block) error {
	r.skipBlank()
	if values, bad := b.appendLine(nil, r.peek(1), false); bad == "" && len(values) > 0 {
		return b.long(r.number + 1)
	}
	return nil
}

// endOfFile refuses more values, or a second record, after the only block of a format.
func (r *reader) endOfFile(b block) error {
	for !r.done() {
		if values, bad := b.appendLine(nil, r.next(), false); bad == "" && len(values) > 0 {
			return b.long(r.number)
		}
	}
	return nil
}

// fortranWidth returns the field width of the format that closes a line, such as (8f10.6) or (1E15.6), or 0.
func fortranWidth(line string) int {
	format := line[strings.LastIndexByte(line, '(')+1:]
	format = strings.TrimLeft(format, " 0123456789")
	if format == "" || !strings.ContainsRune("IFEGifeg", rune(format[0])) {
		return 0
	}
	if width, _ := scanNumber(format[1:], '.'); width >= 1 && width < 100 {
		return int(width)
	}
	return 0
}
