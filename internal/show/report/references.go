package report

import (
	_ "embed" // for the bibliography
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/show/scene"
)

//go:embed references.txt
var bibliography string

// references lists the works that the blocks cite.
func references(blocks []Block) []Block {
	cited := strings.NewReplacer("(", "", ")", "").Replace(citingWords(blocks))
	var list List
	for line := range strings.Lines(bibliography) {
		marks, work, _ := strings.Cut(strings.TrimSpace(line), " | ")
		if line[0] != '#' && slices.ContainsFunc(strings.Split(marks, ";"), func(mark string) bool { return strings.Contains(cited, mark) }) {
			list.Items = append(list.Items, scene.Plain(work))
		}
	}
	if list.Items == nil {
		return nil
	}
	return []Block{Heading{1, "References"}, list}
}

// citingWords gathers the text in which a source may be named.
func citingWords(blocks []Block) string {
	var words strings.Builder
	add := func(texts ...scene.Text) {
		for _, text := range texts {
			words.WriteString(text.String() + "\n")
		}
	}
	for _, block := range blocks {
		switch b := block.(type) {
		case Equation:
			add(b.Title, b.Source)
		case Paragraph:
			add(b.Text)
		case List:
			add(b.Items...)
		case Table:
			add(b.Caption)
			for _, row := range b.Rows {
				for _, cell := range row.Cells {
					add(cell.Text)
				}
			}
		}
	}
	return words.String()
}
