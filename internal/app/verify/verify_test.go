package verify

import (
	"testing"

	"github.com/okabe-walls/okabe/internal/job"
)

func quiet(string, int, int) {}

func TestEveryCasePasses(t *testing.T) {
	r, err := Run(t.Context(), quiet)
	if err != nil || r.Status != job.StatusPass || len(r.Cases) < 60 {
		t.Errorf("%d cases: %s, %v", len(r.Cases), r.Status, err)
	}
	for _, c := range r.Cases {
		if !c.Pass {
			t.Errorf("%+v", c)
		}
	}
}

func TestAWrongMissingOrRefusedValueFails(t *testing.T) {
	const sand = "height=6 unit_weight=18 phi=30"
	for name, e := range map[string]example{
		"wrong":         compare("", "", thrust(si, sand), exact("", "thrust", 108.001, "")),
		"below a bound": compare("", "", thrust(si, sand), upperBound("", "thrust", 108.1, 0.01, "")),
		"null":          compare("", "", thrust(si, sand), exact("", "limiting_kh", 0, "")),
		"misspelt":      compare("", "", thrust(si, sand), exact("", "pressure.999.height", 0, "")),
		"refused":       compare("", "", thrust(si, sand+" kh=-1"), exact("", "thrust", 108, "")),

		"known, but not reached": compare("", "", thrust(si, ""), exact("", "thrust", 108, "").differs("a reason")),
	} {
		if r, _ := run(t.Context(), []example{e}, quiet); !r.Failed() || r.Cases[0].Pass {
			t.Errorf("%s: %+v", name, r)
		}
	}
}
