package motionfile

import (
	"slices"
	"strings"
)

func namesTime(text string) bool {
	return hasWord(text, "time", "t", "s", "sec", "secs", "seconds", "ms", "zeit", "temps", "tiempo", "tempo") &&
		findUnit(text).perG == 0 && !namesAcceleration(text) && otherQuantity(text) == "" &&
		!hasWord(text, "cm", "m", "mm", "n")
}

// labels returns the heading of each column, joined with any row of units, and its line.
// Without headings they are empty.
func (t *table) labels() (labels []string, line int) {
	labels = make([]string, t.width)
	for _, title := range slices.Backward(t.titles[max(len(t.titles)-3, 0):]) {
		cells := t.cells(title.text)
		if len(cells) != t.width && t.separator == ' ' {
			cells = dialect{separator: ','}.cells(title.text)
		}
		if t.notes {
			cells = cells[:min(len(cells), t.width)]
		}
		if len(cells) == t.width-1 && t.width > 2 && t.countsRows(0) {
			cells = slices.Insert(cells, 0, "index") // a data frame leaves this one without a name
		}
		if len(words(title.text)) == 0 {
			continue // a ruled line
		}
		if len(cells) != t.width {
			break
		}
		for i, cell := range cells {
			labels[i] = strings.TrimSpace(cell + " " + labels[i])
		}
		line = title.number
		// Only a row of units has another heading above it.
		if t.width == 1 || mentions(title.text, "time", "acc", "vel", "dis") {
			break
		}
	}
	return labels, line
}

// countsRows reports whether a column just numbers the rows.
func (t *table) countsRows(column int) bool {
	first := t.values[column]
	for row := range t.lines {
		if t.values[row*t.width+column] != first+float64(row) {
			return false
		}
	}
	return first == 0 || first == 1
}

// rises reports whether a column mostly goes up, as time does and shaking does not.
func (t *table) rises(column int) bool {
	up := 0
	for i := column + t.width; i < len(t.values); i += t.width {
		if t.values[i] > t.values[i-t.width] {
			up++
		}
	}
	return 10*up >= 9*(len(t.lines)-1)
}

// holdsOnlyTimes reports whether the one column of numbers is headed as time, and rises as time does.
func (t *table) holdsOnlyTimes() bool {
	if t.width > 1 || len(t.lines) < 10 || len(t.titles) == 0 || !t.rises(0) {
		return false
	}
	heading := words(t.titles[len(t.titles)-1].text)
	isStep := slices.Contains(heading, "step") || slices.Contains(heading, "interval")
	return len(heading) > 0 && namesTime(heading[0]) && !isStep
}

// roles returns the column of time, or -1, and the columns of acceleration.
func (t *table) roles(labels []string, labelsAt int) (time int, channels []int, err error) {
	if t.width > 1 && mentions(labels[0], "period", "freq") {
		return 0, nil, notAcceleration(labelsAt, "a spectrum")
	}
	time, first := -1, 0
	if t.width > 2 && t.countsRows(0) && t.rises(1) {
		first = 1
	}
	named := slices.IndexFunc(labels, namesTime)
	switch {
	case t.holdsOnlyTimes():
		return 0, nil, failAt(t.lineOf(0), "the only column of numbers holds times; the accelerations are missing")
	case t.width == 1:
	case t.rises(first) && (named <= first || !t.rises(named)):
		time = first
	case named >= 0:
		time = named
	case t.width == 2 && t.rises(1):
		time = 1
	case t.width == 2 && labelsAt == 0:
		time = 0 // and the times are out of order, which columnStep reports
	}
	if t.width-first > 2 && labelsAt == 0 {
		return 0, nil, failAt(t.lineOf(0), "there are %d numbers to a row and no headings; "+
			"keep only time and acceleration, or add a row that names the columns", t.width)
	}
	other := ""
	for column := first; column < t.width; column++ {
		if found := columnQuantity(labels[column]); column != time && found == "" {
			channels = append(channels, column)
		} else if column != time && other == "" {
			other = found
		}
	}
	if len(channels) == 0 {
		return 0, nil, notAcceleration(labelsAt, other)
	}
	if len(channels) > 1 {
		channels, err = t.namedChannels(channels, labels, labelsAt, time >= 0)
	}
	return time, channels, err
}

