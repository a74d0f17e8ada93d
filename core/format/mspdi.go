package format

import (
	"errors"
	"io"

	"plateau/core/format/internal/mpp"
	"plateau/core/format/internal/mspdi"
)

func patchMSPDI(w io.Writer, in *input, e Export) error {
	if err := e.checkSingleLinks("MS Project"); err != nil {
		return err
	}
	edits, err := mspdi.Patch(in.utf8(), e.Model, e.timetable(), e.Delays)
	if err != nil {
		return err
	}
	return in.text.Patch(w, edits)
}

func writeMSPDI(w io.Writer, e Export) error {
	if err := e.checkSingleLinks("MS Project"); err != nil {
		return err
	}
	return mspdi.Write(w, e.Model, e.timetable(), e.Delays)
}

// fromMSProject reports whether a document's tasks have MS Project's own unique IDs.
func fromMSProject(source *Document) bool {
	return source != nil && (source.Plan.Format == "mspdi" || source.Plan.Format == "mpp")
}

func writeMerge(w io.Writer, e Export) error {
	if !fromMSProject(e.Source) {
		return errors.New("a workbook to merge goes back into an MS Project file, and this plan did not come from one; export it as .xml")
	}
	if err := e.refusePauses("a workbook to merge"); err != nil {
		return err
	}
	source := *e.Source
	if source.Plan.Format == "mpp" {
		converted, err := mpp.Read(source.Data)
		if err != nil {
			return err
		}
		source = Document{Data: converted.XML}
	}
	in, err := open(&source)
	if err != nil {
		return err
	}
	return mspdi.WriteMoves(w, in.utf8(), e.Model, e.timetable(), e.Delays)
}
