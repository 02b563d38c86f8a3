package units

import (
	"math"
	"math/rand/v2"
	"strconv"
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
			if taken++; err != nil || math.Float64bits(got) != math.Float64bits(want) {
				t.Fatalf("%q: got %v, want %v, %v", text, got, want, err)
			}
		}
	}
	if taken < 50_000 {
		t.Errorf("only %d texts were taken", taken)
	}
}
