package textfile

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"
)

// tidier turns line ends into LF, and reads each byte that is not part of a UTF-8
// sequence as Windows-1252. Deciding byte by byte lets a stream give the same text
// as a whole file, however late its first accent comes.
type tidier struct {
	// CRs read and not yet written. Before an LF they all vanish, since a file
	// converted twice ends its lines with CR CR LF; elsewhere each ends a line.
	returns int
}

func (t *tidier) Reset() { t.returns = 0 }

func (t *tidier) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) || atEOF && t.returns > 0 {
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		rest := src[read:]
		switch {
		case len(rest) > 0 && rest[0] == '\r':
			t.returns++
			read++
		case t.returns > 0 && len(rest) > 0 && rest[0] == '\n':
			t.returns = 0
		case t.returns > 0:
			dst[written] = '\n'
			written++
			t.returns--
		case rest[0] == 0:
			return written, read, errBinary()
		case rest[0] < utf8.RuneSelf:
			n := copyPlain(dst[written:], rest)
			written = written + n
			read = read + n
		case !atEOF && !utf8.FullRune(rest):
			return written, read, transform.ErrShortSrc
		default:
			r, size := utf8.DecodeRune(rest)
			if size == 1 {
				r = charmap.Windows1252.DecodeByte(rest[0])
			}
			written = written + utf8.EncodeRune(dst[written:], r)
			read = read + size
		}
	}
	return written, read, nil
}

// copyPlain copies the leading bytes that need no change, and returns their count.
func copyPlain(dst, src []byte) int {
	src = src[:min(len(src), len(dst))]
	for i, b := range src {
		if b-1 >= utf8.RuneSelf-1 || b == '\r' {
			return copy(dst, src[:i])
		}
	}
	return copy(dst, src)
}
