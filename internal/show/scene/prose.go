package scene

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

// Prose sets one of the program's own sentences, in which kh and γ_sat are
// symbols. What a user typed goes through Plain instead.
func Prose(sentence string) Text {
	var parts []Text
	for word := range strings.SplitAfterSeq(sentence, " ") {
		core := strings.TrimRight(word, " .,;:)")
		bare := strings.TrimLeft(core, "(")
		if symbol := asSymbol(bare); symbol != nil {
			parts = append(parts, Plain(core[:len(core)-len(bare)]), symbol, Plain(word[len(core):]))
		} else {
			parts = append(parts, Plain(word))
		}
	}
	return Join(parts...)
}

// asSymbol returns nil for a word that is not a symbol.
func asSymbol(word string) Text {
	if slices.Contains([]string{"kh", "kv", "ky", "K0", "Ia", "phi", "delta", "gamma"}, word) {
		return Symbol(calc.Symbol(word))
	}
	base, subscript, lowered := strings.Cut(word, "_")
	letter, size := utf8.DecodeRuneInString(strings.TrimPrefix(base, "Δ"))
	isLetter := base == "FS" || unicode.IsLetter(letter) && size == len(strings.TrimPrefix(base, "Δ"))
	isOdd := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	switch {
	case isLetter && lowered && subscript != "" && !strings.ContainsFunc(subscript, isOdd):
		return Text{{Words: base, Font: Italic}, {Words: subscript, Level: Subscript}}
	case isLetter && !lowered && unicode.Is(unicode.Greek, letter):
		return Text{{Words: base, Font: Italic}}
	}
	return nil
}
