package collapse

import "testing"

func BenchmarkAnalyse(b *testing.B) {
	for _, bc := range []struct {
		name    string
		section *Section
		opt     Options
	}{
		{"Prandtl", prandtl(), Options{Find: FindLoad}},
		{"PrandtlTranslation", prandtl(), sliding(Options{Find: FindLoad})},
		{"Wall", keyedWall(soil(18, 30, 0), 0.4), Options{}},
		{"WallTranslation", keyedWall(soil(18, 30, 0), 0.4), sliding(Options{})},
	} {
		b.Run(bc.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				r, err := Analyse(b.Context(), bc.section, bc.opt)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(r.Factor.Value, "factor")
			}
		})
	}
}
