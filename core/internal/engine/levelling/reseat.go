package levelling

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// taste says which of a task's places is best: that with the least overload, then with level the most level
// one, and then the nearest to a moment.
type taste struct {
	level  bool
	toward int64
	// thorough tries all places that could be the best, and not a sample.
	thorough bool
}

// reseat moves a node to its best place, with all others where they are. late bounds its dates.
func (w *worker) reseat(v int, late interval, t taste) {
	if w.Nodes[v].Started || w.Passive(v) {
		return
	}
	ready, by, old := w.Ready(v, w.Dates), w.By(v, w.Dates), w.Dates[v]
	by = worktime.Between(min(by.Start, late.Start), min(by.Finish, late.Finish))
	if first := w.Place(v, ready); first.Start == old.Start && w.LastStart(v, by) <= old.Start {
		w.Put(v, first)
		return
	}
	w.Lift(v)
	w.Put(v, w.bestPlace(v, ready, by, old.Start, t))
}

// bestPlace returns the best dates within bounds for a node that is not on the board. It also tries the start was.
func (w *worker) bestPlace(v int, ready, by interval, was int64, t taste) interval {
	best := w.Place(v, ready)
	first, last, least := best.Start, w.LastStart(v, by), w.Price(v, best)
	try := func(start int64) {
		if start <= first || start > max(last, was) || start >= ever {
			return
		}
		d := w.Place(v, ready.From(start))
		if d == best || d.Start > by.Start || d.Finish > by.Finish {
			return
		}
		w.budget.Spend(1)
		if cost := w.Price(v, d); t.prefers(cost, d.Start, least, best.Start) {
			best, least = d, cost
		}
	}
	try(was)
	try(w.Planned(v))
	try(t.toward)
	if try(w.Stop(last)); w.Stepped && last < ever {
		try(w.Axis.Start(w.Axis.Floor(last)))
	}
	const sample = 24
	for side, sides := 0, w.Sides(v); side < sides; side++ {
		edges, stride := w.Edges(v, side, first, last), 1
		if !t.thorough {
			stride += edges.Count * sides / sample
		}
		// Pricing a task under a summary changes the steps for a moment, but leaves them as they were.
		for i := w.rand.Below(stride); i < edges.Count; i += stride {
			try(w.Stop(edges.Start(i, false)))
			try(w.Stop(edges.Start(i, true)))
		}
	}
	return best
}

func (t taste) prefers(cost exact.Cost, start int64, other exact.Cost, otherStart int64) bool {
	switch {
	case exact.Worse(cost.Over, other.Over) || exact.Worse(other.Over, cost.Over):
		return cost.Over < other.Over
	case t.level && (exact.Worse(cost.Level, other.Level) || exact.Worse(other.Level, cost.Level)):
		return cost.Level < other.Level
	}
	return max(start-t.toward, t.toward-start) < max(otherStart-t.toward, t.toward-otherStart)
}

// putLate moves each task that is to be as late as possible as far as it can go without adding overload or moving
// the finish. As in the tools, its successors make way for it in MS Project, and do not in Primavera.
func (w *worker) putLate() {
	if !slices.ContainsFunc(w.Nodes, func(n logic.Node) bool { return n.Late && !n.Started }) {
		return
	}
	late, was, gives := w.Late(w.end(), true), worktime.Starts(w.Dates), make([]bool, len(w.Nodes))
	for _, v := range w.Order {
		gives[v] = w.Nodes[v].Late || v >= w.Leaves && w.Primavera ||
			!w.Primavera && slices.ContainsFunc(w.Nodes[v].In, func(e logic.Edge) bool { return gives[e.From] })
	}
	w.Aim(exact.Aim{Doubtful: 1})
	for _, v := range slices.Backward(w.Order) {
		if gives[v] {
			w.reseat(v, late[v], taste{toward: ever, thorough: true})
		}
	}
	for _, v := range w.Order {
		if gives[v] && !w.Nodes[v].Late {
			w.reseat(v, late[v], taste{toward: was[v], thorough: true})
		}
	}
}
