package logic

import "plateau/core/internal/base/worktime"

// Interval is a task's dates, or a pair of bounds on them.
type Interval = worktime.Interval

const (
	never = worktime.Never
	ever  = worktime.Ever
)

func between(start, finish int64) Interval { return worktime.Between(start, finish) }

// Network is a plan as a graph. Its nodes are first the tasks that are not summaries, in the plan's order,
// and then one for each end of a summary that a link touches.
type Network struct {
	// Rows has an entry for each of the plan's tasks.
	Rows   []Row
	Nodes  []Node
	Leaves int
	// Added holds the user's links. They bind the Rules and exports, but not the dates that the file has.
	Added []Edge
	// Order has each node after all that it waits for, by added links too.
	Order []int
	// Origin is the project's start, and Status its status date or Never.
	Origin, Status int64
	// Primavera says that the file's tool moves unstarted work to the status date, and gives late tasks only their free float.
	Primavera bool
	Always    *worktime.Clock
}

// Row is a task's place in the outline.
type Row struct {
	Kind RowKind
	// Parent is the summary directly above, or -1.
	Parent int
	// Entry and Exit are the nodes for links into the task and out of it, or -1.
	Entry, Exit int
	// From and To delimit the nodes of the task, or of all tasks under it.
	From, To int
	// Loose holds the links of a level of effort. They join rows, and are no part of the graph.
	Loose []Edge
	// Duration and Actual, whose ends are Never where they are not set, are those of a level of effort.
	Duration int64
	Actual   Interval
}

// RowKind says where a row's dates come from.
type RowKind int

// The kinds of row. All from Effort on are passive: they hold nothing back, and are not levelled themselves.
const (
	Task RowKind = iota
	Summary
	Effort // stretches between the tasks that it is linked to
	Group  // stretches over the other tasks of its summary
	Inactive
)

// Role says what a node stands for.
type Role int

// The roles of a node.
const (
	Leaf    Role = iota
	Opening      // of a summary: nothing under it starts before
	Closing      // of a summary: all under it is finished
)

// Node is a task, or an end of a summary.
type Node struct {
	Row  int
	Role Role
	// Crews is empty for a node that takes no time.
	Crews Crews
	// Clock is the calendar of a milestone, and that of the first crew.
	Clock *worktime.Clock
	// Morning marks a milestone that waits for working time, and Evening one that lies at its end.
	Morning, Evening bool
	// Elapsed says that the task's duration is clock time, and not that of a calendar.
	Elapsed bool
	In, Out []Edge
	// Stored holds the dates in the file; each is Never if the file has none.
	Stored Interval
	Limits
}

// Limits are the dates that bind a node, its summaries' included.
type Limits struct {
	// Earliest and Latest bound the start and the finish. Deadline bounds the finish too, but may be let slip.
	Earliest, Latest Interval
	Deadline         int64
	// Typed is a typed start, where that anchors the task. Manual says that the tool keeps to it whatever the links say.
	Typed  int64
	Manual bool
	// Delay is that of an earlier levelling. Mandatory holds the latest dates that the tool keeps to against links.
	Delay     int64
	Mandatory Interval
	// Must says that a constraint asks for exactly the earliest dates, and Late for the latest possible.
	Must, Late bool
	// Started work lies at Actual. Its open predecessors must be done by Resume.
	Started bool
	Actual  Interval
	Resume  int64
}

// NoLimits returns the limits of a node that nothing binds.
func NoLimits() Limits {
	return Limits{Earliest: between(never, never), Latest: between(ever, ever), Mandatory: between(ever, ever), Deadline: ever, Typed: never}
}

// Connect adds an edge.
func (n *Network) Connect(e Edge) {
	n.Nodes[e.From].Out = append(n.Nodes[e.From].Out, e)
	n.Nodes[e.To].In = append(n.Nodes[e.To].In, e)
}

// Passive reports whether a node is a task that holds nothing back and is not levelled itself.
func (n *Network) Passive(v int) bool { return n.Rows[n.Nodes[v].Row].Kind >= Effort }
