package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// level anneals the unevenness of the best schedule, without adding to its overload.
func (p *pursuit) level(budget *effort.Budget, heat float64, soft bool) {
	if p.goal.evenness != schedule.Peak {
		p.levelBy(budget, p.goal.evenness, heat, soft)
		return
	}
	// Few moves change a peak, so the variance goes ahead and lowers them all.
	const varianceShare = 0.4
	p.levelBy(budget.Share(varianceShare), schedule.Variance, heat, soft)
	p.lowerPeaks(budget)
}

func (p *pursuit) levelBy(budget *effort.Budget, measure schedule.Objective, heat float64, soft bool) {
	p.put(p.best, measure)
	goal := annealer.Goal{Lower: annealer.Unevenness, Late: p.late, Allowed: p.board.Cost, Soft: soft, Priorities: p.goal.priorities, Heat: heat}
	if !p.goal.priorities || !p.run.model.Ranked { // sweeps know nothing of priorities
		p.worker.annealer.Descend(budget.Share(sweepShare), p.late)
	}
	p.worker.annealer.Anneal(budget.Share(1), goal)
	p.keep()
}

// lowerPeaks tries to get some resources under a lower peak, while the others keep theirs. Each try takes fewer resources.
func (p *pursuit) lowerPeaks(budget *effort.Budget) {
	// A cut is at most deepest of the way from the peak to the mean, and mostly far less.
	const tries, deepest, warm = 12, 0.3, 0.6
	rand := p.worker.rand
	for i := 0; i < tries && budget.LeftNow(); i++ {
		aim := p.put(p.best, schedule.Peak)
		sure, depth := rand.Below(len(aim.Peaks)), deepest*rand.Float()*rand.Float()
		for k, u := range p.best.Measures().Uses {
			if k == sure || rand.Below(2+i) == 0 {
				aim.Peaks[k] -= max(exact.Amount(depth*(u.Peak-u.Mean)), smallestDemand(p.run.model, k))
			}
		}
		p.board.Aim(aim)
		goal := annealer.Goal{Lower: annealer.Unevenness, Late: p.late, Allowed: p.board.Cost, Priorities: p.goal.priorities, Heat: warm}
		p.worker.annealer.Anneal(budget.Share(1/float64(tries-i)), goal)
		p.keep()
	}
}

// smallestDemand returns the least that a task needs of a resource, but no more than one.
func smallestDemand(m *exact.Model, resource int) int64 {
	least := int64(exact.Unit)
	for _, i := range m.DemandsOn(resource) {
		least = min(least, m.Demands[i].Peak())
	}
	return least
}
