package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/show/terminal"
	"github.com/okabe-walls/okabe/internal/show/view"
)

// maxShownRows is where a table for a person stops listing records.
const maxShownRows = 200

// slideView shows a suite. CSV and JSON leave as each record is finished, and a table keeps only its first few.
type slideView struct {
	*slideRun
	rows  slideRows
	seen  int
	shown []slidejob.SlideRecord
}

func newSlideView(s *slideRun, ky []float64) *slideView {
	return &slideView{slideRun: s, rows: newSlideRows(s.out.units.system, ky)}
}

func (v *slideView) streams() bool { return v.csv || v.out.json }

func (v *slideView) suite(sources []motionfile.Source, history io.Writer) slidejob.Suite {
	suite := slidejob.Suite{
		Sources:   sources,
		Forget:    true,
		NoSummary: v.csv && !v.out.options(v.app).Explain,
		Part:      v.csv && v.shard.Of > 1,
	}
	var first, later string // what goes before a record
	switch {
	case v.csv:
		suite.Encode = v.rows.appendCSV
		first = slideCSVHeader
	case v.out.json:
		suite.Encode = v.rows.appendJSON
		first = "{\n  \"records\": [\n"
		later = ",\n"
	}
	suite.Each = func(r *slidejob.SlideRecord, encoded []byte) error {
		before := later
		v.seen++
		if v.seen == 1 {
			before = first
		}
		if len(v.shown) == 0 || v.seen*max(len(r.Sliding), 1) <= maxShownRows {
			v.show(*r)
		}
		if history != nil {
			if err := v.rows.writeHistory(history, r, v.seen == 1); err != nil {
				return err
			}
		}
		if before != "" {
			if _, err := io.WriteString(v.stdout, before); err != nil {
				return err
			}
		}
		_, err := v.stdout.Write(encoded)
		return err
	}
	return suite
}

// show keeps a record for the table, and its samples only for a report's drawings.
func (v *slideView) show(r slidejob.SlideRecord) {
	if !v.out.report.wanted() {
		r.Motion.Acceleration = nil
	}
	v.shown = append(v.shown, r)
}

// finish writes what follows the records.
func (v *slideView) finish(result *slidejob.SlideResult) error {
	system := v.out.units.system
	result.Records = v.shown
	if !v.streams() {
		return present(v.app, v.out, system, result, view.Slide)
	}
	if v.seen == 0 { // a shard of a good suite may hold no usable file
		page := &terminal.Page{Units: system}
		page.Remarks("Warning: ", result.Warnings)
		fmt.Fprint(v.stderr, page.String())
		_, err := io.WriteString(v.stdout, slideCSVHeader)
		return err
	}
	shown := func() *view.View { return view.Slide(result, system) }
	reportErr := v.out.report.write(shown, result.Common(), system)
	page := &terminal.Page{Units: system}
	if v.out.explain {
		page.Record(result.Record)
	}
	var err error
	if v.csv {
		page.Remarks("Warning: ", result.Warnings)
	} else {
		// The rest of the object, in place of its opening brace, closes the list of records.
		var rest bytes.Buffer
		result.Records = nil
		if err = jsonout.Write(&rest, result, system); err == nil {
			_, err = v.stdout.Write(append([]byte("\n  ],"), rest.Bytes()[1:]...))
		}
	}
	_, pageErr := io.WriteString(v.stderr, page.String())
	return errors.Join(err, pageErr, reportErr)
}
