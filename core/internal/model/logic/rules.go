package logic

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Rules is the network that every schedule must keep. In it, Earliest includes typed starts, pins and the
// status date; no edge leads into started work; and both ends of a summary are moments, like milestones.
type Rules struct {
	Network
	// Early is the earliest dates, which keep the rules.
	Early []Interval
	// Home is the current plan, moved only as far as the rules force.
	Home []Interval
	// Filed is the dates that the file's tool computes. A link that they break may stay as broken.
	Filed []Interval
	// Grain is a length of time that divides all dates that can arise.
	Grain int64
	// Eased lists what had to give way.
	Eased []Easing
	// Wished holds how late each node may lie for the deadlines to be met, where there are some and they may slip.
	Wished []Interval
	// filed is the network that the rules were derived from.
	filed *Network
	// slipping holds each node's deadline, where there are some and they may slip.
	slipping []int64
}

// Choices are the user's, where they bear on the rules.
type Choices struct {
	// Pins holds tasks at moments, or as soon after as they can start.
	Pins map[int]int64
	// Starts is like Pins, but wins over them and over a start that is typed in the file.
	Starts           map[int]int64
	IgnoreStatusDate bool
	IgnoreDeadlines  bool
}

// held returns the moment at which the user holds a task, if they do.
func (c Choices) held(v int) (moment int64, held bool) {
	if start, set := c.Starts[v]; set {
		return start, true
	}
	moment, held = c.Pins[v]
	return moment, held
}

// Easing is a rule of the file that no schedule, or not even the file's own, keeps.
type Easing struct {
	Kind EasingKind
	Node int
	// Wanted is the date that a limit asks for, and Reached the first that is possible.
	Wanted, Reached int64
}

// EasingKind says which rule gave way.
type EasingKind int

// The rules that can give way.
const (
	LateStart     EasingKind = iota // a latest start became the early start
	LateFinish                      // a latest finish or a deadline became the early finish
	MovedPin                        // a pinned task stays as near as it can
	BrokenLink                      // a link into a manual task or a mandatory date may stay as broken as it is
	OutOfSequence                   // a link into started work is left out
	SummaryStart                    // a link from a summary's start follows the task that starts first
)

// Rules derives the rules. current is what Current returns, and grain must divide the ends of all shifts.
func (n *Network) Rules(c Choices, current []Interval, grain int64) *Rules {
	r := &Rules{Network: *n, Filed: n.Forward(n.asTool), Grain: grain, filed: n}
	r.Nodes = slices.Clone(n.Nodes)
	// defiant marks the tasks that the file's tool keeps at their dates against links.
	defiant := make([]bool, len(n.Nodes))
	for v := range r.Nodes {
		node := &r.Nodes[v]
		node.In, node.Out = nil, nil
		switch {
		case node.Role != Leaf && len(n.Nodes[v].In) == 0:
			node.Earliest.Start = n.Origin
		case node.Role != Leaf:
			node.Role = Opening
		case !node.Started:
			if start, set := c.Starts[v]; set && start < node.Typed {
				node.Typed = never
			}
			defiant[v] = node.Manual && node.Typed != never || n.unbound(v, n.Ready(v, r.Filed)) != r.Filed[v]
			r.anchor(v, defiant[v], c)
		}
	}
	intoStarted := r.relink(n, defiant)
	for _, e := range n.Added {
		r.Connect(e)
	}
	r.Early = r.Forward(r.Place)
	for _, e := range intoStarted {
		r.holdInTime(e)
	}
	for v := range r.Leaves {
		r.limit(v, c)
	}
	if c.IgnoreDeadlines {
		r.letSlip()
	}
	r.refineGrain()
	r.Home = r.Nearest(r.Late(ever, true), func(v int) int64 { return current[v].Start })
	return r
}

func (r *Rules) ease(kind EasingKind, v int, wanted, reached int64) {
	r.Eased = append(r.Eased, Easing{kind, v, wanted, reached})
}

// anchor gathers all that a task may not start before.
func (r *Rules) anchor(v int, defiant bool, c Choices) {
	node := &r.Nodes[v]
	if node.Earliest = node.Earliest.From(node.Typed); defiant {
		node.Earliest = r.Filed[v]
	}
	status := r.Status
	if c.IgnoreStatusDate {
		status = min(status, node.Stored.Start)
	}
	node.Earliest = node.Earliest.From(status)
	if pin, pinned := c.held(v); pinned {
		node.Earliest = node.Earliest.From(pin)
	}
}

// relink copies the edges, each eased as far as needed, and returns those into started work.
func (r *Rules) relink(n *Network, defiant []bool) (intoStarted []Edge) {
	// first leads from a closing to the task under it that starts first. "After any one of these" is more
	// than an edge can say, and following one of them is safe, since the summary starts no later.
	first := make([]int, len(n.Nodes))
	for _, v := range n.Order {
		first[v] = v
		for _, e := range n.Nodes[v].In {
			if n.Nodes[v].Role == Closing && (first[v] == v || r.Filed[first[e.From]].Start < r.Filed[first[v]].Start) {
				first[v] = first[e.From]
			}
		}
	}
	for v := range n.Nodes {
		for _, e := range n.Nodes[v].In {
			if e.FromStart && first[e.From] != e.From {
				r.ease(SummaryStart, e.From, 0, 0)
				e.From = first[e.From]
			}
			switch {
			case n.Nodes[v].Started:
				intoStarted = append(intoStarted, e)
			case defiant[v] && e.Due(r.Filed[e.From]) > e.Far(r.Filed[v]):
				r.ease(BrokenLink, v, e.Due(r.Filed[e.From]), e.Far(r.Filed[v]))
				r.Connect(r.shortened(e))
			default:
				r.Connect(e)
			}
		}
	}
	return intoStarted
}

