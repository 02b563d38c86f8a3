package sheet

import (
	"fmt"
	"strings"
	"testing"
)

func TestReadNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"pga,rate\n0.1,0.01\n0.2,2e-3\n":                                  `1 "pga" [0.1 0.2] "rate" [0.01 0.002]`,
		"Site A, rock\n\nPGA (g);Rate\r\n0,1;0,01\r\n;\r\n1,250;2E-3\r\n": `3 "PGA (g)" [0.1 1.25] "Rate" [0.01 0.002]`,
		"0.1\t1%\n0.1\t1%\n":                                              `0 "" [0.1 0.1] "" [0.01 0.01]`,
		"pga   rate\n 0.1  0.01\n# more, later\n 0.2  0.5":                `1 "pga" [0.1 0.2] "rate" [0.01 0.5]`,
		"Return period PGA\n475 0.3\n":                                    `0 "" [475] "" [0.3]`,
		",pga,rate,\n,0.1,0.01,\n":                                        `1 "pga" [0.1] "rate" [0.01]`,
		"pga,,rate\n0.1,,0.01\n":                                          `1 "pga" [0.1] "rate" [0.01]`,
		"```csv\npga,rate\n0.1,0.01\n```\n":                               `2 "pga" [0.1] "rate" [0.01]`,
		"pga,rate\n0.1,0.01,rare\n0.2,0.002\n0.3,0.001,rarer\n":           `1 "pga" [0.1 0.2 0.3] "rate" [0.01 0.002 0.001]`,
		"pga;site;rate\n0,1;A;0,01\n0,2;;0,002\n":                         `1 "pga" [0.1 0.2] "site" f, line 2: "A" in column 2 is not a number "rate" [0.01 0.002]`,
		"pga,rate\n0.1,O.01\n0.2,0.002\n":                                 `1 "pga" [0.1 0.2] "rate" f, line 2: "O.01" in column 2 is not a number`,
		"pga,rate\nO.1,0.01\n0.2,0.002\n":                                 `1 "pga" f, line 2: "O.1" in column 1 is not a number`,
		"pga,rate\n0.1,0.01\n0.2,NaN\n":                                   `1 "pga" [0.1 0.2] "rate" f, line 3: "NaN" in column 2 is not a number`,
		"pga,rate\n0.1,0.01\n0.2\n":                                       `1 "pga" [0.1 0.2] "rate" f, line 3: column 2 is empty`,
		"pga,period\n0.1,475\n0.2,\"2,475\"\n":                            `1 "pga" [0.1 0.2] "period" f, line 3: "2,475" in column 2 is ambiguous: it may be 2475 or 2.475`,
		"pga,period\n0.1,475\n0.2,2,475\n":                                "f, line 3: the row has 3 cells, but the table has 2",
		"pga,rate\n":                                                      "f: no row holds numbers",
		"":                                                                "f: the file holds no rows",
	} {
		table, err := ReadNumbers("f", strings.NewReader(text))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(table.HeaderLine)
			for _, c := range table.Columns {
				got += fmt.Sprintf(" %q ", c.Name)
				if c.Err != nil {
					got += c.Err.Error()
				} else {
					got += fmt.Sprint(c.Values)
				}
			}
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}
