package motionfile

import (
	"slices"
	"strings"
)

// dialect is how a file writes a row of numbers.
type dialect struct {
	separator byte // a blank stands for any run of blanks and tabs
	mark      byte // the decimal mark: one for the whole file, so that 1,234 is never a guess
}

// Of dialects that fit equally well the first is taken: 0,5 alone on a line is one number.
var dialects = [...]dialect{{' ', '.'}, {';', '.'}, {'|', '.'}, {' ', ','}, {';', ','}, {'|', ','}, {',', '.'}, {',', ','}}

// detectDialect returns the dialect in which most of a sample of lines are numbers.
func detectDialect(text string) (best dialect) {
	var sample []string
	for _, start := range [...]int{0, len(text) / 3, 2 * len(text) / 3} {
		part := lines{rest: text[start:]}
		if start > 0 {
			part.next() // the end of a line
		}
		for range 30 {
			if line := part.next(); len(line) < 1<<16 {
				sample = append(sample, line)
			}
		}
	}
	var row []float64
	most := -1
	for _, d := range dialects {
		count, bad := 0, ""
		for _, line := range sample {
			if row, bad = d.appendRow(row[:0], line); bad == "" && len(row) > 0 {
				count++
			}
		}
		if count > most {
			best, most = d, count
		}
	}
	return best
}

// appendRow appends the numbers of a line, passing over empty cells, quotes and a closing
// comment. It returns the rest of the line from the first cell that is not a number.
func (d dialect) appendRow(values []float64, line string) (_ []float64, bad string) {
	parted, quoted := true, false
	for i := 0; i < len(line); {
		switch c := line[i]; {
		case c == d.separator && !quoted:
			parted = true
			i++
		case c == ' ' || c == '\t':
			parted = parted || d.separator == ' '
			i++
		case c == '"':
			quoted = !quoted
			i++
		case c == '#' && (i+1 == len(line) || line[i+1] == ' ') && i > 0:
			return values, ""
		case c == 0xc2 && strings.HasPrefix(line[i:], "\u00a0"):
			parted = parted || d.separator == ' '
			i += 2
		default:
			mark := d.mark
			if mark == d.separator && !quoted {
				mark = 0
			}
			value, length := scanNumber(line[i:], mark)
			if length == 0 || !parted {
				return values, line[strings.LastIndexAny(line[:i], " \t\""+string(d.separator))+1:]
			}
			values, parted = append(values, value), false
			i += length
		}
	}
	return values, ""
}

// cells splits a line of text into its cells that are not empty. Where blanks
// part the columns, a unit in brackets stays with the name before it.
func (d dialect) cells(line string) (cells []string) {
	line = strings.TrimLeft(line[:min(len(line), 4096)], "#%!/* \t")
	separator := rune(d.separator)
	if strings.Contains(line, "\t") && separator == ' ' {
		separator = '\t'
	}
	for cell := range strings.SplitSeq(line, string(separator)) {
		cell = strings.Trim(cell, " \t\"\u00a0")
		if last := len(cells) - 1; separator == ' ' && last >= 0 && strings.IndexAny(cell, "([") == 0 && strings.IndexAny(cells[last], "([") != 0 {
			cells[last] += " " + cell
		} else if cell != "" {
			cells = append(cells, cell)
		}
	}
	return cells
}

// textLine is a line above the numbers.
type textLine struct {
	text   string
	number int
}

// table is a file of columns.
type table struct {
	dialect
	titles []textLine
	width  int
	values []float64 // row after row
	lines  []int32   // of each row
	// The numbers that some programs put above the columns: the count of rows, and the step.
	preface   []float64
	prefaceAt int
}

func (t *table) column(index int) []float64 {
	column := make([]float64, len(t.lines))
	for row := range column {
		column[row] = t.values[row*t.width+index]
	}
	return column
}

func (t *table) lineOf(row int) int { return int(t.lines[row]) }

func (t *table) dropRows(count int) { t.values, t.lines = t.values[count*t.width:], t.lines[count:] }

const maxTitles = 500

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t\"")
	return line != "" && strings.IndexByte("#%!/", line[0]) >= 0 && !isMissingValue(line)
}

// isMissingValue reports whether a cell opens with what programs write in place of a number.
func isMissingValue(text string) bool {
	cell := strings.ToLower(strings.Trim(excerpt(text), "\"+-"))
	if end := strings.IndexAny(cell, " \t,;|\""); end >= 0 {
		cell = cell[:end]
	}
	return slices.Contains([]string{"nan", "inf", "infinity", "na", "n/a", "null", "#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?"}, cell)
}

