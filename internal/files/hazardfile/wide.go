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

// levels returns the largest set of a row's columns that are headed alike by a level.
func levels(row sheet.Row) (columns []int, quantity string) {
	alike := map[string][]int{}
	for at, c := range row.Cells {
		parts := find(levelPattern, c.Text)
		if parts == nil {
			continue
		}
		alike[parts[1]] = append(alike[parts[1]], at)
		if len(alike[parts[1]]) > len(columns) {
			quantity = parts[1]
			columns = alike[quantity]
		}
	}
	return columns, quantity
}

// wideHeader returns the place of the row that holds the levels, or -1. No row above it is as wide.
func wideHeader(rows []sheet.Row) int {
	widest := 0
	for at, row := range rows {
		columns, quantity := levels(row)
		if len(columns) >= leastLevels && (len(columns) < row.Filled() || quantity != "") && row.Filled() > widest {
			return at
		}
		widest = max(widest, row.Filled())
	}
	return -1
}

// turn makes two columns of a wide table's header and its one curve for the PGA.
func (t *table) turn(header sheet.Row, curves []sheet.Row) error {
	columns, quantity := levels(header)
	t.name(header, sheet.Row{})
	t.rows = slices.DeleteFunc(curves, func(row sheet.Row) bool { return !row.At(columns[0]).StartsAsNumber() })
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
	case columns[0] == 1:
		t.names = []string{t.names[0], sheet.Trim(curve.Cells[0].Text)}
	default:
		t.names = nil
	}
	t.rows = nil
	labels := slices.DeleteFunc(slices.Clone(curve.Cells), isNumber) // one may be a unit
	for _, at := range columns {
		level := header.Cells[at]
		level.Text = find(levelPattern, level.Text)[2]
		cells := append([]sheet.Cell{level, curve.At(at)}, labels...)
		t.rows = append(t.rows, sheet.Row{Line: curve.Line, Cells: cells})
	}
	if width := len(header.Cells); slices.ContainsFunc(curve.Cells[min(width, len(curve.Cells)):], isNumber) {
		return tooWide(curve, width)
	}
	return nil
}

// isMean is true of the mean among fractiles, and of the total among sources.
func isMean(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return matches(`^\s*(mean|total)\s*$`, c.Text) })
}
