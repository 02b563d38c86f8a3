//go:build !purego

package lp

import "golang.org/x/sys/cpu"

func vectorised() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

func dot(x, y []float64) float64 {
	if vectorised() {
		return dotAVX2(x, y[:len(x)])
	}
	return dotPlain(x, y)
}

func addScaled(y []float64, a float64, x []float64) {
	if vectorised() {
		addScaledAVX2(y, a, x[:len(y)])
	} else {
		addScaledPlain(y, a, x)
	}
}

func scale(x []float64, a float64) {
	if vectorised() {
		scaleAVX2(x, a)
	} else {
		scalePlain(x, a)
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
func scaleAVX2(x []float64, a float64)

//go:noescape
func subtractProductAVX2(columns *[tileColumns][]float64, places *int32, a *float64, stride, height, depth int)
