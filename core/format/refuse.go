package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"plateau/core/format/internal/gan"
	"plateau/core/format/internal/mpp"
	"plateau/core/format/internal/p6xml"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/notice"
)

// refusal says what a file is, and what to do about it.
type refusal struct{ what, remedy string }

func (r *refusal) Error() string { return "this is " + r.what + "; " + r.remedy }

const (
	chooseAnother = "choose an MS Project, Primavera, GanttProject, XLSX, CSV, PSPLIB or Patterson file"
	chooseSource  = "choose the plan that it was made from, as an MS Project, Primavera, GanttProject, XLSX or CSV file"
	saveAsXML     = "in MS Project, choose File > Save As with the type XML Format (*.xml), and open that"
	saveAsXLSX    = "save it as an Excel Workbook (.xlsx) or as CSV, and open that"
	exportAsXML   = "export it as MS Project XML, and open that"
	pasteTasks    = "paste its task list into a spreadsheet, and save that as .xlsx or CSV"
	unpack        = "unpack it, and open the project file inside"
)

var (
	errUnknown = &refusal{"not a kind of file that Plateau reads", chooseAnother}
	errXLS     = &refusal{"a binary Excel workbook (.xls)", saveAsXLSX}
	errWord    = &refusal{"a text document", pasteTasks}
	errImage   = &refusal{"an image", chooseSource}
	errArchive = &refusal{"a compressed archive", unpack}
	errStudy   = &refusal{"a Plateau study, not a plan", "open it in the window, or give it to plateau-cli export"}
)

const (
	zipSignature    = "PK\x03\x04"
	officeSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
)

// signatures are how other kinds of file begin.
var signatures = []struct {
	prefix string
	err    *refusal
}{
	{"%PDF-", &refusal{"a PDF document", chooseSource}},
	{"\x89PNG", errImage},
	{"\xff\xd8\xff", errImage},
	{"GIF87a", errImage},
	{"GIF89a", errImage},
	{"II*\x00", errImage},
	{"MM\x00*", errImage},
	{"\x1f\x8b", errArchive},
	{"7z\xbc\xaf", errArchive},
	{"Rar!\x1a", errArchive},
	{"\xfd7zXZ", errArchive},
	{"PK\x05\x06", errArchive},
	{`{\rtf`, errWord},
	{"MPX,", &refusal{"an MPX file of MS Project 98", saveAsXML}},
	{"MPX;", &refusal{"an MPX file of MS Project 98", saveAsXML}},
	{"\xac\xed\x00\x05", &refusal{"a Java data file, such as ProjectLibre's .pod", exportAsXML}},
	{"SQLite format 3\x00", &refusal{"a database", "export the project from it as MS Project XML or Primavera XER, and open that"}},
}

// isContainer recognises the binary files whose first bytes could pass for text.
func isContainer(data []byte) bool {
	return bytes.HasPrefix(data, []byte(zipSignature)) || bytes.HasPrefix(data, []byte(officeSignature))
}

// refuse recognises the wrong files that people ordinarily choose. It returns nil for any other.
func refuse(in *input) error {
	for _, s := range signatures {
		if bytes.HasPrefix(in.Data, []byte(s.prefix)) {
			return s.err
		}
	}
	switch {
	case bytes.HasPrefix(in.Data, []byte(officeSignature)):
		return refuseOffice(in)
	case bytes.HasPrefix(in.Data, []byte(zipSignature)):
		return refuseZip(in.Data)
	case in.text == nil:
		return unknown(in)
	}
	return refuseText(bytes.TrimSpace(in.text.Data))
}

// unknown is the error for content that nothing recognises.
func unknown(in *input) error {
	if namedMPP(in) {
		return mpp.ErrDamaged
	}
	return errUnknown
}

