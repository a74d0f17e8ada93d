package plan

import "slices"

// measure gives every node that may move its duration. Where a calendar other than the axis makes a
// duration or a link's distance depend on the start, it settles for one value and bars the starts that need more.
func (b *builder) measure() {
	b.stretch = newStretcher(b)
	b.finishes = make([]int64, len(b.nodes))
	// A link's distance depends on where its successor finishes, so successors come first.
	for _, v := range slices.Backward(b.order) {
		if b.slots[v].anchored || b.task(v).passive() {
			continue
		}
		task := &b.problem.Tasks[v]
		b.finishes[v], task.Duration = 2*b.work(v), int(ceilDiv(b.work(v), b.axis.period))
		if needs := append(b.ownNeeds(v), b.linkNeeds(v)...); len(needs) > 0 {
			task.Barred = b.stretch.grant(needs)
			// Later starts have not been measured.
			task.LatestFinish = b.stretch.horizon - 1 + task.Duration
		}
	}
}

// ownNeeds measures a task on another calendar: its duration and, if a link binds it, its finish.
func (b *builder) ownNeeds(v int) []need {
	node, task := &b.nodes[v], &b.problem.Tasks[v]
	if b.regular(v) || len(node.crews) == 0 {
		return nil
	}
	b.notes.add(otherCalendar, b.label(v))
	// Running on through the task's own time off delays nobody on its calendar.
	room := b.axis.ceil(node.crews.start(b.current[v].finish)) - task.Original
	length := b.stretch.series(v, gauge{clock: b.clocks.always, to: 1})
	needs := []need{length.need(task.Original, room, func(periods int) { task.Duration = max(periods, 1) })}
	if slices.ContainsFunc(node.in, func(e *edge) bool { return e.toFinish }) {
		shortfall := b.stretch.series(v, gauge{shortfall: true})
		needs = append(needs, shortfall.need(task.Original, shortfall.at(task.Original), func(periods int) {
			b.finishes[v] = -int64(periods) * 2 * b.axis.period
		}))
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
		needs = append(needs, distances.need(from, to-from, func(periods int) { b.distances[e] = periods }))
	}
	return needs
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
