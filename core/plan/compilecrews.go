package plan

import (
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// crews returns a task's work by calendar.
func (c *compiler) crews(row int) logic.Crews {
	t := &c.plan.Tasks[row]
	work := c.length(t.Duration, t.Elapsed)
	if work == 0 || t.passive() {
		return nil
	}
	crews := c.resourceCrews(row, work)
	if len(crews) == 0 {
		own := c.ownClock(t)
		crews = logic.Crews{{Clock: own, Opens: own, Work: work}}
	}
	if len(crews) == 1 {
		only := &crews[0]
		stored := storedWork(t, only.Clock)
		// A manual task's duration counts in its own calendar, so its assignments say how long its resources work.
		if !t.Manual || t.Started() || stored == 0 {
			only.Work = work
		}
		if t.Split {
			only.Work = max(only.Work, stored)
		}
	}
	return crews
}

func (c *compiler) ownClock(t *Task) *worktime.Clock {
	if t.Elapsed && !t.Summary {
		return c.Always
	}
	return c.withTypedDays(t, c.clock(t.Calendar))
}

// withTypedDays lets a manually scheduled task work on the days typed for its start and finish.
func (c *compiler) withTypedDays(t *Task, clock *worktime.Clock) *worktime.Clock {
	if !t.Manual || t.Summary || t.Start.IsZero() || !c.plan.Dated() {
		return clock
	}
	if clock = c.clocks.WithDay(clock, t.Start.Unix()); t.Finish.After(t.Start) {
		clock = c.clocks.WithDay(clock, t.Finish.Unix()-1)
	}
	return clock
}

// resourceCrews returns a crew for each calendar among the task's resources, if the task follows them.
func (c *compiler) resourceCrews(row int, work int64) (all logic.Crews) {
	t := &c.plan.Tasks[row]
	for _, a := range t.Assignments {
		if t.Follows == TaskCalendar || t.Elapsed && !t.Summary || !c.plan.isWork(a) {
			continue
		}
		crew := logic.Crew{Clock: c.clock(c.plan.Resources[a.Resource].Calendar), Work: work, Resources: []int{a.Resource}}
		if a.Duration > 0 {
			crew.Work = max(worktime.Seconds(a.Duration), 1)
		}
		var both *worktime.Clock
		if t.Follows == BothCalendars || c.Primavera {
			both = c.clocks.Overlap(crew.Clock, c.clock(t.Calendar))
		}
		switch meet := both != nil && both.Endless(); {
		case t.Follows == BothCalendars && !meet:
			c.noteTask(calendarsNeverMeet, row)
			return nil
		case t.Follows == BothCalendars:
			crew.Clock = both
		case meet:
			crew.Opens = both
		}
		if crew.Clock = c.withTypedDays(t, crew.Clock); crew.Opens == nil {
			crew.Opens = crew.Clock
		}
		if i := slices.IndexFunc(all, func(other logic.Crew) bool { return other.Clock == crew.Clock }); i >= 0 {
			all[i].Work, all[i].Resources = max(all[i].Work, crew.Work), append(all[i].Resources, a.Resource)
		} else {
			all = append(all, crew)
		}
	}
	return all
}

// clockOf returns the calendar by which a resource works among a task's crews, or own if it is in none.
func clockOf(crews logic.Crews, resource int, own *worktime.Clock) *worktime.Clock {
	for _, crew := range crews {
		if slices.Contains(crew.Resources, resource) {
			return crew.Clock
		}
	}
	return own
}

// storedWork returns the working time between a task's stored dates, or 0 if it lacks one.
func storedWork(t *Task, clock *worktime.Clock) int64 {
	if t.Start.IsZero() || t.Finish.IsZero() {
		return 0
	}
	return max(clock.Between(t.Start.Unix(), t.Finish.Unix()), 0)
}

// length returns a duration in seconds. Without a calendar, an elapsed day is a day like any other.
func (c *compiler) length(d time.Duration, elapsed bool) int64 {
	if elapsed && !c.plan.Dated() {
		return worktime.Seconds(d) * worktime.Seconds(c.plan.day()) / worktime.Day
	}
	return worktime.Seconds(d)
}
