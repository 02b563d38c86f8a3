package main

import (
	"strings"
	"testing"
)

func TestEachRule(t *testing.T) {
	for statement, want := range map[string]string{
		"a, b = 1, 2":                            "one assignment",
		"a, b, c := 1, 2, 3":                     "one assignment",
		"if a *= 2; b {}":                        "header",
		"if f(); b {}":                           "header",
		"a = 1" + strings.Repeat(" + 1", 30):     "120 columns",
		"a, b = b, a":                            "",
		"a, b := 1, 2":                           "",
		"a, b = f()":                             "",
		"if err := f(); err != nil {}":           "",
		"for ; a < b; a, b = a+1, b-1 {}":        "",
		"_ = `" + strings.Repeat("é", 100) + "`": "",
	} {
		got := strings.Join(faults("x.go", []byte("package x\nfunc _() {\n"+statement+"\n}")), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", statement, got, want)
		}
	}
}
