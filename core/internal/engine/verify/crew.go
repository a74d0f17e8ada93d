package verify

import (
	"slices"

	"plateau/core/plan"
)

// crew is the calendar by which a resource works on a task, and for how long.
type crew struct {
	// assignment is nil for a task without work resources.
	assignment *plan.Assignment
	calendar   *calendar
	work       int64
}

// crews returns a crew for each work resource of a task or, if it has none, one for the task. It also returns
// the task's working time, pauses included. Each crew has that, unless their calendars differ.
func (v *Verifier) crews(t *plan.Task) (crews []crew, work int64) {
	for k := range t.Assignments {
		a := &t.Assignments[k]
		if v.plan.Resources[a.Resource].Kind == plan.Work && (a.Units > 0 || a.Shape != nil) {
			crews = append(crews, crew{assignment: a})
		}
	}
	if len(crews) == 0 {
		crews = []crew{{}}
	}
	follows := v.followResources(t, crews)
	if !follows {
		own := v.ownCalendar(t)
		for k := range crews {
			crews[k].calendar = own
		}
	}
	differ := slices.ContainsFunc(crews[1:], func(c crew) bool { return v.calendars.differ(crews[0].calendar, c.calendar) })
	work = v.length(t.Duration, t.Elapsed)
	if t.Manual && follows && !differ {
		work = manualWork(t, crews, work)
	}
	if work > 0 && t.Split && !differ && !t.Start.IsZero() && !t.Finish.IsZero() {
		work = max(work, crews[0].calendar.between(t.Start.Unix(), t.Finish.Unix()))
	}
	for k, c := range crews {
		crews[k].work = work
		if differ && work > 0 && c.assignment.Duration > 0 {
			crews[k].work = max(seconds(c.assignment.Duration), 1)
		}
	}
	return crews, work
}

// manualWork returns how long a manual task's resources work, who share a calendar: as long as the longest of
// their assignments, if the typed dates hold any of their time.
func manualWork(t *plan.Task, crews []crew, duration int64) (work int64) {
	typed := !t.Start.IsZero() && !t.Finish.IsZero() && crews[0].calendar.between(t.Start.Unix(), t.Finish.Unix()) > 0
	if duration == 0 || t.Started() || !typed {
		return duration
	}
	for _, c := range crews {
		if c.assignment.Duration > 0 {
			work = max(work, seconds(c.assignment.Duration), 1)
		} else {
			work = max(work, duration)
		}
	}
	return work
}

// followResources gives each crew its resource's calendar, and reports whether the task goes by those.
// One that needs its own calendar as well does not, if a resource never works within that.
func (v *Verifier) followResources(t *plan.Task, crews []crew) bool {
	if crews[0].assignment == nil || t.Follows == plan.TaskCalendar || t.Elapsed && !t.Summary {
		return false
	}
	for k := range crews {
		c := v.calendar(v.plan.Resources[crews[k].assignment.Resource].Calendar)
		if t.Follows == plan.BothCalendars {
			c = c.splitBy(v.calendar(t.Calendar)).shared
			if c.usualDay() == nil {
				return false
			}
		}
		crews[k].calendar = v.withTypedDays(t, c)
	}
	return true
}

// ownCalendar returns the calendar of a task that does not follow its resources'.
func (v *Verifier) ownCalendar(t *plan.Task) *calendar {
	if t.Elapsed && !t.Summary {
		return v.calendars.always
	}
	return v.withTypedDays(t, v.calendar(t.Calendar))
}

// withTypedDays lets a manually scheduled task work on the days typed for its start and finish.
func (v *Verifier) withTypedDays(t *plan.Task, c *calendar) *calendar {
	if !t.Manual || t.Summary || t.Start.IsZero() {
		return c
	}
	c = c.withDay(midnight(t.Start.Unix()))
	if t.Finish.After(t.Start) {
		c = c.withDay(midnight(t.Finish.Unix() - 1))
	}
	return c
}
