package plan

import (
	"math"
	"slices"
	"time"

	"plateau/core/schedule"
)

// network is a plan as a graph in exact time. Its nodes become the problem's tasks, one for one: first
// the tasks that are not summaries, then a node for each end of a summary that a link touches.
type network struct {
	plan    *Plan
	clocks  *clocks
	parents []int
	nodes   []node
	leaves  int
	// entry and exit give each task's node for links into it and out of it, or -1.
	entry, exit []int
	// order has each node after all that it waits for.
	order []int
	// loose holds the links of passive tasks, by task. They join tasks, and are no part of the graph.
	loose map[int][]*edge
	notes *notes
}

type role int

const (
	leaf    role = iota
	opening      // of a summary: nothing under it starts before
	closing      // of a summary: all under it is finished
)

type node struct {
	task int
	role role
	// crews is empty for a node that takes no time.
	crews crews
	// clock is the calendar of a milestone, and that of the first crew.
	clock   *clock
	in, out []*edge
	limits
}

// edge is a link between nodes, or ties a node to an end of its summary.
type edge struct {
	from, to            int
	fromStart, toFinish bool
	lag                 int64
	clock               *clock
}

// due returns the moment before which the edge's far end may not lie.
func (e *edge) due(from interval) int64 {
	switch {
	case e.fromStart:
		return e.clock.add(from.start, e.lag)
	case e.toFinish && e.lag < 0: // a day before Monday evening is Friday evening, not Monday morning
		return e.clock.previous(e.clock.add(from.finish, e.lag))
	}
	return e.clock.add(from.finish, e.lag)
}

// allowed returns the moment after which the edge's near end may not lie.
func (e *edge) allowed(to interval) int64 {
	if e.toFinish {
		return e.clock.add(to.finish, -e.lag)
	}
	return e.clock.add(to.start, -e.lag)
}

func (l Link) fromStart() bool { return l.Type == StartToStart || l.Type == StartToFinish }
func (l Link) toFinish() bool  { return l.Type == FinishToFinish || l.Type == StartToFinish }

func (p *Plan) network(options Options) (*network, error) {
	if err := p.validateParts(); err != nil {
		return nil, err
	}
	n := &network{plan: p, clocks: newClocks(p.Calendars, p.Dated()), parents: p.Parents(), loose: map[int][]*edge{}, notes: &notes{}}
	n.entry, n.exit = slices.Repeat([]int{-1}, len(p.Tasks)), slices.Repeat([]int{-1}, len(p.Tasks))
	n.nodes = make([]node, 0, len(p.Tasks))
	for i := range p.Tasks {
		if !p.Tasks[i].Summary {
			n.entry[i] = n.addNode(i, leaf)
			n.exit[i] = n.entry[i]
		}
	}
	n.leaves = len(n.nodes)
	n.addLinks()
	n.addOutline()
	n.addLimits(options)
	for _, name := range n.clocks.idle {
		n.notes.add(idleCalendar, quote(name))
	}
	return n, n.sort()
}

func (n *network) task(v int) *Task { return &n.plan.Tasks[n.nodes[v].task] }

func (n *network) label(v int) string { return n.plan.label(n.nodes[v].task) }

func (n *network) addNode(task int, r role) int {
	v := node{task: task, role: r, clock: n.clocks.of(n.plan.Tasks[task].Calendar), limits: noLimits()}
	if r == leaf {
		if v.crews = n.crewsOf(task); len(v.crews) > 0 {
			v.clock = v.crews[0].clock
		}
	}
	n.nodes = append(n.nodes, v)
	return len(n.nodes) - 1
}

func (n *network) connect(e *edge) {
	n.nodes[e.from].out = append(n.nodes[e.from].out, e)
	n.nodes[e.to].in = append(n.nodes[e.to].in, e)
}

func (n *network) addLinks() {
	tasks, last := n.plan.Tasks, n.lastTasks()
	for _, l := range n.plan.Links {
		e := n.edgeOf(l)
		if tasks[l.From].passive() || tasks[l.To].passive() {
			e.from, e.to = l.From, l.To
			n.loose[l.From], n.loose[l.To] = append(n.loose[l.From], e), append(n.loose[l.To], e)
			continue
		}
		if l.toFinish() && tasks[l.To].Summary && last[l.To] >= 0 {
			n.notes.add(linkToSummaryFinish, n.plan.label(l.To))
			l.To = last[l.To]
		}
		if n.exit[l.From] < 0 {
			n.exit[l.From] = n.addNode(l.From, closing)
		}
		if n.entry[l.To] < 0 {
			n.entry[l.To] = n.addNode(l.To, opening)
		}
		e.from, e.to = n.exit[l.From], n.entry[l.To]
		n.connect(e)
	}
}

