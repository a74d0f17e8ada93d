package format

import (
	"io"

	"plateau/core/format/internal/mspdi"
)

func patchMSPDI(w io.Writer, in *input, e Export) error {
	edits, err := mspdi.Patch(in.utf8(), e.Model, e.Starts, e.Delays)
	if err != nil {
		return err
	}
	return in.text.Patch(w, edits)
}

func writeMSPDI(w io.Writer, e Export) error { return mspdi.Write(w, e.Model, e.Starts, e.Delays) }
