package units

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestDecimalRoundsAsStrconv(t *testing.T) {
	random, taken := rand.New(rand.NewPCG(1, 1)), 0
	for range 200_000 {
		text := make([]byte, random.IntN(18))
		for i := range text {
			text[i] = "012345678901234567890123456789..-"[random.IntN(33)]
		}
		want, err := strconv.ParseFloat(string(text), 64)
		if got, ok := Decimal(string(text)); ok {
			taken++
			if err != nil || math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%q: got %v, want %v, %v", text, got, want, err)
			}
		}
	}
	if taken < 50_000 {
		t.Errorf("only %d texts were taken", taken)
	}
}

func FuzzScan(f *testing.F) {
	for _, seed := range []string{
		"-.8075668E-03", "+1.5D+2", "123456789012345678901.5", "1e23", "4.9e-324", "5.", "1e", "-0", "0.1e-21",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, length := Notation{Mark: '.', Fortran: true}.Scan(text)
		want, err := strconv.ParseFloat(strings.NewReplacer("D", "e", "d", "e", "−", "-").Replace(text[:length]), 64)
		if length > 0 && (err != nil || got != want) {
			t.Fatalf("%q: got %v, strconv %v, %v", text, got, want, err)
		}
		if _, err := strconv.ParseFloat(text, 64); err == nil && length < len(text) &&
			strings.Trim(text, "0123456789.+-eE") == "" {
			t.Fatalf("%q: read only %d bytes", text, length)
		}
	})
}
