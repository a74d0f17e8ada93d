package studyfile

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
)

// maxUnread is how many of a spreadsheet's columns are given up to open a study.
const maxUnread = 16

// SourceOf returns how a document was read.
func SourceOf(d *format.Document) Source {
	o := d.Options
	return Source{
		Name: d.Name, Project: o.Project, Columns: o.Columns, Encoding: o.Encoding, DateOrder: o.DateOrder, Unread: o.Unread,
		WholeNames: o.WholeNames, ProjectRead: d.Project,
	}
}

// readSource reads a study's source as the release that saved it did. Before version 3, "A or B" was a name.
func (s *Study) readSource(data []byte) (*format.Document, error) {
	s.Source.WholeNames = s.Source.WholeNames || s.Version < 3
	document, err := s.Source.read(data)
	if err != nil {
		return nil, err
	}
	hasOr := func(r plan.Resource) bool { return strings.Contains(strings.ToLower(r.Name), " or ") }
	if !slices.ContainsFunc(document.Plan.Resources, hasOr) {
		document.Options.WholeNames = false // it made no difference, and later versions of the file are spared it
	}
	return document, nil
}

// read reads the source again. It was once accepted, so a cell that is refused lies in a column that was not
// read then, and that column is left unread.
func (s Source) read(data []byte) (*format.Document, error) {
	document, refusal := s.readProject(data)
	for err := refusal; err != nil; document, err = s.readProject(data) {
		at, placed := errors.AsType[*notice.Error](err)
		if !placed || at.Place.Column == "" || strings.Contains(s.Unread, at.Place.String()+"\n") || strings.Count(s.Unread, "\n") >= maxUnread {
			return nil, refusal
		}
		s.Unread += at.Place.String() + "\n"
	}
	return document, nil
}

func (s Source) readProject(data []byte) (*format.Document, error) {
	options := format.Options{Project: s.Project, Columns: s.Columns, Encoding: s.Encoding, DateOrder: s.DateOrder, Unread: s.Unread, WholeNames: s.WholeNames}
	document, err := format.Read(s.Name, data, options)
	if s.Project == "" && s.ProjectRead != "" && (err != nil || document.Project != s.ProjectRead) {
		options.Project = s.ProjectRead
		return format.Read(s.Name, data, options)
	}
	return document, err
}
