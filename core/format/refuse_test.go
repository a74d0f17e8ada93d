package format_test

import (
	"archive/zip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/core/format"
)

func zipped(names ...string) string {
	var b strings.Builder
	archive := zip.NewWriter(&b)
	for _, name := range names {
		_, _ = archive.Create(name)
	}
	_ = archive.Close()
	return b.String()
}

func office(stream string) string {
	return "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\x00\x00" + strings.Join(strings.Split(stream, ""), "\x00") + "\x00"
}

var wrongFiles = []struct{ name, content, want string }{
	{"a", "", "empty"},
	{"a", "\ufeff \r\n", "empty"},
	{"renamed.xml", office("TBkndTask"), "MS Project file is damaged or cut off; copy or download it again"},
	{"a.mpp", office(""), "MS Project file is damaged or cut off"},
	{"a.MPP", "\x00\x01\x02\x03\x04\x05", "MS Project file is damaged or cut off"},
	{"renamed.xlsx", office("Workbook"), "(.xls); save it as an Excel Workbook"},
	{"a.xlsx", office("EncryptedPackage"), "password"},
	{"a", office(""), "save it as XML in MS Project, or as .xlsx"},
	{"a.xml", `<?xml version="1.0"?><APIBusinessObjects xmlns="x"><Project/></APIBusinessObjects>`, "no project with activities"},
	{"a.xml", `<?xml version="1.0"?><Workbook/>`, "Excel 2003 XML"},
	{"a.xml", `<?xml version="1.0"?><project mrproject-version="2"/>`, "Planner"},
	{"a.xml", `<?xml version="1.0"?><invoice/>`, "starts with <invoice>"},
	{"a.xml", `<?xml version="1.0"?><Proj`, "line 1: the XML is damaged"},
	{"a.xls", "<!DOCTYPE html>\n<html lang=en>", "web page"},
	{"a", "%PDF-1.7\n", "PDF"},
	{"a", "\x89PNG\r\n\x1a\n", "image"},
	{"a", `{"tasks": []}`, "JSON"},
	{"a", "\x00\x01\x02\x03\x04\x05", "not a kind of file that Plateau reads; choose"},
	{"a", zipped("plateau-study.json", "source/a.csv"), "Plateau study"},
	{"a", zipped("mimetype", "content.xml"), "(.ods); save it as"},
	{"a", zipped("xl/workbook.bin"), "(.xlsb)"},
	{"a", zipped("word/document.xml"), "text document"},
	{"a", zipped("plan.xml"), "unpack it"},
	{"a.xlsx", zipped("xl/workbook.xml")[:40], "cut off"},
	{"a.sch", "1 1 0 0\n0 1 1 1 [0]\n1 1 1 2 [-3]\n", "RCPSP/max"},
	{"a.rcp", "3 0\n1 1 2\n1 1 3\n1 1 2\n", "line 4: the links form a cycle"},
}

func TestWrongFilesGetAMessageThatSaysWhatToDo(t *testing.T) {
	for _, f := range wrongFiles {
		_, err := format.Read(f.name, []byte(f.content), format.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), f.name) || !strings.Contains(err.Error(), f.want) {
			t.Errorf("%.30q gave %v, want %q", f.content, err, f.want)
		}
	}
}

func TestReadFileSaysWhyItCannot(t *testing.T) {
	folder := t.TempDir()
	if _, err := format.ReadFile(folder, format.Options{}); err == nil || !strings.Contains(err.Error(), "this is a folder") {
		t.Errorf("a folder gave %v", err)
	}
	path := filepath.Join(folder, "plan.csv")
	if _, err := format.ReadFile(path, format.Options{}); !errors.Is(err, fs.ErrNotExist) || !strings.HasPrefix(err.Error(), "plan.csv: ") {
		t.Errorf("a missing file gave %v", err)
	}
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, 513<<20)); err != nil {
		t.Skip("no room for a sparse file:", err)
	}
	if _, err := format.ReadFile(path, format.Options{}); err == nil || !strings.Contains(err.Error(), "more than 512 MB") {
		t.Errorf("a huge file gave %v", err)
	}
}

// FuzzRecognise holds for any file, whichever reader takes it.
func FuzzRecognise(f *testing.F) {
	for _, file := range wrongFiles {
		f.Add([]byte(file.content))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := format.Read("file", data, format.Options{}); err != nil && !strings.HasPrefix(err.Error(), "file") {
			t.Errorf("no file name in %q", err)
		}
	})
}
