package jobtest

import (
	"fmt"

	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
)

// PulseRecord is a rectangle of the given height in g that lasts 0.1 s.
func PulseRecord(name string, height float64) motionfile.Source {
	return motionfile.Source{Name: name, Data: fmt.Appendf(nil, "t,a (g)\n0,%[1]v\n0.05,%[1]v\n0.1,%[1]v\n", height)}
}

// PulseSlides is Newmark's displacement under that pulse, in m.
func PulseSlides(height, ky float64) float64 {
	return 9.80665 * 0.01 * height * max(height-ky, 0) / (2 * ky)
}

// ModelsOf returns the names of the models that gave results.
func ModelsOf(results []slidejob.Displaced) (ids []string) {
	for _, d := range results {
		ids = append(ids, d.Model)
	}
	return ids
}
