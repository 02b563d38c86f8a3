package textfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	maxJSONValues = 200_000
	maxJSONKey    = 200
)

// ParseJSON lists an object's keys as ParseTOML lists those of the same document in TOML,
// but without Start and End. Reading stops at the first fault. A null is an empty text, not an absent
// key: JavaScript writes NaN as null, which must not pass for a number's default.
func ParseJSON(text string) ([]Item, *SyntaxError) {
	w := jsonWalker{decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	w.decoder.UseNumber()
	err := w.document()
	if err == nil {
		return w.items, nil
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("it ends before its object does")
	}
	return nil, &SyntaxError{Line: w.here(), Message: "cannot read the JSON: " + err.Error()}
}

type jsonWalker struct {
	decoder              *json.Decoder
	text                 string
	items                []Item
	offset, line, tokens int
}

func (w *jsonWalker) here() int {
	at := int(w.decoder.InputOffset())
	w.line += strings.Count(w.text[w.offset:at], "\n")
	w.offset = at
	return w.line
}

func (w *jsonWalker) next() (json.Token, error) {
	w.tokens++
	if w.tokens > maxJSONValues {
		return nil, fmt.Errorf("it holds more than the limit of %d values", maxJSONValues)
	}
	return w.decoder.Token()
}

func (w *jsonWalker) document() error {
	first, err := w.next()
	if err != nil && err != io.EOF {
		return err
	}
	if first != json.Delim('{') {
		return errors.New(`one object is needed, as in {"height": 6}`)
	}
	if err := w.members("", 0); err != nil {
		return err
	}
	if _, err := w.next(); err != io.EOF {
		return errors.New("something follows the object")
	}
	return nil
}

// members reads an object after its opening brace.
func (w *jsonWalker) members(prefix string, depth int) error {
	for {
		token, err := w.next()
		name, isKey := token.(string)
		if err != nil || !isKey {
			return err
		}
		if len(prefix)+len(name) > maxJSONKey {
			return fmt.Errorf("the key %s is longer than %d bytes", Shorten(prefix+name), maxJSONKey)
		}
		line := w.here()
		token, err = w.next()
		if err == nil {
			err = w.assign(Item{Key: prefix + name, Line: line}, token, depth)
		}
		if err != nil {
			return err
		}
	}
}

func (w *jsonWalker) assign(item Item, token json.Token, depth int) (err error) {
	switch {
	case depth > maxNesting:
		return errNesting
	case token == json.Delim('{'):
		item.Table = true
		w.items = append(w.items, item)
		return w.members(item.Key+".", depth+1)
	case token == json.Delim('[') && w.objectFollows():
		return w.tables(item.Key, depth+1)
	}
	item.Value, err = w.plainValue(token, depth)
	w.items = append(w.items, item)
	return err
}

// tables reads a list of objects after its opening bracket.
func (w *jsonWalker) tables(key string, depth int) error {
	for number := 1; ; number++ {
		token, err := w.next()
		if err != nil || token == json.Delim(']') {
			return err
		}
		if token != json.Delim('{') {
			return errNesting
		}
		if err := w.assign(Item{Key: key + "." + strconv.Itoa(number), Line: w.here()}, token, depth); err != nil {
			return err
		}
	}
}

func (w *jsonWalker) plainValue(token json.Token, depth int) (Value, error) {
	switch {
	case token == json.Delim('{') || depth > maxNesting:
		return Value{}, errNesting
	case token == nil:
		return Value{}, nil
	case token != json.Delim('['):
		return Value{Text: fmt.Sprint(token)}, nil
	}
	list := Value{IsList: true}
	for {
		token, err := w.next()
		if err != nil || token == json.Delim(']') {
			return list, err
		}
		item, err := w.plainValue(token, depth+1)
		if err != nil {
			return list, err
		}
		list.List = append(list.List, item)
	}
}

func (w *jsonWalker) objectFollows() bool {
	return strings.HasPrefix(strings.TrimLeft(w.text[w.decoder.InputOffset():], " \t\r\n"), "{")
}
