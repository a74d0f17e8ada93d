package plan

import (
	"fmt"
	"slices"
	"sort"

	"plateau/core/schedule"
)

// builder turns a grid into the problem's tasks and links. It settles the nodes in order, so it
// knows each one's earliest start, and can leave out what no schedule could meet.
type builder struct {
	*grid
	problem *schedule.Problem
	current []interval
	pins    map[int]int
	// distances holds the edges that were measured together with their predecessor's barred starts.
	distances map[*edge]int
	stretch   *stretcher
	// finishes holds the position, from its start, before which no node finishes.
	finishes []int64
	earliest []int
}

func (g *grid) build(problem *schedule.Problem, current []interval, options Options) error {
	b := &builder{grid: g, problem: problem, current: current, pins: map[int]int{}, distances: map[*edge]int{}}
	b.earliest = make([]int, len(g.nodes))
	for _, pin := range options.Pins {
		if pin.Task < 0 || pin.Task >= g.leaves || pin.Start < 0 || pin.Start >= problem.Horizon() {
			return fmt.Errorf("task %d cannot be pinned at period %d; remove the pin", pin.Task+1, pin.Start)
		}
		b.pins[pin.Task] = pin.Start
	}
	b.chooseSlots(options)
	for v := range g.nodes {
		problem.Tasks[v] = schedule.Task{Name: g.name(v), Original: b.currentPeriod(v)}
	}
	b.measure()
	for _, v := range g.order {
		b.settle(v)
	}
	return nil
}

func (b *builder) chooseSlots(options Options) {
	mixed := false
	for v := range b.nodes {
		mixed = mixed || !b.regular(v) || slices.ContainsFunc(b.nodes[v].in, func(e *edge) bool { return !b.onAxis(e) })
	}
	for v := range b.nodes {
		node, d := &b.nodes[v], b.current[v]
		if node.role == closing {
			d.start = d.finish
		}
		switch {
		case node.started:
			b.slots[v] = slot{anchored: true, dates: node.actual}
		case b.task(v).passive():
		case mixed && (len(node.crews) == 0 || !b.plan.usesWork(node.task) && !options.CountTasks):
			evening := b.axis.clock.previous(d.start)
			if len(node.crews) > 0 {
				evening = node.crews.start(evening)
			}
			b.slots[v].evening = d.start == evening && d.start < b.axis.clock.next(d.start)
		}
	}
}

func (b *builder) onAxis(e *edge) bool { return e.lag == 0 || e.clock == b.axis.clock }

// currentPeriod returns the period of a node's start in the current plan.
func (b *builder) currentPeriod(v int) int {
	d := b.current[v]
	switch {
	case b.nodes[v].role == closing:
		return max(b.axis.ceil(d.finish), 0)
	case b.slots[v].anchored || len(b.nodes[v].crews) == 0:
		from, _ := b.axis.span(d)
		return max(from, 0)
	case !b.plan.Dated():
		return b.axis.ceil(d.start)
	}
	return max(b.axis.floor(d.start), 0)
}

// settle gives a node its dates and links in the problem.
func (b *builder) settle(v int) {
	node, task := &b.nodes[v], &b.problem.Tasks[v]
	pin, pinned := b.pins[v]
	switch {
	case b.task(v).passive():
		// It takes no time in the problem, and must not lengthen any schedule.
		task.Fixed, task.Original = true, 0
	case node.started:
		b.anchor(v, node.actual)
		b.linkInto(v)
	case node.must && !pinned && b.anchorAtConstraint(v):
		b.linkInto(v)
	default:
		b.float(v)
		if pinned {
			task.EarliestStart, task.Fixed = nextAllowed(task.Barred, max(pin, b.earliest[v])), true
			b.earliest[v] = task.EarliestStart
		}
		b.limitFinish(v)
	}
	if pinned && pin != b.earliest[v] {
		b.notes.add(movedPin, b.label(v))
	}
}

func (b *builder) anchor(v int, dates interval) {
	task := &b.problem.Tasks[v]
	from, to := b.axis.span(dates)
	from = max(from, 0)
	if !b.nodes[v].started && dates == b.current[v] {
		task.Original = from
	}
	b.slots[v] = slot{anchored: true, dates: dates}
	task.EarliestStart, task.Duration, task.Fixed, task.Barred = from, max(to-from, 0), true, nil
	b.earliest[v] = from
}

// anchorAtConstraint fixes a task at the date that it must keep, if its predecessors can be in time.
func (b *builder) anchorAtConstraint(v int) bool {
	node := &b.nodes[v]
	dates := b.place(v, node.earliest.from(b.statusDate()))
	if !b.inTime(v, dates) {
		return false
	}
	for _, e := range node.in {
		if b.lastBefore(e, dates) < b.earliest[e.from] {
			return false
		}
	}
	b.anchor(v, dates)
	return true
}

