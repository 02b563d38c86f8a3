package elasticjob

import (
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/soil/elastic"
)

func TestUnsettledContactLeavesNoFigures(t *testing.T) {
	var source schema.Source
	for key, value := range map[string]string{"dw": "5", "height": "5", "unit_weight": "19", "kh": "0.2"} {
		source.Add(key, value)
	}
	form, _ := ElasticSchema().Read(source)
	r, err := Elastic(t.Context(), &form.Values, job.Options{})
	if err != nil || !r.Shear.OK {
		t.Fatal(r, err)
	}
	err = r.settle(elastic.ErrContact)
	hasFigures := r.ShearRatio.OK || r.Shear.OK || r.Pressure != nil
	if err != nil || !r.Failed() || hasFigures || !strings.Contains(r.Cause.Text, "did not converge") {
		t.Errorf("got %+v, %v", r, err)
	}
}
