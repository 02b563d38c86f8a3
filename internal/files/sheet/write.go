package sheet

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"strconv"
	"time"
	"unicode/utf8"
)

// MaxWorksheetRows is the most rows that Excel opens, the header included.
const MaxWorksheetRows = 1 << 20

// Writer writes what Encoders made. The same rows always give the same bytes.
type Writer struct {
	out     io.Writer
	archive *zip.Writer // nil for a text format
	rows    int
	markup  []byte
}

// NewWriter starts a table with its header.
func NewWriter(out io.Writer, format Format, header []string) (*Writer, error) {
	w, e := &Writer{out: out}, Encoder{Format: format}
	switch format {
	case Semicolon:
		e.Out = []byte("\ufeff")
	case XLSX:
		if err := w.startWorkbook(header); err != nil {
			return nil, err
		}
	}
	for _, name := range header {
		e.Text(name)
	}
	e.End()
	return w, w.Write(e.Out)
}

// Write adds whole rows.
func (w *Writer) Write(encoded []byte) error {
	if w.archive != nil {
		w.markup = w.markup[:0]
		for row := range bytes.Lines(encoded) {
			w.addRow(row[:len(row)-1])
		}
		if w.rows > MaxWorksheetRows {
			return fmt.Errorf("a worksheet holds at most %d rows; write CSV instead", MaxWorksheetRows)
		}
		encoded = w.markup
	}
	_, err := w.out.Write(encoded)
	return err
}

func (w *Writer) addRow(cells []byte) {
	w.rows++
	number := strconv.Itoa(w.rows)
	w.markup = append(append(append(w.markup, `<row r="`...), number...), `">`...)
	for {
		before, after, marked := bytes.Cut(cells, []byte{rowMark})
		w.markup = append(w.markup, before...)
		if !marked {
			break
		}
		w.markup = append(append(w.markup, number...), '"')
		cells = after[1:]
		if w.rows == 1 {
			w.markup = append(w.markup, ` s="1"`...) // bold
		}
	}
	w.markup = append(w.markup, "</row>"...)
}

// Close ends the table, but not the io.Writer under it.
func (w *Writer) Close() error {
	if w.archive == nil {
		return nil
	}
	if _, err := io.WriteString(w.out, "</sheetData></worksheet>"); err != nil {
		return err
	}
	return w.archive.Close()
}

// The names that ECMA-376 gives to a workbook's vocabularies.
const (
	openXML       = "http://schemas.openxmlformats.org/"
	mainSpace     = ` xmlns="` + openXML + `spreadsheetml/2006/main"`
	linkSpace     = openXML + "officeDocument/2006/relationships"
	linksStart    = `<Relationships xmlns="` + openXML + `package/2006/relationships">`
	spreadsheetML = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

func (w *Writer) startWorkbook(header []string) (err error) {
	if len(header) > MaxColumns {
		return fmt.Errorf("a worksheet holds at most %d columns; write CSV instead", MaxColumns)
	}
	w.archive = zip.NewWriter(w.out)
	w.archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) { return flate.NewWriter(out, flate.BestSpeed) })
	for _, part := range [...][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + openXML + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + spreadsheetML + `sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + spreadsheetML + `styles+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + spreadsheetML + `worksheet+xml"/></Types>`},
		{"_rels/.rels", linksStart + `<Relationship Id="rId1" Type="` + linkSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/workbook.xml", `<workbook` + mainSpace + ` xmlns:r="` + linkSpace + `"><bookViews><workbookView/></bookViews>` +
			`<sheets><sheet name="Results" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linksStart + `<Relationship Id="rId1" Type="` + linkSpace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="rId2" Type="` + linkSpace + `/styles" Target="styles.xml"/></Relationships>`},
		{"xl/styles.xml", `<styleSheet` + mainSpace + `><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
			`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
			`<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
			`<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>` +
			`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>` +
			`<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>` +
			`<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>` +
			`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
		{"xl/worksheets/sheet1.xml", worksheetStart(header)},
	} {
		entry := &zip.FileHeader{Name: part[0], Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		w.out, err = w.archive.CreateHeader(entry)
		if err == nil {
			_, err = io.WriteString(w.out, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`+"\n"+part[1])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// worksheetStart freezes the header, and makes each column as wide as its name.
func worksheetStart(header []string) string {
	start := []byte(`<worksheet` + mainSpace + `><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>`)
	for i, name := range header {
		start = fmt.Appendf(start, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, min(max(utf8.RuneCountInString(name)+3, 13), 60))
	}
	return string(start) + "</cols><sheetData>"
}
