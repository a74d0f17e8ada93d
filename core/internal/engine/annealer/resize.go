package annealer

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

// Resize puts on the board a schedule that has been made longer or shorter by some working time, to suit other
// late dates. It tries so many cuts: all tasks that start from some moment on move by that time, and the others stay.
// That keeps how the tasks lie among each other, except at the cut. The board gets the cheapest.
func (a *Annealer) Resize(budget *effort.Budget, dates []exact.Interval, by int64, late []exact.Interval, cuts int) {
	m := a.model
	a.tasks = a.tasks[:0]
	for v := range m.Leaves {
		if m.Movable(v, late) {
			a.tasks = append(a.tasks, v)
		}
	}
	// The first cut lies at the very end.
	a.cut(dates, ever, by, late)
	best, least := slices.Clone(a.board.Dates), a.board.Cost
	for i := 0; i < cuts && len(a.tasks) > 0 && budget.Left(); i++ {
		a.cut(dates, dates[a.pick(a.tasks)].Start, by, late)
		if cost := a.board.Cost; exact.Worse(least.Over, cost.Over) || !exact.Worse(cost.Over, least.Over) && cost.Level < least.Level {
			best, least = append(best[:0], a.board.Dates...), cost
		}
		budget.Spend(len(dates))
	}
	a.board.Fill(best)
}

// cut fills the board with some dates, in which the tasks from a moment on have moved by a working time, and
// taken their predecessors along where they must.
func (a *Annealer) cut(dates []exact.Interval, at, by int64, late []exact.Interval) {
	m, clock := a.model, a.model.Axis.Clock
	a.shift.next = append(a.shift.next[:0], dates...)
	wanted := a.shift.next
	for _, v := range slices.Backward(m.Order) {
		start := dates[v].Start
		if start >= at {
			start = clock.StartAt(clock.Work(start) + by)
		}
		// A node without load is in nobody's way, until the forward pass gives it its dates.
		if !m.Loaded(v) {
			start = ever
		}
		bound := m.By(v, wanted).Within(late[v])
		if start == dates[v].Start && start <= bound.Start && dates[v].Finish <= bound.Finish {
			continue
		}
		wanted[v] = m.At(v, min(start, m.LastStart(v, bound)))
	}
	a.board.Fill(m.Nearest(late, func(v int) int64 {
		if !m.Loaded(v) {
			return never
		}
		return wanted[v].Start
	}))
}
