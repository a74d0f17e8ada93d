package plan

// measure gives every node that may move its duration. Where a calendar other than the axis makes a
// duration or a link's distance depend on the start, it settles for one value and bars the starts that need more.
func (b *builder) measure() {
	b.stretch = newStretcher(b)
	b.finishes = make([]int64, len(b.nodes))
	needs := make([][]need, len(b.nodes))
	for v := range b.nodes {
		if b.slots[v].anchored || b.task(v).passive() {
			continue
		}
		b.finishes[v] = 2 * b.work(v)
		b.problem.Tasks[v].Duration = int(ceilDiv(b.work(v), b.axis.period))
		if !b.regular(v) && len(b.nodes[v].crews) > 0 {
			needs[v] = b.ownNeeds(v)
			b.notes.add(otherCalendar, b.label(v))
		}
	}
	for v := range b.nodes {
		if !b.slots[v].anchored {
			b.bar(v, append(needs[v], b.linkNeeds(v)...))
		}
	}
}

// ownNeeds measures a task on another calendar: its duration and, if a link binds it, its finish.
func (b *builder) ownNeeds(v int) []need {
	task := &b.problem.Tasks[v]
	length := b.stretch.series(v, gauge{clock: b.clocks.always, to: 1})
	// Running on through the task's own time off delays nobody on its calendar.
	room := b.axis.ceil(b.nodes[v].crews.start(b.current[v].finish)) - task.Original
	needs := []need{length.settle(task.Original, room)}
	task.Duration = max(needs[0].periods, 1)
	for _, e := range b.nodes[v].in {
		if e.toFinish {
			shortfall := b.stretch.series(v, gauge{shortfall: true})
			needs = append(needs, shortfall.settle(task.Original, shortfall.at(task.Original)))
			b.finishes[v] = -int64(needs[1].periods) * 2 * b.axis.period
			break
		}
	}
	return needs
}

// linkNeeds measures the links out of a node whose distance depends on its start.
func (b *builder) linkNeeds(v int) []need {
	var needs []need
	for _, e := range b.nodes[v].out {
		if b.slots[e.to].anchored || b.regular(v) && b.onAxis(e) {
			continue
		}
		distances := b.stretch.series(v, gauge{fromStart: e.fromStart, lag: e.lag, clock: e.clock, to: b.target(e)})
		from, to := b.problem.Tasks[v].Original, b.problem.Tasks[e.to].Original
		needs = append(needs, distances.settle(from, to-from))
		b.distances[e] = needs[len(needs)-1].periods
	}
	return needs
}

func (b *builder) bar(v int, needs []need) {
	if len(needs) == 0 {
		return
	}
	task := &b.problem.Tasks[v]
	task.Barred = b.stretch.barred(needs)
	// Later starts have not been measured.
	task.LatestFinish = b.stretch.horizon - 1 + task.Duration
}

// target returns the position, from its own start, that a link's successor offers to the link.
func (b *builder) target(e *edge) int64 {
	switch {
	case !e.toFinish || len(b.nodes[e.to].crews) == 0:
		if b.slots[e.to].evening {
			return 0
		}
		return 1
	case b.regular(e.to):
		// Its finish can wait out a night or a weekend.
		return b.finishes[e.to] + 1
	}
	return b.finishes[e.to]
}

// distance returns the periods from the start of a link's predecessor to the start of a successor that may move.
func (b *builder) distance(e *edge) int {
	if from := b.slots[e.from]; from.anchored {
		bounds := interval{e.due(from.dates), never}
		if e.toFinish {
			bounds = interval{never, bounds.start}
		}
		return b.firstFrom(e.to, bounds) - b.earliest[e.from]
	}
	if distance, measured := b.distances[e]; measured {
		return distance
	}
	reach, morning := e.lag, !b.slots[e.from].evening
	if !e.fromStart && b.work(e.from) > 0 {
		reach, morning = reach+b.work(e.from), false
	}
	if e.lag < 0 || e.lag == 0 && morning {
		return b.axis.periodsBetween(2*reach+1, b.target(e))
	}
	return b.axis.periodsBetween(2*reach, b.target(e))
}
