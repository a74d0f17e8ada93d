package levelling

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// sequencer puts nodes in an order in which they can be placed.
type sequencer struct {
	// sorted holds the nodes by key, and sequence the same with each after those that it waits for.
	sorted, sequence []int
	taken, opened    []bool
}

// arrange orders the nodes by their keys, each after its predecessors or, backward, its successors. With
// blocks, the tasks of a summary that has resources follow one another, so that nothing gets between them.
func (w *worker) arrange(keys []int64, backward, blocks bool) []int {
	if w.sorted == nil {
		w.sorted, w.taken, w.opened = slices.Clone(w.Order), make([]bool, len(w.Nodes)), make([]bool, w.SpanCount())
	}
	slices.SortFunc(w.sorted, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	w.sequence = w.sequence[:0]
	clear(w.taken)
	clear(w.opened)
	for _, v := range w.sorted {
		w.take(v, backward, blocks)
	}
	return w.sequence
}

func (w *worker) take(v int, backward, blocks bool) {
	if w.taken[v] {
		return
	}
	if node := &w.Nodes[v]; backward {
		for i := range node.Out {
			w.take(node.Out[i].To, backward, blocks)
		}
	} else {
		for i := range node.In {
			w.take(node.In[i].From, backward, blocks)
		}
	}
	if w.taken[v] { // along with a block that one of those opened
		return
	}
	w.taken[v], w.sequence = true, append(w.sequence, v)
	for _, span := range slices.Backward(w.Spans(v)) {
		if !blocks || w.opened[span] {
			continue
		}
		w.opened[span] = true
		for _, other := range w.sorted {
			if !w.taken[other] && slices.Contains(w.Spans(other), span) {
				w.take(other, backward, blocks)
			}
		}
	}
}

// single reports whether a node has only one start.
func (w *worker) single(v int, late []interval) bool { return late[v].Start == w.Early[v].Start }

// clearToSingles leaves on the board only the tasks that have one start, so that the others avoid them.
func (w *worker) clearToSingles(late []interval) {
	w.Clear()
	for v := range w.Leaves {
		if w.Loaded(v) && w.single(v, late) {
			w.Put(v, w.Early[v])
		}
	}
	w.budget.Spend(len(w.Nodes))
}

// build places every task, in the order of the keys, at its first free working time. A task that has none
// before its late dates goes where it adds the least overload.
func (w *worker) build(keys []int64, late []interval, blocks bool) {
	sequence := w.arrange(keys, false, blocks)
	w.clearToSingles(late)
	w.released = w.released[:0]
	for range w.SpanCount() {
		w.released = append(w.released, never)
	}
	retries := 3 * w.SpanCount()
	for i := 0; i < len(sequence); i++ {
		v := sequence[i]
		if w.Nodes[v].Started || w.Passive(v) {
			continue
		}
		ready := w.Ready(v, w.Dates)
		if w.staying && v < w.Leaves {
			ready = ready.From(min(w.Planned(v), late[v].Start))
		}
		if !w.Loaded(v) || w.single(v, late) {
			w.Put(v, w.Place(v, ready))
			continue
		}
		for _, span := range w.Spans(v) {
			ready = ready.From(min(w.released[span], late[v].Start))
		}
		d, clash, free := w.FirstFree(v, ready, late[v].Start)
		if !free && retries > 0 {
			if back := w.postpone(sequence[:i], clash, late); back >= 0 {
				i, retries = back-1, retries-1
				continue
			}
		}
		if !free {
			d = w.bestPlace(v, ready, late[v], never, taste{toward: never})
		}
		w.Put(v, d)
	}
}

// postpone answers a summary that has run into other work for its resources: it takes the summary's tasks,
// and all that came after them, off the board, to begin again after that work. It returns where in the
// sequence that is, or -1 if it would not help.
func (w *worker) postpone(placed []int, clash exact.Clash, late []interval) int {
	if clash.Span < 0 || clash.Until >= ever || clash.Until <= w.released[clash.Span] {
		return -1
	}
	member := func(v int) bool { return slices.Contains(w.Spans(v), clash.Span) }
	back := slices.IndexFunc(placed, member)
	if back < 0 || slices.ContainsFunc(placed[back:], func(v int) bool { return member(v) && late[v].Start < clash.Until }) {
		return -1
	}
	for _, v := range slices.Backward(placed[back:]) {
		if !w.single(v, late) {
			w.Lift(v)
		}
	}
	w.budget.Spend(len(placed) - back)
	w.released[clash.Span] = clash.Until
	return back
}

// buildBackward places every task at its last free working time before an end, from the last to finish on the board
// to the first, and writes their new starts to keys. Building by those often gives a shorter schedule.
func (w *worker) buildBackward(keys []int64, late []interval, end int64) {
	for v, d := range w.Dates {
		keys[v] = -d.Finish
	}
	sequence := w.arrange(keys, true, false)
	w.clearToSingles(late)
	for _, v := range sequence {
		if w.Dates[v] == worktime.Nothing {
			by := w.By(v, w.Dates)
			w.Put(v, w.LastFree(v, worktime.Between(min(by.Start, late[v].Start), min(by.Finish, late[v].Finish, end))))
		}
		keys[v] = w.Dates[v].Start
	}
}
