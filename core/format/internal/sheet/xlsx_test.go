package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/plan"
)

func build(t testing.TB, edit func(f *excelize.File, rows func(sheet string, rows ...[]any))) []byte {
	t.Helper()
	f := excelize.NewFile()
	edit(f, func(sheet string, rows ...[]any) {
		_, _ = f.NewSheet(sheet)
		for i, r := range rows {
			if err := f.SetSheetRow(sheet, fmt.Sprint("A", i+1), &r); err != nil {
				t.Fatal(err)
			}
		}
	})
	buffer, err := f.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return buffer.Bytes()
}

// withSheet returns a workbook whose only sheet has the given rows of markup.
func withSheet(t testing.TB, rows string) []byte {
	t.Helper()
	empty := build(t, func(*excelize.File, func(string, ...[]any)) {})
	in, _ := zip.NewReader(bytes.NewReader(empty), int64(len(empty)))
	var data bytes.Buffer
	out := zip.NewWriter(&data)
	for _, f := range in.File {
		if f.Name != "xl/worksheets/sheet1.xml" {
			_ = out.Copy(f)
		}
	}
	w, _ := out.CreateHeader(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml"})
	_, _ = io.WriteString(w, "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	_ = out.Close()
	return data.Bytes()
}

func textCells(texts ...string) (cells string) {
	for _, text := range texts {
		cells += `<c t="inlineStr"><is><t>` + text + `</t></is></c>`
	}
	return cells
}

func readWorkbook(data []byte) (*plan.Plan, error) {
	book, err := FromWorkbook(data)
	if err != nil {
		return nil, err
	}
	p, _, err := book.Read(Options{})
	return p, err
}

func TestCellsMeanWhatTheyShow(t *testing.T) {
	for _, is1904 := range []bool{false, true} {
		p, err := readWorkbook(build(t, func(f *excelize.File, rows func(string, ...[]any)) {
			_ = f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904})
			first := time.Date(2027, 2, 1, 0, 0, 0, 0, time.UTC)
			rows("Sheet1",
				[]any{"ID", "Task", "Duration", "Start", "Predecessors", "Crane", "% complete"},
				[]any{"A", "Shell"},
				[]any{1.1, "Dig", 1.5, first, nil, 0.5, 0.01},
				[]any{1.1, "Pour", 6, first.Add(10 * time.Hour), 1.1000000000000001, 1.125})
			for cell, style := range map[string]excelize.Style{
				"B3": {Alignment: &excelize.Alignment{Indent: 1}}, "B4": {Alignment: &excelize.Alignment{Indent: 1}}, "A4": {NumFmt: 2},
				"C3": {NumFmt: 46}, "C4": {CustomNumFmt: new(`0 "hrs"`)}, "D3": {NumFmt: 14}, "F3": {NumFmt: 9}, "G3": {NumFmt: 9},
			} {
				id, _ := f.NewStyle(&style)
				_ = f.SetCellStyle("Sheet1", cell, cell, id)
			}
		}))
		if err != nil {
			t.Fatal(err)
		}
		if got, want := describe(p), "Shell: | .Dig 36 @Crane*0.5 | .Pour 6 <Dig @Crane*1.125"; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		if dig, pour := p.Tasks[1], p.Tasks[2]; stamp(dig.ActualStart) != "2027-02-01 08:00" || stamp(pour.Start) != "2027-02-01 10:00" || pour.ID != "1.10" {
			t.Errorf("1904 %v: got %+v", is1904, p.Tasks)
		}
	}
}

func TestFormulasAndGroupedRows(t *testing.T) {
	header := `<row r="3">` + textCells("Task", "Days", "After") + `</row><row>` + textCells("Shell") + `<c><v>9</v></c></row>`
	p, err := readWorkbook(withSheet(t, header+`<row r="9" outlineLevel="1">`+textCells("Dig")+`<c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v></v></c></row>`))
	if err != nil || describe(p) != "Shell: | .Dig 16" {
		t.Errorf("got %v, %v", p, err)
	}
	_, err = readWorkbook(withSheet(t, header+`<row r="9">`+textCells("Dig", "1")+`<c><f>A4</f><v/></c></row>`))
	wantError(t, err, "sheet Sheet1, row 9, After: the formula was saved without its result")
}

func TestChoosingASheet(t *testing.T) {
	book, err := FromWorkbook(build(t, func(f *excelize.File, rows func(string, ...[]any)) {
		rows("Sheet1", []any{"Read me"}, []any{"Ask the planner"})
		for _, name := range []string{"Old", "Yard", "Shed"} {
			rows(name, []any{"Task", "Days", "Crew"}, []any{name, 1, "Masons"})
		}
		_ = f.SetSheetVisible("Old", false)
		rows("Team", []any{"Resource", "Available"}, []any{"Masons", 4})
	}))
	if err != nil {
		t.Fatal(err)
	}
	for asked, want := range map[string]string{"": "Yard", "shed": "Shed", "Old": "Old"} {
		p, name, err := book.Read(Options{Sheet: asked})
		if err != nil || name != want || p.Tasks[0].Name != want || describeResources(p) != "Masons 4" {
			t.Errorf("%q: got %v from %s, %v", asked, p, name, err)
		}
	}
	if got := book.Sheets("Yard"); !slices.Equal(got, []string{"Old", "Yard", "Shed"}) {
		t.Errorf("got %v", got)
	}
	_, _, err = book.Read(Options{Sheet: "Barn"})
	wantError(t, err, "choose among Sheet1, Old, Yard, Shed, Team")
}

func TestDamagedAndOversizedWorkbooks(t *testing.T) {
	whole := withSheet(t, `<row>`+textCells("Task", "Days")+`</row>`)
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	_, _ = w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 1 << 34})
	_ = w.Close()
	var wide strings.Builder
	for r := 1; r < 1000; r++ {
		fmt.Fprintf(&wide, `<row><c r="XFD%d"><v>1</v></c></row>`, r)
	}
	for _, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)/2], "damaged or cut off"},
		{withSheet(t, `<row><c><v>1</c></row>`), "sheet Sheet1: the workbook is damaged"},
		{withSheet(t, `<row r="5"/><row r="2"/>`), "out of order"},
		{withSheet(t, ""), "every cell is empty"},
		{bomb.Bytes(), "MB when unpacked"},
		{withSheet(t, wide.String()), "cells"},
	} {
		_, err := readWorkbook(c.data)
		wantError(t, err, c.want)
	}
}

func TestTemplateReadsBack(t *testing.T) {
	var data bytes.Buffer
	if err := WriteTemplate(&data); err != nil {
		t.Fatal(err)
	}
	p, err := readWorkbook(data.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := describeResources(p), "Labourer 3 at 220 | Mason 2 at 340 | Carpenter 2 at 360 | Excavator 1 at 450 | Backhoe 1 at 380"; got != want {
		t.Errorf("got %s", got)
	}
	if len(p.Tasks) != 10 || len(p.Links) != 9 || stamp(p.Start) != "2027-03-01 08:00" || len(p.Calendars[0].Exceptions) != 1 || p.Notes != nil {
		t.Errorf("got %+v", p)
	}
}
