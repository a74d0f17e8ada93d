package study

import "plateau/core/schedule"

// limit is the period that links hold a task to, and the plan's task at the other end; -1 if there is none.
type limit struct{ period, task int }

// linkLimits finds how far each task of a schedule could move, one way, before a link stops it.
// It looks through the tasks that stand for the ends of summaries, since those would move along.
type linkLimits struct {
	starts []int
	// tasks is the number of the problem's tasks that are the plan's own.
	tasks int
	// links holds each task's links, turned so that From is the task that holds it.
	links [][]schedule.Link
	// sign is 1 to look at predecessors, and -1 to look at successors.
	sign  int
	known map[int]limit
}

func newLinkLimits(a Alternative, sign int) *linkLimits {
	l := &linkLimits{a.Starts, len(a.Scenario.model.Tasks), make([][]schedule.Link, len(a.Starts)), sign, map[int]limit{}}
	for _, link := range a.problem().Links {
		if sign < 0 {
			link = schedule.Link{From: link.To, To: link.From, Distance: -link.Distance}
		}
		l.links[link.To] = append(l.links[link.To], link)
	}
	return l
}

// of returns the tightest limit on a task's start.
func (l *linkLimits) of(task int) limit {
	if tightest, ok := l.known[task]; ok {
		return tightest
	}
	tightest := limit{task: -1}
	for _, link := range l.links[task] {
		other := limit{l.starts[link.From], link.From}
		if link.From >= l.tasks {
			other = l.of(link.From)
		}
		other.period += link.Distance
		if other.task >= 0 && (tightest.task < 0 || l.sign*other.period > l.sign*tightest.period) {
			tightest = other
		}
	}
	if task >= l.tasks {
		l.known[task] = tightest
	}
	return tightest
}
