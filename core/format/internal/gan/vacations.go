package gan

import (
	"fmt"
	"slices"
	"sort"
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
	for k := range off {
		off[k] = merged(off[k])
	}
	teams := teamCalendars{reader: r, off: off, byTeam: map[string]int{}}
	for j := range r.plan.Tasks {
		if task := &r.plan.Tasks[j]; !task.Summary && task.Duration > 0 {
			teams.assign(task)
		}
	}
	return nil
}

func (r *reader) holdsWorkingDay(days plan.Exception) bool {
	return r.calendar.index(days.From) < r.calendar.index(days.To.Add(oneDay))
}

// merged puts days off in order, and joins those that overlap.
func merged(off []plan.Exception) []plan.Exception {
	slices.SortFunc(off, func(a, b plan.Exception) int { return a.From.Compare(b.From) })
	var joined []plan.Exception
	for _, days := range off {
		if last := len(joined) - 1; last < 0 || days.From.After(joined[last].To) {
			joined = append(joined, days)
		} else if days.To.After(joined[last].To) {
			joined[last].To = days.To
		}
	}
	return joined
}

type teamCalendars struct {
	*reader
	off [][]plan.Exception
	// byTeam finds a calendar by the list of the resources whose days off it has.
	byTeam     map[string]int
	exceptions int
}

func (t *teamCalendars) assign(task *plan.Task) {
	var team []int
	for _, a := range task.Assignments {
		if len(t.off[a.Resource]) > 0 {
			team = append(team, a.Resource)
		}
	}
	if len(team) == 0 {
		return
	}
	slices.Sort(team)
	team = slices.Compact(team)
	for _, k := range team {
		off := t.off[k]
		next := sort.Search(len(off), func(i int) bool { return task.Start.Before(off[i].To.Add(oneDay)) })
		if next < len(off) && off[next].From.Before(task.Finish) {
			t.remarks.Add("Days off are ignored for a task that the file already plans during them", task.Name)
			return
		}
	}
	key := fmt.Sprint(team)
	if t.byTeam[key] == 0 && len(t.byTeam) < maxTeamCalendars && t.exceptions < maxTeamExceptions {
		t.byTeam[key] = t.add(team)
	}
	if task.Calendar = t.byTeam[key]; task.Calendar == 0 {
		t.remarks.Add("Days off are ignored, as too many different teams have some", task.Name)
	}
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
