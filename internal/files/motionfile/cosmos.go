package motionfile

import "strings"

// cosmosDt is the index of real 62, the time step in milliseconds. Real 34 is the step before resampling.
const cosmosDt = 61

func (r *reader) cosmos() error {
	var other error
	for r.skipBlank(); !r.done(); r.skipBlank() {
		title := r.peek(1)
		quantity, _, isTitle := strings.Cut(title, "(format v")
		if !isTitle {
			r.next() // End-of-data, or the rest of a block that is passed over
			continue
		}
		if found := otherQuantity(quantity); found != "" {
			r.next()
			if other == nil {
				other = notAcceleration(r.number, found)
			}
			continue
		}
		if err := r.cosmosChannel(title); err != nil {
			return err
		}
	}
	if len(r.file.Channels) == 0 {
		return other
	}
	return nil
}

func (r *reader) cosmosChannel(title string) error {
	textLines, _ := numberAfter(title, "with")
	if textLines < 9 || textLines > 100 {
		return failAt(r.number+1, "the title should give the number of text lines, as in \"with 13 text lines\"")
	}
	text, err := r.header(int(textLines))
	if err != nil {
		return err
	}
	_, label, _ := strings.Cut(text[8], ":")
	s := series{component: firstField(label)}
	_, _, err = r.cosmosNumbers("integer header")
	if err != nil {
		return err
	}
	reals, lineOf, err := r.cosmosNumbers("real header")
	if err != nil {
		return err
	}
	code, err := r.cosmosComments()
	if err != nil {
		return err
	}
	if code != "" && (s.component == "" || strings.EqualFold(s.component, "other")) {
		s.component = code
	}
	b, opening, err := r.cosmosOpening("data")
	if err != nil {
		return err
	}
	if other := otherQuantity(opening); other != "" {
		return notAcceleration(r.number, other)
	}
	stated, _ := after(opening, "units")
	s.unit = findUnit(strings.Split(stated, "(")[0])
	if s.unit.perG == 0 {
		if mentions(stated, "count") {
			return notAcceleration(r.number, "uncalibrated counts")
		}
		return failAt(r.number, "no known unit of acceleration is given in %q", excerpt(stated))
	}
	if len(reals) <= cosmosDt || reals[cosmosDt] <= 0 {
		return failAt(lineOf(cosmosDt), "real 62, the time step, is not set: the samples may be unevenly spaced")
	}
	s.dt = reals[cosmosDt] / 1000
	s.dtLine = lineOf(cosmosDt)
	if strings.HasPrefix(title, "uncorrected") {
		r.warn(uncorrectedWarning)
	}
	if err := r.addBlock(b, s); err != nil {
		return err
	}
	return r.endOfBlock(b)
}

// cosmosOpening reads the line that gives a part's count and format.
func (r *reader) cosmosOpening(part string) (b block, line string, err error) {
	line = r.next()
	count, ok := parseNumber(firstField(line))
	if !ok || !mentions(line, "follow", "format") {
		return b, "", failAt(r.number, "the line that opens the %s should be here", part)
	}
	return block{count: count, promisedAt: r.number, width: fortranWidth(line)}, line, nil
}

func (r *reader) cosmosNumbers(part string) (values []float64, lineOf func(int) int, err error) {
	b, _, err := r.cosmosOpening(part)
	if err != nil {
		return nil, nil, err
	}
	return r.numbers(b)
}

// cosmosComments returns the channel code of "|<SCNL>BMR.BNZ.AK.--", if there is one.
func (r *reader) cosmosComments() (code string, err error) {
	b, _, err := r.cosmosOpening("comments")
	if err != nil {
		return "", err
	}
	comments, err := r.header(int(min(b.count, MaxSamples)))
	for _, comment := range comments {
		scnl, _ := after(comment, "<scnl>")
		if parts := strings.Split(firstField(scnl), "."); len(parts) > 1 {
			code = parts[1]
		}
	}
	return code, err
}
