package logic

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Late returns how late each node may lie in a schedule that ends by a moment, which may be Ever.
// Whatever dates its predecessors have within theirs, a node can be placed within its own.
func (r *Rules) Late(finish int64, deadlines bool) []Interval {
	late := make([]Interval, len(r.Nodes))
	for _, v := range slices.Backward(r.Order) {
		by := r.By(v, late)
		if node := &r.Nodes[v]; node.Role == Leaf {
			if by.Finish = min(by.Finish, finish); deadlines {
				by.Finish = min(by.Finish, node.Deadline)
			}
		}
		late[v] = r.lateWithin(v, by)
	}
	return late
}

func (r *Rules) lateWithin(v int, by Interval) Interval {
	node, start := &r.Nodes[v], r.LastStart(v, by)
	if start >= ever {
		return by
	}
	finish := r.At(v, start).Finish
	if len(node.Crews) > 0 && (!node.Manual || start != node.Stored.Start) {
		finish = max(min(node.Crews.wait(start), by.Finish), finish)
	}
	return between(start, finish)
}

// By returns the upper bounds that its constraints and successors set on a node.
func (r *Rules) By(v int, dates []Interval) Interval {
	by, out := r.Nodes[v].Latest, r.Nodes[v].Out
	for i := range out {
		by = out[i].Lower(by, dates[out[i].To])
	}
	return by
}

// LastStart returns a node's last start within upper bounds, but none before its early start.
func (r *Rules) LastStart(v int, by Interval) int64 {
	node, start := &r.Nodes[v], by.Start
	if by.Finish < ever {
		start = min(start, node.Crews.StartFor(by.Finish))
	}
	if start >= ever {
		return ever
	}
	if start <= r.Early[v].Start {
		return r.Early[v].Start
	}
	start = worktime.FloorDiv(start, r.Grain) * r.Grain
	if len(node.Crews) > 0 {
		start = node.Crews.lastStart(start, r.Grain)
	} else if node.Morning {
		start = node.Clock.Previous(start+r.Grain) - r.Grain
	}
	// A manual task's typed finish may lie beyond its work, so that the least move takes it far.
	if node.Manual && r.At(v, start).Start > start {
		return r.Early[v].Start
	}
	return max(start, r.Early[v].Start)
}

// At returns a node's first dates from a moment on, whatever its predecessors' are. Those of a node
// that cannot move are its own.
func (r *Rules) At(v int, start int64) Interval {
	early := r.Early[v]
	if start <= early.Start || r.Nodes[v].Started || r.Passive(v) {
		return early
	}
	return r.Place(v, between(start, early.Finish))
}

// Keeps reports whether dates keep the rules. Their finishes must follow from their starts.
func (r *Rules) Keeps(dates []Interval) bool {
	for v, node := range r.Nodes[:r.Leaves] {
		d := dates[v]
		if !node.Started && !r.Passive(v) &&
			(r.Place(v, r.Ready(v, dates).From(d.Start)) != d || d.Start > node.Latest.Start || d.Finish > min(node.Latest.Finish, node.Deadline)) {
			return false
		}
	}
	return true
}

// Starting returns the dates of tasks with the given starts, whether those keep the rules or not.
// Started work stays where it is.
func (r *Rules) Starting(start func(v int) int64) []Interval {
	return r.Forward(func(v int, ready Interval) Interval {
		if r.Passive(v) {
			return r.Early[v]
		}
		at := start(v)
		if d := r.Place(v, between(at, ready.Finish)); d.Start == at {
			return d
		}
		return between(at, r.Nodes[v].Crews.Finish(at))
	})
}

// Nearest returns the dates that keep the rules with each task as near as it can be to a wanted start.
// late is what Late returns.
func (r *Rules) Nearest(late []Interval, wanted func(v int) int64) []Interval {
	return r.Forward(func(v int, ready Interval) Interval { return r.Place(v, ready.From(min(wanted(v), late[v].Start))) })
}
