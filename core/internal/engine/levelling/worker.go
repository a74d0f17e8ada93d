package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/model/exact"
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
	return w.Measure()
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
