package plan

import (
	"slices"
	"time"
)

// Change says what an export must do to one task, so that the file's own tool computes a schedule's dates.
type Change struct {
	// Dates are the task's in the schedule, and Before those in the current plan.
	Dates
	Before Dates
	// Hold says that links and constraints alone would put the task earlier, by the clock time Delay.
	// A Manual task needs no more than its new dates.
	Hold  bool
	Delay time.Duration
	// DropDelay says that the delay of an earlier levelling no longer applies.
	DropDelay bool
	// Release says that an as-late-as-possible or mandatory constraint would pull the task elsewhere.
	Release bool
	// TooEarly says that links or constraints would put the task later, as they may in a current plan.
	TooEarly bool
}

// Moved reports whether the task's dates differ from the current plan's.
func (c Change) Moved() bool {
	return !c.Start.Equal(c.Before.Start) || !c.Finish.Equal(c.Before.Finish)
}

// Changes returns a Change for each of the plan's tasks, given a start for every problem task.
// Nil starts stand for the current plan. In a plan without a calendar, the changes are all zero.
func (m *Model) Changes(starts []int) []Change {
	changes := make([]Change, len(m.Plan.Tasks))
	if !m.Plan.Dated() {
		return changes
	}
	chosen := m.current
	if starts != nil {
		chosen = m.place(starts)
	}
	before := m.export(m.network.asStored(m.current))
	for i, d := range m.export(chosen) {
		changes[i] = Change{Dates: d, Before: before[i]}
	}
	// edited is the network as the tool will see it in the export.
	edited := *m.network
	edited.nodes = slices.Clone(edited.nodes)
	for v, task := range m.Tasks {
		if !edited.nodes[v].started && !edited.task(v).passive() {
			edited.hold(v, chosen, &changes[task])
		}
	}
	edited.releaseLate(chosen, changes)
	return changes
}

// Clock returns the working time in which a resource works on a task, or the task's own for resource -1.
func (m *Model) Clock(task, resource int) Clock {
	if m.Plan.Tasks[task].Summary {
		return Clock{m.grid.axis.clock}
	}
	node := &m.network.nodes[m.network.entry[task]]
	for _, c := range node.crews {
		if slices.Contains(c.resources, resource) {
			return Clock{c.clock}
		}
	}
	return Clock{node.clock}
}

func (n *network) hold(v int, chosen []interval, change *Change) {
	node, ready := &n.nodes[v], n.ready(v, chosen)
	if n.task(v).Manual {
		node.typed = chosen[v].start
	} else if change.Moved() {
		node.typed = never
	}
	if node.late || n.asTool(v, ready).start == chosen[v].start {
		return
	}
	change.DropDelay, node.delay = node.delay > 0, 0
	if n.mandatory(v, chosen[v]) != chosen[v] {
		change.Release, node.mandatory = true, nil
	}
	n.holdAt(v, chosen, change)
}

func (n *network) holdAt(v int, chosen []interval, change *Change) {
	node := &n.nodes[v]
	natural := n.undelayed(v, n.ready(v, chosen).from(node.typed))
	if change.TooEarly = natural.start > chosen[v].start; natural.start < chosen[v].start {
		change.Hold, change.Delay = true, time.Duration(chosen[v].start-natural.start)*time.Second
		node.earliest.start = chosen[v].start
	}
}

// releaseLate holds the as-late-as-possible tasks that the tool would put elsewhere. Holding one can
// displace the next, so after a few rounds it holds them all.
func (n *network) releaseLate(chosen []interval, changes []Change) {
	const rounds = 5
	for round, again := 1, true; again; round++ {
		again = false
		dates := n.recalculate()
		for v := range n.leaves {
			node := &n.nodes[v]
			if node.late && !node.started && !n.task(v).passive() && (dates[v].start != chosen[v].start || round > rounds) {
				change := &changes[node.task]
				change.Release, change.DropDelay, again = true, node.delay > 0, true
				node.late, node.delay = false, 0
				n.holdAt(v, chosen, change)
			}
		}
	}
}
