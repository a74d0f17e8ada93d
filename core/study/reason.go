package study

import (
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/study/internal/explain"
)

// Move is a task's start in the current plan and in a schedule, with the reason for the difference.
type Move struct {
	Shift
	// Reason says why in a sentence or two; Text says how far the task moved, and then why.
	Reason, Text string
}

// Moves returns the tasks that start at another time than in the current plan, are stretched or pause, in file order.
func (a Alternative) Moves() (moves []Move) {
	current := a.Scenario.Current()
	for _, m := range a.explained().Moves() {
		moves = append(moves, Move{newShift(m.Shift, current, a), m.Reason, m.Text})
	}
	return moves
}

// Why tells how far a task moved from the current plan, and why. The task indexes Model.Tasks.
func (a Alternative) Why(task int) Move {
	m := a.explained().Why(task)
	return Move{newShift(m.Shift, a.Scenario.Current(), a), m.Reason, m.Text}
}

// Reassignment is a place on a Task, with its Name, that the resource To fills where the current plan has From.
// It is a HandOver, unless To is among the names of an open choice. Reason says why, and Text says it all.
type Reassignment = explain.Reassignment

// Reassignments returns the places that the schedule fills otherwise than the current plan, in file order.
func (a Alternative) Reassignments() []Reassignment {
	if len(a.Model().Crews()) == 0 {
		return nil
	}
	return a.explained().Reassignments()
}

// Slip is a deadline that a schedule passes: the plan's Task and its Name, its Deadline and Finish, the working
// Days between them, whether that is Unavoidable even with unlimited resources, and a Text that says so.
type Slip = explain.Slip

// Slips returns the deadlines of unfinished tasks that the schedule passes, the furthest first. Unless
// plan.Options.IgnoreDeadlines lets them slip, a legal schedule passes only those that cannot be met.
func (a Alternative) Slips() []Slip { return a.explained().Slips() }

func (a Alternative) explained() explain.Schedule {
	c := a.Scenario
	return explain.Schedule{
		Schedule: a.exact(), Plan: a.Model(), Options: c.whatIf.Options, Objective: a.Objective,
		Name: a.Name(), Finish: a.Finish(), Current: a.ID == CurrentID, OnlyOverload: a.onlyOverload(),
		ForcedBy: func() string { return c.forcesOn(a.exact()) },
	}
}

// onlyOverload reports whether the schedule was chosen for its overload and its finish, and not for evenness.
func (a Alternative) onlyOverload() bool {
	c := a.Scenario
	gentle := a.Recommended || slices.Contains(a.Labels, EarliestFit) || slices.Contains(a.Labels, SameFinish)
	if terms := c.terms(a.Objective); !gentle || !terms.Gentle || terms.Knee || terms.Deadline {
		return false
	}
	return a.Objective == schedule.Overload || c.grid().AtHome().Measures().Pressing > 0
}

// ForcedBy names what moves the tasks that Timetable.ForcedMoves counts: "the status date", "broken links or your settings".
// It is "" if the current plan's starts keep the rules, with the crews of every schedule.
func (c *Scenario) ForcedBy() string {
	all := make([]*exact.Schedule, len(c.found))
	for i, f := range c.found {
		all[i] = f.schedule
	}
	return c.forcesOn(all...)
}

// forcesOn is ForcedBy for some schedules.
func (c *Scenario) forcesOn(schedules ...*exact.Schedule) string {
	const crews = "the calendars of those who take over"
	otherHomes := func(s *exact.Schedule) bool {
		return !slices.EqualFunc(s.Model().Home, c.grid().Home, func(a, b exact.Interval) bool { return a.Start == b.Start })
	}
	switch {
	case !slices.ContainsFunc(schedules, otherHomes):
		return c.forcedBy()
	case c.forcedBy() == "":
		return crews
	}
	return c.forcedBy() + " or " + crews
}
