package p6

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

// Project is one project of a file.
type Project struct {
	Plan *plan.Plan
	// Name is the project's among Names, which lists those of the file that have activities.
	Name  string
	Names []string

	// row is the project's in PROJECT, and options its row in SCHEDOPTIONS, if any.
	row, options *Row
	// activities holds the rows behind each of the plan's tasks. A summary has none.
	activities []activity
	// sources holds the row behind each of the plan's resources, and rates its prices by effective date.
	sources []source
	rates   [][]*Row
}

type activity struct {
	row         *Row
	assignments []assignment
	// waits says that started work does not go on at the data date, but later.
	waits bool
}

// reader builds a Project.
type reader struct {
	Project
	*Tables
	notes     notes.List
	calendars *calendars
	curves    map[string]*Row
	// tasks leads from a task_id to its index in the plan, and resources from a resource or role to its.
	tasks     map[string]int
	resources map[resourceKey]int
}

// Read reads the named project, or the largest if no name is given.
func Read(tables *Tables, name string) (*Project, error) {
	rd := &reader{Tables: tables, curves: tables.index("RSRCCURVDATA", "curv_id"), tasks: map[string]int{}, resources: map[resourceKey]int{}}
	rd.Plan = &plan.Plan{Scheduler: plan.Primavera}
	if err := rd.chooseProject(name); err != nil {
		return nil, err
	}
	for _, step := range []func() error{
		rd.readSettings, rd.readOutline, rd.readLinks, rd.retainLogic, rd.readExpenses,
		rd.readResources, rd.readAssignments, rd.readBookings, rd.readAvailability,
	} {
		if err := step(); err != nil || rd.fault != nil {
			return nil, cmp.Or(rd.fault, err)
		}
	}
	rd.Plan.Notes = rd.notes.Notices()
	return &rd.Project, nil
}

func (rd *reader) chooseProject(wanted string) error {
	activities, links, assignments := rd.group("TASK", "proj_id"), rd.group("TASKPRED", "proj_id"), rd.group("TASKRSRC", "proj_id")
	taken, largest := map[string]bool{}, 0
	for _, r := range rd.rows("PROJECT") {
		id, name := r.Text("proj_id"), projectName(r)
		if taken[strings.ToLower(name)] {
			name += " (" + id + ")"
		}
		taken[strings.ToLower(name)] = true
		isWanted := wanted != "" && (strings.EqualFold(wanted, name) || wanted == id && rd.row == nil)
		if len(activities[id]) == 0 {
			if isWanted {
				return fmt.Errorf("project %q has no activities; choose another", name)
			}
			continue
		}
		rd.Names = append(rd.Names, name)
		if size := len(activities[id]) + len(links[id]) + len(assignments[id]); isWanted || wanted == "" && size > largest {
			rd.row, rd.Name, largest = r, name, size
		}
	}
	switch {
	case len(rd.Names) == 0:
		return errors.New("the file has no project with activities; export a project from P6, not only resources or roles")
	case rd.row == nil:
		return fmt.Errorf("the file has no project %q; choose one of %.500s", wanted, strings.Join(rd.Names, ", "))
	case wanted == "" && len(rd.Names) > 1:
		rd.notes.Add(notice.Notice{Kind: notice.Assumed,
			Text: fmt.Sprintf("The file holds %d projects; %q, the largest, was read.", len(rd.Names), rd.Name)})
	}
	return nil
}

func projectName(r *Row) string { return r.Text(r.first("proj_short_name", "proj_id")) }

// own returns the rows of a table that belong to the project.
func (rd *reader) own(table string) []*Row {
	id := rd.row.Text("proj_id")
	return slices.DeleteFunc(slices.Clone(rd.rows(table)), func(r *Row) bool { return r.Text("proj_id") != id })
}

var lagCalendars = map[string]plan.LagCalendar{"rcal_Successor": plan.SuccessorCalendar, "rcal_ProjDefault": plan.ProjectCalendar}

func (rd *reader) readSettings() error {
	p := rd.Plan
	p.Name, p.StatusDate = rd.Name, rd.row.date("last_recalc_date")
	if p.Start = cmp.Or(rd.row.date("plan_start_date"), p.StatusDate); p.Start.IsZero() {
		rd.row.refuse(errors.New("the project has neither a start date nor a data date; give it one"))
	}
	if rd.row.anyDate("plan_end_date").Year() <= plan.MaxYear { // a later one limits nothing
		p.MustFinish = rd.row.date("plan_end_date")
	}
	rd.options = rd.index("SCHEDOPTIONS", "proj_id")[rd.row.Text("proj_id")]
	p.LagCalendar = plan.PredecessorCalendar
	if calendar, known := lagCalendars[rd.options.Text("sched_calendar_on_relationship_lag")]; known {
		p.LagCalendar = calendar
	}
	rd.calendars = newCalendars(rd.Tables, p, &rd.notes)
	id := rd.row.Text("clndr_id")
	if rd.calendars.rows[id] == nil {
		id = rd.own("TASK")[0].Text("clndr_id")
	}
	if day := toMinutes(rd.calendars.rows[id].number("day_hr_cnt")); day > 0 && day <= 24*time.Hour {
		p.Day = day
	}
	rd.calendars.use(id) // the project's calendar comes first
	return nil
}
