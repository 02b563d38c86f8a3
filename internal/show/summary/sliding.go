package summary

import (
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// Millimetres writes a displacement to a tenth, so that a column of them lines up.
func Millimetres(d calc.Displacement) string {
	return strconv.FormatFloat(units.SI.Convert(calc.KindDisplacement.Of(d)), 'f', 1, 64)
}

// Both unit systems give ky in g and a displacement in mm.
func yieldColumn() Column            { return column(units.SI, "ky", calc.KindAcceleration) }
func movedColumn(name string) Column { return column(units.SI, name, calc.KindDisplacement) }
func yield(ky float64) Cell          { return number(units.SI, calc.KindAcceleration, calc.Some(ky)) }
func moved(d calc.Displacement) Cell { return Cell{Text: Millimetres(d)} }

// Regressions has a row for each model.
func Regressions(results []slidejob.Displaced) Table {
	t := Table{Columns: []Column{{Title: "model"}, yieldColumn(), movedColumn("median"), movedColumn("84th"), movedColumn("top of wall"), {Title: "remark"}}}
	for _, d := range results {
		var p84 Cell
		if d.P84.OK {
			p84 = moved(d.P84.Value)
		}
		t.add(Cell{Text: d.Model}, yield(d.Ky), moved(d.Median), p84, moved(d.Top), modelRemark(d))
	}
	return t
}

func modelRemark(d slidejob.Displaced) Cell {
	var remarks []string
	tone := Muted
	if d.Unconfirmed != "" {
		remarks = append(remarks, "unconfirmed "+d.Unconfirmed)
		tone = Caution
	}
	if m := slide.Find(d.Model); m != nil && m.Remark != "" {
		remarks = append(remarks, m.Remark)
	}
	return Cell{Text: strings.Join(remarks, "; "), Tone: tone}
}

// Suite has a row for each ky, over all of a suite's channels.
func Suite(statistics []slidejob.SlideSummary) Table {
	t := Table{Columns: []Column{yieldColumn(), movedColumn("median"), movedColumn("84th"), movedColumn("mean"), movedColumn("largest")}}
	for _, s := range statistics {
		t.add(yield(s.Ky), moved(s.Median), moved(s.P84), moved(s.Mean), moved(s.Max))
	}
	return t
}

// Polarities has a row for each ky, on one channel.
func Polarities(record *slidejob.SlideRecord) Table {
	t := Table{Columns: []Column{yieldColumn(), movedColumn("normal"), movedColumn("inverse")}}
	for _, s := range record.Sliding {
		t.add(yield(s.Ky), moved(s.Normal), moved(s.Inverse))
	}
	return t
}
