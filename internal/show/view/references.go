package view

import (
	_ "embed" // for the bibliography
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/base/calc"
)

//go:embed references.txt
var bibliography string

// references lists the works that the blocks give as their sources.
func references(blocks []calc.Block) []calc.Block {
	var sources []string
	for _, b := range blocks {
		sources = append(sources, calc.Sources(b)...)
	}
	cited := strings.NewReplacer("(", "", ")", "").Replace(strings.Join(sources, "\n"))
	isCited := func(mark string) bool { return strings.Contains(cited, mark) }
	var list calc.List
	for line := range strings.Lines(bibliography) {
		marks, work, _ := strings.Cut(strings.TrimSpace(line), " | ")
		if line[0] != '#' && slices.ContainsFunc(strings.Split(marks, ";"), isCited) {
			list.Items = append(list.Items, calc.Say(work))
		}
	}
	if list.Items == nil {
		return nil
	}
	return []calc.Block{section("References"), list}
}
