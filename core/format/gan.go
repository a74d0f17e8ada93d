package format

import (
	"io"

	"plateau/core/format/internal/gan"
)

func patchGan(w io.Writer, in *input, e Export) error {
	if err := e.checkSingleLinks("GanttProject"); err != nil {
		return err
	}
	edits, err := gan.Patch(in.utf8(), e.Model, e.timetable())
	if err != nil {
		return err
	}
	return in.text.Patch(w, edits)
}
