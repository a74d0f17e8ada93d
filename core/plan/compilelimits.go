package plan

import (
	"fmt"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
)

func (c *compiler) addLimits() {
	all := make([]logic.Limits, len(c.Rows))
	// waits says that a task, or a summary above it, has a predecessor.
	waits := make([]bool, len(all))
	for _, l := range c.plan.Links {
		waits[l.To] = true
	}
	for i, row := range c.Rows {
		if all[i] = logic.NoLimits(); row.Parent >= 0 {
			above := &all[row.Parent]
			all[i].Earliest.Start, all[i].Latest.Finish, all[i].Deadline = above.Earliest.Start, above.Latest.Finish, above.Deadline
			waits[i] = waits[i] || waits[row.Parent]
		}
		if c.plan.Dated() {
			c.addOwnLimits(i, &all[i])
		}
	}
	for v := range c.Leaves {
		node := &c.Nodes[v]
		node.Limits = all[node.Row]
		if t := c.task(v); c.plan.Dated() {
			c.anchor(node, t, waits[node.Row])
		} else if node.Earliest.Start = 0; t.NotBefore > 0 {
			node.Typed = worktime.Seconds(t.NotBefore)
		}
		if c.options.IgnoreTypedStarts {
			node.Typed = never
		}
	}
}

func (c *compiler) addOwnLimits(row int, l *logic.Limits) {
	t := &c.plan.Tasks[row]
	for _, constraint := range t.Constraints {
		if t.Summary && constraint.Kind != StartNoEarlier && constraint.Kind != FinishNoLater {
			c.noteTask(summaryConstraint, row)
		}
		constrain(l, constraint)
	}
	l.Deadline = min(l.Deadline, worktime.MomentOr(t.Deadline, ever))
}

func constrain(l *logic.Limits, c Constraint) {
	date, latest := c.Date.Unix(), worktime.Between(ever, ever)
	switch c.Kind {
	case StartNoEarlier:
		l.Earliest.Start = max(l.Earliest.Start, date)
	case FinishNoEarlier:
		l.Earliest.Finish = max(l.Earliest.Finish, date)
	case StartNoLater:
		latest.Start = date
	case FinishNoLater:
		latest.Finish = date
	case MustStart:
		l.Earliest.Start, latest.Start, l.Must = max(l.Earliest.Start, date), date, true
	case MustFinish:
		l.Earliest.Finish, latest.Finish, l.Must = max(l.Earliest.Finish, date), date, true
	case TypedStart:
		l.Typed = max(l.Typed, date)
	case AsLateAsPossible:
		l.Late = true
	}
	if l.Latest = worktime.Between(min(l.Latest.Start, latest.Start), min(l.Latest.Finish, latest.Finish)); c.Mandatory {
		l.Mandatory = worktime.Between(min(l.Mandatory.Start, latest.Start), min(l.Mandatory.Finish, latest.Finish))
	}
}

// anchor ties a task to the project's start, to a typed start, or to the dates on which it was done.
func (c *compiler) anchor(node *logic.Node, t *Task, waits bool) {
	first := c.Origin
	if len(node.Crews) == 0 { // a milestone waits for working time, as work does
		first = node.Clock.Next(first)
	}
	// The project's start does not hold back a task that the file has before it.
	node.Earliest = node.Earliest.From(min(first, worktime.MomentOr(t.Start, ever)))
	if node.Delay, node.Manual = worktime.Seconds(t.Delay), t.Manual; t.Manual || t.Typed && !waits {
		node.Typed = max(node.Typed, worktime.MomentOr(t.Start, never))
	}
	if node.Started = t.Started(); !node.Started {
		return
	}
	start := worktime.MomentOr(t.ActualStart, worktime.MomentOr(t.Start, never))
	if start == never {
		start = node.Crews.StartFor(t.ActualFinish.Unix())
	}
	finish := worktime.MomentOr(t.ActualFinish, worktime.MomentOr(t.Finish, node.Crews.Finish(start)))
	if node.Actual, node.Resume = worktime.Between(start, max(start, finish)), never; t.ActualFinish.IsZero() {
		node.Resume = worktime.MomentOr(t.Resume, never)
	}
}

// choices returns what the options and the highest priority mean for the rules.
func (c *compiler) choices(axis worktime.Axis, current []worktime.Interval) (logic.Choices, error) {
	choices := logic.Choices{Pins: map[int]int64{}, Starts: c.starts(), IgnoreStatusDate: c.options.IgnoreStatusDate, IgnoreDeadlines: c.options.IgnoreDeadlines}
	for v := range c.Leaves {
		if _, set := choices.Starts[v]; !set && c.task(v).Priority >= DoNotLevel && !c.Nodes[v].Started && !c.Passive(v) {
			choices.Pins[v] = current[v].Start
			c.noteTask(topPriority, c.Nodes[v].Row)
		}
	}
	const lastPeriod = 1_000_000
	for _, pin := range c.options.Pins {
		if pin.Task < 0 || pin.Task >= c.Leaves || pin.Start < 0 || pin.Start >= lastPeriod {
			return choices, fmt.Errorf("task %d cannot be pinned at period %d; remove the pin", pin.Task+1, pin.Start)
		}
		choices.Pins[pin.Task], _ = periods.Pinned(axis, &c.Nodes[pin.Task], pin.Start, pin.At)
	}
	return choices, nil
}
