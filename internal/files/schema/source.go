package schema

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/files/units"
)

// Format is the newest version of the file formats that this program reads.
const Format = 1

// MaxFileSize limits a wall, section or code file, in bytes.
const MaxFileSize = 1 << 20

// Entry is one key with its value, as a front end found it.
type Entry struct {
	Key      string
	Value    textfile.Value
	Table    bool // only the header of a table
	Origin   Origin
	Units    units.System // of its bare numbers
	Override bool         // replaces an earlier entry instead of clashing with it
}

// Source is everything that was given for one calculation.
type Source struct {
	Entries []Entry
	Origin  Origin       // where an input that is missing belongs
	Units   units.System // of messages, and of entries that Add makes
	Faults  Faults       // found before any key was looked at
	Partial bool         // entries may be lost to those faults, so none is reported as missing
}

// Add appends an entry from the source's own origin.
func (s *Source) Add(key, text string) {
	s.Entries = append(s.Entries, Entry{Key: key, Value: textfile.Value{Text: text}, Origin: s.Origin, Units: s.Units})
}

// Override appends an entry that replaces any earlier one of its key.
func (s *Source) Override(key, text string, origin Origin, system units.System) {
	s.Entries = append(s.Entries, Entry{Key: key, Value: textfile.Value{Text: text}, Origin: origin, Units: system, Override: true})
}

// ParseFile reads a TOML file in any common encoding. It acts on the keys format and
// units, which the schema must list too. The error, a Faults, says that nothing in it can be read.
func ParseFile(name string, data []byte) (Source, error) {
	origin := Origin{File: name}
	if len(data) > MaxFileSize {
		return Source{}, Faults{{Origin: origin, Message: fmt.Sprintf("the file is larger than the limit of %d bytes", MaxFileSize)}}
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return Source{}, Faults{{Origin: origin, Message: err.Error()}}
	}
	items, broken := textfile.ParseTOML(text)
	source, err := FromItems(name, items)
	for _, fault := range broken {
		source.Partial = true
		source.Faults = append(source.Faults, Fault{Origin: Origin{File: name, Line: fault.Line}, Message: fault.Message})
	}
	return source, err
}

// FromItems makes a source of a document's keys, as ParseFile does.
func FromItems(name string, items []textfile.Item) (Source, error) {
	source := Source{Origin: Origin{File: name}}
	for _, item := range items {
		at := Origin{File: name, Line: item.Line}
		switch Normalise(item.Key) {
		case "format":
			if version, err := strconv.ParseFloat(strings.TrimSpace(item.Value.Text), 64); err == nil && version > Format && version < 1e9 {
				return source, Faults{{Origin: at, Key: "format", Message: fmt.Sprintf(
					"format = %s is newer than this version of okabe, which reads format %d; install a newer okabe", item.Value.Text, Format)}}
			}
		case "units":
			source.Units, _ = units.ParseSystem(item.Value.Text)
		}
		source.Entries = append(source.Entries, Entry{Key: item.Key, Value: item.Value, Table: item.Table, Origin: at})
	}
	for i := range source.Entries {
		source.Entries[i].Units = source.Units
	}
	return source, nil
}

// Header is the keys that every file starts with.
type Header struct {
	Format                   Number
	Units                    Text
	Title, Project, Designer Text
}

// HeaderFields declares a Header.
func HeaderFields() []Field[Header] {
	return []Field[Header]{
		NumberField(func(h *Header) *Number { return &h.Format },
			Spec{Key: "format", Range: Count(1, Format), Default: "1", Rare: true, Help: "version of the file format"}),
		TextField(func(h *Header) *Text { return &h.Units },
			Spec{Key: "units", Choices: []string{"si", "us"}, Default: "si", Help: "units of the file's bare numbers"}),
		TextField(func(h *Header) *Text { return &h.Title }, Spec{Key: "title", Help: "name of the wall or section"}),
		TextField(func(h *Header) *Text { return &h.Project }, Spec{Key: "project", Rare: true, Help: "name of the project"}),
		TextField(func(h *Header) *Text { return &h.Designer }, Spec{Key: "designer", Rare: true, Help: "name of the designer"}),
	}
}
