package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxRowXML bounds the markup of one row, or of one shared string, in bytes.
const maxRowXML = 16 << 20

// markup cuts the two large parts of a workbook, its cells and its shared strings, into tokens.
// encoding/xml allocates for each name and attribute, and takes several times as long.
type markup struct {
	window
	spent int // bytes since the caller last cleared it
}

type tokenKind uint8

const (
	ignored  tokenKind = iota // a comment or a declaration
	startTag                  // <c>
	emptyTag                  // <c/>
	endTag                    // </c>
	escapedText
	literalText // of a CDATA section
)

type token struct {
	kind tokenKind
	name string // of a tag, without its prefix
	text string // or a tag's attributes
}

func (t *token) opens(name string) bool {
	return t.name == name && (t.kind == startTag || t.kind == emptyTag)
}

// next reads a token into t. Its error is io.EOF only between tokens.
func (m *markup) next(t *token) error {
	for {
		length := t.cut(m.text)
		switch {
		case m.spent+length > maxRowXML || length == 0 && len(m.text) > maxRowXML:
			return fmt.Errorf("a row or a text has more than the limit of %d MB of markup", maxRowXML>>20)
		case length > 0:
			m.text = m.text[length:]
			m.spent = m.spent + length
			return nil
		case m.err == io.EOF && strings.TrimSpace(m.text) != "":
			return io.ErrUnexpectedEOF
		case m.err != nil:
			return m.err
		}
		m.fill()
	}
}

// cut makes t the token that opens text, and returns its length, or 0 if its end is still to come.
func (t *token) cut(text string) (length int) {
	switch {
	case len(text) < 2:
		return 0
	case text[0] != '<':
		length = max(strings.IndexByte(text, '<'), 0)
		*t = token{kind: escapedText, text: text[:length]}
		return length
	case text[1] == '?':
		return t.cutBetween(text, ignored, "<?", "?>")
	case text[1] != '!':
		return t.cutTag(text)
	case strings.HasPrefix(text, "<![CDATA["):
		return t.cutBetween(text, literalText, "<![CDATA[", "]]>")
	case strings.HasPrefix(text, "<!--"):
		return t.cutBetween(text, ignored, "<!--", "-->")
	}
	return t.cutBetween(text, ignored, "<!", ">")
}

func (t *token) cutBetween(text string, kind tokenKind, opening, closing string) (length int) {
	inside, after, closed := strings.Cut(text[len(opening):], closing)
	*t = (token{kind: kind, text: inside})
	if !closed {
		return 0
	}
	return len(text) - len(after)
}

func (t *token) cutTag(text string) (length int) {
	kind, start := startTag, 1
	if text[1] == '/' {
		kind = endTag
		start = 2
	}
	end := start
	for ; end < len(text) && text[end] > ' ' && text[end] != '>' && text[end] != '/'; end++ {
		if text[end] == ':' {
			start = end + 1
		}
	}
	for at, quote := end, byte(0); at < len(text); at++ {
		switch c := text[at]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '"' || c == '\'':
			quote = c
		case c == '>':
			if text[at-1] == '/' {
				kind = emptyTag
			}
			*t = token{kind: kind, name: text[start:end], text: text[end:at]}
			return at + 1
		}
	}
	return 0
}

// attributes calls each with the name and the value of a tag's attributes, as they are written.
func (t *token) attributes(each func(name, value string)) {
	text := t.text
	start := 0
	end := 0 // of the name
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case c == '"' || c == '\'':
			value := at + 1
			for at = value; at < len(text) && text[at] != c; {
				at++
			}
			each(text[start:end], text[value:at])
		case c > ' ' && c != '=':
			if at != end {
				start = at
			}
			end = at + 1
		}
	}
}

// plain returns the characters of a text token. The few that need any decoding are left to encoding/xml.
func (t *token) plain() (string, error) {
	if !needsDecoding(t.text) {
		return t.text, nil
	}
	written := t.text
	if t.kind == literalText {
		written = "<![CDATA[" + written + "]]>"
	}
	decoded, err := xml.NewDecoder(strings.NewReader(written)).RawToken()
	text, _ := decoded.(xml.CharData)
	return string(text), err
}

func needsDecoding(text string) bool {
	for i := range len(text) {
		if c := text[i]; c == '&' || c == '\r' {
			return true
		}
	}
	return !utf8.ValidString(text)
}

// content reads to the end of the cell or the shared string that start opens. It returns its value (all
// its runs of text, without phonetic hints) and its formula, which starts with "=" if it has one.
// Both are copies, since a slice would keep a block of markup in memory.
func (m *markup) content(start *token) (value, formula string, err error) {
	if start.kind == emptyTag {
		return "", "", nil
	}
	if number, ok := m.cutNumber(); ok {
		return strings.Clone(number), "", nil
	}
	var t token
	var inside string
	var runs []string // after the first, which is all that most have
	for depth, phonetic := 1, false; depth > 0; {
		if err := m.next(&t); errors.Is(err, io.EOF) {
			return "", "", io.ErrUnexpectedEOF
		} else if err != nil {
			return "", "", err
		}
		if t.opens("f") {
			formula = "="
		}
		inText := inside == "v" || inside == "t" || inside == "f"
		switch {
		case inText && (t.kind == startTag || t.kind == emptyTag):
			return "", "", fmt.Errorf("a cell has the element <%.20s> inside its text", t.name)
		case t.kind == startTag:
			depth = depth + 1
			inside = t.name
			phonetic = phonetic || t.name == "rPh"
		case t.kind == endTag:
			depth = depth - 1
			inside = ""
			phonetic = phonetic && t.name != "rPh"
		case t.kind >= escapedText && !phonetic && inText:
			switch text, err := t.plain(); {
			case err != nil:
				return "", "", err
			case inside == "f":
				formula = "=" + text
			case value == "":
				value = text
			default:
				runs = append(runs, text)
			}
		}
	}
	if runs != nil {
		value += strings.Join(runs, "")
	}
	return unescape(strings.Clone(value)), formula, nil
}

// cutNumber takes the rest of the commonest cell in one step, if that is what comes next.
func (m *markup) cutNumber() (number string, ok bool) {
	text, opened := strings.CutPrefix(m.text, "<v>")
	end := 0
	for end < len(text) && (isDigit(text[end]) || text[end] == '.' || text[end] == '-') {
		end++
	}
	rest, closed := strings.CutPrefix(text[end:], "</v></c>")
	if !opened || !closed {
		return "", false
	}
	m.text, m.spent = rest, m.spent+len(m.text)-len(rest)
	return text[:end], true
}

// unescape reads _x000D_, which is how a workbook writes the characters that XML cannot.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var out strings.Builder
	for text != "" {
		if r, ok := escaped(text); ok {
			out.WriteRune(r)
			text = text[len("_x0000_"):]
		} else {
			out.WriteByte(text[0])
			text = text[1:]
		}
	}
	return out.String()
}

func escaped(text string) (rune, bool) {
	if len(text) < 7 || text[:2] != "_x" || text[6] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(code), err == nil
}
