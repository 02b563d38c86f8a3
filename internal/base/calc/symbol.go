package calc

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Symbol is the name of a quantity, spelt as a Go identifier. It starts with the
// name of a Greek letter, "FS" or one Latin letter, and the rest is its
// subscript: gammaSat is γ_sat, kh is k_h, Ngamma is N_γ. A leading "Delta" before
// another symbol is a difference: DeltaP is ΔP.
type Symbol string

var greek = [...]struct{ name, letter string }{
	{"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"theta", "θ"}, {"eta", "η"}, {"epsilon", "ε"},
	{"lambda", "λ"}, {"mu", "μ"}, {"nu", "ν"}, {"xi", "ξ"}, {"rho", "ρ"}, {"sigma", "σ"},
	{"tau", "τ"}, {"phi", "φ"}, {"psi", "ψ"}, {"omega", "ω"}, {"Delta", "Δ"}, {"Phi", "Φ"},
}

// Parts returns the symbol's letter and its subscript, which may be empty.
func (s Symbol) Parts() (base, subscript string) {
	name := string(s)
	if rest, ok := strings.CutPrefix(name, "Delta"); ok && rest != "" && unicode.IsUpper(rune(rest[0])) {
		base, subscript = Symbol(rest).Parts()
		return "Δ" + base, subscript
	}
	base, rest := firstLetter(name)
	rest = strings.ToLower(rest)
	for _, g := range greek {
		if rest == g.name {
			return base, g.letter
		}
	}
	return base, rest
}

func firstLetter(name string) (letter, rest string) {
	for _, g := range greek {
		if rest, ok := strings.CutPrefix(name, g.name); ok {
			return g.letter, rest
		}
	}
	if rest, ok := strings.CutPrefix(name, "FS"); ok {
		return "FS", rest
	}
	_, size := utf8.DecodeRuneInString(name)
	return name[:size], name[size:]
}

// String returns the symbol as plain text: γ_sat.
func (s Symbol) String() string {
	base, subscript := s.Parts()
	if subscript == "" {
		return base
	}
	return base + "_" + subscript
}
