package jobtest

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
)

// TableRows reads a CSV file of testdata as one map a row, without the empty cells.
func TableRows(t testing.TB, name string) []map[string]string {
	t.Helper()
	data, err := os.ReadFile("../thrustjob/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(records) < 2 {
		t.Fatalf("%s: %d rows, %v", name, len(records), err)
	}
	var rows []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, cell := range record {
			if cell != "" {
				row[records[0][i]] = cell
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func CellNumber(t testing.TB, text string) float64 {
	t.Helper()
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// Within fails unless got exists and is within the absolute tolerance of want.
func Within(t testing.TB, name string, got calc.Maybe, want, tolerance float64) {
	t.Helper()
	if !got.OK || !(math.Abs(got.Value-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v ± %.2g", name, got, want, tolerance)
	}
}

// Nearly is within with a relative tolerance.
func Nearly(t testing.TB, name string, got calc.Maybe, want, share float64) {
	t.Helper()
	Within(t, name, got, want, share*math.Abs(want)+1e-12)
}

// SourceOf makes a source of "key=value" words; "_" in a value stands for a space.
func SourceOf(words string) schema.Source {
	var source schema.Source
	for word := range strings.FieldsSeq(words) {
		key, text, _ := strings.Cut(word, "=")
		if key == "ground" {
			text = strings.ReplaceAll(text, "_", " ")
		}
		source.Add(key, text)
	}
	return source
}

func ThrustFrom(t testing.TB, source schema.Source) (*thrustjob.ThrustResult, error) {
	form, err := thrustjob.ThrustSchema().Read(source)
	if err != nil {
		return nil, err
	}
	r, err := thrustjob.Thrust(t.Context(), &form.Values, job.Options{Explain: true})
	if err != nil {
		return nil, form.Locate(err)
	}
	r.WarnFirst(form.Warnings)
	return r, nil
}

func MustThrust(t testing.TB, words string) *thrustjob.ThrustResult {
	t.Helper()
	r, err := ThrustFrom(t, SourceOf(words))
	if err != nil {
		t.Fatalf("%s: %v", words, err)
	}
	return r
}

func Warned(o *job.Outcome, words string) bool {
	for _, w := range o.Warnings {
		if strings.Contains(w.String(), words) {
			return true
		}
	}
	return false
}
