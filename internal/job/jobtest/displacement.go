package jobtest

import (
	"github.com/okabe-walls/okabe/internal/job/slidejob"
)

func ModelsOf(results []slidejob.Displaced) (ids []string) {
	for _, d := range results {
		ids = append(ids, d.Model)
	}
	return ids
}
