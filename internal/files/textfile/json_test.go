package textfile

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

const wallJSON = `{"title": "A \"wall\"", "project": null,
"wall": {"height": 5.0, "toe": "800 mm",
  "key": {"depth": 4e-1}},
"backfill": {"ground": [[0, 0], [3, 1.5]], "crack_water": true, "none": [],
  "layer": [ {"phi": 30},
    {"phi": 34}]}}`

func TestJSONGivesTheItemsOfTOML(t *testing.T) {
	want, _ := ParseTOML(`title = 'A "wall"'
project = ''
[wall]
height = 5.0
toe = "800 mm"
[wall.key]
depth = 4e-1
[backfill]
ground = [[0, 0], [3, 1.5]]
crack_water = true
none = []
[[backfill.layer]]
phi = 30
[[backfill.layer]]
phi = 34`)
	for i, line := range []int{1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6} {
		want[i].Line = line
		want[i].Start = 0
		want[i].End = 0
	}
	if got, fault := ParseJSON(wallJSON); fault != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, fault, want)
	}
}

func TestJSONFaults(t *testing.T) {
	for text, want := range map[string]string{
		``: "one object", `[1]`: "one object", `{"a": 1`: "ends before", `{"a": "x`: "ends before",
		`{"a": 1} 2`: "follows",
		`{"a": NaN}`: "invalid character", `{"a": 1,}`: "invalid character",
		`{"a": [1, {}]}`: "mixed", `{"a": [{}, 1]}`: "mixed", `{"` + strings.Repeat("k", 201) + `": 1}`: "longer",
		`{"a":` + strings.Repeat("[", 1e6): "nested", strings.Repeat(`{"a":`, 1e5): "nested",
		`{"a": [` + strings.Repeat("1,", 3e5): "limit",
	} {
		if _, fault := ParseJSON(text); fault == nil || !strings.Contains(fault.Message, want) {
			t.Errorf("%s: got %v, want %q", Shorten(text), fault, want)
		}
	}
	if _, fault := ParseJSON("{\n\"a\": 1,\n\"b\": x}"); fault == nil || fault.Line != 3 {
		t.Errorf("got %v, want line 3", fault)
	}
}

func FuzzParseJSON(f *testing.F) {
	f.Add(wallJSON)
	f.Fuzz(func(t *testing.T, text string) {
		if _, fault := ParseJSON(text); fault == nil && !json.Valid([]byte(text)) {
			t.Errorf("took %q, which is not JSON", text)
		}
	})
}
