package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// level anneals the unevenness of the best schedule, without adding to its overload.
func (p *pursuit) level(budget *effort.Budget, heat float64, soft bool) {
	measure := p.goal.evenness
	if measure == schedule.Peak { // few moves change a peak, and lowering the variance lowers them all
		measure = schedule.Variance
	}
	p.load(p.best, measure)
	goal := annealer.Goal{Lower: annealer.Unevenness, Late: p.late, Allowed: p.board.Cost, Soft: soft, Priorities: p.goal.priorities, Heat: heat}
	p.worker.annealer.Anneal(budget.Share(1), goal)
	p.considerBoard()
}

// smallestDemand returns the least that a task needs of a resource, but no more than one.
func smallestDemand(m *exact.Model, resource int) int64 {
	least := int64(exact.Unit)
	for _, i := range m.DemandsOn(resource) {
		least = min(least, m.Demands[i].Peak())
	}
	return least
}
