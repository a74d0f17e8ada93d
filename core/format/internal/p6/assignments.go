package p6

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

// assignment is a row of TASKRSRC, with where its work lies in its activity.
type assignment struct {
	row *Row
	// clock is the working time in which the resource works on the activity.
	clock plan.Clock
	part
}

var (
	missingResource = notes.Topic{Kind: notice.NotModelled, Text: "Assignments of resources that are not in the file are left out"}
	negativeUnits   = notes.Topic{Kind: notice.NotModelled, Text: "Assignments with negative units are left out"}
	missingCurve    = notes.Topic{Kind: notice.NotModelled, Text: "Work is spread evenly where its resource curve is not in the file"}
	undatedShape    = notes.Topic{Kind: notice.NotModelled,
		Text: "Resources count throughout activities that have no dates; schedule the project in P6 to place their work"}
)

func (rd *reader) readAssignments() error {
	for _, r := range rd.rows("TASKRSRC") {
		if task, own := rd.tasks[r.Text("task_id")]; own {
			rd.assign(r, task)
		}
	}
	for i := range rd.Plan.Tasks {
		t := &rd.Plan.Tasks[i]
		slices.SortStableFunc(t.Assignments, func(a, b plan.Assignment) int { return a.Resource - b.Resource })
		rd.takePace(t)
	}
	return nil
}

func (rd *reader) assign(r *Row, task int) {
	t, act := &rd.Plan.Tasks[task], &rd.activities[task]
	resource, known := rd.resources[assigned(r)]
	w := work{row: r, activity: act.row, task: t, dataDate: rd.Plan.StatusDate, calendar: t.Calendar}
	if known {
		w.calendar = workCalendar(rd.Plan, t, resource)
	}
	w.clock = rd.calendars.clock(w.calendar)
	var rest part
	if !known || rd.Plan.Resources[resource].Kind != plan.Work {
		rd.try(func() { rest = w.rest() }) // only updates use it, to move the row's dates
	} else if t.ActualFinish.IsZero() {
		rest = w.rest()
	}
	act.assignments = append(act.assignments, assignment{r, w.clock, rest})
	if !known {
		rd.notes.Task(missingResource, task, t.Name)
		return
	}
	a := plan.Assignment{Resource: resource}
	if rd.Plan.Resources[resource].Kind == plan.Work {
		rd.load(&a, w, rest, task)
	} else {
		rd.try(func() { a.Units = w.quantity() })
	}
	if a.Units < 0 {
		rd.notes.Task(negativeUnits, task, t.Name)
		return
	}
	t.Assignments = append(t.Assignments, a)
}

// workCalendar returns the calendar by which a resource works on a task.
func workCalendar(p *plan.Plan, t *plan.Task, resource int) int {
	if r := &p.Resources[resource]; t.Follows == plan.ResourceCalendars && r.Kind == plan.Work {
		return r.Calendar
	}
	return t.Calendar
}

// load gives an assignment its units and, if its load is not those throughout the task, its shape.
func (rd *reader) load(a *plan.Assignment, w work, rest part, task int) {
	t := w.task
	a.Units = rest.units
	if a.Units < 0 || t.Stretches() && t.ActualFinish.IsZero() {
		return
	}
	var stints []plan.Stint
	if t.Started() {
		var done part
		rd.try(func() { done, a.Overtime = w.done(), max(w.row.hours("act_ot_qty"), 0) }) // the past bears on no schedule
		a.Units = cmp.Or(rest.units, done.units)
		if !t.ActualFinish.IsZero() && (done.whole() || t.Stretches()) {
			return
		}
		stints = done.stints(w.clock, t.Start)
	} else if t.Follows == plan.ResourceCalendars && rest.units > 0 {
		a.Duration = min(rest.lag+rest.length, plan.MaxDuration)
	}
	spread, even := rd.spread(w, rest)
	if w.row.has("curv_id") && !w.row.has("remain_crv") && rd.curves[w.row.Text("curv_id")] == nil && rest.units > 0 {
		rd.notes.Task(missingCurve, task, t.Name)
	}
	switch stints = append(stints, spread...); {
	case !t.Started() && (even && rest.whole() || len(stints) == 0):
	case t.Start.IsZero():
		rd.notes.Task(undatedShape, task, t.Name)
	case len(stints) == 0:
		a.Units = 0
	default:
		a.Shape = &plan.Shape{Stints: stints}
	}
}

// takePace counts a resource-dependent activity's duration in its resources' working time, where they all
// share one calendar that is not the activity's. P6 states it in the activity's own.
func (rd *reader) takePace(t *plan.Task) {
	var longest time.Duration
	var calendars []int
	for _, a := range t.Assignments {
		if a.Duration > 0 {
			longest, calendars = max(longest, a.Duration), append(calendars, rd.Plan.Resources[a.Resource].Calendar)
		}
	}
	if calendars = slices.Compact(calendars); len(calendars) == 1 && calendars[0] != t.Calendar && t.Duration > 0 {
		t.Duration = longest
	}
}
