package slide

import "slices"

// Statistics summarise the displacements of a suite of records at one ky.
type Statistics struct {
	Median, P84, Mean, Max float64
}

// Summarise sorts values, of which there must be at least one. Percentiles are interpolated
// between the sorted values, as by a spreadsheet's PERCENTILE: a lognormal fit would fail on the zeros.
func Summarise(values []float64) Statistics {
	slices.Sort(values)
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	last := len(values) - 1
	at := func(percentile float64) float64 {
		place := percentile / 100 * float64(last)
		below := int(place)
		return values[below] + (place-float64(below))*(values[min(below+1, last)]-values[below])
	}
	return Statistics{Median: at(Median), P84: at(P84), Mean: sum / float64(len(values)), Max: values[last]}
}
