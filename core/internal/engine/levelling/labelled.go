package levelling

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// tieBreak returns the goal of the rule's steps after overload and finish.
func (r *run) tieBreak(finish int64, l limits) goal {
	g := goal{finish: finish, limits: r.required(l), lower: annealer.Unevenness, evenness: r.rule.Terms.Evenness(), priorities: true}
	if r.rule.Kind == choice.Gentle {
		g.lower = annealer.Disturbance
	}
	return r.seeded(g)
}

// firstPassShare leaves a second pass enough to follow up what the first has changed.
const firstPassShare = 0.65

// refineRecommended takes the rule's last steps, at the best finish and, under the gentle rule, within its grace too.
// In a second pass each of the two begins from what the other found, and from any earlier finish that they met.
func (r *run) refineRecommended(budget *effort.Budget) {
	if len(r.pool.kept) == 0 || !choice.Limited(r.model) || r.rule.Kind == choice.Smoothing {
		return
	}
	for _, share := range []float64{firstPassShare, 1} {
		finish := max(r.pool.leastOverloaded(r.rule.Due, r.required(trustedLimits)).Measures().Finish, r.rule.Enough)
		soonest := r.tieBreak(finish, trustedLimits)
		jobs := []job{r.pursue(soonest)}
		if grace := r.rule.Grace(finish); r.rule.Kind == choice.Gentle && grace > finish {
			calmer := r.tieBreak(grace, trustedLimits)
			calmer.mayJump = soonest.known().Measures().Jumped
			jobs = append(jobs, r.pursue(r.seeded(calmer)))
		}
		r.runJobs(budget.Share(share), jobs...)
	}
}

// refineLabelled searches for the schedules that earn the other labels.
func (r *run) refineLabelled(budget *effort.Budget) {
	if len(r.pool.kept) == 0 {
		return
	}
	recommended, limit := r.pool.recommended().Measures(), r.request.Limit
	jobs := []job{r.sameFinish(min(choice.SameFinish(r.model), limit))}
	fit := r.pool.leastOverloaded(limit, allLimits)
	fits := choice.Limited(r.model) && allLimits.keptBy(fit)
	if finish := fit.Measures().Finish; fits && (r.doubts() || finish > r.rule.Due || finish < r.rule.Enough) {
		jobs = append(jobs, r.pursue(r.tieBreak(finish, allLimits)))
	}
	if r.rule.Kind == choice.Gentle {
		jobs = append(jobs, r.pursue(r.goal(recommended.Finish, trustedFirst, annealer.Unevenness)))
		if fits && fit.Measures().Jumped > 0 {
			jobs = append(jobs, r.priorityFirst())
		}
	}
	r.runJobs(budget, jobs...)
}

// sameFinish returns the job of finding the least overload by a finish, and then the best schedule with as little.
func (r *run) sameFinish(finish int64) job {
	relief, rest := r.goal(finish, allLimits, annealer.Overload), r.tieBreak(finish, allLimits)
	rest.priorities = r.rule.Kind == choice.Gentle
	return func(w *worker, budget *effort.Budget) []*exact.Schedule {
		found, next := r.pursue(relief)(w, budget.Share(half)), rest
		next.from = slices.Concat(found, []*exact.Schedule{rest.known()})
		return r.pursue(next)(w, budget)
	}
}

// priorityFirst returns the job of finding the earliest fit that keeps all priorities, and then the least disturbing such.
func (r *run) priorityFirst() job {
	shorten := r.shorten(allLimits, builder.BeforeFinish, fitPatience)
	return func(w *worker, budget *effort.Budget) []*exact.Schedule {
		found := shorten(w, budget.Share(half))
		calm := goal{finish: found[0].Measures().Finish, lower: annealer.Disturbance, priorities: true, from: found}
		return r.pursue(calm)(w, budget)
	}
}

// moveFewer searches for the fewest moves that do as well as the recommended schedule on overload and finish.
func (r *run) moveFewer(budget *effort.Budget) {
	if len(r.pool.kept) == 0 {
		return
	}
	v := r.pool.judge()
	recommended, fewest := r.pool.kept[v.Recommended], r.pool.kept[v.FewestMoves]
	finish := min(max(recommended.Measures().Finish, r.model.Current().Measures().Finish), r.request.Limit)
	if fewest.Measures().Moved > 0 {
		g := goal{finish: finish, limits: r.required(trustedFirst), lower: annealer.Moves, standard: recommended, from: []*exact.Schedule{fewest}}
		r.runJobs(budget, r.pursue(g))
	}
}

// meetDeadline spends all on the one best schedule by the limit.
func (r *run) meetDeadline(budget *effort.Budget) {
	if len(r.pool.kept) > 0 {
		r.runJobs(budget, r.pursue(r.tradeOffGoal(r.request.Limit)))
	}
}

// tradeOffGoal returns the goal of the best schedule on the objective by a finish.
func (r *run) tradeOffGoal(finish int64) goal {
	if r.rule.Terms.Objective == schedule.Overload {
		return r.goal(finish, allLimits, annealer.Overload)
	}
	return r.goal(finish, ceilingsOnly, annealer.Unevenness)
}
