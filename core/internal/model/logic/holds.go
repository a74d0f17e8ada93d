package logic

import "slices"

// Hold says what must be done to a task in a file, so that the file's own tool computes a schedule's dates.
type Hold struct {
	// Delay is the clock time by which links and constraints alone would put the task earlier.
	Delay int64
	// DropDelay says that the delay of an earlier levelling no longer applies.
	DropDelay bool
	// Release says that an as-late-as-possible or mandatory constraint would pull the task elsewhere.
	Release bool
	// TooEarly says that links or constraints would put the task later.
	TooEarly bool
}

// Holds returns a Hold for each task that is not a summary. before is the dates that the file has.
func (n *Network) Holds(chosen, before []Interval) []Hold {
	// edited is the network as the tool will see it in the export.
	edited, holds := *n, make([]Hold, n.Leaves)
	edited.Nodes = slices.Clone(n.Nodes)
	for _, e := range n.Added {
		edited.connectAdded(e)
	}
	chosen = n.Forward(func(v int, _ Interval) Interval { return chosen[v] }) // with the ends of summaries as the tool has them
	for v := range holds {
		if !n.Nodes[v].Started && !n.Passive(v) {
			edited.hold(v, chosen, chosen[v] != before[v], &holds[v])
		}
	}
	edited.releaseLate(chosen, holds)
	return holds
}

// connectAdded adds an edge to a copy of a network. The tool will then pull the successor back from a typed start.
func (n *Network) connectAdded(e Edge) {
	from, to := &n.Nodes[e.From], &n.Nodes[e.To]
	from.Out, to.In = slices.Clip(from.Out), slices.Clip(to.In)
	n.Connect(e)
	if !to.Manual {
		to.Typed = never
	}
}

func (n *Network) hold(v int, chosen []Interval, moved bool, h *Hold) {
	node, ready := &n.Nodes[v], n.Ready(v, chosen)
	if node.Manual {
		node.Typed, node.Stored = chosen[v].Start, chosen[v]
	} else if moved {
		node.Typed = never
	}
	if node.Late || n.asTool(v, ready).Start == chosen[v].Start {
		return
	}
	h.DropDelay, node.Delay = node.Delay > 0, 0
	if n.mandatory(v, chosen[v]) != chosen[v] {
		h.Release, node.Mandatory = true, between(ever, ever)
	}
	n.holdAt(v, chosen, h)
}

func (n *Network) holdAt(v int, chosen []Interval, h *Hold) {
	node := &n.Nodes[v]
	natural := n.undelayed(v, n.Ready(v, chosen).From(node.Typed))
	if h.TooEarly = natural.Start > chosen[v].Start; natural.Start < chosen[v].Start {
		h.Delay, node.Earliest.Start = chosen[v].Start-natural.Start, chosen[v].Start
	}
}

// releaseLate holds the as-late-as-possible tasks that the tool would put elsewhere. Holding one can
// displace the next, so after a few rounds it holds them all.
func (n *Network) releaseLate(chosen []Interval, holds []Hold) {
	const rounds = 5
	for round, again := 1, true; again; round++ {
		again = false
		dates := n.withLateTasks(n.asTool)
		for v := range holds {
			node := &n.Nodes[v]
			if node.Late && !node.Started && !n.Passive(v) && (dates[v].Start != chosen[v].Start || round > rounds) {
				holds[v].Release, holds[v].DropDelay, again = true, node.Delay > 0, true
				node.Late, node.Delay = false, 0
				n.holdAt(v, chosen, &holds[v])
			}
		}
	}
}
