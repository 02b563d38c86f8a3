package scene

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Text is one line of words and symbols.
type Text []Span

// Span is a run of characters in one font, at one level.
type Span struct {
	Words string
	Font  Font
	Level Level
}

// Level is a place on, below or above the line.
type Level uint8

// The levels.
const (
	OnLine Level = iota
	Subscript
	Superscript
)

// metrics returns the size of the span's letters and their drop below the baseline,
// in ems. The serif faces are enlarged to stand as tall as the others.
func (s Span) metrics() (scale, drop float64) {
	scale = [...]float64{1, 0.74, 0.74}[s.Level]
	if s.Font == Italic || s.Font == Serif {
		scale *= SerifScale
	}
	return scale, [...]float64{0, 0.2, -0.36}[s.Level]
}

// Plain returns words exactly as they are. Use it for anything that a user typed.
func Plain(words string) Text { return Text{{Words: words}} }

// Symbol returns a quantity's symbol, with its subscript.
func Symbol(symbol calc.Symbol) Text {
	base, subscript := symbol.Parts()
	text := Text{{Words: base, Font: Italic}}
	if subscript != "" {
		text = append(text, Span{Words: subscript, Level: Subscript})
	}
	return text
}

// Rich reads words in which mathematics stands between dollar signs:
// "Thrust $P_{AE}/γH^2$". There, letters are italic, and _ and ^ lower and raise
// the next character or {group}.
func Rich(markup string) Text {
	var text Text
	for i, part := range strings.Split(markup, "$") {
		if i%2 == 0 {
			text = text.add(Span{Words: part})
			continue
		}
		for part != "" {
			var span Span
			span, part = nextSpan(part)
			text = text.add(span)
		}
	}
	return text
}

func nextSpan(maths string) (span Span, rest string) {
	r, size := utf8.DecodeRuneInString(maths)
	span = Span{Words: maths[:size]}
	rest = maths[size:]
	switch {
	case unicode.IsLetter(r):
		span.Font = Italic
	case (r == '_' || r == '^') && rest != "":
		span.Level = Subscript
		if r == '^' {
			span.Level = Superscript
		}
		if group, ok := strings.CutPrefix(rest, "{"); ok {
			span.Words, rest, _ = strings.Cut(group, "}")
		} else {
			_, size = utf8.DecodeRuneInString(rest)
			span.Words = rest[:size]
			rest = rest[size:]
		}
	}
	return span, rest
}

// add appends a span in place, joining it to the last where they are alike.
func (t Text) add(span Span) Text {
	if span.Words == "" {
		return t
	}
	if n := len(t) - 1; n >= 0 && t[n].Font == span.Font && t[n].Level == span.Level {
		t[n].Words += span.Words
		return t
	}
	return append(t, span)
}

// Join returns the texts one after another.
func Join(texts ...Text) Text {
	var joined Text
	for _, text := range texts {
		for _, span := range text {
			joined = joined.add(span)
		}
	}
	return joined
}

// Then returns the text followed by plain words.
func (t Text) Then(words string) Text { return Join(t, Plain(words)) }

// In returns the text with its upright words in another font.
func (t Text) In(font Font) Text {
	t = slices.Clone(t)
	for i := range t {
		if t[i].Font == Regular {
			t[i].Font = font
		}
	}
	return t
}

// String returns the text as plain characters: k_h.
func (t Text) String() string {
	var out strings.Builder
	for _, span := range t {
		out.WriteString([...]string{"", "_", "^"}[span.Level] + span.Words)
	}
	return out.String()
}

// Width returns the length of the text at a size.
func (t Text) Width(size float64) float64 {
	width := 0.0
	for _, span := range t {
		scale, _ := span.metrics()
		width += span.Font.Width(span.Words, size*scale)
	}
	return width
}

// Wrap breaks the text into lines no longer than width: at spaces, or within a
// word that is longer than a line.
func (t Text) Wrap(size, width float64) []Text {
	var lines []Text
	for len(t) > 0 {
		var line Text
		line, t = t.firstLine(size, width)
		lines = append(lines, line)
	}
	return lines
}

func (t Text) firstLine(size, width float64) (line, rest Text) {
	type place struct{ span, offset, skip int }
	var gap place
	used := 0.0
	for i, span := range t {
		face := span.Font.face()
		scale, _ := span.metrics()
		for offset, r := range span.Words {
			if r == ' ' && used > 0 {
				gap = place{i, offset, 1}
			}
			step := face.width(printable(r)) * size * scale
			if used > 0 && used+step > width+1e-9 {
				if gap.skip == 0 {
					gap = place{i, offset, 0}
				}
				head, tail := t[gap.span], t[gap.span]
				head.Words = head.Words[:gap.offset]
				tail.Words = tail.Words[gap.offset+gap.skip:]
				return Join(t[:gap.span], Text{head}), Join(Text{tail}, t[gap.span+1:])
			}
			used += step
		}
	}
	return t, nil
}

// Shortened returns the text, cut with an ellipsis if it is longer than width.
func (t Text) Shortened(size, width float64) Text {
	if t.Width(size) <= width {
		return t
	}
	line, _ := t.firstLine(size, width-size)
	return line.Then("…")
}
