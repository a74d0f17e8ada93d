package levelling

import (
	"context"
	"errors"
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

type searcher func(context.Context, *schedule.Problem, search.Settings) (search.Result, error)

// solveInPeriods runs the requested search in periods. Its schedules are the answer, and so is its refusal.
func (r *run) solveInPeriods(budget *effort.Budget) {
	find, l := search.Run, &placer{run: r, most: everySchedule, final: true}
	if r.request.Shortest {
		find = search.Shortest
	}
	r.refusal = r.inPeriods(budget, find, r.request.Settings, l)
	// Rounding to periods can rule out what the true dates allow.
	if r.refusal != nil && !r.periodsHoldLimits() {
		r.pool.add(r.model.Earliest())
	}
}

// guideInPeriods levels in inexact periods, and keeps some of the schedules to begin from.
func (r *run) guideInPeriods(budget *effort.Budget) {
	_ = r.inPeriods(budget, search.Run, r.request.Settings, &placer{run: r, most: mostLevelRungs}) // the dates may allow what periods do not
}

// fitInPeriods searches for the earliest fit with the genetic algorithm, which is several times quicker than building on dates.
func (r *run) fitInPeriods(budget *effort.Budget) {
	// On a small plan it has nothing more to find after so many schedules for each task.
	const schedulesPerTask = 200
	settings := r.request.Settings
	settings.Objective = schedule.Variance
	if !r.request.Shortest {
		budget.AtMost(schedulesPerTask * len(r.model.Nodes))
	}
	_ = r.inPeriods(budget, search.Shortest, settings, &placer{run: r, most: 1, fitting: true}) // the search on dates follows, and says why nothing fits
}

// fitAroundShortages searches in periods for a fit that ends sooner than the best, for as long as it finds one.
// The shortages are fixed tasks there, and so must end before the best does.
func (r *run) fitAroundShortages(budget *effort.Budget) {
	for was := math.MaxInt; budget.LeftNow(); {
		best := r.pool.leastOverloaded(r.request.Limit, allLimits)
		duration := best.Point().Duration
		if duration >= was || duration <= r.model.Earliest().Point().Duration || !allLimits.keptBy(best) {
			return
		}
		was = duration
		s := search.Settings{Seed: r.request.Settings.Seed, Workers: len(r.workers), MaxDuration: duration - 1}
		s.Time, s.Schedules = budget.Rest()
		result, err := search.Shortest(r.ctx, r.grid.WithShortages(duration-1), s)
		passOnPanic(err) // a refusal is no matter, since the search on dates follows
		budget.Spend(result.Evaluations * len(r.model.Nodes))
		for _, a := range result.Alternatives {
			w := r.workers[0].ready()
			w.board.Fill(r.grid.Legal(a.Starts))
			r.pool.add(w.finished())
		}
	}
}

// largestTrace is the most tasks for which HRCR's steps are worth their time, where they are not what was asked for.
const largestTrace = 1000

// traceHRCR runs HRCR for the sake of its steps, which Refine shows unless it chooses crews.
func (r *run) traceHRCR(budget *effort.Budget) {
	if len(r.model.Nodes) > largestTrace {
		return
	}
	const stepSchedules = 200
	settings := r.request.Settings
	settings.Method = search.HRCR
	budget.AtMost(stepSchedules * len(r.model.Nodes))
	_ = r.inPeriods(budget, search.Run, settings, &placer{run: r, most: none}) // without a schedule there are no steps
}

// inPeriods runs a search in periods within a budget, and has a placer place its schedules on dates.
// It returns why the search found none.
func (r *run) inPeriods(budget *effort.Budget, find searcher, s search.Settings, l *placer) error {
	problem := r.problem()
	s.Time, s.Schedules = budget.Rest()
	s.MaxDuration, s.Known, s.Progress = r.maxDuration(problem), nil, nil
	for _, seed := range r.periodSeeds(l) {
		s.Known = append(s.Known, r.grid.Starts(seed.Starts()))
	}
	if s.Objective == schedule.Overload {
		s.Objective = schedule.Variance
	}
	l.begin(problem)
	if r.request.Report != nil {
		s.Progress = l.report
	}
	result, err := find(r.ctx, problem, s)
	budget.Spend(result.Evaluations * len(r.model.Nodes))
	r.cutShort = r.cutShort || result.Stop == search.Spent && l.final
	l.take(result, len(r.workers))
	passOnPanic(err)
	return err
}

// passOnPanic ends the run if a search in periods has failed by a panic.
func passOnPanic(err error) {
	if failure, ok := errors.AsType[*search.PanicError](err); ok {
		panic(&effort.Panic{Message: failure.Message, Stack: failure.Stack})
	}
}

// periodSeeds returns the request's seeds and, for a trade-off, the earliest fit that is known.
func (r *run) periodSeeds(l *placer) []exact.Seed {
	seeds := slices.Clip(r.request.Seeds)
	if fit := r.pool.leastOverloaded(r.request.Limit, allLimits); fit != r.model.Earliest() && !l.fitting {
		seeds = append(seeds, fit.Seed())
	}
	return seeds
}

// periodsHoldLimits reports whether the problem's limits are the true ones, so that its schedules need no more than dates.
func (r *run) periodsHoldLimits() bool {
	return r.grid.Exact && (len(r.model.Unavoidable) == 0 || !r.mustFit)
}

// problem returns the problem to search. Where it is not exact, or overload is unavoidable, its limits give
// way to all that cannot move, and placing the schedules exactly keeps to the true ones. Doubtful limits are left out.
func (r *run) problem() *schedule.Problem {
	if r.periodsHoldLimits() && !r.doubts() {
		return r.grid.Problem
	}
	p := *r.grid.Problem
	p.Resources = slices.Clone(p.Resources)
	fixed := schedule.Problem{Resources: p.Resources}
	var starts []int
	early, _ := p.EarliestStarts() // a model's links form no cycle
	largest := make([]int, len(p.Resources))
	for v, t := range p.Tasks {
		for _, d := range t.Demands {
			largest[d.Resource] = max(largest[d.Resource], d.Amount)
		}
		if r.model.Fixed[v] {
			fixed.Tasks, starts = append(fixed.Tasks, t), append(starts, early[v])
		}
	}
	for k, peak := range fixed.Evaluate(starts).Peaks {
		resource, least := &p.Resources[k], max(largest[k], peak)
		if r.doubts() && r.model.Resources[k].Doubtful {
			resource.Availability = schedule.Unlimited
		}
		resource.Availability = max(resource.Availability, least)
		if resource.Ceiling > 0 {
			resource.Ceiling = max(resource.Ceiling, least)
		}
	}
	return &p
}

// maxDuration returns the limit in periods: as far beyond the problem's critical path as it is beyond the true one.
func (r *run) maxDuration(p *schedule.Problem) int {
	if r.request.Limit >= ever {
		return 0
	}
	early, _ := p.EarliestStarts()
	beyond := r.model.Axis.Floor(r.request.Limit) - r.model.Earliest().Point().Duration
	return max(p.Duration(early)+max(beyond, 0), 1)
}
