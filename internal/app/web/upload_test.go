package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/codes"
)

func uploaded(name, text string) upload {
	return upload{Name: name, Size: len(text), Data: []byte(text)}
}

// pulse is half a second at one acceleration.
func pulse(name string, g float64) upload {
	return uploaded(name, strings.Repeat(fmt.Sprintln(g), 51))
}

// bareBlock has a fill that stands by itself, so it slides at a kh of its friction, 0.2.
var bareBlock = pageState{Units: "si", Wall: values{
	"wall.height":                     "2",
	"wall.base_width":                 "4",
	"wall.top_width":                  "4",
	"backfill.unit_weight":            "18",
	"backfill.phi":                    "30",
	"backfill.cohesion":               "300",
	"foundation.unit_weight":          "19",
	"foundation.phi":                  "40",
	"foundation.embedment":            "1",
	"foundation.friction_coefficient": "0.2",
	"earthquake.kh":                   "0.1",
}}

func onRecords(paths, allowable string) pageState {
	return changed(bareBlock, values{
		"earthquake.records": paths, "earthquake.dt": "0.01", "design.allowable_displacement": allowable,
	})
}

func TestDroppedRecordsDecideTheVerdict(t *testing.T) {
	slides := func(a float64) float64 { return (a - 0.2) * a * site.Gravity * 0.25 / (2 * 0.2) }
	p84 := slides(0.3) + 0.84*(slides(0.5)-slides(0.3)) // 0.8017 m
	files := []upload{pulse("suite/deep/b.txt", 0.5), pulse("a.txt", 0.3), pulse("unnamed.txt", 1)}
	for share, pass := range map[float64]bool{1.001: true, 0.999: false} {
		wall := onRecords("../site/a.txt\nC:\\data\\suite\\", fmt.Sprint(p84*share, " m"))
		last, _ := show(t, "checks", wall, nil, files...)
		if last.View == nil || (last.View.Status.Verdict == "pass") != pass ||
			!strings.HasSuffix(last.View.Status.Summary, "displacement") {
			t.Fatalf("at %v of the sliding: got %+v", share, last.Errors)
		}
		_, words := show(t, "displacement", wall, nil, files...)
		for _, text := range []string{
			words, post("/ui/download/checks/html", pageBody("checks", wall, nil, files...)).text,
		} {
			if !strings.Contains(text, "b.txt") || !strings.Contains(text, fmt.Sprintf("%.1f", 1000*p84)) ||
				strings.Contains(text, "unnamed") {
				t.Errorf("at %v of the sliding: got %.2000s", share, text)
			}
		}
	}
}

func TestEveryViewOfTheWallTakesADroppedCode(t *testing.T) {
	text, _ := codes.Text("global")
	strict := uploaded("ours.toml", strings.Replace(string(text), "sliding = 1.1", "sliding = 2.5", 1))
	wall := changed(bareBlock, values{"design.code": "../codes/ours.toml"})
	// The factor is 0.2 / 0.1.
	last, _ := show(t, "checks", wall, nil, strict)
	if last.View == nil || last.View.Status.Summary != "utilisation 1.25, sliding in seismic" {
		t.Errorf("got %+v", last)
	}
	for view, options := range map[string]values{
		"pressures":    nil,
		"displacement": nil,
		"stiff":        nil,
		"size":         {"step": "1"},
		"collapse":     {"accuracy": "coarse", "translation_only": "true"},
		"risk":         {"random.1.input": "backfill.phi", "random.1.spread": "1", "samples": "10"},
	} {
		if last, _ := show(t, view, wall, options, strict); last.View == nil {
			t.Errorf("%s: got %+v", view, last.Errors)
		}
	}
	if r := post("/ui/open", pageBody("", pageState{}, nil, strict)); string(r.members["isCode"]) != "true" {
		t.Errorf("opening it gives %s", r.text)
	}
}

func TestAPathIsNeverOpenedForThePage(t *testing.T) {
	record, code := mustAbs(t, "../../../examples/records/synthetic-a.AT2"), mustAbs(t,
		"../../files/codes/data/global.toml")
	for _, tc := range []struct {
		state       pageState
		file        upload
		field, says string
	}{
		{onRecords(record, ""), pulse("a.txt", 0.3), "earthquake.records", "a.AT2: the page does not have"},
		{onRecords(record, ""), uploaded("synthetic-a.AT2", ""), "earthquake.records", "empty"},
		{onRecords(record, ""), uploaded(record, ""), "earthquake.records", "does not have"},
		{onRecords("a.txt\nb.txt", ""), pulse("a.txt", 0.3), "earthquake.records", "b.txt: the page does not have"},
		{onRecords("x/a.txt\ny/a.txt", ""), pulse("a.txt", 0.3), "earthquake.records", "cannot tell"},
		{changed(bareBlock, values{"design.code": code}), pulse("a.txt", 0.3), "design.code", "drop it on the page"},
		{changed(bareBlock, values{"design.code": code}), uploaded("global.toml", "[[combination]]\nslidng = 2"),
			"design.code", "line 2"},
	} {
		last, _ := show(t, "checks", tc.state, nil, tc.file)
		if len(last.Errors) != 1 || *last.Errors[0].Field != tc.field ||
			!strings.Contains(last.Errors[0].Message, tc.says) {
			t.Errorf("got %+v, want %q at %s", last.Errors, tc.says, tc.field)
		}
	}
}

func TestUploadsMustBeAsLongAsTheySay(t *testing.T) {
	for _, size := range []int{-1, 2, 4} {
		r := post("/ui/view/checks",
			pageBody("checks", bareBlock, nil, upload{Name: "a", Size: size, Data: []byte("abc")}))
		if r.code != 400 {
			t.Errorf("a size of %d: got %d", size, r.code)
		}
	}
}