// refuseOffice tells Microsoft's binary files apart by the names of their streams, and failing that by extension.
func refuseOffice(in *input) error {
	hasStream := func(name string) bool { // names are UTF-16
		return bytes.Contains(in.Data, []byte(strings.Join(strings.Split(name, ""), "\x00")+"\x00"))
	}
	extension := strings.ToLower(filepath.Ext(in.Name))
	switch {
	case detectMPP(in):
		return nil
	case hasStream("EncryptedPackage"):
		return &refusal{"an Office file with a password", "save a copy without the password, and open that"}
	case hasStream("WordDocument"):
		return errWord
	case hasStream("Workbook") || extension == ".xls":
		return errXLS
	case namedMPP(in):
		return mpp.ErrDamaged
	}
	return &refusal{"a binary Microsoft Office file", "save it as XML in MS Project, or as .xlsx in Excel, and open that"}
}

func refuseZip(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return &refusal{"a workbook or archive that is damaged or cut off", "save or copy it again"}
	}
	found := errArchive
	for _, f := range archive.File {
		switch name := strings.ToLower(strings.ReplaceAll(f.Name, `\`, "/")); {
		case name == "plateau-study.json":
			return errStudy
		case name == "xl/workbook.bin":
			return &refusal{"a binary Excel workbook (.xlsb)", saveAsXLSX}
		case strings.HasPrefix(name, "xl/workbook"):
			return nil
		case name == "content.xml":
			found = &refusal{"an OpenDocument file (.ods)", saveAsXLSX}
		case name == "index/document.iwa":
			found = &refusal{"an Apple Numbers file", saveAsXLSX}
		case strings.HasPrefix(name, "word/"):
			found = errWord
		case strings.HasPrefix(name, "ppt/"):
			found = &refusal{"a presentation", chooseSource}
		}
	}
	return found
}

var (
	jsonStart = regexp.MustCompile(`^(\[\s*)?\{\s*"`)
	// An RCPSP/max file has four counts, then jobs whose time lags stand in brackets.
	rcpspMaxStart = regexp.MustCompile(`^\d+([ \t]+\d+){3}\s*[\r\n]\s*0[ \t][\d \t]+\[\s*-?\d`)
	markupStart   = regexp.MustCompile(`(?i)^<(\?xml|!doctype|html|svg|table|APIBusinessObjects)`)
)

func refuseText(data []byte) error {
	head := data[:min(len(data), 256<<10)]
	switch {
	case len(data) == 0:
		return errors.New("the file is empty; save or copy it again")
	case jsonStart.Match(head):
		return &refusal{"a JSON file", chooseAnother}
	case rcpspMaxStart.Match(head):
		return notice.At(notice.Place{Line: 2}, &refusal{
			"an RCPSP/max instance, with minimum and maximum time lags, which Plateau does not schedule",
			"use a PSPLIB .sm or Patterson .rcp instance",
		})
	case markupStart.Match(head):
		return refuseMarkup(data)
	}
	return nil
}

func refuseMarkup(data []byte) error {
	if lower := bytes.ToLower(data[:min(len(data), 1024)]); bytes.Contains(lower, []byte("<html")) ||
		bytes.HasPrefix(lower, []byte("<!doctype html")) || bytes.HasPrefix(lower, []byte("<table")) {
		return &refusal{"a web page", "download the file itself or, if the page is a table, open it in Excel and save it as .xlsx"}
	}
	root, err := xmlscan.NewReader(data).Root()
	switch {
	case err != nil:
		return err
	case root.Name == "Project" || gan.Detect(data) || p6xml.Detect(data):
		return nil
	case root.Name == "Workbook":
		return &refusal{"an Excel 2003 XML spreadsheet", saveAsXLSX}
	case root.Name == "svg":
		return errImage
	case root.Attr("mrproject-version") != "":
		return &refusal{"a Planner file", exportAsXML}
	}
	return &refusal{fmt.Sprintf("XML that starts with <%.40s>, not an MS Project, Primavera or GanttProject plan", root.Name), chooseAnother}
}
