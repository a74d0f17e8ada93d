package gan

import (
	"plateau/core/format/internal/limit"
	"plateau/core/format/internal/xmlscan"
)

// Detect reports whether the data begins as a GanttProject file. Other programs call their root <project> too.
func Detect(data []byte) bool {
	root := xmlscan.RootOf(data)
	return root != nil && root.Name == "project" && root.Attr("xmlns") == "" && root.Attr("mrproject-version") == ""
}

// file holds the elements that matter, in file order, without notes, views and baselines.
type file struct {
	root        *xmlscan.Element
	tasks       []taskElement
	links       []linkElement
	calendar    []*xmlscan.Element // all that lies under <calendars>
	resources   []*xmlscan.Element
	allocations []*xmlscan.Element
	vacations   []*xmlscan.Element
	roles       []*xmlscan.Element // the project's own
}

type taskElement struct {
	*xmlscan.Element
	level   int
	summary bool
}

// linkElement is a <depend>, which sits on the predecessor.
type linkElement struct {
	*xmlscan.Element
	from int
}

func scan(data []byte) (*file, error) {
	r := xmlscan.NewReader(data)
	root, err := r.Root()
	if err != nil {
		return nil, err
	}
	f := &file{root: root}
	return f, r.Children(root, func(section *xmlscan.Element) error {
		switch section.Name {
		case "tasks":
			return f.scanTasks(r, section, -1, 0)
		case "calendars":
			return f.scanCalendar(r, section)
		case "resources":
			return collect(r, section, "resource", &f.resources, limit.Resources)
		case "allocations":
			return collect(r, section, "allocation", &f.allocations, limit.Assignments)
		case "roles":
			return collect(r, section, "role", &f.roles, limit.Resources)
		case "vacations":
			return collect(r, section, "vacation", &f.vacations, limit.CalendarDates)
		}
		return nil
	})
}

// scanTasks reads what lies under a task, or under <tasks> if the task is -1.
func (f *file) scanTasks(r *xmlscan.Reader, parent *xmlscan.Element, task, level int) error {
	return r.Children(parent, func(e *xmlscan.Element) error {
		switch {
		case e.Name == "depend" && task >= 0:
			f.links = append(f.links, linkElement{e, task})
			return within(limit.Links, len(f.links), e)
		case e.Name == "task":
			if task >= 0 {
				f.tasks[task].summary = true
			}
			f.tasks = append(f.tasks, taskElement{Element: e, level: level})
			if err := within(limit.Tasks, len(f.tasks), e); err != nil {
				return err
			}
			return f.scanTasks(r, e, len(f.tasks)-1, level+1)
		}
		return nil
	})
}

func (f *file) scanCalendar(r *xmlscan.Reader, parent *xmlscan.Element) error {
	return r.Children(parent, func(e *xmlscan.Element) error {
		f.calendar = append(f.calendar, e)
		if err := within(limit.CalendarDates, len(f.calendar), e); err != nil {
			return err
		}
		return f.scanCalendar(r, e)
	})
}

func collect(r *xmlscan.Reader, section *xmlscan.Element, name string, into *[]*xmlscan.Element, most limit.Limit) error {
	return r.Children(section, func(e *xmlscan.Element) error {
		if e.Name != name {
			return nil
		}
		*into = append(*into, e)
		if err := within(most, len(*into), e); err != nil {
			return err
		}
		return r.Load(e)
	})
}

func within(most limit.Limit, count int, e *xmlscan.Element) error {
	if err := most.Check(count); err != nil {
		return e.Errorf("%w", err)
	}
	return nil
}