// readTable reads title lines, and then rows of numbers.
func (r *reader) readTable() (*table, error) {
	t := &table{dialect: detectDialect(r.rest)}
	if err := t.readTitles(&r.lines); err != nil {
		return nil, err
	}
	rows := min(strings.Count(r.rest, "\n")+1, MaxSamples)
	t.values, t.lines = make([]float64, 0, min(rows*t.width, len(r.rest)/2+1)), make([]int32, 0, rows)
	for !r.done() {
		line, before := r.next(), len(t.values)
		values, bad := t.appendRow(t.values, line)
		switch count := len(values) - before; {
		case bad == "" && count == t.width && len(t.lines) < MaxSamples:
			t.values, t.lines = values, append(t.lines, int32(r.number))
		case bad == "" && count == t.width:
			return nil, failAt(r.number, "the record has more than the limit of %d samples", MaxSamples)
		case count == 0 && (bad == "" || isComment(line)):
		case bad == "":
			return nil, failAt(r.number, "this row has %d numbers, and those above have %d", count, t.width)
		case count == 0 && !isMissingValue(bad) && t.onlyTextFollows(r.lines):
			r.warn("the text from line %d on is not part of the record", r.number)
			return t, nil
		default:
			return nil, t.notANumber(r.number, bad)
		}
	}
	return t, nil
}

func (t *table) notANumber(line int, rest string) error {
	return failAt(line, "%q is not a number", excerpt(append(t.cells("x"+rest), "x")[0][1:]))
}

func (t *table) onlyTextFollows(ahead lines) bool {
	for range maxTitles {
		if row, bad := t.appendRow(nil, ahead.next()); bad == "" && len(row) > 0 {
			return false
		}
	}
	return ahead.done()
}

// readTitles moves to the first row of the columns, and sets their number.
func (t *table) readTitles(l *lines) error {
	for !l.done() && len(t.titles) < maxTitles {
		start := *l
		line := l.next()
		row, bad := t.appendRow(nil, line)
		if bad == "" && len(row) == 0 {
			continue
		}
		following, text := t.nextRow(*l)
		switch {
		case bad != "" && !text && len(following) > 0 && (isMissingValue(bad) || len(row) > 0 && len(t.cells(line)) == len(following)):
			return t.notANumber(l.number, bad) // a first row that is damaged, not a title
		case bad != "":
			t.titles = append(t.titles, textLine{line, l.number})
		case text && t.titlesGoOn(*l, len(row)):
			t.titles = append(t.titles, textLine{line, l.number})
			if len(row) == 2 && isCount(row[0]) && row[1] > 0 && row[1] < 1 {
				t.preface, t.prefaceAt = row, l.number
			}
		case len(t.preface) < 2 && len(following) > 0 && isPreface(t.preface, row, following):
			t.preface, t.prefaceAt = append(t.preface, row...), l.number
		default:
			*l, t.width = start, len(row)
			return nil
		}
	}
	return failAt(0, "no record was found: the file is not in a known format (PEER AT2, COSMOS, CSMIP V2, SMC, GeoNet V2A, K-NET, ESM) and has no columns of numbers")
}

// nextRow returns the next line that is not blank, or reports that it is text.
func (t *table) nextRow(ahead lines) (row []float64, text bool) {
	for !ahead.done() {
		if row, bad := t.appendRow(nil, ahead.next()); bad != "" || len(row) > 0 {
			return row, bad != ""
		}
	}
	return nil, false
}

// titlesGoOn reports whether a row of numbers that text follows, such as a year, is itself
// a title: the columns further down are of another width, or have their names still to come.
func (t *table) titlesGoOn(ahead lines, width int) bool {
	for range 50 {
		line := ahead.next()
		if row, bad := t.appendRow(nil, line); bad == "" && len(row) > 0 {
			return len(row) != width
		} else if len(row) > 0 && len(t.cells(line)) == width {
			return false
		} else if namesAcceleration(line) || namesTime(line) {
			return true
		}
	}
	return false
}

func isCount(value float64) bool { return value >= 2 && value == float64(int32(value)) }

// isPreface reports whether row gives the count or the step of the rows that follow, rather than a sample.
func isPreface(earlier, row, following []float64) bool {
	switch {
	case len(earlier) == 1:
		return len(row) == 1 && len(following) > 1
	case !isCount(row[0]) || len(row) > 2:
		return false
	case len(row) == 1:
		return len(following) > 1
	}
	// As a time, a count would lie far beyond the next row's.
	return row[1] > 0 && row[1] <= 1 && (len(following) == 1 || row[0] > following[0]+1)
}
