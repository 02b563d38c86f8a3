package report

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/units"
	"github.com/okabe-walls/okabe/internal/show/scene"
)

// given returns the text of an input, or "" if it has no value.
func (c composer) given(key string) string {
	for _, input := range c.outcome.Inputs {
		if input.Spec.Key == key {
			return input.Text[c.system]
		}
	}
	return ""
}

// inputs lists every value that the calculation used, under the name of its table.
func (c composer) inputs() Table {
	table := Table{Columns: slices.Concat(textColumns("Input", "Meaning"), valueColumns(), textColumns("Origin"))}
	group := ""
	for _, input := range c.outcome.Inputs {
		spec := input.Spec
		prefix, name := "", spec.Key
		if dot := strings.LastIndexByte(name, '.'); dot >= 0 {
			prefix = name[:dot]
			name = name[dot+1:]
		}
		if prefix != group {
			group = prefix
			table.Rows = append(table.Rows, Row{Group: true, Cells: []Cell{plainCell(groupName(prefix))}})
		}
		meaning := spec.Help
		value := plainCell(input.Text[c.system])
		origin := plainCell("given")
		if input.Given {
			value.Text = value.Text.In(scene.Bold)
		} else {
			meaning = meaning + when(spec.Derived != "", " (by default "+spec.Derived+")")
			origin = Cell{Text: scene.Plain("default"), Tone: Muted}
		}
		table.Rows = append(table.Rows, Row{Cells: []Cell{plainCell(name), {Text: scene.Prose(meaning)}, value, plainCell(input.Unit[c.system]), origin}})
	}
	return table
}

// groupName turns "backfill.layer.2" into "Backfill layer 2".
func groupName(prefix string) string {
	if prefix == "" {
		return "Other inputs"
	}
	return capitalised(strings.ReplaceAll(prefix, ".", " "))
}

// digest is the hash of a calculation's input.
type digest struct{ hash.Hash }

func (d *digest) numbers(values ...float64) {
	_ = binary.Write(d, binary.LittleEndian, values) // a hash takes every write
}

// hash does not depend on the order, spelling or layout in which the inputs were given.
func (c composer) hash(more func(*digest)) string {
	d := &digest{sha256.New()}
	for _, input := range c.outcome.Inputs {
		fmt.Fprintf(d, "%s=%q\n", input.Spec.Key, input.Text[units.SI])
	}
	if more != nil {
		more(d)
	}
	return hex.EncodeToString(d.Sum(nil))
}
