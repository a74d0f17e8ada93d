package plan

// limits are the dates that bind a node, its summaries' included.
type limits struct {
	// earliest and latest bound the start and the finish.
	earliest, latest interval
	// typed is a typed start, where that anchors the task.
	typed int64
	// delay and mandatory count only in the dates that the file's own tool computes.
	delay     int64
	mandatory []Constraint
	// must says that a constraint asks for exactly the earliest dates, and late for the latest possible.
	must, late bool
	// started work lies at actual.
	started bool
	actual  interval
}

func noLimits() limits {
	return limits{earliest: interval{never, never}, latest: interval{ever, ever}, typed: never}
}

func (l *limits) add(c Constraint) {
	date := c.Date.Unix()
	if c.Kind == StartNoEarlier || c.Kind == MustStart {
		l.earliest.start = max(l.earliest.start, date)
	}
	if c.Kind == StartNoLater || c.Kind == MustStart {
		l.latest.start = min(l.latest.start, date)
	}
	if c.Kind == FinishNoEarlier || c.Kind == MustFinish {
		l.earliest.finish = max(l.earliest.finish, date)
	}
	if c.Kind == FinishNoLater || c.Kind == MustFinish {
		l.latest.finish = min(l.latest.finish, date)
	}
	if c.Kind == TypedStart {
		l.typed = max(l.typed, date)
	}
	if c.Mandatory {
		l.mandatory = append(l.mandatory, c)
	}
	l.must = l.must || c.Kind == MustStart || c.Kind == MustFinish
	l.late = l.late || c.Kind == AsLateAsPossible
}

// origin is the project's start as a moment.
func (n *network) origin() int64 { return momentOr(n.plan.Start, 0) }

// firstMoment is the project's start for a task: a milestone waits for working time, as work does.
func (n *network) firstMoment(v int) int64 {
	if node := &n.nodes[v]; len(node.crews) == 0 {
		return node.clock.next(n.origin())
	}
	return n.origin()
}

func (n *network) addLimits(options Options) {
	all := make([]limits, len(n.plan.Tasks))
	// waits says that a task, or a summary above it, has a predecessor.
	waits := make([]bool, len(all))
	for _, l := range n.plan.Links {
		waits[l.To] = true
	}
	for i, parent := range n.parents {
		all[i] = noLimits()
		if parent >= 0 {
			all[i].earliest.start, all[i].latest.finish = all[parent].earliest.start, all[parent].latest.finish
			waits[i] = waits[i] || waits[parent]
		}
		if n.plan.Dated() {
			n.addOwnLimits(i, &all[i])
		}
	}
	for v := range n.leaves {
		node, t := &n.nodes[v], n.task(v)
		node.limits = all[node.task]
		if !n.plan.Dated() {
			node.earliest.start = 0
			if t.NotBefore > 0 && !options.IgnoreTypedStarts {
				node.typed = seconds(t.NotBefore)
			}
			continue
		}
		// The project's start does not hold back a task that the file has before it.
		node.earliest.start = max(node.earliest.start, min(n.firstMoment(v), momentOr(t.Start, ever)))
		if node.started = t.Started(); node.started {
			node.actual = n.actualDates(v)
		}
		if node.delay = seconds(t.Delay); t.Manual || t.Typed && !waits[node.task] {
			node.typed = max(node.typed, momentOr(t.Start, never))
		}
		if options.IgnoreTypedStarts {
			node.typed = never
		}
	}
}

func (n *network) addOwnLimits(task int, l *limits) {
	t := &n.plan.Tasks[task]
	for _, c := range t.Constraints {
		if t.Summary && c.Kind != StartNoEarlier && c.Kind != FinishNoLater {
			n.notes.add(summaryConstraint, n.plan.label(task))
		}
		l.add(c)
	}
	l.latest.finish = min(l.latest.finish, momentOr(t.Deadline, ever))
}

// actualDates returns where started work lies: from its actual start to its actual or stored finish.
func (n *network) actualDates(v int) interval {
	t, work := n.task(v), n.nodes[v].crews
	start := momentOr(t.ActualStart, momentOr(t.Start, never))
	if start == never {
		start = work.startFor(t.ActualFinish.Unix())
	}
	finish := momentOr(t.ActualFinish, momentOr(t.Finish, work.finish(start)))
	return interval{start, max(start, finish)}
}
