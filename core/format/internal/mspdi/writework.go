package mspdi

import (
	"cmp"
	"time"

	"plateau/core/plan"
)

// unassigned is the ResourceUID of the assignment that MS Project gives to a task without resources.
const unassigned = -65535

// addProgress returns the share of the task that is done. MS Project takes the finish of started work from when it
// resumes and what remains, so those two give the dates, and the actual duration is the rest of the original one.
func (w *writer) addProgress(x *taskXML, t *plan.Task, clock plan.Clock) (done float64) {
	remaining := t.Duration
	switch {
	case !t.Started() || t.Summary:
	case !t.ActualFinish.IsZero():
		x.ActualStart, x.ActualFinish, x.PercentComplete, remaining, done = x.Start, x.Finish, 100, 0, 1
	case t.Duration == 0:
		x.ActualStart = x.Start
	default:
		from := t.Start
		if until := cmp.Or(t.Resume, w.plan.StatusDate); until.After(t.Start) && until.Before(t.Finish) {
			from = until
		}
		remaining = min(clock.Between(from, t.Finish), t.Duration)
		resume := clock.Add(t.Finish, -remaining)
		stop := clock.Add(t.Start, min(t.Duration-remaining, clock.Between(t.Start, resume)))
		done = 1 - remaining.Seconds()/t.Duration.Seconds()
		x.ActualStart, x.Stop, x.Resume, x.PercentComplete = x.Start, formatDate(stop), formatDate(resume), min(int(100*done), 99)
	}
	x.ActualDuration, x.RemainingDuration = formatHours((t.Duration - remaining).Hours()), formatHours(remaining.Hours())
	return done
}

func (w *writer) addAssignments(x *taskXML, t *plan.Task, done float64, clock plan.Clock) {
	add := func(resourceUID int, units, hours float64) {
		a := assignmentXML{UID: len(w.Assignments) + 1, TaskUID: x.UID, ResourceUID: resourceUID,
			ActualStart: x.ActualStart, ActualFinish: x.ActualFinish, ActualWork: formatHours(hours * done),
			RemainingWork: formatHours(hours * (1 - done)), Start: x.Start, Finish: x.Finish, Units: decimal(units), Work: formatHours(hours)}
		if t.Split && hours > 0 {
			a.WorkContour, a.TimephasedData = contoured, splitWork(t, clock, a.UID, hours)
		}
		w.Assignments = append(w.Assignments, a)
	}
	total := 0.0
	for _, a := range t.Assignments {
		hours := 0.0
		if w.plan.Resources[a.Resource].Kind == plan.Work {
			hours = a.Units * cmp.Or(a.Duration, t.Duration).Hours()
		}
		total += hours
		add(a.Resource+1, a.Units, hours)
	}
	if t.Split && total == 0 { // only an assignment can hold a pause
		add(unassigned, 1, t.Duration.Hours())
	}
	x.Work = formatHours(total)
}

// splitWork spreads an assignment's hours over a split task. A plan knows how long the pauses are but not
// where they lie, so they become one, in the middle.
func splitWork(t *plan.Task, clock plan.Clock, uid int, hours float64) []timephasedXML {
	const remainingWork, perDay = 1, 2
	first := (t.Duration / 2).Round(time.Minute)
	pause, resume := clock.Add(t.Start, first), clock.Add(t.Finish, first-t.Duration)
	part := func(from, to time.Time, length time.Duration) timephasedXML {
		return timephasedXML{remainingWork, uid, formatDate(from), formatDate(to), perDay, formatHours(hours * length.Hours() / t.Duration.Hours())}
	}
	return []timephasedXML{part(t.Start, pause, first), part(pause, resume, 0), part(resume, t.Finish, t.Duration-first)}
}