// shortened returns a broken edge with the lag that the file's dates have: in the successor's working
// time, or in clock time where that cannot say it.
func (r *Rules) shortened(e Edge) Edge {
	near, far := e.Near(r.Filed[e.From]), e.Far(r.Filed[e.To])
	if e.Lag == 0 {
		e.Clock = r.Nodes[e.To].Clock
	}
	if e.Lag = e.Clock.Between(near, far); e.Due(r.Filed[e.From]) > far {
		e.Clock, e.Lag = r.Always, far-near
	}
	return e
}

// holdInTime keeps a predecessor of started work in time for the rest of that work, if it can be.
func (r *Rules) holdInTime(e Edge) {
	from, to := &r.Nodes[e.From], &r.Nodes[e.To]
	dates := to.Actual.From(to.Resume)
	switch due := e.Due(r.Early[e.From]); {
	case due > e.Far(dates) && to.Clock.Between(e.Far(dates), due) > 0:
		r.ease(OutOfSequence, e.To, 0, 0)
	case !from.Started:
		from.Latest = e.Lower(from.Latest, dates)
		from.Latest = between(max(from.Latest.Start, r.Early[e.From].Start), max(from.Latest.Finish, r.Early[e.From].Finish))
	}
}

// limit makes each latest date that cannot be met the task's early date.
func (r *Rules) limit(v int, c Choices) {
	node, early := &r.Nodes[v], r.Early[v]
	if node.Started {
		node.Deadline = ever
	}
	if node.Started || r.Passive(v) {
		node.Latest = early
		return
	}
	misses := func(moment, limit int64) bool { return moment > limit && node.Clock.Between(limit, moment) > 0 }
	finish := node.Latest.Finish
	if !c.IgnoreDeadlines {
		finish = min(finish, node.Deadline)
	}
	if misses(early.Finish, finish) {
		r.ease(LateFinish, v, finish, early.Finish)
	} else if misses(early.Start, node.Latest.Start) {
		r.ease(LateStart, v, node.Latest.Start, early.Start)
	}
	node.Latest = between(max(node.Latest.Start, early.Start), max(node.Latest.Finish, early.Finish))
	node.Deadline = max(node.Deadline, early.Finish)
	if pin, pinned := c.held(v); pinned {
		if node.Latest.Start = early.Start; misses(early.Start, pin) {
			r.ease(MovedPin, v, pin, early.Start)
		}
	}
}

// letSlip turns the deadlines from limits into wishes.
func (r *Rules) letSlip() {
	if !slices.ContainsFunc(r.Nodes, func(n Node) bool { return n.Deadline < ever }) {
		return
	}
	for v := range r.Nodes {
		r.slipping = append(r.slipping, r.Nodes[v].Deadline)
		r.Nodes[v].Deadline = ever
	}
	r.wish()
}

// wish sets Wished.
func (r *Rules) wish() {
	if r.slipping == nil {
		return
	}
	strict := *r
	strict.Nodes = slices.Clone(r.Nodes)
	for v, deadline := range r.slipping {
		strict.Nodes[v].Deadline = max(deadline, r.Early[v].Finish)
	}
	r.Wished = strict.Late(ever, true)
}

func (r *Rules) refineGrain() {
	divide := func(lengths ...int64) {
		for _, length := range lengths {
			r.Grain = worktime.GCD(r.Grain, length)
		}
	}
	for v, node := range r.Nodes {
		divide(r.Early[v].Start, r.Early[v].Finish)
		if node.Stored.Start != never {
			divide(node.Stored.Start)
		}
		for _, c := range node.Crews {
			divide(c.Work)
		}
		for _, e := range node.In {
			divide(e.Lag)
		}
	}
}

// Computed returns the early dates as the file's tool shows them, with the delays of an earlier levelling
// and with late tasks late, but never earlier than the rules allow.
func (r *Rules) Computed() []Interval {
	tool := r.Network
	tool.Status = never // Earliest holds the status date, as far as it counts
	tool.Nodes = slices.Clone(r.Nodes)
	for v, node := range r.filed.Nodes[:r.Leaves] {
		if node.Delay > 0 { // a delay counts from the tool's own early start, not from the status date
			tool.Nodes[v].Earliest = node.Earliest
		}
	}
	return tool.withLateTasks(func(v int, ready Interval) Interval {
		dates := tool.asTool(v, ready)
		if ready = ready.From(r.Nodes[v].Earliest.Start); dates.Start > r.Place(v, ready).Start {
			return dates
		}
		return r.Place(v, ready)
	})
}
