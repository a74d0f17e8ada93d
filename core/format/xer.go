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
	in.Projects, in.Project = f.Names, f.Name
	return f.Plan, nil
}

func patchXER(w io.Writer, in *input, e Export) error {
	f, err := xer.Read(in.utf8(), in.Options.Project)
	if err != nil {
		return err
	}
	updates, err := f.Updates(e.Model.Plan, e.Model.Changes(e.Starts))
	if err != nil {
		return err
	}
	return in.text.Patch(w, f.Edits(updates))
}
