package motionfile

import (
	"math"
	"slices"
	"strings"
)

func namesTime(text string) bool {
	return hasWord(text, "time", "t", "s", "sec", "secs", "seconds", "ms", "zeit", "temps", "tiempo", "tempo") && findUnit(text).perG == 0 &&
		!namesAcceleration(text) && otherQuantity(text) == "" && !hasWord(text, "cm", "m", "mm", "n")
}

// columns reads one column of acceleration, or a column of time and one or more of acceleration.
func (r *reader) columns() error {
	t, err := r.readTable()
	if err != nil {
		return err
	}
	if err := t.checkCount(); err != nil {
		return err
	}
	labels, labelsAt := t.labels()
	time, channels, err := t.roles(labels, labelsAt)
	if err != nil {
		return err
	}
	s := series{lineOf: t.lineOf}
	if time < 0 {
		s.dt, s.dtLine, err = r.statedStep(t)
	} else {
		s.dt, s.dtLine, err = r.columnStep(t, time, labels[time])
	}
	if err != nil {
		return err
	}
	for _, column := range channels {
		if s.unit, s.assumed, err = r.columnUnit(t, labels[column], labelsAt); err != nil {
			return err
		}
		s.values, s.component = t.column(column), columnComponent(labels[column], len(channels) > 1)
		if err := r.add(s); err != nil {
			return err
		}
	}
	return nil
}

// checkCount holds the rows against a count given above them.
func (t *table) checkCount() error {
	// A bare column may open with its own count and step.
	if rows := len(t.lines); t.width == 1 && t.preface == nil && rows > 20 && t.values[0] == float64(rows-2) && t.values[1] > 0 && t.values[1] < 1 {
		t.preface, t.prefaceAt = t.values[:2], t.lineOf(0)
		t.dropRows(2)
	}
	var b block
	if len(t.preface) > 0 {
		b = block{count: t.preface[0], promisedAt: t.prefaceAt}
	}
	for _, title := range t.titles {
		if count, ok := numberAfter(title.text, "npts"); ok {
			b = block{count: count, promisedAt: title.number}
		}
	}
	switch rows := len(t.lines); {
	case rows < 2:
		return failAt(t.lineOf(0), "a record needs at least 2 rows, one for each sample, and this file has 1")
	case b.promisedAt > 0 && float64(rows) < b.count:
		return b.short(t.lineOf(rows-1), rows, "the file ends")
	case b.promisedAt > 0 && float64(rows) > b.count:
		return b.long(t.lineOf(int(max(b.count, 0))))
	}
	return nil
}

