// Package refine levels directly for one objective over a range of durations, and keeps the best of all that it is offered.
package refine

import (
	"slices"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/schedule"
	"plateau/core/search/internal/level"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/peak"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/tidy"
)

const (
	// tolerance is that of schedule.Pareto.
	tolerance = 1e-9
	// grace is how long a cancelled search may go on tidying its schedules, and overtime one whose time is up.
	grace    = 30 * time.Millisecond
	overtime = 40 * time.Millisecond
	// Up to largePlan tasks, every schedule of the Pareto set is offered; beyond, only those that differ most.
	largePlan = 500
	// fewResources is the most for which searching capacities does better than annealing peaks.
	fewResources = 4
)

// Each schedule that is offered takes time and memory in proportion to its tasks. So a large plan gets as many of its
// Pareto set as have offeredTasks in all, but no fewer than FewestOffers and no more than mostOffers.
const (
	offeredTasks = 300_000
	FewestOffers = 20
	mostOffers   = 100
)

// Settings connect a search to its caller.
type Settings struct {
	Objective schedule.Objective
	Bounds    schedule.Bounds
	// Single keeps only the most level schedule.
	Single bool
	// Verify measures a schedule, or refuses it. Several goroutines call it at once.
	Verify func(starts []int32) (schedule.Schedule, bool)
	// Publish receives the alternatives whenever they change.
	Publish func([]schedule.Schedule)
	// Tick is called between rounds of work.
	Tick func()
}

// Range is a part of the trade-off to work on.
type Range struct {
	From, To int32
	Capacity []int32
	// Focus seeks only the most level schedule in the range, not one for each duration.
	Focus bool
}

// Search is one run of refine.
type Search struct {
	Settings
	team      sgs.Team
	net       *network.Network
	annealers []*level.Annealer
	archive   archive
	// offered is the best of what came from outside, for each duration: places to start from.
	offered ladder
}

// New returns a search that has no schedule yet.
func New(team sgs.Team, s Settings) *Search {
	r := &Search{Settings: s, team: team, net: team.Net(), archive: archive{objective: s.Objective}}
	r.offered.objective = s.Objective
	for _, w := range team {
		r.annealers = append(r.annealers, level.NewAnnealer(r.net, s.Objective, w.Rand))
	}
	return r
}

// Offer gives the search a valid schedule.
func (r *Search) Offer(starts []int32) {
	if s := r.measure(starts); s != nil {
		r.offered.add(s)
		r.keep(s)
	}
}

// measure returns the schedule without its needless stops, or nil if it fails verification.
func (r *Search) measure(starts []int32) *schedule.Schedule {
	starts = slices.Clone(starts)
	tidy.Tighten(r.net, starts)
	if s, ok := r.Verify(starts); ok {
		return &s
	}
	return nil
}

func (r *Search) keep(s *schedule.Schedule) {
	if r.archive.add(s) {
		r.Publish(r.alternatives())
	}
}

func (r *Search) alternatives() []schedule.Schedule {
	if front := r.archive.front; r.Single && len(front) > 0 {
		return []schedule.Schedule{*front[len(front)-1]}
	}
	if r.large() {
		return r.archive.all(r.MostOffers())
	}
	return r.archive.all(len(r.archive.front))
}

func (r *Search) large() bool { return r.net.Tasks() > largePlan }

// MostOffers is how many schedules of the Pareto set a large plan gets.
func (r *Search) MostOffers() int {
	return min(max(offeredTasks/max(r.net.Tasks(), 1), FewestOffers), mostOffers)
}

// mostRungs is how many durations a cycle may level.
func (r *Search) mostRungs() int {
	if r.large() {
		return 16
	}
	return 64
}

// Shortest returns the duration of the shortest schedule so far.
func (r *Search) Shortest() int32 { return int32(r.archive.front[0].Duration) }

// ShortestFit returns the shortest schedule so far that fits the availability, or nil.
func (r *Search) ShortestFit() *schedule.Schedule { return r.archive.shortestFit }

// Empty reports whether the search has no schedule yet.
func (r *Search) Empty() bool { return len(r.archive.front) == 0 }

// Level works on a range, in which some known schedule must obey the capacities, until the budget
// ends or nothing more is gained.
func (r *Search) Level(budget *effort.Budget, part Range) {
	if r.Objective != schedule.Peak {
		r.climb(budget, part)
		return
	}
	// Annealing lowers all peaks at once, and reaches schedules that date limits hide from the generator.
	// The search over capacities does the fine work, for which a large plan leaves no time.
	share := 0.5
	if r.large() {
		share = 0.9
	} else if r.net.Timeless && r.net.Resources() <= fewResources {
		share = 0.15
	}
	even := r.climb(budget.Share(share), part)
	var seeds [][]int32
	for _, s := range append(r.known(part), even...) {
		seeds = append(seeds, network.Narrow(s.Starts))
	}
	peak.Search(r.team, budget, peak.Goal{
		From: part.From, To: part.To, Capacity: part.Capacity, Focus: part.Focus, Seeds: seeds, Tick: r.Tick,
		Found: func(starts []int32) {
			if s := r.measure(starts); s != nil {
				r.keep(s)
			}
		},
	})
}

// known returns the schedules so far that obey a range's capacities.
func (r *Search) known(part Range) []*schedule.Schedule {
	all := slices.Concat(r.offered.rungs, r.archive.front, []*schedule.Schedule{r.archive.shortestFit, r.archive.levelFit})
	return slices.DeleteFunc(all, func(s *schedule.Schedule) bool {
		return s == nil || !network.Within(network.Narrow(s.Peaks), part.Capacity)
	})
}

// Finish undoes the needless moves in every alternative, and publishes the outcome. It may
// run over the budget, but gives up soon after a cancel, or after a limit of time.
func (r *Search) Finish(budget *effort.Budget) {
	schedules := r.alternatives()
	ceilings, available := r.net.Ceilings(), r.net.Available()
	r.team.Each(budget, func(w *sgs.Worker) {
		stop := afterGrace(w.Budget)
		for i := w.Index; i < len(schedules) && !stop(); i += len(r.team) {
			starts, capacity := network.Narrow(schedules[i].Starts), ceilings
			if schedules[i].Fits {
				capacity = available
			}
			tidy.Settle(r.net, r.Objective, capacity, starts, stop)
			if settled := r.measure(starts); settled != nil {
				schedules[i] = *settled
				r.Bounds.Values(settled.Duration) // now, on all workers; the result will find it remembered
			}
		}
	})
	r.archive = archive{objective: r.Objective}
	for i := range schedules {
		r.archive.add(&schedules[i])
	}
	r.Publish(r.alternatives())
}

func afterGrace(budget *effort.Budget) func() bool {
	var noticed time.Time
	return func() bool {
		if !budget.Cancelled() {
			return budget.Overtime() > overtime
		}
		if noticed.IsZero() {
			noticed = time.Now()
		}
		return time.Since(noticed) > grace
	}
}
