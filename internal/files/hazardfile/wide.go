package hazardfile

import (
	"slices"

	"github.com/okabe-walls/okabe/internal/files/sheet"
	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// The hazard services write a curve across the page, with the PGAs in the header:
//
//	OpenQuake    lon,lat,depth,poe-0.05,poe-0.1,...
//	USGS         name,lon,lat,0.05,0.1,...
//	New Zealand  lat,lon,vs30,period,statistic,annual poe - 0.05 g,...

// levelPattern takes such a heading apart: what is under it, the level, and any unit.
const levelPattern = `^\s*([^\d.]*?)[\s_-]*([\d.][\d.,]*(?:e[-+]?\d+)?\s*(?:[a-z%/²]+2?)?)\s*$`

// leastLevels is the fewest that tell a wide table from a row of a long one.
const leastLevels = 3

// levels returns the columns, at a row's end, that are headed alike by a level.
func levels(row sheet.Row) (from, to int, quantity string) {
	for to = len(row.Cells); to > 0 && row.Cells[to-1].Blank(); {
		to--
	}
	for from = to; from > 0; from-- {
		parts := find(levelPattern, row.Cells[from-1].Text)
		if parts == nil || from < to && parts[1] != quantity {
			break
		}
		quantity = parts[1]
	}
	return from, to, quantity
}

// wideHeader returns the place of the row that holds the levels, or -1. No row above it is as wide.
func wideHeader(rows []sheet.Row) int {
	widest := 0
	for at, row := range rows {
		from, to, quantity := levels(row)
		if to-from >= leastLevels && (from > 0 || quantity != "") && row.Filled() > widest {
			return at
		}
		widest = max(widest, row.Filled())
	}
	return -1
}

// turn makes two columns of a wide table's header and its one curve for the PGA.
func (t *table) turn(header sheet.Row, curves []sheet.Row) error {
	from, to, quantity := levels(header)
	t.name(sheet.Row{Line: header.Line, Cells: header.Cells[:from]}, sheet.Row{})
	t.rows = slices.DeleteFunc(curves, func(row sheet.Row) bool { return !row.At(from).StartsAsNumber() })
	if err := t.keepPGA(slices.IndexFunc(t.names, namesSpectralPeriod)); err != nil {
		return err
	}
	curves = t.rows
	if len(curves) > 1 {
		curves = slices.DeleteFunc(slices.Clone(curves), func(row sheet.Row) bool { return !isMean(row) })
	}
	if len(curves) != 1 {
		return textfile.FailAt(header.Line, "there are %d curves below this header; keep the row of your site's PGA",
			len(t.rows))
	}
	curve := curves[0]
	switch {
	case quantity != "":
		t.names = []string{"iml", quantity}
	case from == 1:
		t.names = []string{t.names[0], sheet.Trim(curve.Cells[0].Text)}
	default:
		t.names = nil
	}
	t.rows = nil
	for at := from; at < to; at++ {
		level := header.Cells[at]
		level.Text = find(levelPattern, level.Text)[2]
		t.rows = append(t.rows, sheet.Row{Line: curve.Line, Cells: []sheet.Cell{level, curve.At(at)}})
	}
	if slices.ContainsFunc(curve.Cells[min(to, len(curve.Cells)):], isNumber) {
		return tooWide(curve, to)
	}
	return nil
}

// isMean is true of the mean among fractiles, and of the total among sources.
func isMean(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return matches(`^\s*(mean|total)\s*$`, c.Text) })
}
