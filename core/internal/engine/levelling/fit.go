package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/model/exact"
)

// So many rounds of the search over lists may gain nothing: where other stages wait, and where the finish is all that is asked for.
const fitPatience, shortestPatience = 4, 40

// periodsShare is the part of a search for the earliest fit that is made in periods, where those are exact.
const periodsShare = 0.7

// half splits a budget between two searches of equal standing. A search for a label gets labelShare beside one for the recommendation.
const half, labelShare = 0.5, 0.3

// Where only changing availability keeps them from being exact, the periods get shortageShare, after a first look on dates.
const firstFitShare, shortageShare = 0.1, 0.6

// findFits searches for the earliest schedule that fits: all limits, those that are not doubtful, and the ceilings alone.
func (r *run) findFits(budget *effort.Budget) {
	earliest, patience := r.model.Earliest(), fitPatience
	if allLimits.keptBy(earliest) {
		return
	}
	if r.request.Shortest {
		patience = shortestPatience
	}
	if r.periodsHoldLimits() {
		r.fitInPeriods(budget.Share(periodsShare))
	} else if r.grid.ExactWithShortages {
		r.runJobs(budget.Share(firstFitShare), r.shorten(allLimits, builder.AfterFinish, fitPatience))
		r.fitAroundShortages(budget.Share(shortageShare))
	}
	jobs := []job{r.shorten(allLimits, builder.AfterFinish, patience)}
	if r.doubts() {
		jobs = append(jobs, r.shorten(trustedLimits, builder.AfterFinish, patience))
	}
	if !ceilingsOnly.keptBy(earliest) && !r.mustFit {
		jobs = append(jobs, r.shorten(ceilingsOnly, builder.AfterFinish, patience))
	}
	r.runJobs(budget, jobs...)
}

// shorten returns the job of ordering tasks for the least overload, and then the earliest finish.
func (r *run) shorten(l limits, priorities builder.Priorities, patience int) job {
	rules := r.rules()
	goal := builder.Goal{
		Aim: l.aim(r.model), Late: r.model.Late(r.request.Limit, true), Enough: never, Priorities: priorities, Patience: patience,
		Orders: [][]int64{worktime.Starts(r.pool.leastOverloaded(r.request.Limit, l).Dates()), rules.LatestStart, rules.LeastSlack, rules.AsPlanned},
	}
	if r.model.Ranked {
		goal.Orders = append(goal.Orders, rules.Priority)
	}
	return func(w *worker, budget *effort.Budget) []*exact.Schedule {
		w.board.Fill(w.builder.Search(budget, goal)[0])
		return []*exact.Schedule{w.finished()}
	}
}

// findFirstAllowed searches on for a schedule within the hard limits, if none is known.
func (r *run) findFirstAllowed(budget *effort.Budget) {
	l := r.required(ceilingsOnly)
	if len(r.pool.kept) == 0 {
		r.runJobs(budget.Share(half), r.shorten(l, builder.Ignored, fitPatience))
	}
	if len(r.pool.kept) == 0 {
		r.relieve(budget, l, r.request.Limit)
	}
}

// relieveByDueDate searches for the least overload by the date that the recommended schedule must keep, where nothing
// that fits is known by then. Date limits and summaries can keep every order from fitting, where shifting tasks still can.
func (r *run) relieveByDueDate(budget *effort.Budget) {
	r.findFirstAllowed(budget.Share(half))
	l, due := r.required(trustedLimits), r.rule.Terms.Due(r.model)
	// The earliest fit of all limits is a label of its own, where it is not what is recommended.
	if (r.doubts() || due < r.request.Limit) && !allLimits.keptBy(r.pool.leastOverloaded(r.request.Limit, allLimits)) {
		r.relieve(budget.Share(labelShare), allLimits, r.request.Limit)
	}
	if !l.keptBy(r.pool.leastOverloaded(due, l)) {
		r.relieve(budget, l, due)
	}
}

// relieve anneals the overload by a moment, but no further than a margin beyond the least overloaded schedule known.
func (r *run) relieve(budget *effort.Budget, l limits, due int64) {
	const margin = 0.25
	finish := min(due, r.stretched(r.pool.leastOverloaded(ever, l).Measures().Finish, margin))
	r.runJobs(budget, r.pursue(r.goal(finish, l, annealer.Overload)))
}

// stretched returns a finish that is later by a share of the time that is left until it, and by a step at least.
func (r *run) stretched(finish int64, share float64) int64 {
	m := r.model
	left := m.Axis.Clock.Between(max(m.Start, m.Status), finish)
	return m.Axis.Clock.Add(finish, max(int64(share*float64(left)), dayStep(m)))
}

// dayStep returns the working time by which finishes are stepped: a day, or a period if that is longer or there is no calendar.
func dayStep(m *exact.Model) int64 {
	if !m.Dated {
		return m.Axis.Period
	}
	return max(m.Axis.Clock.UsualDay, m.Axis.Period)
}
