package levelling

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

const (
	// rungEffort is the least effort, in schedules, that makes one more finish worth searching for: enough to build it.
	rungEffort, fewestRungs = 15, 4
	// mostRungs is for the overload, each day of which counts. Evenness needs fewer.
	mostRungs, mostLevelRungs = 64, 24
	// crowding is the power by which rungs lie closer together near the earliest finish, where time buys most.
	crowding = 1.3
	// verifyingShare is the most of a run's time that measuring and verifying the rungs may take.
	verifyingShare = 0.1
	// The effort is spread over up to mostPasses, if that leaves each visit of a rung visitEffort schedules.
	mostPasses, visitEffort = 6, 400
	// ladderPatience is how many passes in a row may gain nothing.
	ladderPatience = 4
	// A visit is at most visitLength of a whole annealing, and cool enough to keep most of what it brings along.
	visitLength           = 0.25
	firstHeat, passedHeat = 0.6, 0.4
	// A schedule is resized for the next rung at the best of so many cuts, for at most cutShare of a visit.
	cuts, cutShare = 24, 0.3
)

// climbLadder searches for the best schedule by each of a ladder of finishes. Workers walk down and up their parts of
// it, and carry a schedule from each rung to the next, so that what is gained at one finish serves all.
func (r *run) climbLadder(budget *effort.Budget) {
	if len(r.pool.kept) == 0 {
		return
	}
	rungs := r.rungs(budget)
	passes := min(int(budget.Remaining())/len(rungs)/visitEffort, mostPasses)
	for pass, stale := 0, 0; stale < ladderPatience && budget.LeftNow(); pass++ {
		goals := make([]goal, len(rungs))
		for i, finish := range rungs {
			goals[i] = r.tradeOffGoal(finish)
		}
		var jobs []job
		for part := range slices.Chunk(goals, (len(goals)+len(r.workers)-1)/len(r.workers)) {
			jobs = append(jobs, r.walk(part, pass))
		}
		r.runJobs(budget.Share(1/float64(max(passes-pass, 1))), jobs...)
		stale++
		if slices.ContainsFunc(goals, r.bettered) {
			stale = 0
		}
	}
}

// bettered reports whether the pool has a better schedule for a goal than when that was set.
func (r *run) bettered(g goal) bool {
	return g.order().Compare(r.pool.best(g.finish, g.order()), g.known()) < 0
}

// walk returns the job of visiting some rungs in turn: downward in even passes, and upward in odd ones.
func (r *run) walk(goals []goal, pass int) job {
	neighbour := r.pool.best(goals[0].finish-1, goals[0].order())
	if pass%2 == 0 {
		slices.Reverse(goals)
		neighbour = goals[0].justTooLate()
	}
	return func(w *worker, budget *effort.Budget) (found []*exact.Schedule) {
		carried := neighbour
		for i := 0; i < len(goals) && budget.LeftNow(); i++ {
			p := r.newPursuit(w, goals[i])
			share := budget.Share(1 / float64(len(goals)-i))
			p.visit(p.roundBudget(share, visitLength), carried, pass == 0)
			if pass == 0 && p.goal.lower == annealer.Overload {
				p.exhaust(share)
			}
			carried, found = p.best, append(found, p.best)
		}
		return found
	}
}

// visit anneals a rung from its neighbour's schedule. On a first visit it takes the best that is known for the
// rung instead, if that is better. Later ones do not, or nothing would travel.
func (p *pursuit) visit(budget *effort.Budget, neighbour *exact.Schedule, first bool) {
	known, warmth := p.goal.known(), min(passedHeat, heat(budget))
	if first {
		p.takeFrom(budget, neighbour, known)
		warmth = min(firstHeat, heat(budget))
	}
	if p.goal.lower == annealer.Unevenness {
		if !first {
			p.takeFrom(budget, neighbour)
		}
		p.level(budget, warmth, false)
	} else {
		p.resize(budget.Share(cutShare), neighbour)
		p.lowerOverload(budget, warmth)
	}
	p.consider(known)
}

// resize tries a schedule with another finish, made longer or shorter at the cut that leaves the least overload.
func (p *pursuit) resize(budget *effort.Budget, from *exact.Schedule) {
	m := p.run.model
	p.load(from, schedule.Variance)
	p.worker.annealer.Resize(budget, from.Dates(), m.Axis.Clock.Between(from.Measures().Finish, p.goal.finish), p.late, cuts)
	p.considerBoard()
}

// rungs returns the finishes to search at: for the overload up to the earliest fit, and for evenness up to the
// limit or half as long again as the earliest schedule.
func (r *run) rungs(budget *effort.Budget) []int64 {
	first := int64(ever)
	for _, s := range r.pool.kept {
		first = min(first, s.Measures().Finish)
	}
	const usualReach, limitedReach = 0.5, 4
	last, most := r.stretched(first, usualReach), mostLevelRungs
	if r.rule.Terms.Objective == schedule.Overload {
		last, most = r.pool.leastOverloaded(r.request.Limit, allLimits).Measures().Finish, mostRungs
	} else if r.request.Limit < ever {
		last = min(r.request.Limit, r.stretched(first, limitedReach))
	}
	count := min(r.timer.affords(verifyingShare, len(r.workers), most), int(budget.Remaining()/rungEffort))
	return spread(r.model, first, last, max(count, fewestRungs))
}

// spread returns at most so many finishes from one moment to another: every period's or day's end, or else
// ends of days that lie closer together near the first, where time buys most.
func spread(m *exact.Model, first, last int64, count int) []int64 {
	clock, rungs := m.Axis.Clock, []int64{first}
	step, length := m.Axis.Period, clock.Between(first, last)
	if length/step >= int64(count) {
		step = dayStep(m)
	}
	steps := worktime.CeilDiv(length, step)
	for i := int64(1); i < int64(count) && i <= steps; i++ {
		n := i
		if steps >= int64(count) {
			n = max(i, int64(float64(steps)*math.Pow(float64(i)/float64(count-1), crowding)))
		}
		end := clock.Add(first, n*step)
		if m.Dated && step == clock.UsualDay {
			end = worktime.CeilDiv(end, worktime.Day) * worktime.Day
		}
		rungs = append(rungs, min(end, last))
	}
	return slices.Compact(rungs)
}
