package mpp

import (
	"errors"
	"slices"
	"time"

	"plateau/core/plan"
)

// pace is all that an assignment's working time depends on.
type pace struct {
	taskCalendar, resource int
	ignoreResourceCalendar bit
	shown                  unit
}

func (a *assignment) pace() pace {
	return pace{a.task.CalendarUID, a.ResourceUID, a.task.IgnoreResourceCalendar, a.task.DurationFormat % estimated}
}

// workingTimes has a clock for each pace that a shape has.
type workingTimes struct {
	byPace map[pace]clock
	plan   *plan.Plan
	// compiled is by the calendars' indices in the plan.
	compiled map[int]*shiftClock
	// steps counts the stretches of time that clocks of two calendars went through.
	steps int
}

const mostSteps = 20_000_000

func (w *workingTimes) check() error {
	if w.steps > mostSteps {
		return errors.New("the split and contoured work spans more shifts than Plateau's limit; correct the file, or split the project into smaller ones")
	}
	return nil
}

// workingTimes leaves the rules for calendars to package mspdi: that reads a document with the same
// calendars, and one milestone for each pace.
func (d *document) workingTimes() (*workingTimes, error) {
	w := &workingTimes{byPace: map[pace]clock{}, compiled: map[int]*shiftClock{}}
	probe, needed := document{settings: d.settings, calendars: d.calendars}, map[int]bool{}
	var paces []pace
	for i := range d.assignments {
		a := &d.assignments[i]
		if _, known := w.byPace[a.pace()]; known || !a.shaped() {
			continue
		}
		w.byPace[a.pace()], needed[a.ResourceUID], paces = clock{}, true, append(paces, a.pace())
		t := task{UID: len(paces), ID: a.task.ID, Name: a.task.Name, Active: true, OutlineLevel: 1, Start: a.Start,
			DurationFormat: a.task.DurationFormat, CalendarUID: a.task.CalendarUID, IgnoreResourceCalendar: a.task.IgnoreResourceCalendar}
		probe.tasks = append(probe.tasks, t)
		probe.assignments = append(probe.assignments, assignment{UID: t.UID, TaskUID: t.UID, ResourceUID: a.ResourceUID, task: a.task})
	}
	if len(paces) == 0 {
		return w, nil
	}
	probe.resources = slices.DeleteFunc(slices.Clone(d.resources), func(r resource) bool { return !needed[r.UID] })
	f, err := probe.read()
	if err != nil {
		return nil, err
	}
	w.plan = f.Plan
	for i, p := range paces {
		w.byPace[p] = w.clockOf(&f.Plan.Tasks[i])
	}
	return w, nil
}

// clockOf returns the time in which a task's only resource works on it.
func (w *workingTimes) clockOf(t *plan.Task) clock {
	if t.Elapsed {
		return clock{}
	}
	if t.Follows == plan.TaskCalendar || len(t.Assignments) == 0 || w.plan.Resources[t.Assignments[0].Resource].Kind != plan.Work {
		return clock{first: w.compile(t.Calendar)}
	}
	own := w.plan.Resources[t.Assignments[0].Resource].Calendar
	if t.Follows == plan.ResourceCalendars || own == t.Calendar {
		return clock{first: w.compile(own)}
	}
	return clock{w.compile(own), w.compile(t.Calendar), &w.steps}
}

// shiftClock is a calendar's clock, with each time of day at which any of its shifts ends, in order.
type shiftClock struct {
	plan.Clock
	ends []time.Duration
}

func (w *workingTimes) compile(index int) *shiftClock {
	if w.compiled[index] == nil {
		c := w.plan.Calendars[index]
		shifts, ends := slices.Concat(c.Week[:]...), []time.Duration{fullDay}
		for _, e := range c.Exceptions {
			shifts = append(shifts, e.Shifts...)
		}
		for _, s := range shifts {
			ends = append(ends, s.To)
		}
		slices.Sort(ends)
		w.compiled[index] = &shiftClock{c.Clock(), slices.Compact(ends)}
	}
	return w.compiled[index]
}

// surely returns for how long work that goes on at a moment is sure to last.
func (c *shiftClock) surely(t time.Time) time.Duration {
	now := t.Sub(t.Truncate(fullDay))
	next, _ := slices.BinarySearch(c.ends, now+1)
	return c.ends[next] - now
}

// clock is the time in which none, one or two calendars all work.
type clock struct {
	first, second *shiftClock
	steps         *int
}

// add moves a moment by working time. It may stop once it is past a limit.
func (c clock) add(t time.Time, work time.Duration, limit time.Time) time.Time {
	switch {
	case c.first == nil || work == 0:
		return t.Add(work)
	case c.second == nil:
		return c.first.Add(t, work)
	}
	for ; work > 0 && t.Before(limit) && *c.steps <= mostSteps; *c.steps++ {
		if next := c.second.Next(c.first.Next(t)); next.After(t) {
			t = next
			continue
		}
		step := min(work, c.first.surely(t), c.second.surely(t))
		t, work = t.Add(step), work-step
	}
	return t
}
