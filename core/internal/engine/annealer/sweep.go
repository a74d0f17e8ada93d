package annealer

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

const (
	// sweepSample is how many places a sweep tries for a task.
	sweepSample = 24
	// Sweeping ends once it gains less than these shares of the overload and of the unevenness.
	leastRelief, leastLevelling = 0.005, 0.002
)

// Descend sweeps for as long as that gains much. A sweep gives each task in turn its best place: backward, so that
// each makes room for those before it, and then forward. That moves whole chains of tasks, which annealing does slowly.
func (a *Annealer) Descend(budget *effort.Budget, late []exact.Interval) {
	for budget.LeftNow() {
		before := a.board.Cost
		for _, v := range slices.Backward(a.model.Order) {
			a.reseat(budget, v, late[v], ever)
		}
		for _, v := range a.model.Order {
			a.reseat(budget, v, late[v], never)
		}
		after := a.board.Cost
		if after.Over >= (1-leastRelief)*before.Over && after.Level >= before.Level-leastLevelling*max(before.Level, -before.Level) {
			return
		}
	}
}

// reseat gives a node its best place and, among equals, that nearest to a moment. One without load costs nothing to move.
func (a *Annealer) reseat(budget *effort.Budget, v int, late exact.Interval, toward int64) {
	if budget.Left() || !a.model.Loaded(v) {
		budget.Spend(a.board.Reseat(v, late, exact.Preference{Level: true, Toward: toward, Sample: sweepSample, Luck: a.rand.Below(1 << 16)}))
	}
}
