package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/tidy"
	"plateau/core/internal/model/exact"
)

// offerGiven offers what takes no search: the earliest schedule, the current plan and the seeds, each moved as
// little as the rules require, and what a priority rule gives.
func (r *run) offerGiven(budget *effort.Budget) {
	m, w := r.model, r.workers[0].ready()
	late := m.Late(r.request.Limit, true)
	offer := func(dates []exact.Interval) {
		w.board.Fill(dates)
		r.pool.add(w.finished())
	}
	if m.Keeps(m.Stored) || !tidy.HasLateTasks(m) { // as it is, with no task put late
		r.pool.add(m.AtHome())
	}
	if m.AtHome() != m.Earliest() || tidy.HasLateTasks(m) || !r.pool.allows(m.AtHome()) {
		offer(m.Early)
		offer(m.Nearest(late, func(v int) int64 { return m.Home[v].Start }))
	}
	if !allLimits.keptBy(m.Earliest()) && !m.Research {
		// These two come whatever the budget, so that Refine never does worse than a plain leveller.
		for _, keys := range [][]int64{r.rules().LatestStart, r.rules().LeastSlack} {
			if !budget.Cancelled() {
				w.builder.Prepare(allLimits.aim(m), late)
				w.builder.Build(budget, keys, true)
				r.pool.add(w.finished())
			}
		}
	}
	r.offerSeeds(budget)
}

// offerSeeds offers the request's seeds, as far as the time allows. The first comes whatever that is.
func (r *run) offerSeeds(budget *effort.Budget) {
	m, w := r.model, r.workers[0].ready()
	late := m.Late(r.request.Limit, true)
	for i, seed := range r.request.Seeds {
		if !budget.Cancelled() && (i == 0 || r.timer.hasTimeFor(leastJob)) {
			w.board.Fill(m.Nearest(late, func(v int) int64 { return seed[v].Start }))
			r.pool.add(w.finished())
		}
	}
}
