package calc

import (
	"fmt"
	"slices"
	"testing"
)

func TestCasesAreSharedEvenlyAndTakeOnlyTheirRows(t *testing.T) {
	table := Table{Columns: append([]Column{{Holds: Units}}, slices.Repeat([]Column{{Holds: Case}}, 5)...)}
	table.Add("all", TextCells("m", "1", "2", "3", "4", "5")...)
	table.Add("last", TextCells("s", Dash, Dash, Dash, Dash, "6")...)
	got := ""
	for _, part := range table.Split(4) {
		for _, row := range part.Rows {
			for _, cell := range row.Cells {
				got += cell.Text
			}
		}
		got += fmt.Sprintf(" in %d; ", len(part.Columns))
	}
	if got != "m123 in 4; m45s-6 in 3; " {
		t.Errorf("got %q", got)
	}
}
