package levelling

import (
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/schedule"
)

const (
	// rungEffort is the least effort, in schedules, that makes one more finish worth searching for.
	rungEffort  = 250
	fewestRungs = 4
	// mostRungs is for the overload, each day of which counts. Evenness needs fewer.
	mostRungs      = 48
	mostLevelRungs = 16
	// Finishes less than a day apart are worth telling apart only among few periods, or few tasks.
	fewPeriods, fewTasks = 12, 12
)

// climb searches for the best schedule by each of some finishes: for the overload up to the earliest fit,
// and for evenness up to half as long again as the earliest schedule.
func (j *job) climb() {
	first := int64(ever)
	for _, s := range j.pool.kept {
		first = min(first, s.Measures().Finish)
	}
	relieve := j.terms.Objective == schedule.Overload
	last, most := j.stretched(first, 0.5), mostLevelRungs
	if relieve {
		last, most = j.least(j.Limit, 1).Measures().Finish, mostRungs
	} else if j.Limit < ever {
		last = min(j.Limit, j.stretched(first, 4))
	}
	j.begin("Levelling")
	budget := j.budget.Share(frontShare)
	count := int(min(max(budget.Remaining()*float64(len(j.team))/rungEffort, fewestRungs), float64(most)))
	rungs := j.rungs(first, last, count)
	// The first half are far apart, and give the second good places to begin.
	for half := range 2 {
		var jobs []func(*worker)
		for i := half; i < len(rungs); i += 2 {
			g := j.goal(rungs[i], 1)
			g.relieve, g.ranking = relieve, false
			jobs = append(jobs, func(w *worker) { w.solve(g) })
		}
		j.each(budget.Share(1/float64(2-half)), jobs...)
	}
}

// rungs returns at most so many finishes from one moment to another: every period's or day's end, or else
// ends of days that lie closer together near the first.
func (j *job) rungs(first, last int64, count int) []int64 {
	clock, rungs := j.Axis.Clock, []int64{first}
	step, length := j.Axis.Period, clock.Between(first, last)
	if periods := length / step; periods >= int64(count) || periods > fewPeriods && j.Leaves > fewTasks {
		step = j.day()
	}
	steps := worktime.CeilDiv(length, step)
	for i := 1; i < count && int64(i) <= steps; i++ {
		n := int64(i)
		if steps >= int64(count) {
			n = max(n, int64(float64(steps)*math.Pow(float64(i)/float64(count-1), 1.6)))
		}
		end := clock.Add(first, n*step)
		if j.Dated && step == clock.UsualDay {
			end = worktime.CeilDiv(end, worktime.Day) * worktime.Day
		}
		rungs = append(rungs, min(end, last))
	}
	return slices.Compact(rungs)
}
