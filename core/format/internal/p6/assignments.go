package p6

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

// assignment is a row of TASKRSRC in the project that is read.
type assignment struct {
	work
	// resource indexes the plan's, or is -1 if the file lacks it. isWork says that it is a person or machine.
	resource int
	isWork   bool
	// left is where the remaining work lies.
	left part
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
			rd.activities[task].assignments = append(rd.activities[task].assignments, rd.assignment(r, task))
		}
	}
	for task, activity := range rd.activities {
		t := &rd.Plan.Tasks[task]
		slices.SortStableFunc(activity.assignments, func(a, b assignment) int { return a.resource - b.resource })
		if t.Follows == plan.ResourceCalendars && !t.Started() {
			takePace(t, activity.assignments)
		}
		for _, a := range activity.assignments {
			rd.assign(a, task)
		}
	}
	return nil
}

func (rd *reader) assignment(r *Row, task int) assignment {
	t := &rd.Plan.Tasks[task]
	a, calendar := assignment{resource: -1}, t.Calendar
	if k, known := rd.resources[assigned(r)]; known {
		a.resource, a.isWork, calendar = k, rd.Plan.Resources[k].Kind == plan.Work, workCalendar(rd.Plan, t, k)
	}
	a.work = work{r, rd.activities[task].row, t, rd.Plan.StatusDate, calendar, rd.calendars.clock(calendar)}
	switch {
	case !t.ActualFinish.IsZero():
	case a.isWork:
		a.left = a.rest()
	default:
		rd.try(func() { a.left = a.rest() }) // only updates use it, to move the row's dates
	}
	return a
}

// workCalendar returns the calendar by which a resource works on a task.
func workCalendar(p *plan.Plan, t *plan.Task, resource int) int {
	if r := &p.Resources[resource]; t.Follows == plan.ResourceCalendars && r.Kind == plan.Work {
		return r.Calendar
	}
	return t.Calendar
}

// takePace lets the resources of a resource-dependent activity set its pace. Those of one calendar work
// until the last of them is done. If there is no other, that is the duration, which P6 states in the activity's calendar.
func takePace(t *plan.Task, assignments []assignment) {
	longest := map[int]time.Duration{}
	for _, a := range assignments {
		if a.isWork && a.left.units > 0 {
			longest[a.calendar] = max(longest[a.calendar], a.duration())
		}
	}
	for i, a := range assignments {
		if a.isWork && a.left.units > 0 && a.calendar != t.Calendar {
			assignments[i].left.toEnd = a.left.lag+a.left.length >= longest[a.calendar]
			if len(longest) == 1 && t.Duration > 0 {
				t.Duration = longest[a.calendar]
			}
		}
	}
}

// duration returns how long a resource keeps a resource-dependent activity going.
func (a assignment) duration() time.Duration {
	if a.left.paces {
		return min(a.left.lag+a.left.length, plan.MaxDuration)
	}
	return a.task.Duration
}

func (rd *reader) assign(a assignment, task int) {
	t, made := a.task, plan.Assignment{Resource: a.resource, Units: a.left.units}
	switch {
	case a.resource < 0:
		rd.notes.Task(missingResource, task, t.Name)
		return
	case !a.isWork:
		rd.try(func() { made.Units = a.quantity() })
	case made.Units < 0 || t.Stretches() && t.ActualFinish.IsZero():
	case t.Started():
		rd.loadStarted(&made, a)
	default:
		rd.loadUnstarted(&made, a, task)
	}
	if made.Units < 0 {
		rd.notes.Task(negativeUnits, task, t.Name)
		return
	}
	if a.isWork && a.left.units > 0 && a.row.has("curv_id") && !a.row.has("remain_crv") && rd.curves[a.row.Text("curv_id")] == nil {
		rd.notes.Task(missingCurve, task, t.Name)
	}
	if a.isWork && a.row.has("target_qty_per_hr") {
		rd.try(func() {
			rd.Plan.StatedUnits = append(rd.Plan.StatedUnits, plan.StatedUnits{Task: task, Resource: a.resource, Units: a.row.number("target_qty_per_hr")})
		})
	}
	t.Assignments = append(t.Assignments, made)
}

// loadUnstarted gives an assignment a shape only if its load is not the same throughout the task.
func (rd *reader) loadUnstarted(made *plan.Assignment, a assignment, task int) {
	if a.left.paces {
		made.Duration = a.duration()
	}
	switch stints, even := rd.spread(a.work, a.left); {
	case even && a.left.whole() || len(stints) == 0:
	case a.task.Start.IsZero():
		rd.notes.Task(undatedShape, task, a.task.Name)
	default:
		made.Shape = &plan.Shape{Stints: stints}
	}
}

// loadStarted gives the work that is done and that which remains their own stints.
func (rd *reader) loadStarted(made *plan.Assignment, a assignment) {
	var done part
	rd.try(func() { done, made.Overtime = a.done(), max(a.row.hours("act_ot_qty"), 0) }) // the past bears on no schedule
	made.Units = cmp.Or(a.left.units, done.units)
	if !a.task.ActualFinish.IsZero() && (done.whole() || a.task.Stretches()) {
		return
	}
	stints, _ := rd.spread(a.work, a.left)
	if stints = append(done.stints(a.clock, a.task.Start), stints...); len(stints) > 0 {
		made.Shape = &plan.Shape{Stints: stints}
	} else {
		made.Units = 0
	}
}