// labels returns the heading of each column, joined with any row of units, and its line. Without headings they are empty.
func (t *table) labels() (labels []string, line int) {
	labels = make([]string, t.width)
	for _, title := range slices.Backward(t.titles[max(len(t.titles)-3, 0):]) {
		cells := t.cells(title.text)
		if len(cells) != t.width && t.separator == ' ' {
			cells = dialect{separator: ','}.cells(title.text)
		}
		if len(cells) == t.width-1 && t.width > 2 && t.countsRows(0) {
			cells = slices.Insert(cells, 0, "index") // a data frame leaves this one without a name
		}
		isRule := len(words(title.text)) == 0
		if len(cells) != t.width && !isRule {
			break
		} else if isRule {
			continue
		}
		for i, cell := range cells {
			labels[i] = strings.TrimSpace(cell + " " + labels[i])
		}
		// Only a row of units has another heading above it.
		if line = title.number; t.width == 1 || mentions(title.text, "time", "acc", "vel", "dis") {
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
		return 0, nil, failAt(t.lineOf(0), "there are %d numbers to a row and no headings; keep only time and acceleration, or add a row that names the columns", t.width)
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
	// Of several columns, only those whose headings show them to be accelerations are channels.
	if len(channels) > 1 {
		channels = slices.DeleteFunc(channels, func(column int) bool {
			label := labels[column]
			return findUnit(label).perG == 0 && !namesAcceleration(label) && columnComponent(label, false) == ""
		})
	}
	if len(channels) == 0 {
		return 0, nil, failAt(labelsAt, "no heading names an acceleration; call the column \"acceleration\", or give its unit, as in \"NS (g)\"")
	}
	return time, channels, nil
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
	case namesAcceleration(label) || !hasWord(label, "cm", "mm", "m") || len(words(label)) > 4:
		return ""
	case hasWord(label, "s", "sec"):
		return "velocity"
	}
	return "displacement"
}

// columnComponent returns the direction that a heading names. Failing that, one of several columns goes by its whole heading.
func columnComponent(label string, several bool) string {
	if len(words(label)) > 6 {
		return "" // a title, not a heading
	}
	for part := range strings.FieldsFuncSeq(label, func(r rune) bool { return strings.ContainsRune(" _()[],", r) }) {
		switch upper := strings.ToUpper(part); {
		case Channel{Component: part}.Vertical() && (several || len(part) > 1),
			slices.Contains([]string{"NS", "EW", "N-S", "E-W", "N", "E", "X", "Y", "Z", "H1", "H2", "HNE", "HNN", "NORTH", "EAST"}, upper) && (several || upper != "Z"):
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
		if stated.perG == 0 && (found != unitG || text != title.text || namesAcceleration(text) || strings.Contains(text, "(g)")) {
			stated = found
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
	switch {
	case given.perG != 0 && stated.perG != 0 && given != stated:
		r.warn("the file gives its unit as %s, but --record-units %s is used", stated.name, given.name)
		fallthrough
	case given.perG != 0:
		return given, false, nil
	case stated.perG != 0:
		return stated, false, nil
	}
	return unitG, true, nil
}

// statedStep returns the time step of a file without times: its header's, or else the user's.
func (r *reader) statedStep(t *table) (dt float64, line int, err error) {
	if len(t.preface) == 2 {
		return t.preface[1], t.prefaceAt, nil
	}
	for _, title := range t.titles {
		text := strings.ReplaceAll(title.text, "0,0", "0.0")
		for _, key := range [...]string{"dt", "dt (s)", "time step", "time step (s)", "time interval", "sampling interval"} {
			if dt, ok := numberAfter(text, key); ok && dt > 0 && dt < 1 && !hasWord(text, "ms") {
				return dt, title.number, nil
			}
		}
	}
	if r.options.Dt == 0 {
		return 0, 0, failAt(t.lineOf(0), "the file has accelerations without times; give the time step in seconds, as in --dt 0.01")
	}
	return r.options.Dt, 0, nil
}

// columnStep returns the step of a column of times, which may be rounded but must be even.
func (r *reader) columnStep(t *table, column int, label string) (dt float64, line int, err error) {
	times := t.column(column)
	last, toSeconds := len(times)-1, 1.0
	dt = (times[last] - times[0]) / float64(last)
	if at := unevenAt(times, dt); at > 0 {
		return 0, 0, failAt(t.lineOf(at), "the time steps are uneven: the time goes from %.8g to %.8g here, and the mean step is %.4g; the times must rise by a constant step",
			times[at-1], times[at], dt)
	}
	if hasWord(label, "ms", "msec", "milliseconds") {
		toSeconds = 1e-3
	} else if t.countsRows(column) && !namesTime(label) && (last > 100 || r.options.Dt != 0) {
		return r.statedStep(t)
	} else if dt >= 1 && last > 100 {
		return 0, 0, failAt(t.lineOf(1), "the time step is %.4g, too long to be in seconds; if it is in milliseconds, head the column \"time (ms)\"", dt)
	}
	return dt * toSeconds, t.lineOf(1), nil
}

// unevenAt returns 0 if every time lies within dt/4 of an even grid, and otherwise the row whose own step is most at fault.
func unevenAt(times []float64, dt float64) int {
	even := dt > 0
	for i := 0; even && i < len(times); i++ {
		even = math.Abs(times[i]-times[0]-float64(i)*dt) <= dt/4
	}
	if even {
		return 0
	}
	// The first clear change of step, if there is one; else the greatest.
	first, worst, at := times[1]-times[0], 0.0, 1
	for i := 2; i < len(times) && first > 0 && worst < 0.6*first; i++ {
		if change := math.Abs(times[i] - times[i-1] - first); change > worst*1.001 {
			worst, at = change, i
		}
	}
	return at
}
