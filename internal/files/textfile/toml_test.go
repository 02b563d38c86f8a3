package textfile

import (
	"fmt"
	"strings"
	"testing"
)

const document = `# a comment
title = "A \"wall\""
[wall]
height = 1_000.5 # metres
key = {depth = 1}

[[Backfill.layer]]
phi = 30
[[backfill.LAYER]]
phi = -inf
points = [
  [0, 0],
  [3, "1.5 m"],
]
strip = [{from = 1}, {from = 2}]
`

func TestKeysComeWithTheirLines(t *testing.T) {
	items, faults := ParseTOML(document)
	var got []string
	for _, item := range items {
		if !item.Table {
			got = append(got, fmt.Sprintf("%d %s=%v", item.Line, item.Key, item.Value))
		}
	}
	want := `2 title=A "wall"|4 wall.height=1000.5|5 wall.key.depth=1|` +
		`8 Backfill.layer.1.phi=30|10 backfill.LAYER.2.phi=-inf|` +
		`11 backfill.LAYER.2.points=[[0, 0], [3, 1.5 m]]|` +
		`15 backfill.LAYER.2.strip.1.from=1|15 backfill.LAYER.2.strip.2.from=2`
	if strings.Join(got, "|") != want || len(faults) > 0 {
		t.Errorf("got %v, %v", got, faults)
	}
	if height := items[2]; document[height.Start:height.End] != "1_000.5" {
		t.Errorf("the value's place holds %q", document[height.Start:height.End])
	}
}

func TestReadingGoesOnPastABrokenLine(t *testing.T) {
	items, faults := ParseTOML("a = .5\nb = 2\nc = “x”\nd =\ne = \"C:\\data\"\nf\u00a0=\u00a03\n")
	if len(items) != 2 || items[1].Value.Text != "3" || len(faults) != 4 {
		t.Fatalf("got %v, %v", items, faults)
	}
	for i, want := range []SyntaxError{
		{1, "each side of its point"}, {3, "straight quotes"}, {4, "missing"}, {5, "backslash"},
	} {
		if faults[i].Line != want.Line || !strings.Contains(faults[i].Message, want.Message) {
			t.Errorf("got %v, want %v", faults[i], want)
		}
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, depth := range []int{20, 400_000} {
		if _, faults := ParseTOML("a = " + strings.Repeat("[", depth) + strings.Repeat("]", depth)); len(faults) != 1 {
			t.Errorf("depth %d: %v", depth, faults)
		}
	}
}

func FuzzParseTOML(f *testing.F) {
	f.Add(document)
	f.Add("a = 1,5\n[b\n")
	f.Fuzz(func(t *testing.T, text string) {
		items, faults := ParseTOML(text)
		lines := strings.Count(text, "\n") + 1
		for _, item := range items {
			if item.Line < 1 || item.Line > lines || item.End > len(text) {
				t.Errorf("%+v is outside the text", item)
			}
		}
		for _, fault := range faults {
			if fault.Line < 1 || fault.Line > lines {
				t.Errorf("%+v is outside the text", fault)
			}
		}
	})
}
