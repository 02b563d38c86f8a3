package textfile

import (
	"bytes"
	"encoding/binary"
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
func stream(e Encoding, data []byte) (string, error) {
	r, err := e.NewReader(iotest.OneByteReader(bytes.NewReader(data)))
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(r)
	return string(text), err
}

func named(t *testing.T, name string) (e Encoding) {
	t.Helper()
	if err := e.Set(name); err != nil {
		t.Fatal(err)
	}
	return e
}

const (
	clean   = "phi = 30°\n\ncost = 5 €\n"
	windows = "phi = 30°\r\n\r\ncost = 5 €\r\n"
	mark    = "\ufeff"
)

func TestDecode(t *testing.T) {
	const ansi = "phi = 30\xb0\r\n\r\ncost = 5 \x80\r\n"
	for _, tc := range []struct {
		name     string
		encoding Encoding
		data     []byte
		want     string
	}{
		{"UTF-8", Encoding{}, []byte(clean), clean},
		{"UTF-8 with a mark", Encoding{}, []byte(mark + windows), clean},
		{"lone CR", Encoding{}, []byte(strings.ReplaceAll(clean, "\n", "\r")), clean},
		{"nothing is guessed", Encoding{}, []byte(ansi), "phi = 30\ufffd\n\ncost = 5 \ufffd\n"},
		{"Windows-1252", named(t, "windows-1252"), []byte(ansi), clean},
		{"Greek", named(t, "Windows-1253"), []byte("\xe4 = 20"), "δ = 20"},
		{"a mark outranks the name", named(t, "windows-1253"), []byte(mark + clean), clean},
		{"a bad byte after a mark", Encoding{}, []byte(mark + "30\xb0"), "30\ufffd"},
		{"UTF-16 by name", named(t, "utf-16be"), asUTF16(binary.BigEndian, windows), clean},
		{"UTF-16 LE", Encoding{}, asUTF16(binary.LittleEndian, mark+windows), clean},
		{"UTF-16 BE", Encoding{}, asUTF16(binary.BigEndian, mark+"𝜑擁壁"), "𝜑擁壁"},
		{"nothing", Encoding{}, nil, ""},
	} {
		if got, err := tc.encoding.Decode(tc.data); err != nil || got != tc.want {
			t.Errorf("%s: Decode gave %.40q, %v", tc.name, got, err)
		}
		if got, err := stream(tc.encoding, tc.data); err != nil || got != tc.want {
			t.Errorf("%s: NewReader gave %.40q, %v", tc.name, got, err)
		}
	}
	if err := new(Encoding).Set("greek-ish"); err == nil {
		t.Error("an unknown name was taken")
	}
}

func TestEveryWideEncodingOfFormatOneOpens(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for _, data := range [][]byte{
			asUTF16(order, windows), asUTF16(order, mark+windows), asUTF32(order, mark+windows),
		} {
			if got, err := (Encoding{}).DecodeTOML(data); err != nil || got != clean {
				t.Errorf("%.8q gave %q, %v", data, got, err)
			}
		}
	}
}

func TestAnEditKeepsBytesThatDidNotDecode(t *testing.T) {
	original := []byte("# tal\xf3n \xe2\x82 φ\r\nheel = 2 # 30\xb0\r\n")
	text, _ := Encoding{}.Decode(original)
	got, intact := Encoding{}.EncodeLike(original, strings.Replace(text, "= 2", "= 3", 1))
	if want := bytes.Replace(original, []byte("= 2"), []byte("= 3"), 1); !intact || !bytes.Equal(got, want) {
		t.Errorf("got %q, %v", got, intact)
	}
	if _, intact := (Encoding{}).EncodeLike(original, "# \ufffd"); intact {
		t.Error("a loss went unreported")
	}
}

func TestDecodeNamesBinaryData(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04rest":                   "XLSX",
		"%PDF-1.7\n":                       "PDF",
		"\x1f\x8b\x08":                     "gzip",
		"\x7fELF\x02\x01\x01\x00":          "binary data",
		"a\x00b\x00":                       "--encoding utf-16le",
		strings.Repeat("a", 9000) + "\x00": "binary data",
	} {
		_, whole := Encoding{}.Decode([]byte(data))
		_, streamed := stream(Encoding{}, []byte(data))
		for _, err := range []error{whole, streamed} {
			if err == nil || !strings.Contains(err.Error(), want) {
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
	for name, want := range map[string]string{
		"empty": "is empty", "six": "limit of 5 bytes", "absent": "no such file", ".": "a folder",
	} {
		path := filepath.Join(dir, name)
		_, err := Read(path, 5)
		if err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{
		"a\r\nb\r", "\xff\xfea\x00\x00\xd8", "\xe2\x82", "\x00\x00\xfe\xff\x00\x00\x00a", "a\x00b\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		whole, err := Encoding{}.Decode(data)
		streamed, streamErr := stream(Encoding{}, data)
		if (err == nil) != (streamErr == nil) ||
			err == nil && whole != streamed && !bytes.Contains(data, []byte("\r\r")) {
			t.Fatalf("Decode gave %q, %v; NewReader %q, %v", whole, err, streamed, streamErr)
		}
		if !utf8.ValidString(whole) || strings.ContainsAny(whole, "\r\x00") {
			t.Fatalf("untidy text %q", whole)
		}
	})
}
