package mpp

import (
	"errors"
	"fmt"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/mspdi"
	"plateau/core/notice"
	"plateau/core/plan"
)

// File is a plan with the MS Project XML, in UTF-8, that gives the same one.
type File struct {
	Plan *plan.Plan
	XML  []byte
}

// Read reads a file's content.
func Read(data []byte) (*File, error) {
	d, err := convert(data)
	if err != nil {
		return nil, err
	}
	f, err := d.read()
	if err != nil {
		return nil, err
	}
	f.Plan.Notes = append(f.Plan.Notes, d.notices...)
	return f, nil
}

func convert(data []byte) (*document, error) {
	p, err := open(data)
	if err != nil {
		return nil, err
	}
	d := &document{settings: p.readSettings()}
	for _, step := range []func(*document){p.readTasks, p.readLinks, p.readResources, p.readCalendars, p.readAssignments} {
		step(d)
	}
	if p.fault != nil && p.mask != 0 { // what makes no sense may be masked in another way
		return nil, errPassword
	}
	if p.fault != nil {
		return nil, p.fault
	}
	d.notices = p.notes.Notices()
	return d, d.dateShapes()
}

// read has package mspdi read the document, and takes its lines out of what that says.
func (d *document) read() (*File, error) {
	out, err := d.encode()
	if err != nil {
		return nil, err
	}
	if err := limit.UnpackedMB.Check(limit.MB(int64(out.Len()))); err != nil {
		return nil, err
	}
	p, err := mspdi.Read(out.Bytes())
	if err != nil {
		return nil, out.withoutLine(err)
	}
	for i := range p.Notes {
		p.Notes[i].Place = notice.Place{}
	}
	return &File{p, out.Bytes()}, nil
}

// withoutLine puts what an error's line is about in the place of its number.
func (out *encoded) withoutLine(err error) error {
	placed, ok := errors.AsType[*notice.Error](err)
	if !ok {
		return err
	}
	n := placed.Notice
	if line := n.Place.Line; line > 0 && line <= len(out.subjects) && out.subjects[line-1] != nil {
		n.Text = fmt.Sprintf("%s: %s", out.subjects[line-1], n.Text)
	}
	n.Place = notice.Place{}
	return &notice.Error{Notice: n}
}
