// Package textfile is where the bytes of a user's file become text, whichever
// program saved them, and where TOML text becomes keys with their lines.
package textfile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// sniffLength is how many leading bytes settle the encoding.
const sniffLength = 4096

// BinaryError says that a file is not text.
type BinaryError struct {
	What string // "a PDF document"; "binary data" where the kind is unknown
}

func (e *BinaryError) Error() string { return "this is " + e.What + ", not text" }

// Decode returns data as UTF-8 with LF line ends and no byte order mark. It reads
// UTF-8, UTF-16, UTF-32 (with its mark) and Windows-1252. Anything else is a *BinaryError.
func Decode(data []byte) (string, error) {
	wide, mark, err := sniff(data[:min(len(data), sniffLength)])
	if err != nil {
		return "", err
	}
	data = data[mark:]
	if wide == nil && bytes.IndexByte(data, '\r') < 0 && bytes.IndexByte(data, 0) < 0 && utf8.Valid(data) {
		return string(data), nil
	}
	text, _, err := transform.Bytes(decoder(wide), data)
	if err != nil {
		return "", err
	}
	return string(text), nil
}

// NewReader is Decode for a stream. Binary data beyond the first 4 kB is reported by Read.
func NewReader(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 16*sniffLength)
	head, err := buffered.Peek(sniffLength)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	wide, mark, err := sniff(head)
	if err != nil {
		return nil, err
	}
	if _, err := buffered.Discard(mark); err != nil {
		return nil, err
	}
	return transform.NewReader(buffered, decoder(wide)), nil
}

func decoder(wide transform.Transformer) transform.Transformer {
	if wide == nil {
		return &tidier{}
	}
	return transform.Chain(wide, &tidier{})
}

// sniff returns the decoder of a two- or four-byte encoding (nil for any other) and the length of the byte order mark.
func sniff(head []byte) (wide transform.Transformer, mark int, err error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(head, []byte(prefix)) }
	utf16 := func(order unicode.Endianness) transform.Transformer {
		return unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()
	}
	switch {
	case starts("\xef\xbb\xbf"):
		return nil, 3, nil
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder(), 4, nil
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder(), 4, nil
	case starts("\xff\xfe"):
		return utf16(unicode.LittleEndian), 2, nil
	case starts("\xfe\xff"):
		return utf16(unicode.BigEndian), 2, nil
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return nil, 0, &BinaryError{"a zip archive or an XLSX workbook"}
	case starts("\xd0\xcf\x11\xe0"):
		return nil, 0, &BinaryError{"an old Office file (XLS or DOC), or one with a password"}
	case starts("%PDF-"):
		return nil, 0, &BinaryError{"a PDF document"}
	case starts("\x1f\x8b"):
		return nil, 0, &BinaryError{"a gzip archive"}
	case starts("\x89PNG"), starts("\xff\xd8\xff"):
		return nil, 0, &BinaryError{"an image"}
	case mostlyASCII16(head, 0):
		return utf16(unicode.LittleEndian), 0, nil
	case mostlyASCII16(head, 1):
		return utf16(unicode.BigEndian), 0, nil
	}
	controls := 0
	for _, b := range head {
		if isControl(b) {
			controls++
		}
	}
	if bytes.IndexByte(head, 0) >= 0 || controls > 2+len(head)/20 {
		return nil, 0, errBinary()
	}
	return nil, 0, nil
}

func errBinary() error { return &BinaryError{"binary data"} }

// isControl reports whether b has no place in text. Old files end with Ctrl-Z.
func isControl(b byte) bool { return b < ' ' && (b < '\t' || b > '\r') && b != 0x1a }

// mostlyASCII16 reports whether head looks like UTF-16 with the low byte of each pair at index low.
func mostlyASCII16(head []byte, low int) bool {
	ascii := 0
	for i := 0; i+1 < len(head); i += 2 {
		if b := head[i+low]; head[i+1-low] == 0 {
			if isControl(b) {
				return false
			}
			if b < utf8.RuneSelf {
				ascii++
			}
		}
	}
	return 4*ascii > len(head)
}
