package view

import (
	"path/filepath"
	"slices"
	"strconv"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/summary"
	"github.com/okabe-walls/okabe/internal/show/terminal"
)

func Slide(p *terminal.Page, r *slidejob.SlideResult) {
	p.Line("Rigid sliding block")
	p.Say("  ", r.Cause)
	p.Gap()
	shownRecords(p, r.Records, r.Channels)
	if r.Channels > 1 && len(r.Summary) > 0 {
		p.Gap()
		p.Line("Over the %s channels, each in its worse polarity", strconv.Itoa(r.Channels))
		p.Gap()
		writeTable(p, summary.Suite(r.Summary))
	}
}

// shownRecords writes the first records of a suite, and counts the rest.
func shownRecords(p *terminal.Page, first []slidejob.SlideRecord, channels int) {
	recordTable(p, first)
	if more := channels - len(first); more > 0 {
		p.Line("  and %s more channels, which --json lists", strconv.Itoa(more))
	}
}

// recordTable writes a row for each record and ky.
func recordTable(p *terminal.Page, records []slidejob.SlideRecord) {
	const mm, g, velocity = calc.KindDisplacement, calc.KindAcceleration, calc.KindVelocity
	number := func(kind calc.Kind, value float64) string {
		return strconv.FormatFloat(p.Units.Convert(kind.Of(value)), 'f', 3, 64)
	}
	rows := [][]string{{"record", "channel", p.Heading("PGA", g), p.Heading("PGV", velocity), p.Heading("Arias", velocity)}}
	scaled := slidejob.AnyScaled(records)
	if scaled {
		rows[0] = slices.Insert(rows[0], 2, "scale")
	}
	paths := map[string]string{} // a file goes by its short name unless an earlier one has that
	for i, r := range records {
		name := filepath.Base(r.File)
		if first, taken := paths[name]; taken && first != r.File {
			name = r.File
		}
		paths[name] = r.File
		channel := strconv.Itoa(r.Channel)
		if r.Component != "" {
			channel += ": " + r.Component
		}
		row := []string{name, channel, number(g, r.PGA), number(velocity, r.PGV), number(velocity, r.Arias)}
		if scaled {
			row = slices.Insert(row, 2, p.Number(calc.KindRatio, calc.Some(r.Scale)))
		}
		if len(r.Sliding) == 0 {
			rows = append(rows, row)
		} else if i == 0 {
			rows[0] = append(rows[0], "ky", p.Heading("normal", mm), p.Heading("inverse", mm))
		}
		for _, s := range r.Sliding {
			rows = append(rows, append(row, p.Number(g, calc.Some(s.Ky)), summary.Millimetres(s.Normal), summary.Millimetres(s.Inverse)))
			row = make([]string, len(row))
		}
	}
	p.Table("llr", rows)
}
