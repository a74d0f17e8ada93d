package plan

import (
	"slices"

	"plateau/core/schedule"
)

// Early returns each of the plan's tasks' early dates under the real calendars, as the file's own tool
// computes them, whatever the period. In a plan without a calendar they are zero; use Spans there.
func (m *Model) Early() []Dates { return m.export(m.network.recalculate()) }

// Dates returns the dates of each of the plan's tasks, given a start for every problem task.
// For Current they are the file's own. In a plan without a calendar they are zero; use Spans there.
func (m *Model) Dates(starts []int) []Dates { return m.export(m.place(starts)) }

func (m *Model) export(nodes []interval) []Dates {
	dates := make([]Dates, len(m.Plan.Tasks))
	if m.Plan.Dated() {
		for i, d := range m.network.rollUp(nodes) {
			dates[i] = Dates{timeOf(d.start), timeOf(d.finish)}
		}
	}
	return dates
}

// place dates the nodes. A task that follows its predecessors directly gets the very moments that the
// tools give it, such as the evening for a milestone.
func (m *Model) place(starts []int) []interval {
	n, g := m.network, m.grid
	if m.shown != nil && slices.Equal(starts[:n.leaves], m.Current[:n.leaves]) {
		return m.shown
	}
	return n.forward(func(v int, ready interval) interval {
		if g.slots[v].anchored || n.task(v).passive() {
			return m.anchored(v)
		}
		start := g.at(v, starts[v]).start
		if len(n.nodes[v].crews) == 0 {
			start = m.milestone(v, start, n.place(v, ready.from(n.floor(v))).start)
		}
		return n.place(v, ready.from(n.floor(v)).from(start))
	})
}

func (m *Model) anchored(v int) interval {
	if m.grid.slots[v].anchored {
		return m.grid.slots[v].dates
	}
	return m.current[v]
}

// milestone chooses among the moments that are one in working time: where the file has it, else where
// its links put it, else the evening or the morning as in the file.
func (m *Model) milestone(v int, slot, natural int64) int64 {
	node, clock, stored := &m.network.nodes[v], m.grid.axis.clock, m.current[v].start
	switch {
	case clock.work(stored) == clock.work(slot):
		return min(stored, slot)
	case clock.work(natural) >= clock.work(slot):
		return natural
	case m.network.task(v).Kind == FinishMilestone || stored < node.clock.next(stored) || slot > min(node.latest.start, node.latest.finish):
		return node.clock.previous(slot)
	}
	return slot
}

// Spans returns the periods of each of the plan's tasks, given a start for every problem task.
// A milestone's span is empty.
func (m *Model) Spans(starts []int) []schedule.Span {
	n, axis := m.network, m.grid.axis
	nodes := make([]interval, len(n.nodes))
	for v, t := range m.Problem.Tasks {
		nodes[v] = interval{axis.start(starts[v]), axis.start(starts[v] + t.Duration)}
	}
	spans := make([]schedule.Span, len(m.Plan.Tasks))
	for i, d := range n.rollUp(nodes) {
		from := max(axis.floor(d.start), 0)
		spans[i] = schedule.Span{From: from, To: max(axis.ceil(d.finish), from)}
	}
	return spans
}
