package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"
)

func asUTF16(order binary.AppendByteOrder, text string) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func asUTF32(order binary.AppendByteOrder, text string) (data []byte) {
	for _, r := range text {
		data = order.AppendUint32(data, uint32(r))
	}
	return data
}

// stream decodes data a byte at a time, so that every sequence is split between reads.
func stream(data []byte) (string, error) {
	r, err := NewReader(iotest.OneByteReader(bytes.NewReader(data)))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func TestDecode(t *testing.T) {
	const clean, bom = "phi = 30°\n\ncost = 5 €\n", "\ufeff"
	windows := strings.ReplaceAll(clean, "\n", "\r\n")
	long := strings.Repeat("1,2\n", 5000)
	for _, tc := range []struct {
		name string
		data []byte
		want string
	}{
		{"UTF-8", []byte(clean), clean},
		{"UTF-8 with a mark", []byte(bom + windows), clean},
		{"lone CR", []byte(strings.ReplaceAll(clean, "\n", "\r")), clean},
		{"CR CR LF", []byte(strings.ReplaceAll(clean, "\n", "\r\r\n")), clean},
		{"Windows-1252", []byte("phi = 30\xb0\r\n\r\ncost = 5 \x80\r\n"), clean},
		{"a late accent", []byte(long + "\xe9"), long + "é"},
		{"late UTF-8", []byte(long + "φ\r"), long + "φ\n"},
		{"UTF-16 LE", asUTF16(binary.LittleEndian, windows), clean},
		{"UTF-16 BE", asUTF16(binary.BigEndian, windows), clean},
		{"UTF-16 LE with a mark", asUTF16(binary.LittleEndian, bom+windows), clean},
		{"UTF-16 BE with a mark", asUTF16(binary.BigEndian, bom+"𝜑擁壁"), "𝜑擁壁"},
		{"UTF-32 LE", asUTF32(binary.LittleEndian, bom+windows), clean},
		{"UTF-32 BE", asUTF32(binary.BigEndian, bom+windows), clean},
		{"nothing", nil, ""},
	} {
		if got, err := Decode(tc.data); err != nil || got != tc.want {
			t.Errorf("%s: Decode gave %.40q, %v", tc.name, got, err)
		}
		if got, err := stream(tc.data); err != nil || got != tc.want {
			t.Errorf("%s: NewReader gave %.40q, %v", tc.name, got, err)
		}
	}
}

func TestDecodeNamesBinaryData(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04rest":                   "XLSX",
		"%PDF-1.7\n":                       "PDF",
		"\x1f\x8b\x08":                     "gzip",
		"\x7fELF\x02\x01\x01\x00":          "binary data",
		"\x01\x02\x03\x04\x05":             "binary data",
		"\x01\x00\x02\x00\x03\x00":         "binary data",
		strings.Repeat("a", 9000) + "\x00": "binary data",
	} {
		_, whole := Decode([]byte(data))
		_, streamed := stream([]byte(data))
		for _, err := range []error{whole, streamed} {
			if _, ok := errors.AsType[*BinaryError](err); !ok || !strings.Contains(err.Error(), want) {
				t.Errorf("%.12q: got %v, want %s", data, err, want)
			}
		}
	}
}

func TestRead(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"empty": "", "five": "12345", "six": "123456"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if data, err := Read(filepath.Join(dir, "five"), 5); err != nil || string(data) != "12345" {
		t.Errorf("a file at the limit: got %q, %v", data, err)
	}
	for name, want := range map[string]string{"empty": "is empty", "six": "limit of 5 bytes", "absent": "no such file", ".": "a folder"} {
		path := filepath.Join(dir, name)
		if _, err := Read(path, 5); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\r\nb\r", "\xff\xfea\x00\x00\xd8", "\xe2\x82", "\x00\x00\xfe\xff\x00\x00\x00a", "a\x00b\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, err := Decode(data)
		streamed, streamErr := stream(data)
		if (err == nil) != (streamErr == nil) || err == nil && whole != streamed {
			t.Fatalf("Decode gave %q, %v; NewReader %q, %v", whole, err, streamed, streamErr)
		}
		if !utf8.ValidString(whole) || strings.ContainsAny(whole, "\r\x00") {
			t.Fatalf("untidy text %q", whole)
		}
	})
}
