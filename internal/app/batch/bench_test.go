package batch

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func BenchmarkThrustRows(b *testing.B) {
	const rows = 100_000
	table := []byte("height,unit_weight,phi,delta,batter,slope,kh,kv\n")
	next := rand.New(rand.NewPCG(1, 1)).Float64
	for range rows {
		table = fmt.Appendf(table, "%.2f,%.1f,%.1f,%.1f,%.1f,%.1f,%.3f,%.3f\n",
			2+8*next(), 16+6*next(), 30+10*next(), 20*next(), 10*next(), 1+9*next(), 0.3*next(), 0.1*next())
	}
	text := string(table)
	for name, results := range map[string][]string{"thrust": {"thrust"}, "all": nil} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := Run(b.Context(), Request{Input: strings.NewReader(text), Results: results}, io.Discard)
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N)*rows/b.Elapsed().Seconds(), "rows/s")
		})
	}
}
