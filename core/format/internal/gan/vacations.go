package gan

import (
	"fmt"
	"slices"
	"strings"

	"plateau/core/plan"
)

// Each team with days off gets a copy of the calendar. These bound the copies, to keep memory in proportion to the file.
const (
	maxTeamCalendars  = 500
	maxTeamExceptions = 500_000
)

// readVacations gives each task a calendar without its people's days off, so that levelling does not move it
// onto them. GanttProject itself schedules through days off, so a task that already overlaps some stays
// on the project's calendar, where it has the dates that the file gives it.
func (r *reader) readVacations() error {
	off := make([][]plan.Exception, len(r.plan.Resources))
	for _, e := range r.vacations {
		a := attributes{Element: e}
		days := plan.Exception{From: a.date("start"), To: a.date("end").Add(-oneDay)} // the end is the day of return
		if a.err != nil {
			return a.err
		}
		if k, found := r.resourceByID[a.text("resourceid")]; found && r.holdsWorkingDay(days) {
			off[k] = append(off[k], days)
		}
	}
	teams := teamCalendars{reader: r, off: off, byTeam: map[string]int{}}
	ignored := 0
	for j := range r.plan.Tasks {
		if task := &r.plan.Tasks[j]; !task.Summary && task.Duration > 0 && !teams.assign(task) {
			ignored++
		}
	}
	r.notice(ignored, "Days off are ignored for the tasks (%d) that the file already plans during them, or whose teams are too many to model.")
	return nil
}

func (r *reader) holdsWorkingDay(days plan.Exception) bool {
	return r.calendar.index(days.From) < r.calendar.index(days.To.Add(oneDay))
}

type teamCalendars struct {
	*reader
	off [][]plan.Exception
	// byTeam finds a calendar by the list of the resources whose days off it has.
	byTeam     map[string]int
	exceptions int
}

// assign reports whether the task now honours all of its people's days off.
func (t *teamCalendars) assign(task *plan.Task) bool {
	var team []int
	for _, a := range task.Assignments {
		if len(t.off[a.Resource]) > 0 {
			team = append(team, a.Resource)
		}
	}
	if len(team) == 0 {
		return true
	}
	slices.Sort(team)
	team = slices.Compact(team)
	for _, k := range team {
		if slices.ContainsFunc(t.off[k], func(days plan.Exception) bool {
			return days.From.Before(task.Finish) && task.Start.Before(days.To.Add(oneDay))
		}) {
			return false
		}
	}
	key := fmt.Sprint(team)
	if t.byTeam[key] == 0 && len(t.byTeam) < maxTeamCalendars && t.exceptions < maxTeamExceptions {
		t.byTeam[key] = t.add(team)
	}
	task.Calendar = t.byTeam[key]
	return task.Calendar > 0
}

func (t *teamCalendars) add(team []int) int {
	var names []string
	var off []plan.Exception
	for _, k := range team {
		names = append(names, t.plan.Resources[k].Name)
		off = append(off, t.off[k]...)
	}
	c := t.calendar.withDaysOff("Days off of "+strings.Join(names, " and "), off)
	t.exceptions += len(c.Exceptions)
	t.plan.Calendars = append(t.plan.Calendars, c)
	return len(t.plan.Calendars) - 1
}
