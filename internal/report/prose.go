package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/okabe-walls/okabe/internal/calc"
	"github.com/okabe-walls/okabe/internal/scene"
)

// Prose sets one of the program's own sentences, in which kh and γ_sat are
// symbols. What a user typed goes through scene.Plain instead.
func Prose(sentence string) scene.Text {
	var parts []scene.Text
	for word := range strings.SplitAfterSeq(sentence, " ") {
		core := strings.TrimRight(word, " .,;:)")
		bare := strings.TrimLeft(core, "(")
		if symbol := asSymbol(bare); symbol != nil {
			parts = append(parts, scene.Plain(core[:len(core)-len(bare)]), symbol, scene.Plain(word[len(core):]))
		} else {
			parts = append(parts, scene.Plain(word))
		}
	}
	return scene.Join(parts...)
}

// asSymbol returns nil for a word that is not a symbol.
func asSymbol(word string) scene.Text {
	if slices.Contains([]string{"kh", "kv", "ky", "K0", "phi", "delta", "gamma"}, word) {
		return scene.Symbol(calc.Symbol(word))
	}
	base, subscript, lowered := strings.Cut(word, "_")
	letter, size := utf8.DecodeRuneInString(strings.TrimPrefix(base, "Δ"))
	isLetter := base == "FS" || unicode.IsLetter(letter) && size == len(strings.TrimPrefix(base, "Δ"))
	isOdd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	switch {
	case isLetter && lowered && subscript != "" && !strings.ContainsFunc(subscript, isOdd):
		return scene.Text{{Words: base, Font: scene.Italic}, {Words: subscript, Level: scene.Subscript}}
	case isLetter && !lowered && unicode.Is(unicode.Greek, letter):
		return scene.Text{{Words: base, Font: scene.Italic}}
	}
	return nil
}

// Sentence returns words with a capital and a full stop.
func Sentence(words string) string {
	words = Capitalised(strings.TrimSpace(words))
	if words == "" || strings.HasSuffix(words, ".") {
		return words
	}
	return words + "."
}

// Capitalised returns words with a capital, unless they begin with a symbol or the name of an input.
func Capitalised(words string) string {
	first, _, _ := strings.Cut(words, " ")
	first = strings.TrimRight(first, ".,;:")
	if words == "" || words[0] >= utf8.RuneSelf || asSymbol(first) != nil || strings.ContainsAny(first, "_.=/0123456789") {
		return words
	}
	return strings.ToUpper(words[:1]) + words[1:]
}
