package search

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/evolve"
	"plateau/core/search/internal/hrcr"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/refine"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/tidy"
)

// Each phase of Refine may take this share of the budget that is left when it begins.
const (
	ceilingShare  = 0.2 // the shortest schedule under the ceilings
	hrcrShare     = 0.06
	fitShare      = 0.15 // the shortest schedule that fits
	beyondShare   = 0.03 // durations past the useful ones
	levelFitShare = 0.1
	// tidyPasses is how long it may take to undo one schedule's needless moves, though many average under one: see job.pass.
	tidyPasses = 2
	// vastPlan is the number of tasks from which one schedule takes a noticeable time to build.
	vastPlan = 20_000
	// shortestPatience is the most effort per task for a shortest schedule.
	shortestPatience = 2500
)

// refinement is a run of Refine.
type refinement struct {
	*job
	search    *refine.Search
	work      *effort.Budget
	shortener *evolve.Search
	stage     string
}

func (j *job) refine() error {
	r := &refinement{job: j, shortener: evolve.New(j.team)}
	r.search = refine.New(j.team, refine.Settings{
		Objective: j.Objective, Bounds: j.board.bounds, Single: j.Deadline, Verify: j.board.verified, Publish: j.board.replace, Tick: r.tick,
	})
	r.work = j.budget.Before(r.tidyingTime())
	r.begin("Finding a first schedule")
	r.offerGiven()
	first, err := j.within(r.ceilings, r.shortestUnderCeilings)
	if err != nil && r.search.Empty() {
		return err
	}
	longest := r.lowerCapacities(first)
	useful := r.useful()
	if !j.Deadline {
		r.findFit()
	}
	if longest > useful && !j.Deadline {
		r.begin("Levelling longer schedules")
		r.search.Level(r.work.Share(beyondShare), refine.Range{From: useful + 1, To: longest, Capacity: r.ceilings.capacity})
	}
	r.levelAll(useful)
	r.begin("Undoing needless moves")
	r.search.Finish(j.budget)
	r.explainNoFit()
	j.board.change(func() { j.board.spent = !r.work.LeftNow() })
	return nil
}

// tidyingTime is the time to set aside for undoing needless moves.
func (r *refinement) tidyingTime() time.Duration {
	passes := tidyPasses * refine.FewestOffers
	if !r.Deadline {
		passes = max(passes, r.search.MostOffers())
	}
	return r.pass * time.Duration(passes/len(r.team))
}

func (r *refinement) begin(stage string) {
	r.stage = stage
	r.tick()
}

// allFit reports whether the ceilings allow only schedules that fit.
func (r *refinement) allFit() bool { return slices.Equal(r.available.capacity, r.ceilings.capacity) }

func (r *refinement) tick() { r.board.setStage(r.stage, r.budget.Used()) }

// offerGiven offers the current plan and the known schedules, each moved as little as the links and dates require.
func (r *refinement) offerGiven() {
	for _, starts := range r.given() {
		if r.longest() < r.net.CriticalPath || r.budget.Cancelled() {
			return
		}
		r.net.Fit(starts, r.net.LateStarts(min(r.longest(), int32(r.net.Problem.Horizon()))))
		if network.Within(r.net.Peaks(starts), r.ceilings.capacity) {
			r.search.Offer(starts)
		}
	}
}

func (r *refinement) shortestUnderCeilings() *sgs.Solution {
	share := ceilingShare
	if r.Deadline {
		share /= 2
	}
	found := r.shorten(r.work.Share(share), r.ceilings, 0)
	if r.search.Empty() { // nothing else can be done without one
		found = r.shorten(r.work.Share(1), r.ceilings, r.longest(), found.Starts)
	}
	return found
}

// shorten searches for the shortest schedule under a limit, and offers each that meets the limits.
func (r *refinement) shorten(budget *effort.Budget, l limit, enough int32, seeds ...[]int32) *sgs.Solution {
	return r.shortener.Shortest(budget.AtMost(shortestPatience*r.net.Tasks()), evolve.Goal{
		Capacity: l.capacity, Enough: max(enough, l.bound()), Seeds: append(seeds, r.seeds()...),
		Improved: func(s *sgs.Solution) {
			if r.tick(); s.Feasible() && s.Length <= r.longest() {
				r.search.Offer(s.Starts)
			}
		},
	})
}

