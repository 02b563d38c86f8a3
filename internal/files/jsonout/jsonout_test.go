package jsonout

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/okabe-walls/okabe/internal/base/calc"
	"github.com/okabe-walls/okabe/internal/base/site"
	"github.com/okabe-walls/okabe/internal/files/units"
)

type Inner struct {
	Depth calc.Maybe `json:"depth" unit:"length"`
}

type result struct {
	Inner
	Slip     float64        `json:"slip_mm" unit:"displacement"`
	Points   []site.Point   `json:"points" unit:"length"`
	Mode     string         `json:"mode" empty:"null"`
	Cause    calc.Message   `json:"cause"`
	Warnings []calc.Message `json:"warnings" empty:"list"`
	Next     *Inner         `json:"next"`
	Rare     []int          `json:"rare,omitempty"`
	Hidden   int
}

func compact(t *testing.T, r result) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, &r, units.US); err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(out.String()), "")
}

func TestWrite(t *testing.T) {
	if got, want := compact(t, result{}), `{"units":"us","depth":null,"slip_mm":0,"points":null,"mode":null,`+
		`"cause":null,"warnings":[],"next":null}`; got != want {
		t.Errorf("got %s", got)
	}
	full := result{
		Inner{calc.Some(3.048)},
		0.05,
		[]site.Point{{X: 0.3048}},
		"a",
		calc.Say("by{}", calc.KindLength.Of(0.3048)),
		nil,
		&Inner{},
		[]int{1},
		7,
	}
	want := `{"units":"us","depth":10,"slip_mm":50,"points":[[1,0]],"mode":"a","cause":"by1ft",` +
		`"warnings":[],"next":{"depth":null},"rare":[1]}`
	if got := compact(t, full); got != want {
		t.Errorf("got %s", got)
	}
}

func TestANumberThatIsNotFiniteIsNeverWritten(t *testing.T) {
	for _, r := range []result{{Slip: math.NaN()}, {Cause: calc.Say("{}", calc.KindLength.Of(math.Inf(1)))}} {
		var out bytes.Buffer
		if err := Write(&out, &r, units.SI); err == nil || out.Len() > 0 {
			t.Errorf("wrote %q", out.String())
		}
	}
}

type (
	testPart struct {
		Moment calc.Maybe   `json:"moment" unit:"moment"`
		Cause  calc.Message `json:"cause"`
	}
	testCase struct {
		Name  string       `json:"name"`
		Cause calc.Message `json:"cause"`
		Stem  *testPart    `json:"stem"`
	}
)

func (c *testCase) ItemName() string { return c.Name }
func (*testCase) ItemKeys() []string { return []string{"name"} }

func TestLeaves(t *testing.T) {
	result := reflect.ValueOf(struct {
		Kh     float64    `json:"kh"`
		Points []testPart `json:"points"`
		Cases  []testCase `json:"cases"`
	}{Kh: 0.2, Points: []testPart{{}}, Cases: []testCase{
		{Name: "a", Stem: &testPart{Moment: calc.Some(3)}},
		{Name: "b", Cause: calc.Say("outer")},
		{Name: "c", Cause: calc.Say("outer"), Stem: &testPart{Cause: calc.Say("inner")}},
	}})
	var got []string
	for _, l := range Leaves(result.Type()) {
		for item, holder := range l.Holders(result) {
			if l.IsNumber() {
				q, exists := l.Number(holder)
				got = append(got, fmt.Sprintf("%s.%s %v %v %s", item, l.Name, q.Value, exists, l.Cause(holder).Text))
			}
		}
	}
	want := []string{
		".kh 0.2 true ", "a.stem.moment 3 true ", "b.stem.moment 0 false outer", "c.stem.moment 0 false inner",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
