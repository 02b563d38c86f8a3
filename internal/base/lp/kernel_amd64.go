//go:build !purego

package lp

import (
	"golang.org/x/sys/cpu"
	"gonum.org/v1/gonum/floats"
)

func vectorised() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

// dot and addScaled are faster than gonum's, which use only SSE2. The first slice sets the length.
func dot(x, y []float64) float64 {
	if vectorised() {
		return dotAVX2(x, y[:len(x)])
	}
	return floats.Dot(x, y[:len(x)])
}

func addScaled(y []float64, a float64, x []float64) {
	if vectorised() {
		addScaledAVX2(y, a, x[:len(y)])
	} else {
		floats.AddScaled(y, a, x[:len(y)])
	}
}

func subtractProduct(columns *[tileColumns][]float64, places []int32, a []float64, stride, height, depth int) {
	if vectorised() {
		subtractProductAVX2(columns, &places[0], &a[0], stride, height, depth)
	} else {
		subtractProductPlain(columns, places, a, stride, height, depth)
	}
}

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func addScaledAVX2(y []float64, a float64, x []float64)

//go:noescape
func subtractProductAVX2(columns *[tileColumns][]float64, places *int32, a *float64, stride, height, depth int)
