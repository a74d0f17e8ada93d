package format

import (
	"io"

	"plateau/core/format/internal/xer"
	"plateau/core/plan"
)

func readXER(in *input) (*plan.Plan, error) {
	f, err := xer.Read(in.utf8(), in.Options.Project)
	if err != nil {
		return nil, err
	}
	in.Projects, in.Project = f.Projects, f.Project
	return f.Plan, nil
}

func patchXER(w io.Writer, in *input, e Export) error {
	f, err := xer.Read(in.utf8(), in.Options.Project)
	if err != nil {
		return err
	}
	edits, err := f.Patch(e.Model, e.Starts)
	if err != nil {
		return err
	}
	return in.text.Patch(w, edits)
}
