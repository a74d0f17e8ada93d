package levelling

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// shifter tries moves of a few tasks, each with those that its links take along.
type shifter struct {
	// next is the board's dates with the move being tried, and touched the nodes in which the two differ.
	next    []interval
	touched []int
	// steps counts down the nodes that the move may still take along.
	steps int
}

// Most moves may take only a few nodes along, since long chains cost much and seldom pay.
const usualSteps, mostSteps = 12, 96

// beginShifts must be called before shift, and after any other change to the board.
func (w *worker) beginShifts() {
	w.next, w.touched, w.steps = append(w.next[:0], w.Dates...), w.touched[:0], mostSteps
}

// shift moves a node, in next, to a start between its early and late ones. It reports false if that takes too many along.
func (w *worker) shift(v int, start int64) bool {
	if start < w.next[v].Start {
		return w.pull(v, w.At(v, start))
	}
	return w.push(v, w.Place(v, worktime.Between(start, w.Ready(v, w.next).Finish)))
}

func (w *worker) touch(v int, dates interval) bool {
	if w.next[v] == w.Dates[v] && !slices.Contains(w.touched, v) {
		w.touched = append(w.touched, v)
	}
	w.next[v] = dates
	w.steps--
	return w.steps >= 0
}

// push gives a node later dates, and its successors those that they then need.
func (w *worker) push(v int, dates interval) bool {
	if !w.touch(v, dates) {
		return false
	}
	for i := range w.Nodes[v].Out {
		e := &w.Nodes[v].Out[i]
		if ready := e.Raise(w.next[e.To], dates); ready != w.next[e.To] && !w.push(e.To, w.Place(e.To, ready)) {
			return false
		}
	}
	return true
}

// pull gives a node earlier dates, and its predecessors those that it then needs.
func (w *worker) pull(v int, dates interval) bool {
	if !w.touch(v, dates) {
		return false
	}
	for i := range w.Nodes[v].In {
		e := &w.Nodes[v].In[i]
		if from := w.next[e.From]; e.Due(from) > e.Far(dates) && !w.pull(e.From, w.At(e.From, w.LastStart(e.From, e.Lower(from, dates)))) {
			return false
		}
	}
	return true
}

// quote returns what the board's cost would be after the move. Either apply or drop must follow.
func (w *worker) quote() exact.Cost { return w.Quote(w.touched, w.next) }

func (w *worker) apply() {
	for _, v := range w.touched {
		w.Put(v, w.next[v])
	}
	w.drop()
}

// drop forgets the move.
func (w *worker) drop() {
	for _, v := range w.touched {
		w.next[v] = w.Dates[v]
	}
	w.budget.Spend(max(len(w.touched), 1))
	w.touched, w.steps = w.touched[:0], mostSteps
}

// delaysUrgent reports whether the move makes a task later that has priority over another.
func (w *worker) delaysUrgent() bool {
	return w.Ranked && slices.ContainsFunc(w.touched, func(v int) bool { return w.Outranks[v] && w.next[v].Start > w.Dates[v].Start })
}
