package format

import (
	"io"

	"plateau/core/format/internal/gan"
	"plateau/core/format/internal/mspdi"
	"plateau/core/format/internal/p6xml"
	"plateau/core/format/internal/patterson"
	"plateau/core/format/internal/psplib"
	"plateau/core/format/internal/sheet"
	"plateau/core/format/internal/xer"
	"plateau/core/plan"
)

// fileFormat is a format that Plateau reads.
type fileFormat struct {
	// name becomes Plan.Format, unless read sets that.
	name   string
	detect func(in *input) bool
	// read also sets in.Projects and in.Project, where the format has them.
	read func(in *input) (*plan.Plan, error)
	// patch writes the source with the schedule in it. It is nil for a format that is not written back.
	patch func(w io.Writer, in *input, e Export) error
}

// formats are tried in order, after the refusals. Spreadsheets come last, as any text could be one.
var formats = []fileFormat{
	{"psplib", detectText(psplib.Detect), readText(psplib.Read), nil},
	{"patterson", detectText(patterson.Detect), readText(patterson.Read), nil},
	{"mspdi", detectText(mspdi.Detect), readText(mspdi.Read), patchMSPDI},
	{"mpp", detectMPP, readMPP, nil},
	{"xer", detectText(xer.Detect), primavera(xer.Parse).read, primavera(xer.Parse).patch},
	{"p6xml", detectText(p6xml.Detect), primavera(p6xml.Parse).read, primavera(p6xml.Parse).patch},
	{"gan", detectText(gan.Detect), readText(gan.Read), patchGan},
	{"xlsx", detectWorkbook, readSheet, nil},
	{"csv", detectText(sheet.IsTable), readSheet, nil},
}

func detectText(detect func([]byte) bool) func(*input) bool {
	return func(in *input) bool { return detect(in.utf8()) }
}

func readText(read func([]byte) (*plan.Plan, error)) func(*input) (*plan.Plan, error) {
	return func(in *input) (*plan.Plan, error) { return read(in.utf8()) }
}

func recognise(in *input) (fileFormat, error) {
	if err := refuse(in); err != nil {
		return fileFormat{}, err
	}
	for _, f := range formats {
		if f.detect(in) {
			return f, nil
		}
	}
	return fileFormat{}, unknown(in)
}
