//go:build !amd64 || purego

package lp

func dot(x, y []float64) float64                    { return dotPlain(x, y) }
func addScaled(y []float64, a float64, x []float64) { addScaledPlain(y, a, x) }
func scale(x []float64, a float64)                  { scalePlain(x, a) }

func subtractProduct(columns *[tileColumns][]float64, places []int32, a []float64, stride, height, depth int) {
	subtractProductPlain(columns, places, a, stride, height, depth)
}