func (b *builder) inTime(v int, d interval) bool {
	latest := b.nodes[v].latest
	return b.notAfter(v, d.start, latest.start) && b.notAfter(v, d.finish, latest.finish)
}

// lastBefore returns the last start of an edge's predecessor that suits a successor at fixed dates, or -1.
func (b *builder) lastBefore(e *edge, to interval) int {
	limit := to.start
	if e.toFinish {
		limit = to.finish
	}
	inTime := func(d interval) bool {
		due := e.due(d)
		return b.notAfter(e.to, due, limit) && b.axis.work(due) <= b.axis.work(limit)
	}
	if !b.slots[e.from].anchored {
		return b.lastUntil(e.from, inTime)
	}
	if inTime(b.slots[e.from].dates) {
		return b.earliest[e.from]
	}
	return -1
}

// linkInto keeps the predecessors of an anchored node in time for it, where they can be.
func (b *builder) linkInto(v int) {
	dates := b.slots[v].dates
	if t := b.task(v); t.ActualFinish.IsZero() {
		dates.start = max(dates.start, momentOr(t.Resume, never))
	}
	for _, e := range b.nodes[v].in {
		if last := b.lastBefore(e, dates); last >= b.earliest[e.from] {
			b.link(e, b.earliest[v]-min(last, b.problem.Horizon()))
		} else {
			b.notes.add(outOfSequence, b.label(v))
		}
	}
}

func (b *builder) link(e *edge, distance int) {
	b.problem.Links = append(b.problem.Links, schedule.Link{From: e.from, To: e.to, Distance: distance})
}

// float links a node that may move, and finds its earliest start.
func (b *builder) float(v int) {
	node, task := &b.nodes[v], &b.problem.Tasks[v]
	if node.role == leaf {
		task.EarliestStart = b.firstFrom(v, node.earliest.from(b.floor(v)))
	}
	start, current := task.EarliestStart, 0
	for _, e := range node.in {
		distance := b.distance(e)
		b.link(e, distance)
		start = max(start, b.earliest[e.from]+distance)
		current = max(current, b.problem.Tasks[e.from].Original+distance)
	}
	b.earliest[v] = nextAllowed(task.Barred, start)
	if node.role != leaf || b.task(v).Start.IsZero() || !b.plan.Dated() {
		task.Original = nextAllowed(task.Barred, max(current, task.EarliestStart))
	}
	b.noteRounding(v)
}

func (b *builder) noteRounding(v int) {
	node, period := &b.nodes[v], b.axis.period
	roundedLag := slices.ContainsFunc(node.in, func(e *edge) bool { return b.onAxis(e) && e.lag%period != 0 })
	if roundedLag || b.regular(v) && b.work(v)%period != 0 {
		b.notes.add(roundedTask, b.label(v))
	}
	if len(node.crews) > 0 && b.plan.Dated() && !b.task(v).Start.IsZero() &&
		b.at(v, b.problem.Tasks[v].Original).start != b.current[v].start {
		b.notes.add(roundedStart, b.label(v))
	}
}

func nextAllowed(barred []schedule.Span, start int) int {
	i := sort.Search(len(barred), func(i int) bool { return barred[i].To > start })
	if i < len(barred) && barred[i].From <= start {
		return barred[i].To
	}
	return start
}

// limitFinish applies a task's latest dates, or names them if even its earliest start is too late.
func (b *builder) limitFinish(v int) {
	node, task := &b.nodes[v], &b.problem.Tasks[v]
	if node.latest == (interval{ever, ever}) {
		return
	}
	switch last := b.lastUntil(v, func(d interval) bool { return b.inTime(v, d) }); {
	case last < b.earliest[v]:
		soonest := b.at(v, b.earliest[v])
		verb, limit, moment := "finish", node.latest.finish, soonest.finish
		if b.notAfter(v, moment, limit) {
			verb, limit, moment = "start", node.latest.start, soonest.start
		}
		const layout = "2006-01-02 15:04"
		b.notes.add(unmetConstraint, fmt.Sprintf("%s should %s by %s but cannot before %s",
			b.label(v), verb, timeOf(limit).Format(layout), timeOf(moment).Format(layout)))
	case last+task.Duration == 0:
		task.Fixed = true
	case last+task.Duration <= b.problem.Horizon() && (task.LatestFinish == 0 || last+task.Duration < task.LatestFinish):
		task.LatestFinish = last + task.Duration
	}
}
