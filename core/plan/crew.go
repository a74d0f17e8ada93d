package plan

import (
	"cmp"
	"slices"
)

// crew is a part of a task's work that follows one calendar.
type crew struct {
	clock     *clock
	work      int64
	resources []int
	// opens, if set, is the part of the clock in which the work can begin.
	opens *clock
}

// crews is all of a task's work. The crews set out together, and each goes at its own calendar's pace.
type crews []crew

// start returns the first moment from the given one on at which some crew works.
func (cs crews) start(from int64) int64 {
	start := int64(ever)
	for _, c := range cs {
		start = min(start, cmp.Or(c.opens, c.clock).next(from))
	}
	return start
}

func (cs crews) finish(start int64) int64 {
	finish := start
	for _, c := range cs {
		finish = max(finish, c.clock.add(start, c.work))
	}
	return finish
}

// startFor returns the last start from which the work is done by the given finish.
func (cs crews) startFor(finish int64) int64 {
	start := finish
	for _, c := range cs {
		start = min(start, c.clock.add(finish, -c.work))
	}
	return start
}

func (n *network) crewsOf(task int) crews {
	t := &n.plan.Tasks[task]
	work := n.length(t.Duration, t.Elapsed)
	if work == 0 || t.passive() {
		return nil
	}
	only := crew{clock: n.clocks.always, work: work}
	if !t.Elapsed {
		all := n.resourceCrews(task, work)
		if len(all) > 1 {
			return all
		}
		if only.clock = n.clocks.of(t.Calendar); len(all) == 1 {
			only.clock, only.opens = all[0].clock, all[0].opens
		}
	}
	if t.Split {
		only.work = max(work, n.storedWork(t, only.clock))
	}
	return crews{only}
}

// resourceCrews returns a crew for each calendar among the task's resources, if the task follows them.
func (n *network) resourceCrews(task int, work int64) crews {
	t := &n.plan.Tasks[task]
	var all crews
	for _, a := range t.Assignments {
		if t.Follows == TaskCalendar || !n.plan.isWork(a) {
			continue
		}
		c := crew{clock: n.clocks.of(n.plan.Resources[a.Resource].Calendar), work: work, resources: []int{a.Resource}}
		if a.Duration > 0 {
			c.work = max(seconds(a.Duration), 1)
		}
		if t.Follows == BothCalendars {
			if c.clock = n.clocks.overlap(c.clock, n.clocks.of(t.Calendar)); c.clock == nil {
				n.notes.add(calendarsNeverMeet, n.plan.label(task))
				return nil
			}
		}
		if n.plan.Scheduler == Primavera {
			c.opens = n.clocks.overlap(c.clock, n.clocks.of(t.Calendar))
		}
		if i := slices.IndexFunc(all, func(other crew) bool { return other.clock == c.clock }); i >= 0 {
			all[i].work, all[i].resources = max(all[i].work, c.work), append(all[i].resources, a.Resource)
		} else {
			all = append(all, c)
		}
	}
	return all
}

// storedWork returns the working time between a task's stored dates, or 0 if it lacks one.
func (n *network) storedWork(t *Task, c *clock) int64 {
	if t.Start.IsZero() || t.Finish.IsZero() {
		return 0
	}
	return max(c.work(t.Finish.Unix())-c.work(t.Start.Unix()), 0)
}
