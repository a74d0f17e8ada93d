package levelling

import (
	"context"
	"errors"
	"slices"
	"time"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

type searcher func(context.Context, *schedule.Problem, search.Settings) (search.Result, error)

// inPeriods runs a search in periods with a share of what is left of the budget, and places its schedules exactly.
func (j *job) inPeriods(find searcher, s search.Settings, share float64) error {
	problem := j.problem()
	s.MaxDuration, s.Known = j.maxDuration(problem), nil
	for _, seed := range j.Seeds {
		s.Known = append(s.Known, j.Starts(seed.Starts()))
	}
	if s.Objective == schedule.Overload {
		s.Objective = schedule.Variance
	}
	if left := time.Until(j.until); j.Settings.Time > 0 {
		s.Time = max(time.Duration(share*float64(left)), time.Millisecond)
	}
	if j.Settings.Schedules > 0 {
		s.Schedules = max(int(share*float64(j.Settings.Schedules-j.whole.Schedules())), 1)
	}
	l := &lifter{job: j, lifted: map[*int]*exact.Schedule{}}
	if !j.asIs() {
		early, _ := problem.EarliestStarts()
		l.unlevelled = problem.Evaluate(early).Peaks
	}
	if s.Progress = nil; j.Report != nil {
		s.Progress = l.report
	}
	result, err := find(j.ctx, problem, s)
	j.budget.Spend(result.Evaluations * len(j.Nodes))
	if result.Stop == search.Spent {
		j.pool.stop = search.Spent
	}
	// Rounding to periods can rule out what the true dates allow.
	if l.take(result, len(j.team)); errors.Is(err, search.ErrNoSchedule) && !j.asIs() && j.pool.allows(j.Earliest().Measures()) {
		j.pool.add(j.Earliest())
		return nil
	}
	return err
}

// asIs reports whether the problem's limits are the true ones, so that its schedules need no more than dates.
func (j *job) asIs() bool { return j.Exact && (len(j.Unavoidable) == 0 || !j.mustFit()) }

// problem returns the problem to search. Where it is not exact, or overload is unavoidable, its limits give
// way to all that cannot move, and placing the schedules exactly keeps to the true ones. Doubtful limits are left out.
func (j *job) problem() *schedule.Problem {
	if j.asIs() && !j.doubts() {
		return j.Problem
	}
	p := *j.Problem
	p.Resources = slices.Clone(p.Resources)
	fixed := schedule.Problem{Resources: p.Resources}
	var starts []int
	early, _ := p.EarliestStarts() // a model's links form no cycle
	least := make([]int, len(p.Resources))
	for v, t := range p.Tasks {
		for _, d := range t.Demands {
			least[d.Resource] = max(least[d.Resource], d.Amount)
		}
		if j.Fixed[v] {
			fixed.Tasks, starts = append(fixed.Tasks, t), append(starts, early[v])
		}
	}
	for k, peak := range fixed.Evaluate(starts).Peaks {
		r := &p.Resources[k]
		if j.doubts() && j.Resources[k].Doubtful {
			r.Availability = schedule.Unlimited
		}
		if r.Availability = max(r.Availability, least[k], peak); r.Ceiling > 0 {
			r.Ceiling = max(r.Ceiling, least[k], peak)
		}
	}
	return &p
}

// maxDuration returns the limit in periods: as far beyond the problem's critical path as it is beyond the true one.
func (j *job) maxDuration(p *schedule.Problem) int {
	if j.Limit >= ever {
		return 0
	}
	early, _ := p.EarliestStarts()
	return max(p.Duration(early)+max(j.Axis.Floor(j.Limit)-j.Earliest().InPeriods().Duration, 0), 1)
}
