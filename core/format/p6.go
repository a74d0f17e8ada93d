package format

import (
	"io"

	"plateau/core/format/internal/p6"
	"plateau/core/plan"
)

// primavera is one of the two kinds of file that hold P6's data, as the function that parses it.
type primavera func(data []byte) (p6.File, error)

func (parse primavera) open(in *input) (p6.File, *p6.Project, error) {
	file, err := parse(in.utf8())
	if err != nil {
		return nil, nil, err
	}
	project, err := p6.Read(file.Tables(), in.Options.Project)
	return file, project, err
}

func (parse primavera) read(in *input) (*plan.Plan, error) {
	_, project, err := parse.open(in)
	if err != nil {
		return nil, err
	}
	in.Projects, in.Project = project.Names, project.Name
	return project.Plan, nil
}

func (parse primavera) patch(w io.Writer, in *input, e Export) error {
	if err := e.refusePauses("a Primavera P6 file"); err != nil {
		return err
	}
	file, project, err := parse.open(in)
	if err != nil {
		return err
	}
	changes := e.Timetable.Changes()
	crews := project.Restaff(e.Model, changes)
	updates, err := project.Updates(e.Model.Edited, changes)
	if err != nil {
		return err
	}
	edits, err := file.Edits(p6.Merge(append(updates, crews...)))
	if err != nil {
		return err
	}
	links, err := project.LinkEdits(file, e.Model.AddedLinks())
	if err != nil {
		return err
	}
	return in.text.Patch(w, append(edits, links...))
}
