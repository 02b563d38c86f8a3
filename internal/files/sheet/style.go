package sheet

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// style is how a workbook shows a number, as far as that changes what it means.
type style uint8

const (
	general style = iota
	percent
	date
)

func (b *workbook) readStyles(d *xml.Decoder) error {
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Own   []format `xml:"numFmts>numFmt"`
		Cells []format `xml:"cellXfs>xf"`
	}
	err := d.Decode(&styles)
	byID := map[int]style{9: percent, 10: percent}
	for _, dates := range [...][2]int{{14, 22}, {27, 36}, {45, 47}, {50, 58}} {
		for id := dates[0]; id <= dates[1]; id++ {
			byID[id] = date
		}
	}
	for _, own := range styles.Own {
		byID[own.ID] = styleOf(own.Code)
	}
	for _, cell := range styles.Cells {
		b.styles = append(b.styles, byID[cell.ID])
	}
	return err
}

// styleOf reads a format code, passing over its literal text, as in 0.0 "m".
func styleOf(code string) style {
	var marks []byte
	for at := 0; at < len(code); at++ {
		switch c := code[at]; c {
		case '"':
			at += 1 + strings.IndexByte(code[at+1:], '"')
		case '[':
			at += 1 + strings.IndexByte(code[at+1:], ']')
		case '\\', '_', '*':
			at++
		default:
			marks = append(marks, c)
		}
	}
	switch bare := strings.ToLower(string(marks)); {
	case strings.Contains(bare, "%"):
		return percent
	case strings.ContainsAny(bare, "ymdhs") && !strings.ContainsAny(strings.ReplaceAll(bare, "s.0", ""), "#0") && !strings.Contains(bare, "general"):
		return date
	}
	return general
}

// numberCell gives a date or a percentage as it is shown, so that neither passes for a bare number.
func (b *workbook) numberCell(text string, styleIndex int) Cell {
	value, ok := units.Decimal(Trim(text))
	if !ok {
		return Cell{Text: text, Kind: Text}
	}
	shown := general
	if styleIndex >= 0 && styleIndex < len(b.styles) {
		shown = b.styles[styleIndex]
	}
	const lastDay = 2958465 // of the year 9999
	switch {
	case shown == percent:
		return Cell{Text: strconv.FormatFloat(100*value, 'g', 15, 64) + "%", Kind: Number}
	case shown == date && value >= 0 && value <= lastDay:
		return Cell{Text: b.dateText(value), Kind: Text}
	case len(text) > 15 || !isSimple(text) || strings.HasSuffix(text, ".0"): // Excel saves 5.6 as 5.5999999999999996
		text = string(jsonout.AppendNumber(nil, value))
	}
	return Cell{Text: text, Kind: Number}
}

func (b *workbook) dateText(days float64) string {
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(start.Unix()+int64(math.Round(days*86400)), 0).UTC()
	switch {
	case days < 1:
		return moment.Format(time.TimeOnly)
	case days == math.Floor(days):
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
}
