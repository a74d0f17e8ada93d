package levelling

import (
	"slices"

	"plateau/core/internal/effort"
	"plateau/core/internal/exact"
	"plateau/core/internal/logic"
	"plateau/core/internal/random"
	"plateau/core/internal/worktime"
	"plateau/core/search"
)

// worker is one goroutine's board, with room for all that it does there.
type worker struct {
	*job
	*exact.Board
	rand   *random.Source
	budget *effort.Budget
	// found holds the schedules that wait to be taken into the pool.
	found []*exact.Schedule

	sequencer
	shifter
	// released holds the moment before which each span may not begin, in the schedule being built.
	released []int64
	// ranking says that levelling may not delay a task that has priority over another.
	ranking bool
	// staying says that building puts no task before its start in the current plan.
	staying bool
}

// ready gives the worker its board, the first time that it is needed.
func (w *worker) ready() *worker {
	if w.Board == nil {
		w.Board = w.Grid.NewBoard()
	}
	return w
}

// finished returns the schedule on the board. Refine first puts late the tasks that the plan wants late.
func (w *worker) finished() *exact.Schedule {
	if w.Settings.Method == search.Refine {
		w.putLate()
	}
	w.tighten()
	return w.Board.Measure()
}

// offer hands in the schedule on the board. It may change the board's aim.
func (w *worker) offer() *exact.Schedule {
	s := w.finished()
	w.found = append(w.found, s)
	return s
}

// tighten lets no finish, and no end of a summary, wait for longer than it must.
func (w *worker) tighten() {
	for _, v := range w.Order {
		if v >= w.Leaves {
			w.Put(v, w.Place(v, w.Ready(v, w.Dates)))
		} else if !w.Nodes[v].Started && !w.Passive(v) {
			w.Put(v, w.Place(v, w.Ready(v, w.Dates).From(w.Dates[v].Start)))
		}
	}
}

// end returns when the last task on the board ends.
func (w *worker) end() int64 {
	end := int64(never)
	for v, d := range w.Dates[:w.Leaves] {
		if !w.Passive(v) {
			end = max(end, d.Finish)
		}
	}
	return max(end, w.Earliest().Measures().Finish)
}

// putLate moves each task that is to be as late as possible as far as it can go without adding overload.
func (w *worker) putLate() {
	if !slices.ContainsFunc(w.Nodes, func(n logic.Node) bool { return n.Late && !n.Started }) {
		return
	}
	late := w.Late(w.end(), true)
	w.Aim(exact.Aim{Doubtful: 1})
	for _, v := range slices.Backward(w.Order) {
		if v >= w.Leaves || w.Nodes[v].Late {
			w.reseat(v, late[v], taste{toward: ever, thorough: true})
		}
	}
}

func startsOf(dates []interval) []int64 {
	starts := make([]int64, len(dates))
	for v, d := range dates {
		starts[v] = d.Start
	}
	return starts
}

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
	try(w.Home(v))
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
