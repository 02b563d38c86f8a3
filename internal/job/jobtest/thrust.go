package jobtest

import (
	"encoding/csv"
	"os"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/thrustjob"
)

// Sand is the words for a plain face of dry sand.
const Sand = "height=6 unit_weight=18 phi=30 "

// ThrustFrom runs okabe thrust, with its working.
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

// MustThrust is ThrustFrom for "key=value" words that must be accepted.
func MustThrust(t testing.TB, words string) *thrustjob.ThrustResult {
	t.Helper()
	r, err := ThrustFrom(t, SourceOf(words))
	if err != nil {
		t.Fatalf("%s: %v", words, err)
	}
	return r
}

// TableRows reads a CSV file of thrustjob's testdata as one map a row, without the empty cells.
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

// ThrustOfRow runs a row of TableRows with some extra words.
func ThrustOfRow(t *testing.T, row map[string]string, extra string) *thrustjob.ThrustResult {
	t.Helper()
	source := SourceOf(extra)
	for key, text := range row {
		if !strings.HasPrefix(key, "expected_") && !strings.HasPrefix(key, "thrust_") {
			source.Add(key, text)
		}
	}
	r, err := ThrustFrom(t, source)
	if err != nil {
		t.Fatalf("%v: %v", row, err)
	}
	return r
}
