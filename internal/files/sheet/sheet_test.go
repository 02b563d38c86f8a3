package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// readAll gives each row as its line and its cells.
func readAll(data string, opts Options) (rows [][]string, err error) {
	r, err := Open("f", strings.NewReader(data), opts)
	if err != nil {
		return nil, err
	}
	for row := r.First; err == nil; row, err = r.Next() {
		texts := []string{fmt.Sprint(row.Line)}
		for _, c := range row.Cells(nil) {
			texts = append(texts, c.Text)
		}
		rows = append(rows, texts)
	}
	if err == io.EOF {
		err = nil
	}
	return rows, err
}

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\n,\n \"\" ,\n1,2":                          `[["1" "a" "b"] ["5" "1" "2"]]`,
		"a;b\r\n\"x;\r\ny\";2,5\r\n3;\r\n":                `[["1" "a" "b"] ["2" "x;\ny" "2,5"] ["4" "3" ""]]`,
		"sep=|\na,b|c\n":                                  `[["2" "a,b" "c"]]`,
		"a\tb\n6\" pipe\t\"say \"\"x\"\"\"":               `[["1" "a" "b"] ["2" "6\" pipe" "say \"x\""]]`,
		"a,b\n\"open,1\n2,\"3\"\n":                        `[["1" "a" "b"] ["2" "\"open" "1"] ["3" "2" "3"]]`,
		"a,b\n1, \"x,y\" \na,b\n# so, x\n#3,4":            `[["1" "a" "b"] ["2" "1" "x,y"] ["5" "#3" "4"]]`,
		"a,b\n#1,x\n#N/A,#N/A\n#old, y\n```\n":            `[["1" "a" "b"] ["2" "#1" "x"] ["3" "#N/A" "#N/A"]]`,
		"a\n2,5\n":                                        `[["1" "a"] ["2" "2,5"]]`,
		"a,b\n1,2\n" + strings.Repeat("x", 2*maxRowBytes): "f, line 3: the row is longer than the limit of 1048576 bytes",
		"%PDF-1.4": "f: this is a PDF document, not text; save the table as CSV or XLSX",
	} {
		rows, err := readAll(text, Options{})
		got := fmt.Sprintf("%q", rows)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%.60q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestQuotedCellsAcrossBlocksAgreeWithEncodingCSV(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var want [][]string
	for i := range 40_000 {
		row := []string{fmt.Sprint(i), "", ""}
		for range random.IntN(30) {
			row[1+random.IntN(2)] += []string{`"`, ",", "\n", "é", "x", " "}[random.IntN(6)]
		}
		want = append(want, row)
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(want)
	got, err := readAll(text.String(), Options{})
	if err != nil || len(got) != len(want) || text.Len() < 3*blockSize {
		t.Fatalf("%d rows of %d, %v", len(got), len(want), err)
	}
	line := 1
	for i := range want {
		if !slices.Equal(got[i][1:], want[i]) || got[i][0] != fmt.Sprint(line) {
			t.Fatalf("got %q, want %q on line %d", got[i], want[i], line)
		}
		line += 1 + strings.Count(want[i][1]+want[i][2], "\n")
	}
}

func TestPlain(t *testing.T) {
	const unclear = "?"
	for text, want := range map[string][5]string{ // by Mark; one value stands for all
		"1,250": {unclear, "1.250", unclear, "1250", "1.250"}, "-1.250 m": {"-1.250 m", unclear, unclear, "-1.250 m", "-1250 m"},
		"2,5": {"2.5"}, "－０．１８": {"-0.18"}, "0,250": {"0.250"}, "0.250": {"0.250"}, "1234,567": {"1234.567"}, ",5": {".5"}, "−2,5e-3": {"-2.5e-3"}, "'-5 deg": {"-5 deg"},
		"1.250,5": {"1250.5"}, "1,250.5": {"1250.5"}, "1,250,000": {"1250000"}, "1\u00a0250,5 kPa": {"1250.5 kPa"}, "1'250.5": {"1250.5"},
		"1,2,3": {"1,2,3"}, "1,25.5": {"1,25.5"}, "5' 6\"": {"5' 6\""}, "5'6": {"5'6"}, "2,5H:1V": {"2.5H:1V"}, "auto": {"auto"}, "12.03.2024": {"12.03.2024"},
	} {
		for mark := range Comma + 1 {
			got, err := mark.Plain(Cell{Text: text})
			if err != nil {
				got = unclear
			}
			if want[mark] == "" {
				want[mark] = want[0]
			}
			if got != want[mark] {
				t.Errorf("%q with mark %d: got %q, want %q", text, mark, got, want[mark])
			}
		}
	}
}

func written(t testing.TB, format Format, texts ...string) string {
	var out bytes.Buffer
	w, err := NewWriter(&out, format, []string{"=head"})
	e := Encoder{Format: format}
	for _, text := range texts {
		e.Copy(Cell{Text: text})
	}
	e.End()
	if err != nil || w.Write(e.Out) != nil || w.Close() != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestTextNeverBecomesAFormula(t *testing.T) {
	cells := []string{"=1+1", " @x", "-2+3", "+cmd", "-2.5", "-1e-3", "-2,5", "-", "a\"b", "007"}
	for format, want := range map[Format]string{
		CSV:       "'=head\n'=1+1,' @x,'-2+3,'+cmd,-2.5,-1e-3,\"-2,5\",-,\"a\"\"b\",007\n",
		Semicolon: "\ufeff'=head\n'=1+1;' @x;'-2+3;'+cmd;-2,5;-0,001;-2,5;-;\"a\"\"b\";007\n",
	} {
		if got := written(t, format, cells...); got != want {
			t.Errorf("%v:\n got %q\nwant %q", format, got, want)
		}
	}
}

func TestWorkbookKeepsTextAndNumbers(t *testing.T) {
	want := []Cell{{"=1+1", Text}, {"-2.5", Number}, {"007", Text}, {"12E3", Text}, {}, {"12345678901234567890", Text}, {"<é>&\n\x01_x0041_ ", Text}, {"+44 123 456", Text}}
	for len(want) < 30 {
		want = append(want, Cell{fmt.Sprint(len(want)), Number})
	}
	var texts []string
	for _, c := range want {
		texts = append(texts, c.Text)
	}
	r, err := Open("f", strings.NewReader(written(t, XLSX, texts...)), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got := r.Ahead[0].Cells(nil); !slices.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

// workbookOf has a hidden worksheet, and then one of the given rows.
func workbookOf(rows string) string { return workbookWith("", rows) }

func workbookWith(settings, rows string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets><sheet name="Old" state="hidden" r:id="a"/><sheet name="Cases" r:id="b"/></sheets>` + settings + `</workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="a.xml"/><Relationship Id="b" Type="x/worksheet" Target="/xl/b.xml"/>` +
			`<Relationship Type="x/styles" Target="s.xml"/><Relationship Type="x/sharedStrings" Target="t.xml"/></Relationships>`,
		"xl/a.xml": `<worksheet><sheetData><row><c><v>9</v></c></row></sheetData></worksheet>`,
		"xl/b.xml": `<x:worksheet xmlns:x="x"><x:sheetData>` + rows + `</x:sheetData><x:mergeCells><x:mergeCell ref="B7:B8"/></x:mergeCells></x:worksheet>`,
		"xl/s.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0\ &quot;m&quot;"/><numFmt numFmtId="165" formatCode="[$-409]d/mmm"/></numFmts>` +
			`<cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/t.xml": `<sst><si><r><t>γ</t></r><r><t>sat</t></r><rPh><t>hint</t></rPh></si></sst>`,
	} {
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = io.WriteString(part, text)
	}
	_ = archive.Close()
	return out.String()
}

const sampleRows = `<row r="3"><c r="B3" t="s"><v>0</v></c><c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c r="XFD3" s="1"/></row><row r="4"><c s="1"/></row>` +
	`<row><c><v>5.5999999999999996</v></c><c s="1"><v>0.07</v></c><c s="2"><v>3</v></c><c s="3"><v>45292</v></c><c><f>A1*2</f></c><c t="str"><f>""</f><v></v></c></row>` +
	`<row r="7"><c><v>1</v></c><c><v>0.2</v></c></row><row><c><v>2</v></c></row><row><c><v>3</v></c></row>`

func TestWorkbook(t *testing.T) {
	book := workbookOf(sampleRows)
	want := [][]string{{"3", "", "γsat", "true", "#DIV/0!"}, {"5", "5.6", "7%", "3", "2024-01-01", "=A1*2", ""}, {"7", "1", "0.2"}, {"8", "2", "0.2"}, {"9", "3"}}
	if got, err := readAll(book, Options{}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v\nwant %q", got, err, want)
	}
	if got, err := readAll(book, Options{Sheet: "old"}); err != nil || got[0][1] != "9" {
		t.Errorf("the hidden sheet by name: %q, %v", got, err)
	}
	if _, err := readAll(book, Options{Sheet: "New"}); err == nil || !strings.Contains(err.Error(), `["Old" "Cases"]`) {
		t.Errorf("a sheet that is not there: %v", err)
	}
	for _, broken := range []string{book[:len(book)-30], workbookOf(`<row><c t="s"><v>1</v></c></row>`), workbookOf(`<row><c><v>1</v></c></row><row><c r="A`)} {
		if _, err := readAll(broken, Options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("a damaged workbook: %v", err)
		}
	}
}

func TestMergesAreFoundAtEveryOffset(t *testing.T) {
	for padding := 64<<10 - 140; padding < 64<<10+10; padding++ {
		merges, err := findMerges(strings.NewReader(strings.Repeat(" ", padding) + `<mergeCell ref="AB10:AC1200"/>` + strings.Repeat(" ", 200)))
		if err != nil || !slices.Equal(merges, []merged{{top: 10, bottom: 1200, left: 27, right: 28}}) {
			t.Fatalf("at %d: %v, %v", padding, merges, err)
		}
	}
}

func TestWorksheetRowLimit(t *testing.T) {
	w, _ := NewWriter(io.Discard, XLSX, []string{"a"})
	w.rows = MaxWorksheetRows - 1
	if w.Write([]byte("\n")) != nil || w.Write([]byte("\n")) == nil {
		t.Error("the last row must fit, and the next not")
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{sampleRows, "a;b\n\"1,5\";2\n", "pga rate\n1 2%\n", "sep=,\n\"a\"\"\n,1.250,5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, data := range []string{text, workbookOf(text)} {
			_, _ = readAll(data, Options{})
			if table, err := ReadNumbers("f", strings.NewReader(data)); err == nil && len(table.Columns[0].Values) == 0 && table.Columns[0].Err == nil {
				t.Error("a table without rows")
			}
		}
		styleOf(text)
		text = strings.ToValidUTF8(text, "")
		if _, isNumber := LikelyPoint.value(Cell{Text: text}); !isNumber && Trim(text) != "" {
			if rows, err := readAll(written(t, XLSX, text), Options{Verbatim: true}); err != nil || rows[1][1] != text {
				t.Errorf("%q comes back as %q, %v", text, rows, err)
			}
		}
	})
}

// The plain twin of markup is encoding/xml: whatever that reads as a cell, this must read alike.
// An element inside a text is damage, and is refused.
func FuzzContentAgreesWithEncodingXML(f *testing.F) {
	for _, seed := range []string{
		`<v>1</v>`, `<is><r><t xml:space='a>b'> x &amp; &#10;é</t></r><r><t/><t>y\r\n</t></r></is>`, `<x:v ><![CDATA[<&]]>1<!-- <v>2</v> -->3</x:v >`, `<?a b?><f a="/"/><v>2</v>`,
		`<v>1<r/>2</v>`, `<t>1<r>2</r>3</t>`, "<t><![CDATA[a<\r\nb]]></t>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, inner string) {
		text := "<c>" + inner + "</c>"
		want := ""
		inside := ""
		damaged := false
		for d, depth := xml.NewDecoder(strings.NewReader(text)), 0; depth > 0 || d.InputOffset() == 0; {
			token, err := d.Token()
			switch token := token.(type) {
			case xml.StartElement:
				damaged = damaged || inside == "v" || inside == "t" || inside == "f"
				depth = depth + 1
				inside = token.Name.Local
			case xml.EndElement:
				depth = depth - 1
				inside = ""
			case xml.CharData:
				if inside == "v" || inside == "t" {
					want += string(token)
				}
			}
			if _, isDirective := token.(xml.Directive); err != nil || isDirective || inside == "rPh" || strings.Contains(inside, ":") {
				return
			}
		}
		m, start := markup{window: window{from: strings.NewReader(text)}}, new(token)
		_ = m.next(start)
		if got, _, err := m.content(start); (err != nil) != damaged || !damaged && got != unescape(want) {
			t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
		}
	})
}

func TestWorkbookAcrossBlocks(t *testing.T) {
	var rows strings.Builder
	const count = 20_000
	for i := range count {
		fmt.Fprintf(&rows, "<row>\n <c r='A1'><v>%d</v></c><c r='C1' t = 'inlineStr'><is><t>é&lt;%[1]d</t></is></c></row>", i)
	}
	got, err := readAll(workbookOf(rows.String()), Options{})
	if err != nil || len(got) != count || rows.Len() < 3*blockSize {
		t.Fatalf("%d rows, %v", len(got), err)
	}
	for i, row := range got {
		if want := []string{fmt.Sprint(i + 1), fmt.Sprint(i), "", fmt.Sprint("é<", i)}; !slices.Equal(row, want) {
			t.Fatalf("got %q, want %q", row, want)
		}
	}
	if _, err := readAll(workbookOf("<row>"+strings.Repeat(" ", maxRowXML+1)), Options{}); err == nil || !strings.Contains(err.Error(), "limit of 16 MB") {
		t.Errorf("an endless row: %v", err)
	}
}

func TestAFormulaSavedWithoutItsValueIsNoNumber(t *testing.T) {
	const cells = `<row><c><f>B1</f><v>0</v></c><c><f>C1</f><v>2</v></c><c><v>0</v></c><c><f>E1</f><v/></c></row>`
	for settings, first := range map[string]Cell{"": {"0", Number}, `<calcPr fullCalcOnLoad="1"/>`: {"=B1", Uncalculated}} {
		r, err := Open("f", strings.NewReader(workbookWith(settings, cells)), Options{})
		if want := []Cell{first, {"2", Number}, {"0", Number}, {"=E1", Uncalculated}}; err != nil || !slices.Equal(r.First.Cells(nil), want) {
			t.Errorf("%q: got %+v, %v", settings, r, err)
		}
	}
}

func BenchmarkReadWorkbook(b *testing.B) {
	const rows = 50_000
	var out bytes.Buffer
	w, _ := NewWriter(&out, XLSX, strings.Fields("a b c d e f g h name"))
	e, random := Encoder{Format: XLSX}, rand.New(rand.NewPCG(1, 1))
	for range rows {
		for range 8 {
			e.Number(float64(random.IntN(4000)) / 100)
		}
		e.Text("wall")
		e.End()
	}
	if w.Write(e.Out) != nil || w.Close() != nil {
		b.Fatal("the workbook was not written")
	}
	for b.Loop() {
		r, err := Open("f", bytes.NewReader(out.Bytes()), Options{})
		for err == nil {
			_, err = r.Next()
		}
		if err != io.EOF {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.N)*rows/b.Elapsed().Seconds(), "rows/s")
}
