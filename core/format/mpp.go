package format

import (
	"io"
	"path/filepath"
	"strings"

	"plateau/core/format/internal/mpp"
	"plateau/core/plan"
)

func detectMPP(in *input) bool { return mpp.Detect(in.Data) }

// namedMPP is all there is to go by in a file that is too damaged to detect.
func namedMPP(in *input) bool {
	extension := strings.ToLower(filepath.Ext(in.Name))
	return extension == ".mpp" || extension == ".mpt"
}

func readMPP(in *input) (*plan.Plan, error) {
	f, err := mpp.Read(in.Data)
	if err != nil {
		return nil, err
	}
	return f.Plan, nil
}

// writeProjectXML writes a new file. An .mpp holds more than its plan does, so its own conversion is patched.
func writeProjectXML(w io.Writer, e Export) error {
	if e.Source == nil || e.Source.Plan.Format != "mpp" {
		return writeMSPDI(w, e)
	}
	f, err := mpp.Read(e.Source.Data)
	if err != nil {
		return err
	}
	converted, err := open(&Document{Name: e.Source.Name, Data: f.XML})
	if err != nil {
		return err
	}
	return e.writeChecked(w, func(w io.Writer) error { return patchMSPDI(w, converted, e) })
}