// lowerCapacities is the HRCR phase. It returns the duration of its longest schedule.
func (r *refinement) lowerCapacities(first []int32) (longest int32) {
	if first == nil {
		return 0
	}
	if r.Time > 0 && hrcrShare*float64(r.Time) < float64(r.pass) && r.net.Tasks() > vastPlan { // there is no time for one step
		r.search.Offer(first)
		return 0
	}
	r.begin("Lowering capacities")
	r.traceFrom(first, r.work.Share(hrcrShare), hrcr.Settings{
		StepSchedules: cmp.Or(r.StepSchedules, stepSchedules), Spread: true,
		Report: func(step hrcr.Step, _ float64) {
			if r.tick(); step.Accepted {
				r.search.Offer(step.Starts)
				longest = max(longest, step.Duration)
			}
		},
	})
	return longest
}

// useful returns the longest duration that gets the full effort: the maximum, or else half the
// critical path more than the shortest schedule. No schedule is longer than all tasks in a row.
func (r *refinement) useful() int32 {
	limit := r.search.Shortest() + r.net.CriticalPath/2
	if r.MaxDuration > 0 {
		limit = r.longest()
	}
	return r.atMostSerial(limit, r.search.Shortest())
}

func (r *refinement) atMostSerial(duration, known int32) int32 {
	serial := int64(tidy.Idle(r.net, r.net.Early)) + r.net.Busy
	return max(int32(min(int64(duration), serial, int64(r.net.Problem.Horizon()))), known)
}

// findFit searches for the shortest schedule that fits, unless that is known or ruled out.
func (r *refinement) findFit() {
	if r.allFit() || r.available.slack || r.possible(r.available) != nil {
		return
	}
	var seeds [][]int32
	if fit := r.search.ShortestFit(); fit != nil {
		seeds = append(seeds, network.Narrow(fit.Starts))
	}
	r.begin("Fitting the availability")
	r.shorten(r.work.Share(fitShare), r.available, 0, seeds...)
}

// levelAll levels the useful durations, and then the shortest schedule that fits and the most level one that does.
func (r *refinement) levelAll(useful int32) {
	fit := r.search.ShortestFit()
	share := 1.0
	if fit != nil && !r.Deadline && !r.allFit() {
		share -= levelFitShare
	}
	r.begin("Levelling")
	r.search.Level(r.work.Share(share), refine.Range{From: r.search.Shortest(), To: useful, Capacity: r.ceilings.capacity, Focus: r.Deadline})
	if share == 1 {
		return
	}
	r.begin("Levelling within the availability")
	from := int32(r.search.ShortestFit().Duration)
	to := r.atMostSerial(min(max(useful, from+from/5), r.longest()), from)
	r.search.Level(r.work.Share(0.25), refine.Range{From: from, To: from, Capacity: r.available.capacity, Focus: true})
	r.search.Level(r.work.Share(1), refine.Range{From: from, To: to, Capacity: r.available.capacity, Focus: true})
}

func (r *refinement) explainNoFit() {
	if r.search.ShortestFit() != nil || r.Deadline || r.budget.Cancelled() {
		return
	}
	if cause := r.shortage(r.available.capacity); cause != nil {
		r.board.noFit("No schedule fits the availability: %v.", cause)
	} else if bound := r.available.bound(); bound > r.longest() {
		r.board.noFit("No schedule fits the availability within the maximum duration of %v: the work takes at least %v.", r.maxDuration(), takes(bound))
	} else if r.MaxDuration > 0 {
		r.board.noFit("No schedule that fits the availability was found within the maximum duration of %v.", r.maxDuration())
	} else {
		r.board.noFit("No schedule was found that fits the availability and meets every date limit.")
	}
}
