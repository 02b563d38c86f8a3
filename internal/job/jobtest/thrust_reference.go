package jobtest

import (
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
)

// The tables in testdata are model-computed, by free-body equilibrium and a brute-force search.

func ThrustOfRow(t *testing.T, row map[string]string, extra string) *thrustjob.ThrustResult {
	t.Helper()
	source := SourceOf(extra)
	for key, text := range row {
		if !strings.HasPrefix(key, "expected_") && !strings.HasPrefix(key, "thrust_") {
			source.Add(key, text)
		}
	}
	r, err := ThrustFrom(t, source)
	if err != nil {
		t.Fatalf("%v: %v", row, err)
	}
	return r
}

// LastValue is the last value that the working gives for a symbol.
func LastValue(rec *calc.Record, symbol calc.Symbol) (value calc.Maybe) {
	for _, entry := range rec.Entries {
		if step, ok := entry.(calc.Step); ok && step.Formula.Symbol == symbol {
			value = calc.Some(step.Value)
		}
	}
	return value
}
