package levelling

import (
	"slices"

	"plateau/core/internal/model/exact"
)

// sweep gives each node in turn its best place: backward, so that each makes room for those before it, and
// then forward. Where all else is equal they go as far as they can.
func (w *worker) sweep(late []interval, level bool) {
	for _, v := range slices.Backward(w.Order) {
		if w.budget.Left() && !w.holdsRank(v) {
			w.reseat(v, late[v], taste{level: level, toward: ever})
		}
	}
	w.compact(late, level)
}

// compact is the forward half of sweep. Without level it is quick, and goes on past the budget.
func (w *worker) compact(late []interval, level bool) {
	for _, v := range w.Order {
		if w.budget.Left() || !w.Loaded(v) || !level && !w.budget.Cancelled() {
			w.reseat(v, w.ranked(v, late[v]), taste{level: level, toward: never})
		}
	}
}

// holdsRank reports whether a node may not be made later, for its priority.
func (w *worker) holdsRank(v int) bool { return w.ranking && w.Outranks[v] }

// ranked returns a node's late dates, as far as its priority allows them.
func (w *worker) ranked(v int, late interval) interval {
	if w.holdsRank(v) {
		late.Start = w.Dates[v].Start
	}
	return late
}

// settle takes every task as near to its start in the current plan as it can go at no cost.
// The ends of summaries go ahead of the tasks, so as not to be in their way.
func (w *worker) settle(late []interval, level bool) {
	home := func(v int, aside int64) {
		if v >= w.Leaves {
			w.reseat(v, late[v], taste{toward: aside})
		} else if w.unsettled(v) {
			w.reseat(v, w.ranked(v, late[v]), taste{level: level, toward: w.Planned(v)})
		}
	}
	for _, v := range slices.Backward(w.Order) {
		home(v, ever)
	}
	for _, v := range w.Order {
		home(v, never)
	}
	w.settleLinked(late, level)
}

// unsettled reports whether a task is away from its current start, and there is time to see to it.
func (w *worker) unsettled(v int) bool {
	return w.Dates[v].Start != w.Planned(v) && (!w.Loaded(v) || !w.budget.Cancelled() && w.whole.Overtime() == 0)
}

// settleLinked takes home the tasks that can go there only together with those that they are linked to.
func (w *worker) settleLinked(late []interval, level bool) {
	w.beginShifts()
	for v := range w.Leaves {
		if start := w.Planned(v); !w.unsettled(v) || w.single(v, late) || start < w.Early[v].Start || start > late[v].Start {
			continue
		}
		if !w.shift(v, w.Planned(v)) || w.ranking && w.delaysUrgent() {
			w.drop()
		} else if cost := w.quote(); cost.Moved >= w.Cost.Moved || exact.Worse(cost.Over, w.Cost.Over) || level && exact.Worse(cost.Level, w.Cost.Level) {
			w.drop()
		} else {
			w.apply()
		}
	}
}