// lastTasks returns, for each summary, the task under it with the last stored finish, or -1.
func (n *network) lastTasks() []int {
	tasks, last := n.plan.Tasks, slices.Repeat([]int{-1}, len(n.plan.Tasks))
	for i, parent := range slices.Backward(n.parents) {
		if !tasks[i].Summary && !tasks[i].passive() {
			last[i] = i
		}
		if parent >= 0 && last[i] >= 0 && (last[parent] < 0 || tasks[last[i]].Finish.After(tasks[last[parent]].Finish)) {
			last[parent] = last[i]
		}
	}
	return last
}

// edgeOf returns a link's ends and lag, without its nodes.
func (n *network) edgeOf(l Link) *edge {
	p := n.plan
	lag, elapsed := l.Lag, l.Elapsed
	if from := &p.Tasks[l.From]; l.Percent != 0 {
		minutes := n.durationOf(from).Minutes() * l.Percent / 100
		lag = time.Duration(math.Round(max(-MaxDuration.Minutes(), min(minutes, MaxDuration.Minutes())))) * time.Minute
		elapsed = elapsed || from.Elapsed && !p.Dated()
	}
	e := &edge{fromStart: l.fromStart(), toFinish: l.toFinish(), lag: n.length(lag, elapsed), clock: n.clocks.always}
	if !elapsed && e.lag != 0 {
		calendars := [...]int{SuccessorCalendar: p.Tasks[l.To].Calendar, PredecessorCalendar: p.Tasks[l.From].Calendar, ProjectCalendar: 0}
		e.clock = n.clocks.of(calendars[p.LagCalendar])
	}
	return e
}

// durationOf falls back on the stored dates for a summary that states no duration.
func (n *network) durationOf(t *Task) time.Duration {
	if t.Summary && t.Duration == 0 {
		return time.Duration(min(n.storedWork(t, n.clocks.of(t.Calendar)), seconds(MaxDuration))) * time.Second
	}
	return t.Duration
}

// length returns a duration in seconds. Without a calendar, an elapsed day is a day like any other.
func (n *network) length(d time.Duration, elapsed bool) int64 {
	if elapsed && !n.plan.Dated() {
		return seconds(d) * seconds(n.plan.day()) / secondsPerDay
	}
	return seconds(d)
}

// addOutline ties each node to the nearest opening and closing above it, so that links on
// summaries cost one edge per task, not one per pair of tasks.
func (n *network) addOutline() {
	above := func(nodes []int) []int {
		nearest := slices.Repeat([]int{-1}, len(nodes))
		for i, parent := range n.parents {
			if parent >= 0 {
				if nearest[i] = nodes[parent]; nearest[i] < 0 {
					nearest[i] = nearest[parent]
				}
			}
		}
		return nearest
	}
	openings, closings := above(n.entry), above(n.exit)
	tie := func(from, to int) {
		if from >= 0 && to >= 0 && from != to {
			n.connect(&edge{from: from, to: to, clock: n.clocks.always})
		}
	}
	for i := range n.plan.Tasks {
		if t := &n.plan.Tasks[i]; !t.passive() {
			tie(openings[i], n.entry[i])
			tie(n.exit[i], closings[i])
			if t.Summary && n.plan.groupEnd(i) == i+1 {
				tie(n.entry[i], n.exit[i])
			}
		}
	}
}

func (n *network) sort() (err error) {
	graph := schedule.Problem{Tasks: make([]schedule.Task, len(n.nodes))}
	for v := range n.nodes {
		graph.Tasks[v].Name = n.name(v)
		for _, e := range n.nodes[v].in {
			graph.Links = append(graph.Links, schedule.Link{From: e.from, To: e.to})
		}
	}
	n.order, err = graph.Order()
	return err
}

func (n *network) name(v int) string {
	return [...]string{leaf: "", opening: "Start of ", closing: "End of "}[n.nodes[v].role] + n.task(v).Name
}

// withoutSummaryStarts returns a network in which a link from a summary's start leaves the task under
// it that starts first in the given dates. "After any one of these" is more than a problem can say, and
// following one of them is safe, since the summary starts no later.
func (n *network) withoutSummaryStarts(dates []interval) *network {
	first, moved := make([]int, len(n.nodes)), false
	for _, v := range n.order {
		first[v] = v
		if node := &n.nodes[v]; node.role == closing {
			for _, e := range node.in {
				if first[v] == v || dates[first[e.from]].start < dates[first[v]].start {
					first[v] = first[e.from]
				}
			}
			moved = moved || slices.ContainsFunc(node.out, func(e *edge) bool { return e.fromStart })
		}
	}
	copied := *n
	if !moved {
		return &copied
	}
	copied.nodes = slices.Clone(n.nodes)
	for v := range copied.nodes {
		copied.nodes[v].in, copied.nodes[v].out = nil, nil
	}
	for v := range n.nodes {
		for _, original := range n.nodes[v].in {
			e := *original
			if e.fromStart && first[e.from] != e.from {
				copied.notes.add(linkFromSummary, n.label(e.from))
				e.from = first[e.from]
			}
			copied.connect(&e)
		}
	}
	return &copied
}
