package cli

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/okabe-walls/okabe/internal/files/infile"
	"github.com/okabe-walls/okabe/internal/files/jsonout"
	"github.com/okabe-walls/okabe/internal/files/motionfile"
	"github.com/okabe-walls/okabe/internal/files/schema"
	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/job"
	"github.com/okabe-walls/okabe/internal/job/slidejob"
)

const exampleRecords = "../../../examples/records"

// A rectangle of 0.5 g for 0.1 s slides a block of ky = 0.1 by g × 0.01 s².
const rectangle, rectangleSlidesMM = "t,a (g)\n0,0.5\n0.05,0.5\n0.1,0.5\n", 98.0665

func runSlide(t *testing.T, stdin string, args ...string) (exit int, stdout, stderr string) {
	var out, errs bytes.Buffer
	exit = Run(t.Context(), append([]string{"slide"}, args...), strings.NewReader(stdin), &out, &errs)
	return exit, out.String(), errs.String()
}

func TestSlideStreamsWhatJSONOutWouldWrite(t *testing.T) {
	source := schema.Source{}
	source.Add("ky", "0.1,0.2,0.9")
	form, _ := slidejob.SlideSchema().Read(source)
	result, err := slidejob.Slide(t.Context(), &form.Values,
		slidejob.Suite{Sources: motionfile.List(infile.Disk(), exampleRecords)}, job.Options{})
	var whole bytes.Buffer
	if err != nil || jsonout.Write(&whole, result, units.US) != nil {
		t.Fatal(err)
	}
	_, streamed, _ := runSlide(t, "", exampleRecords, "--ky", "0.1,0.2,0.9", "--units", "us", "--json")
	var got, want map[string]any
	if json.Unmarshal([]byte(streamed), &got) != nil || json.Unmarshal(whole.Bytes(), &want) != nil ||
		!reflect.DeepEqual(got, want) {
		t.Fatalf("got %s\nwant %s", streamed, &whole)
	}

	_, text, _ := runSlide(t, "", exampleRecords, "--ky", "0.1,0.2,0.9", "--units", "us", "--csv")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(rows) != 1+3*len(result.Records) {
		t.Fatalf("got %s, %v", text, err)
	}
	for i, row := range rows[1:] {
		record := want["records"].([]any)[i/3].(map[string]any)
		for column, name := range rows[0] {
			value, own := record[name]
			if !own {
				value = record["sliding"].([]any)[i%3].(map[string]any)[name]
			}
			if fmt.Sprint(value) != row[column] {
				t.Errorf("row %d, %s: got %s, want %v", i, name, row[column], value)
			}
		}
	}
}

func TestSlideReportsABadFileAndKeepsTheRest(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"a.txt": "0.1\n0.2\n", "b, c.csv": rectangle} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for flag, want := range map[string]string{"--json": `"incomplete"`, "--csv": `b, c.csv",1,`, "--explain": "98.1"} {
		exit, stdout, stderr := runSlide(t, "", dir, "--ky", "0.1", flag)
		if exit != 2 || !strings.Contains(stdout, want) ||
			!strings.Contains(stderr, "a.txt, line 1: the file has accelerations without times") {
			t.Errorf("%s: exit %d, %s%s", flag, exit, stdout, stderr)
		}
	}
	record := filepath.Join(dir, "b, c.csv")
	exit, _, stderr := runSlide(t, "", dir, "--ky", "0.1", "--history", record)
	if exit != 2 || !strings.Contains(stderr, "would be overwritten") {
		t.Errorf("history over a record: exit %d, %s", exit, stderr)
	}
}

func TestSlideHistory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history.csv")
	if exit, _, stderr := runSlide(t, rectangle, "-", "--ky", "0.1", "--history", path); exit != 0 {
		t.Fatal(stderr)
	}
	data, _ := os.ReadFile(path)
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) < 5 {
		t.Fatalf("got %s, %v", data, err)
	}
	// The block gains 0.4 g for 0.1 s, and takes 0.4 s more to lose it.
	for row, want := range map[int][]float64{
		3: {0.1, 0.5, 0.392266, rectangleSlidesMM / 5, 0, 0}, len(rows) - 1: {0.5, 0, 0, rectangleSlidesMM, 0, 0},
	} {
		for i, cell := range rows[row][3:] {
			if got, _ := strconv.ParseFloat(cell, 64); !(math.Abs(got-want[i]) < 1e-9) {
				t.Errorf("row %d, %s: got %s, want %v", row, rows[0][3+i], cell, want[i])
			}
		}
	}
}

func TestSlideTakesALongList(t *testing.T) {
	exit, stdout, stderr := runSlide(t, rectangle, "-", "--csv", "--ky", strings.Repeat("0.125,", 999)+"0.1")
	if exit != 0 || strings.Count(stdout, "\n") != 1001 {
		t.Errorf("exit %d, %d lines, %s", exit, strings.Count(stdout, "\n"), stderr)
	}
}

func TestSlideRefusesBeforePrinting(t *testing.T) {
	for _, args := range [][]string{
		{"--ky", "0.1"},
		{"-", "--csv", "--json"},
		{"-", "--history", "x.csv"},
		{"absent.AT2", "--ky", "0.1", "--json"},
	} {
		if exit, stdout, stderr := runSlide(t, rectangle, args...); exit != 2 || stdout != "" || stderr == "" {
			t.Errorf("%v: exit %d, %s%s", args, exit, stdout, stderr)
		}
	}
}

func TestProgressBar(t *testing.T) {
	var out bytes.Buffer
	p := (&app{stderr: &out}).newProgress(false)
	p.show("records", 1, 10)
	p.redraws = true
	p.now = func() time.Time { return p.start.Add(6 * time.Second) }
	p.show("records", 2, 10)
	p.show("records", 3, 10)
	p.clear()
	const line = "records [######------------------------] 2 of 10, 24s left"
	if want := "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r"; out.String() != want {
		t.Errorf("got %q", &out)
	}
}

func BenchmarkSlideSuite(b *testing.B) {
	args := append([]string{"slide", "--ky", "0.0005:0.5:0.0005", "--csv"},
		slices.Repeat([]string{exampleRecords}, 25)...)
	for b.Loop() {
		if exit := Run(b.Context(), args, nil, io.Discard, os.Stderr); exit != 0 {
			b.Fatal(exit)
		}
	}
}
