package plan

import (
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// Change says what an export must do to one task, so that the file's own tool computes a schedule's dates.
type Change struct {
	// Dates are the task's in the schedule, and Before those in the current plan.
	Dates
	Before Dates
	// Hold says that links and constraints alone would put the task earlier, by the clock time Delay.
	// A Manual task needs no more than its new dates.
	Hold  bool
	Delay time.Duration
	// DropDelay says that the delay of an earlier levelling no longer applies.
	DropDelay bool
	// Release says that an as-late-as-possible or mandatory constraint would pull the task elsewhere.
	Release bool
	// TooEarly says that links or constraints would put the task later, as they may in a current plan.
	TooEarly bool
}

// Moved reports whether the task's dates differ from the current plan's.
func (c Change) Moved() bool {
	return !c.Start.Equal(c.Before.Start) || !c.Finish.Equal(c.Before.Finish)
}

// Changes returns a Change for each of the plan's tasks, given a start for every problem task.
// Nil starts stand for the current plan. In a plan without a calendar, the changes are all zero.
func (m *Model) Changes(starts []int) []Change {
	g := m.grid()
	if starts == nil {
		return changesOf(g.Current().Model(), g.Stored)
	}
	return changesOf(g.Model, g.Dates(starts))
}

// Changes returns a Change for each of the plan's tasks. In a plan without a calendar, they are all zero.
func (t *Timetable) Changes() []Change { return changesOf(t.exact().Model(), t.exact().Dates()) }

func changesOf(m *exact.Model, chosen []worktime.Interval) []Change {
	changes := make([]Change, len(m.Rows))
	if !m.Dated {
		return changes
	}
	stored := m.Source.AsStored(m.Stored)
	before := datesOf(m, stored)
	for i, d := range datesOf(m, chosen) {
		changes[i] = Change{Dates: d, Before: before[i]}
	}
	for v, h := range m.Source.Holds(chosen, stored) {
		c := &changes[m.Nodes[v].Row]
		c.Hold, c.Delay, c.DropDelay, c.Release, c.TooEarly = h.Delay > 0, time.Duration(h.Delay)*time.Second, h.DropDelay, h.Release, h.TooEarly
	}
	return changes
}
