package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/okabe-walls/okabe/internal/files/textfile"
)

// Workbooks are read and written here, after ECMA-376, part 1, chapter 18.
// A spreadsheet library builds its tables when the program starts, which every other command would pay for.

// Limits on a workbook, in bytes.
const (
	maxWorkbook  = 1 << 30 // that comes through a pipe
	maxWorksheet = 8 << 30
	maxStrings   = 512 << 20
	maxPart      = 64 << 20
)

// workbook is what every worksheet of a file needs.
type workbook struct {
	parts    map[string]*zip.File // by lower-case name
	sheets   []sheetEntry
	strings  []string
	styles   []style
	from1904 bool
	stale    bool // it asks to be calculated when it is opened
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
	part  string
}

// openWorkbook takes the worksheet that is named, or else the visible one whose first row scores best.
func openWorkbook(file, buffered io.Reader, opts Options) (*Reader, error) {
	book, err := readWorkbook(file, buffered)
	if err != nil {
		return nil, err
	}
	var best *Reader
	var chosen string
	var names, rivals []string
	for _, entry := range book.sheets {
		names = append(names, entry.Name)
		if opts.Sheet != "" && !strings.EqualFold(Trim(entry.Name), Trim(opts.Sheet)) || opts.Sheet == "" && (entry.State == "hidden" || entry.State == "veryHidden") {
			continue
		}
		table, err := book.openSheet(entry, opts)
		if err == io.EOF {
			continue
		} else if err != nil {
			return nil, err
		}
		if table.score > 1 {
			rivals = append(rivals, entry.Name)
		}
		if best == nil || table.score > best.score {
			best = table
			chosen = entry.Name
		}
	}
	switch {
	case best == nil && opts.Sheet != "":
		return nil, fmt.Errorf("there is no worksheet %q with rows in it; the worksheets are %q", opts.Sheet, names)
	case best == nil:
		return nil, io.EOF
	case len(rivals) > 1:
		best.Notes = append(best.Notes, fmt.Sprintf("of the worksheets %q, only %q was read", rivals, chosen))
	}
	return best, nil
}

func readWorkbook(file, buffered io.Reader) (*workbook, error) {
	section, ok := file.(*io.SectionReader)
	if !ok {
		data, err := io.ReadAll(io.LimitReader(buffered, maxWorkbook+1))
		if err != nil {
			return nil, err
		} else if len(data) > maxWorkbook {
			return nil, textfile.TooLarge("", maxWorkbook)
		}
		section = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	archive, err := zip.NewReader(section, section.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to disk
		return nil, damaged(err)
	}
	book := &workbook{parts: map[string]*zip.File{}}
	for _, part := range archive.File {
		book.parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(part.Name, `\`, "/"), "/"))] = part
	}
	if book.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this is a zip archive (ODS, XLSB or Numbers, perhaps) but not an XLSX workbook; save the table as CSV or XLSX")
	}
	return book, book.readIndex()
}

func damaged(err error) error {
	return fmt.Errorf("the workbook is damaged or cut short (%v); save it again", err)
}

func (b *workbook) readIndex() error {
	var index struct {
		Settings struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []sheetEntry `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := b.decode("xl/workbook.xml", func(d *xml.Decoder) error { return d.Decode(&index) })
	if err == nil {
		err = b.decode("xl/_rels/workbook.xml.rels", func(d *xml.Decoder) error { return d.Decode(&links) })
	}
	b.from1904 = isTrue(index.Settings.From1904)
	b.stale = isTrue(index.Calculation.OnLoad)
	worksheets := map[string]string{}
	for _, link := range links.All {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch kind := path.Base(link.Type); {
		case err != nil:
		case kind == "worksheet":
			worksheets[link.ID] = part
		case kind == "styles":
			err = b.decode(part, b.readStyles)
		case kind == "sharedStrings":
			err = b.readStrings(part)
		}
	}
	for _, entry := range index.Sheets {
		entry.part = worksheets[entry.ID]
		if entry.part != "" {
			b.sheets = append(b.sheets, entry)
		}
	}
	return err
}

func isTrue(text string) bool { return text == "1" || text == "true" }

// open needs no Close: a part holds only memory.
func (b *workbook) open(name string, limit uint64) (io.Reader, error) {
	part := b.parts[strings.ToLower(name)]
	switch {
	case part == nil:
		return nil, damaged(fmt.Errorf("it lacks %s", name))
	case part.UncompressedSize64 > limit:
		return nil, fmt.Errorf("the workbook's part %s is larger than the limit of %d MB; save the table as CSV", name, limit>>20)
	}
	r, err := part.Open()
	if err != nil {
		return nil, damaged(err)
	}
	return r, nil
}

func (b *workbook) decode(name string, read func(*xml.Decoder) error) error {
	r, err := b.open(name, maxPart)
	if err != nil {
		return err
	}
	if err := read(xml.NewDecoder(r)); err != nil {
		return damaged(err)
	}
	return nil
}

func (b *workbook) readStrings(name string) error {
	r, err := b.open(name, maxStrings)
	if err != nil {
		return err
	}
	var t token
	for m := (markup{window: window{from: r}}); ; m.spent = 0 {
		err := m.next(&t)
		if err == nil && t.opens("si") {
			var text string
			text, _, err = m.content(&t)
			b.strings = append(b.strings, text)
		}
		if err == io.EOF {
			return nil
		} else if err != nil {
			return damaged(err)
		}
	}
}
