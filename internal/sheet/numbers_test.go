package sheet

import (
	"fmt"
	"strings"
	"testing"
)

func TestReadNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"pga,rate\n0.1,0.01\n0.2,2e-3\n":                                  `["pga" "rate"] [{2 [0.1 0.01]} {3 [0.2 0.002]}]`,
		"Site A, rock\n\nPGA (g);Rate\r\n0,1;0,01\r\n;\r\n1,250;2E-3\r\n": `["PGA (g)" "Rate"] [{4 [0.1 0.01]} {6 [1.25 0.002]}]`,
		"0.1\t1%\n0.1\t1%\n":                                              `[] [{1 [0.1 0.01]} {2 [0.1 0.01]}]`,
		"pga   rate\n 0.1  0.01\n# more, later\n 0.2  0.5":                `["pga" "rate"] [{2 [0.1 0.01]} {4 [0.2 0.5]}]`,
		",pga,rate,\n,0.1,0.01,\n":                                        `["pga" "rate"] [{2 [0.1 0.01]}]`,
		"pga,rate\n0.1,O.01\n0.2,0.002\n":                                 `f, line 2: "O.01" in column 2 is not a number`,
		"pga,rate\n0.1,0.01\n0.2,NaN\n":                                   `f, line 3: "NaN" in column 2 is not a number`,
		"pga,rate\n0.1,0.01\n0.2\n":                                       `f, line 3: the row fills columns 1 to 1`,
		"pga,period\n0.1,475\n0.2,\"2,475\"\n":                            `f, line 3: "2,475" in column 2 is ambiguous: it may be 2475 or 2.475`,
		"pga,rate\n":                                                      "f: no row holds only numbers",
		"":                                                                "f: the file holds no rows",
	} {
		table, err := ReadNumbers("f", strings.NewReader(text))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%q %v", table.Header, table.Rows)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}
