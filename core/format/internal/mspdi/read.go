package mspdi

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

const namespace = "http://schemas.microsoft.com/project"

// Detect reports whether the text is MS Project XML. Some writers leave the namespace out.
func Detect(data []byte) bool {
	root := xmlscan.RootOf(data)
	if root == nil || root.Name != "Project" {
		return false
	}
	for _, a := range root.Attrs {
		if strings.HasPrefix(a.Value, namespace) {
			return true
		}
	}
	return root.Attr("xmlns") == "" && strings.Contains(string(data[:min(len(data), 1<<20)]), "<Tasks")
}

// file is what a document holds, with its references not yet resolved: its sections may come in any order.
type file struct {
	plan  *plan.Plan
	fault error
	notes notes.List
	// settings holds the project's own fields.
	settings    record
	calendars   *calendars
	tasks       []task
	resources   []resource
	assignments []assignment
	links       int
	// fromFinish says that the project is scheduled backwards from its finish date.
	fromFinish bool
	// taskIndex and resourceIndex lead from a UID to the plan's index.
	taskIndex, resourceIndex map[int]int
}

// Read reads a document in UTF-8.
func Read(data []byte) (*plan.Plan, error) {
	f, err := read(data)
	if err != nil {
		return nil, err
	}
	return f.plan, nil
}

func read(data []byte) (*file, error) {
	f := &file{plan: &plan.Plan{}, taskIndex: map[int]int{}, resourceIndex: map[int]int{}}
	f.settings = record{&xmlscan.Element{Line: 1}, &f.fault}
	f.calendars = newCalendars(f)
	err := walk(data, &f.fault, func(r record) error {
		switch r.Name {
		case "Calendar":
			return f.calendars.add(r)
		case "Task":
			return f.addTask(r)
		case "Resource":
			return f.addResource(r)
		case "Assignment":
			return f.addAssignment(r)
		}
		f.settings.Children = append(f.settings.Children, r.Element)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(f.tasks) == 0 {
		return nil, errors.New("the project has no tasks; add some and save it again")
	}
	for _, step := range []func() error{f.resolveProject, f.resolveTasks, f.resolveResources, f.resolveAssignments, f.turnDelays} {
		if err := cmp.Or(step(), f.fault); err != nil {
			return nil, err
		}
	}
	f.plan.Notes = f.notes.Notices()
	return f, nil
}

// walk loads each calendar, task, resource, assignment and project setting in turn, so that memory
// holds one at a time.
func walk(data []byte, fault *error, visit func(record) error) error {
	reader := xmlscan.NewReader(data)
	root, err := reader.Root()
	if err != nil {
		return err
	}
	if root == nil {
		return errors.New("the file holds no project; save it again as XML")
	}
	load := func(e *xmlscan.Element) error {
		if err := reader.Load(e); err != nil {
			return err
		}
		if err := visit(record{e, fault}); err != nil {
			return e.Errorf("%w", err)
		}
		return *fault
	}
	return reader.Children(root, func(section *xmlscan.Element) error {
		switch section.Name {
		case "Calendars", "Tasks", "Resources", "Assignments":
			return reader.Children(section, func(e *xmlscan.Element) error {
				if e.Name+"s" != section.Name {
					return nil
				}
				return load(e)
			})
		case "Name", "Title", "ScheduleFromStart", "StartDate", "FinishDate", "StatusDate", "CalendarUID", "MinutesPerDay", "HonorConstraints":
			return load(section)
		}
		return nil
	})
}

func (f *file) resolveProject() error {
	p, s := f.plan, f.settings
	p.Name = cmp.Or(s.text("Title"), strings.TrimSuffix(s.text("Name"), ".xml"))
	p.Day = time.Duration(s.choice("MinutesPerDay", 24*60, 0)) * time.Minute
	p.StatusDate = s.date("StatusDate")
	if p.Start = s.date("StartDate"); p.Start.IsZero() {
		for _, t := range f.tasks {
			if !t.Start.IsZero() && (p.Start.IsZero() || t.Start.Before(p.Start)) {
				p.Start = t.Start
			}
		}
	}
	if p.Start.IsZero() {
		return errors.New("neither the project nor any task has a start date; give the project one and save it again")
	}
	if f.fromFinish = !s.flag("ScheduleFromStart", true); f.fromFinish {
		p.MustFinish = s.date("FinishDate")
		f.notes.Add(notice.Notice{Kind: notice.Assumed, Text: "The project is scheduled from its finish, which counts as the date by which it must finish. " +
			"Levelling starts nothing before the project's present start, and an export that moves tasks is scheduled from that start."})
	}
	return f.calendars.useForProject(s.integer("CalendarUID", -1))
}

func (f *file) countLink() error {
	f.links++
	return limit.Links.Check(f.links)
}
