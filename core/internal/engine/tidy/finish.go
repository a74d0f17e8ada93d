// Package tidy puts the last touches to the schedule on a board: it undoes needless moves, and places the tasks
// that follow rules of their own.
package tidy

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// Tighten lets no finish, and no end of a summary, wait for longer than it must.
func Tighten(b *exact.Board) {
	for _, v := range b.Order {
		if v >= b.Leaves {
			b.Put(v, b.Place(v, b.Ready(v, b.Dates)))
		} else if !b.Nodes[v].Started && !b.Passive(v) {
			b.Put(v, b.Place(v, b.Ready(v, b.Dates).From(b.Dates[v].Start)))
		}
	}
}

// Follow takes the tasks whose dates are no matter of load as near to their homes as their links and late dates allow.
// Those are the milestones, and the tasks without resources. It also does what Tighten does.
func Follow(b *exact.Board, late []exact.Interval) {
	follows := func(v int) bool {
		return v < b.Leaves && (!b.Loaded(v) || len(b.Nodes[v].Crews) == 0) && !b.Nodes[v].Late
	}
	for _, v := range slices.Backward(b.Order) {
		switch {
		case v >= b.Leaves:
			putLatest(b, v, late[v], ever)
		case follows(v) && b.Dates[v].Start < b.Home[v].Start:
			putLatest(b, v, late[v], b.Home[v].Start)
		}
	}
	for _, v := range b.Order {
		if b.Nodes[v].Started || b.Passive(v) {
			continue
		}
		ready := b.Ready(v, b.Dates)
		switch {
		case follows(v):
			ready = ready.From(min(b.Dates[v].Start, b.Home[v].Start))
		case v < b.Leaves:
			ready = ready.From(b.Dates[v].Start)
		}
		b.Put(v, b.Place(v, ready))
	}
}

// putLatest moves a node on toward a start, as far as its successors and its late dates allow.
func putLatest(b *exact.Board, v int, late exact.Interval, start int64) {
	start = min(start, b.LastStart(v, b.By(v, b.Dates).Within(late)))
	if start > b.Dates[v].Start && start < ever {
		b.Put(v, b.Place(v, b.Ready(v, b.Dates).From(start)))
	}
}

// HasLateTasks reports whether some task is to be as late as possible.
func HasLateTasks(m *exact.Model) bool {
	return slices.ContainsFunc(m.Nodes, func(n logic.Node) bool { return n.Late && !n.Started })
}

// PutLate moves each task that is to be as late as possible as far as it can go without adding overload or moving
// the finish. As in the tools, its successors make way for it in MS Project, and do not in Primavera.
// It changes the board's aim.
func PutLate(b *exact.Board) {
	if !HasLateTasks(b.Model) {
		return
	}
	late, was := b.Late(b.Finish(), true), worktime.Starts(b.Dates)
	makesWay := make([]bool, len(b.Nodes))
	for _, v := range b.Order {
		if b.Primavera {
			makesWay[v] = b.Nodes[v].Late || v >= b.Leaves
		} else {
			makesWay[v] = b.Nodes[v].Late || slices.ContainsFunc(b.Nodes[v].In, func(e logic.Edge) bool { return makesWay[e.From] })
		}
	}
	b.Aim(exact.Aim{Doubtful: 1})
	for _, v := range slices.Backward(b.Order) {
		if makesWay[v] {
			b.Reseat(v, late[v], exact.Preference{Toward: ever})
		}
	}
	for _, v := range b.Order {
		if makesWay[v] && !b.Nodes[v].Late {
			b.Reseat(v, late[v], exact.Preference{Toward: was[v]})
		}
	}
	Tighten(b)
}
