package logic

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Forward dates the nodes in order. It asks choose for each task that has not started, and passes it
// the bounds that links and date limits set on its start and finish.
func (n *Network) Forward(choose func(v int, ready Interval) Interval) []Interval {
	dates := make([]Interval, len(n.Nodes))
	for _, v := range n.Order {
		switch node := &n.Nodes[v]; {
		case node.Started:
			dates[v] = node.Actual
		case node.Role != Leaf:
			dates[v] = n.summaryEnd(v, dates)
		case n.Rows[node.Row].Kind == Inactive:
			start := node.Stored.Start
			if start == never {
				start = n.Origin
			}
			dates[v] = between(start, max(start, node.Stored.Finish))
		default:
			dates[v] = choose(v, n.Ready(v, dates))
		}
	}
	return dates
}

// Ready returns the lower bounds that its limits and predecessors set on a node.
func (n *Network) Ready(v int, dates []Interval) Interval {
	ready, in := n.Nodes[v].Earliest, n.Nodes[v].In
	for i := range in {
		ready = in[i].Raise(ready, dates[in[i].From])
	}
	return ready
}

// summaryEnd dates an opening at the moment that its links allow, and a closing over all under it.
func (n *Network) summaryEnd(v int, dates []Interval) Interval {
	node := &n.Nodes[v]
	if len(node.In) == 0 {
		return between(n.Origin, n.Origin)
	}
	ready := n.Ready(v, dates)
	end := max(ready.Start, ready.Finish)
	span := between(end, end)
	if node.Role == Closing {
		for _, e := range node.In {
			span.Start = min(span.Start, dates[e.From].Start)
		}
	}
	return span
}

// Place returns a node's first dates within lower bounds, under its calendars.
func (n *Network) Place(v int, ready Interval) Interval {
	node := &n.Nodes[v]
	if node.Manual && node.Typed == node.Stored.Start && ready.Start <= node.Typed && node.Stored.Finish >= max(ready.Finish, node.Typed) {
		return node.Stored
	}
	if len(node.Crews) == 0 {
		moment := max(ready.Start, ready.Finish)
		if node.Morning {
			moment = node.Clock.Next(moment)
		}
		return between(moment, moment)
	}
	start, finish := node.Crews.first(ready.Start)
	if finish < ready.Finish {
		start = node.Crews.Start(max(start, node.Crews.StartFor(ready.Finish)))
		finish = max(node.Crews.Finish(start), ready.Finish)
	}
	return between(start, finish)
}

// Floor is the moment before which levelling may not start a task, whatever its links allow.
func (n *Network) Floor(v int) int64 { return max(n.Nodes[v].Typed, n.Status) }

// Current returns the file's own starts, moved onto working time, and early dates where it has none.
func (n *Network) Current() []Interval {
	return n.Forward(func(v int, ready Interval) Interval {
		node := &n.Nodes[v]
		switch stored := node.Stored; {
		case stored.Start == never:
			return n.Place(v, ready.From(n.Floor(v)))
		case len(node.Crews) == 0:
			return between(stored.Start, stored.Start)
		}
		dates, finish := n.Place(v, between(node.Stored.Start, never)), node.Stored.Finish
		if finish == ready.Finish && finish > dates.Finish && node.Clock.Between(dates.Finish, finish) == 0 {
			dates.Finish = finish
		}
		return dates
	})
}

// AsStored returns the current dates with those that the file has in their place, even where they do not
// follow from its calendars. A midnight is a date without a time, and stays on working time.
func (n *Network) AsStored(current []Interval) []Interval {
	dates := slices.Clone(current)
	for v, node := range n.Nodes[:n.Leaves] {
		if node.Started || node.Stored.Start == never || node.Stored.Finish < node.Stored.Start {
			continue
		}
		if node.Stored.Start%worktime.Day != 0 {
			dates[v].Start = node.Stored.Start
		}
		dates[v].Finish = max(dates[v].Start, node.Stored.Finish)
	}
	return dates
}
