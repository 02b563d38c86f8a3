// Package motionfile reads strong-motion records. It recognises a format from the
// content, and refuses whatever is not evenly sampled ground acceleration.
package motionfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
	"github.com/okabe-walls/okabe/internal/soil/slide"
)

// Limits, far above any real record.
const (
	MaxBytes   = 128 << 20
	MaxSamples = 5_000_000 // in one channel
	maxLines   = 2 * MaxSamples
	MinDt      = 1e-6 // s
	MaxDt      = 10.0 // s
)

// Options supply what a file of bare columns does not state. The zero value supplies nothing.
type Options struct {
	Dt    float64 // s
	Units string  // one of Units()

	Encoding textfile.Encoding
}

// File is the content of one record file.
type File struct {
	Format   string // at2, columns, cosmos, csmip, smc, geonet, knet or esm
	Channels []Channel
	Warnings []string // without the file's name
}

// Channel is one component, in g.
type Channel struct {
	Number    int    // from 1, in file order
	Component string // as the file labels it; may be empty
	slide.Motion
}

// Vertical reports whether the channel is labelled as vertical.
func (c Channel) Vertical() bool {
	label := strings.ToUpper(c.Component)
	switch strings.TrimRight(label, "12") {
	case "UP", "DOWN", "DWN", "DN", "V", "VER", "VERT", "VERTICAL", "VRT", "UD", "U-D", "Z":
		return true
	}
	return len(label) == 3 && label[2] == 'Z'
}

func failAt(line int, format string, args ...any) error {
	return textfile.FailAt(line, format, args...)
}

// Parse reads a record from its bytes; name is only for messages. Its error is a *textfile.FileError.
func Parse(name string, data []byte, options Options) (*File, error) {
	if len(data) > MaxBytes {
		return nil, textfile.TooLarge(name, MaxBytes)
	}
	text, err := options.Encoding.Decode(data)
	if err != nil {
		return nil, textfile.Explain(name, err)
	}
	text = strings.ReplaceAll(text, "\u00a0", " ") // as in text copied from a web page
	r := reader{lines: lines{rest: strings.TrimRight(text, "\x1a \t\n")}, options: options}
	if err := r.read(); err != nil {
		return nil, textfile.Explain(name, err)
	}
	if slices.ContainsFunc(r.file.Channels, func(c Channel) bool { return textfile.Garbled(c.Component) }) {
		r.warn("the name of a channel is garbled; %s", textfile.EncodingAdvice)
	}
	return &r.file, nil
}

// reader holds one file while it is read.
type reader struct {
	lines
	options Options
	file    File
}

func (r *reader) read() error {
	if r.options.Units != "" && !IsUnit(r.options.Units) {
		return failAt(0, "%q is not a unit of acceleration; use one of %s",
			r.options.Units, strings.Join(Units(), ", "))
	}
	if len(r.rest) > maxLines && strings.Count(r.rest, "\n") > maxLines {
		return failAt(0, "the file has more than the limit of %d lines", maxLines)
	}
	r.skipBlank()
	if r.done() {
		return failAt(0, "the file is empty")
	}
	format, read := r.recognise()
	r.file.Format = format
	return read()
}

// maxTitleRows is how many lines of somebody's own may stand above a format's header.
const maxTitleRows = 10

func (r *reader) recognise() (format string, read func() error) {
	start := r.lines
	for range maxTitleRows + 1 {
		format, read = r.byFirstLine()
		if read != nil {
			return format, read
		}
		if _, isNumber := parseNumber(firstField(r.next())); isNumber {
			break
		}
	}
	r.lines = start
	if r.isAT2() {
		return "at2", r.at2
	}
	return "columns", r.columns
}

// byFirstLine returns the reader of the format whose header starts here, or nil.
func (r *reader) byFirstLine() (format string, read func() error) {
	first := r.peek(1)
	accelerogram := strings.HasPrefix(first, "corrected accelerogram") ||
		strings.HasPrefix(first, "uncorrected accelerogram")
	switch {
	case isComment(first): // columns may quote the header of the file that they were made from
	case strings.Contains(first, "(format v") && strings.Contains(first, "text lines"):
		return "cosmos", r.cosmos
	case accelerogram && strings.HasPrefix(r.peek(13), "component"):
		return "geonet", r.geonet
	case strings.Contains(first, "chan") && (accelerogram || strings.HasPrefix(first, "response and fourier")):
		return "csmip", r.csmip
	case isSMCTitle(first):
		return "smc", r.smc
	case strings.HasPrefix(first, "origin time") && strings.HasPrefix(r.peek(2), "lat"):
		return "knet", r.knet
	case strings.HasPrefix(first, "event_name:"):
		return "esm", r.esm
	}
	return "", nil
}

func (r *reader) warn(format string, args ...any) {
	if warning := fmt.Sprintf(format, args...); !slices.Contains(r.file.Warnings, warning) {
		r.file.Warnings = append(r.file.Warnings, warning)
	}
}
