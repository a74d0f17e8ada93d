// Package xer reads Primavera P6's XER files, and patches them with a schedule.
package xer

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/remark"
	"plateau/core/plan"
)

// File is one project of an XER file.
type File struct {
	Plan *plan.Plan
	// Projects names the file's projects that have activities, and Project the one in Plan.
	Projects []string
	Project  string

	*tables
	project, options *row
	remarks          remark.List
	calendars        *calendars
	// activities holds the row of each of the plan's tasks, or nil for a summary.
	activities []*row
	// taskIndex leads from a task_id to the plan's index, and assignments lists each task's rows.
	taskIndex   map[string]int
	assignments map[int][]assignment
}

// Read reads the named project from a file in UTF-8, or the largest if no name is given.
func Read(data []byte, project string) (*File, error) {
	all, err := parse(data)
	if err != nil {
		return nil, err
	}
	f := &File{Plan: &plan.Plan{Scheduler: plan.Primavera}, tables: all, taskIndex: map[string]int{}, assignments: map[int][]assignment{}}
	if err := f.chooseProject(project); err != nil {
		return nil, err
	}
	for _, step := range []func() error{f.readProject, f.readOutline, f.readLinks, f.readAssignments} {
		if err := cmp.Or(step(), f.fault); err != nil {
			return nil, err
		}
	}
	f.Plan.Notices = append(f.Plan.Notices, f.remarks.Sentences()...)
	return f, nil
}

func (f *File) chooseProject(wanted string) error {
	activities, size := map[string]int{}, map[string]int{}
	for _, r := range f.rows("TASK") {
		activities[r.text("proj_id")]++
	}
	for _, r := range slices.Concat(f.rows("TASK"), f.rows("TASKPRED"), f.rows("TASKRSRC")) {
		size[r.text("proj_id")]++
	}
	names, largest := map[string]bool{}, 0
	for _, r := range f.rows("PROJECT") {
		id := r.text("proj_id")
		name := cmp.Or(r.text("proj_short_name"), id)
		if names[strings.ToLower(name)] {
			name += " (" + id + ")"
		}
		names[strings.ToLower(name)] = true
		isWanted := wanted != "" && (strings.EqualFold(wanted, name) || wanted == id && f.project == nil)
		if activities[id] == 0 && isWanted {
			return fmt.Errorf("project %q has no activities; choose another", name)
		}
		if activities[id] > 0 {
			f.Projects = append(f.Projects, name)
		}
		if isWanted || wanted == "" && activities[id] > 0 && size[id] > largest {
			f.project, f.Project, largest = r, name, size[id]
		}
	}
	switch {
	case len(f.Projects) == 0:
		return errors.New("the file has no project with activities; export a project from P6, not only resources or roles")
	case f.project == nil:
		return fmt.Errorf("the file has no project %q; choose one of %.500s", wanted, strings.Join(f.Projects, ", "))
	case wanted == "" && len(f.Projects) > 1:
		f.notice("The file holds %d projects; %q, the largest, was read.", len(f.Projects), f.Project)
	}
	return nil
}

func (f *File) notice(format string, args ...any) {
	f.Plan.Notices = append(f.Plan.Notices, fmt.Sprintf(format, args...))
}

// own returns the rows of a table that belong to the project.
func (f *File) own(table string) []*row {
	id := f.project.text("proj_id")
	return slices.DeleteFunc(slices.Clone(f.rows(table)), func(r *row) bool { return r.text("proj_id") != id })
}

func (f *File) readProject() error {
	p := f.Plan
	p.Name, p.StatusDate = f.Project, f.project.date("last_recalc_date")
	if p.Start = cmp.Or(f.project.date("plan_start_date"), p.StatusDate); p.Start.IsZero() {
		return fmt.Errorf("line %d: the project has neither a start date nor a data date; give it one", f.project.line)
	}
	if end := f.project.date("plan_end_date"); !end.IsZero() {
		f.notice("The project must finish by %s; set that as the finish-by date to see only schedules that do.", end.Format(dateLayout))
	}
	f.options = f.index("SCHEDOPTIONS", "proj_id")[f.project.text("proj_id")]
	switch f.options.text("sched_calendar_on_relationship_lag") {
	case "rcal_Successor":
		p.LagCalendar = plan.SuccessorCalendar
	case "rcal_ProjDefault":
		p.LagCalendar = plan.ProjectCalendar
	default:
		p.LagCalendar = plan.PredecessorCalendar
	}
	f.calendars = newCalendars(f)
	id := f.project.text("clndr_id")
	if f.calendars.rows[id] == nil {
		id = f.own("TASK")[0].text("clndr_id")
	}
	if day := f.calendars.rows[id].hours("day_hr_cnt"); day > 0 && day <= 24*time.Hour {
		p.Day = day
	}
	_, err := f.calendars.use(id)
	return err
}