// namedChannels keeps those of several columns whose headings show them to be accelerations.
func (t *table) namedChannels(columns []int, labels []string, labelsAt int, timed bool) ([]int, error) {
	channels := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		label := labels[column]
		return findUnit(label).perG == 0 && !namesAcceleration(label) && columnComponent(label, false) == ""
	})
	switch {
	case len(channels) < len(columns) && !timed && t.separator == ' ':
		// Five values to a row, under a title of five words, would otherwise give every fifth sample.
		return nil, failAt(t.lineOf(0),
			"there are %d numbers to a row, none of them a time, and line %d does not name each as an acceleration; "+
				"put one sample on each row, or head every column, as in \"NS (g)\"", t.width, labelsAt)
	case len(channels) == 0:
		return nil, failAt(labelsAt,
			"no heading names an acceleration; call the column \"acceleration\", or give its unit, as in \"NS (g)\"")
	}
	return channels, nil
}

// columnQuantity is otherQuantity for a heading, in which the unit alone may tell.
func columnQuantity(label string) string {
	switch other := otherQuantity(label); {
	case other != "":
		return other
	case hasWord(label, "sa"):
		return "a spectrum"
	case findUnit(label).perG != 0:
		return ""
	case hasWord(label, "counts"):
		return "uncalibrated counts"
	case namesAcceleration(label) || !namesLength(label) || len(words(label)) > 4:
		return ""
	case hasWord(label, "s", "sec"):
		return "velocity"
	}
	return "displacement"
}

// namesLength takes "in" for inches only where it cannot be the preposition.
func namesLength(label string) bool {
	label = strings.ToLower(label)
	return hasWord(label, "cm", "mm", "m", "ft", "inch", "inches") ||
		strings.Contains(label, "(in)") || strings.Contains(label, "[in]") || strings.Contains(label, "in/s")
}

var directions = []string{"NS", "EW", "N-S", "E-W", "N", "E", "X", "Y", "Z", "H1", "H2", "HNE", "HNN", "NORTH", "EAST"}

// columnComponent returns the direction that a heading names.
// Failing that, one of several columns goes by its whole heading.
func columnComponent(label string, several bool) string {
	if len(words(label)) > 6 {
		return "" // a title, not a heading
	}
	for part := range strings.FieldsFuncSeq(label, func(r rune) bool { return strings.ContainsRune(" _()[],", r) }) {
		switch upper := strings.ToUpper(part); {
		case Channel{Component: part}.Vertical() && (several || len(part) > 1),
			slices.Contains(directions, upper) && (several || upper != "Z"):
			return strings.Clone(part)
		case several && slices.Contains([]string{"AX", "AY", "AZ", "ACCX", "ACCY", "ACCZ"}, upper):
			return strings.Clone(part[len(part)-1:])
		}
	}
	if several {
		return strings.Clone(label)
	}
	return ""
}

// columnUnit takes the unit from the user, the heading or a title, in that order, and else assumes g.
func (r *reader) columnUnit(t *table, label string, labelsAt int) (u unit, assumed bool, err error) {
	stated, acceleration := findUnit(label), namesAcceleration(label)
	statement := textLine{label, labelsAt}
	if mentions(label, "pga", "peak", "max") {
		stated = unit{} // a title over a bare column: the peak may be quoted in another unit
	}
	var other error
	for _, title := range slices.Backward(t.titles) {
		if mentions(title.text, "pga", "pgv", "pgd", "peak", "max") && !mentions(title.text, "unit") {
			continue
		}
		text := title.text
		if rest, found := after(text, "unit"); found {
			text = rest
		}
		found := findUnit(text)
		// A lone G in a title is a unit only where the title says so.
		saysSo := text != title.text || namesAcceleration(text) || strings.Contains(text, "(g)")
		if stated.perG == 0 && (found != unitG || saysSo) {
			stated = found
			statement = textLine{text, title.number}
		}
		acceleration = acceleration || namesAcceleration(title.text)
		if quantity := otherQuantity(title.text); quantity != "" && (title.number < labelsAt || labelsAt == 0) {
			other = notAcceleration(title.number, quantity)
		}
	}
	if other != nil && !acceleration && stated.perG == 0 {
		return u, false, other
	}
	given := findUnit(r.options.Units)
	if given.perG != 0 && stated.perG != 0 && given != stated {
		r.warn("the file gives its unit as %s, but --record-units %s is used", stated.name, given.name)
	}
	switch {
	case given.perG != 0:
		return given, false, nil
	case stated.perG != 0 && hasFactor(statement.text):
		return u, false, failAt(statement.number, scaledUnit+"; if there is none, say so with --record-units",
			excerpt(statement.text))
	case stated.perG != 0:
		return stated, false, nil
	}
	return unitG, true, nil
}
