package plan

import "slices"

// forward dates the nodes in order. It asks choose for each task that has not started, and passes it
// the bounds that links and date limits set on its start and finish.
func (n *network) forward(choose func(v int, ready interval) interval) []interval {
	dates := make([]interval, len(n.nodes))
	for _, v := range n.order {
		switch node := &n.nodes[v]; {
		case node.started:
			dates[v] = node.actual
		case n.task(v).Kind == Inactive && node.role == leaf:
			start := momentOr(n.task(v).Start, n.origin())
			dates[v] = interval{start, max(start, momentOr(n.task(v).Finish, start))}
		case node.role == leaf:
			dates[v] = choose(v, n.ready(v, dates))
		default:
			dates[v] = n.summaryEnd(v, dates)
		}
	}
	return dates
}

func (n *network) ready(v int, dates []interval) interval {
	ready := n.nodes[v].earliest
	for _, e := range n.nodes[v].in {
		if due := e.due(dates[e.from]); e.toFinish {
			ready.finish = max(ready.finish, due)
		} else {
			ready.start = max(ready.start, due)
		}
	}
	return ready
}

// summaryEnd dates an opening at the moment that its links allow, and a closing over all under it.
func (n *network) summaryEnd(v int, dates []interval) interval {
	node := &n.nodes[v]
	if len(node.in) == 0 {
		return interval{n.origin(), n.origin()}
	}
	ready := n.ready(v, dates)
	end := max(ready.start, ready.finish)
	span := interval{end, end}
	if node.role == closing {
		for _, e := range node.in {
			span.start = min(span.start, dates[e.from].start)
		}
	}
	return span
}

// place returns a task's first dates within the bounds, under its calendars.
func (n *network) place(v int, ready interval) interval {
	node := &n.nodes[v]
	if len(node.crews) == 0 {
		moment := max(ready.start, ready.finish)
		if n.task(v).Kind == StartMilestone {
			moment = node.clock.next(moment)
		}
		return interval{moment, moment}
	}
	if ready.finish > ready.start {
		ready.start = max(ready.start, node.crews.startFor(ready.finish))
	}
	start := node.crews.start(ready.start)
	// A finish that is due after a night or a weekend waits for it, as in the tools.
	return interval{start, max(node.crews.finish(start), ready.finish)}
}

// from returns the bounds with the start no earlier than the given moment.
func (a interval) from(moment int64) interval {
	return interval{max(a.start, moment), a.finish}
}

func (n *network) statusDate() int64 {
	if !n.plan.Dated() {
		return never
	}
	return momentOr(n.plan.StatusDate, never)
}

// floor is the moment before which levelling may not start a task, whatever its links allow.
func (n *network) floor(v int) int64 { return max(n.nodes[v].typed, n.statusDate()) }

// current returns the file's own dates, moved onto working time, and early dates where it has none.
func (n *network) current() []interval {
	return n.forward(func(v int, ready interval) interval {
		t := n.task(v).stored()
		if t.Start.IsZero() || !n.plan.Dated() {
			return n.place(v, ready.from(n.floor(v)))
		}
		start := t.Start.Unix()
		if len(n.nodes[v].crews) == 0 {
			return interval{start, start}
		}
		dates, clock := n.place(v, interval{start, never}), n.nodes[v].clock
		if finish := momentOr(t.Finish, never); finish == ready.finish && finish > dates.finish && clock.work(finish) == clock.work(dates.finish) {
			dates.finish = finish
		}
		return dates
	})
}

// asStored returns the current dates with those that the file has in their place, even where they do not
// follow from its calendars. A midnight is a date without a time, and stays on working time.
func (n *network) asStored(current []interval) []interval {
	dates := slices.Clone(current)
	for v := range n.leaves {
		t := n.task(v).stored()
		if n.nodes[v].started || t.Start.IsZero() || t.Finish.Before(t.Start) {
			continue
		}
		if start := t.Start.Unix(); start%secondsPerDay != 0 {
			dates[v].start = start
		}
		dates[v].finish = max(dates[v].start, t.Finish.Unix())
	}
	return dates
}

// rollUp turns the nodes' dates into dates for all of the plan's tasks.
func (n *network) rollUp(dates []interval) []interval {
	tasks, nothing := n.plan.Tasks, interval{ever, never}
	all := slices.Repeat([]interval{nothing}, len(tasks))
	project := nothing
	for i, parent := range slices.Backward(n.parents) {
		if !tasks[i].Summary && !tasks[i].passive() {
			all[i] = dates[n.entry[i]]
		}
		if project = project.cover(all[i]); parent >= 0 {
			all[parent] = all[parent].cover(all[i])
		}
	}
	if project == nothing {
		project = interval{n.origin(), n.origin()}
	}
	for i, parent := range n.parents {
		group := project
		if parent >= 0 {
			group = all[parent]
		}
		switch {
		case tasks[i].Kind == Inactive && tasks[i].passive():
			all[i] = dates[n.entry[i]]
		case tasks[i].Kind == GroupSpan:
			all[i] = group
		case all[i] == nothing && n.entry[i] >= 0 && tasks[i].Summary:
			all[i] = dates[n.entry[i]]
		case all[i] == nothing:
			all[i] = interval{group.start, group.start}
		}
	}
	for i := range tasks {
		if tasks[i].Kind == LevelOfEffort && !tasks[i].Summary {
			all[i] = n.effortDates(i, all, dates[n.entry[i]].start)
		}
	}
	return all
}

func (a interval) cover(b interval) interval {
	return interval{min(a.start, b.start), max(a.finish, b.finish)}
}

// effortDates stretches a level of effort from the first to the last moment that its links name.
func (n *network) effortDates(task int, all []interval, unlinked int64) interval {
	t, span := &n.plan.Tasks[task], interval{ever, never}
	for _, e := range n.loose[task] {
		if n.plan.Tasks[e.from].Kind == LevelOfEffort && n.plan.Tasks[e.to].Kind == LevelOfEffort {
			continue
		}
		moment, atFinish := e.due(all[e.from]), e.toFinish
		if e.from == task {
			moment, atFinish = e.allowed(all[e.to]), !e.fromStart
		}
		if atFinish {
			span.finish = max(span.finish, moment)
		} else {
			span.start = min(span.start, moment)
		}
	}
	clock := n.nodes[n.entry[task]].clock
	if span.start == ever {
		span.start = unlinked
	}
	span.start = momentOr(t.ActualStart, clock.next(span.start))
	if span.finish == never {
		span.finish = clock.add(span.start, seconds(t.Duration))
	}
	span.finish = max(span.start, momentOr(t.ActualFinish, clock.previous(span.finish)))
	return span
}
