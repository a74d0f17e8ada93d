package refine

import (
	"math"

	"plateau/core/internal/base/effort"
	"plateau/core/schedule"
)

// A large plan cannot afford to anneal every duration, yet each period can be worth 1% of the objective. So each worker
// sweeps up through its part of the durations, anneals a few of them thoroughly, and only polishes those between.
// All of these values were found by experiment.
const (
	// thoroughRuns is how many runs of a worker's sweep are thorough, at most.
	thoroughRuns = 5
	// doubling is the share of the shortest duration over which the gaps between durations grow to twice the first.
	doubling = 1.0 / 8
)

// sweepPlan is how a sweep divides its effort.
type sweepPlan struct {
	// leastEffort is the least mean effort per duration, in schedules.
	leastEffort float64
	// A thorough run has thoroughWeight times the effort of the runs that polish its schedule. The first, which has
	// nothing level to begin from, has firstWeight times as much again.
	thoroughWeight, firstWeight float64
	thoroughHeat, polishHeat    float64
}

var (
	usualSweep = sweepPlan{leastEffort: 200, thoroughWeight: 2.5, firstWeight: 1.5, thoroughHeat: 0.75, polishHeat: 0.2}
	// A peak falls only if use falls everywhere, which takes more than a light polish.
	peakSweep = sweepPlan{leastEffort: 700, thoroughWeight: 0.5, firstWeight: 3, thoroughHeat: 0.6, polishHeat: 0.45}
)

// sweep spends a budget of about so many schedules on as many durations of the range as can be offered.
func (c *climb) sweep(budget *effort.Budget, shortest int32, size float64) {
	workers, plan := len(c.team), usualSweep
	if c.Objective == schedule.Peak {
		plan = peakSweep
	}
	durations := spread(shortest, c.part, min(max(int(size/plan.leastEffort), 2*workers), c.MostOffers()))
	rounds := plan.rounds((len(durations) + workers - 1) / workers)
	left := 0.0
	for _, r := range rounds {
		left += r.weight
	}
	// latest holds each worker's last schedule.
	latest := make([]*schedule.Schedule, workers)
	for worker := range latest {
		latest[worker] = c.ladder.nearest(int(durations[worker*len(durations)/workers]))
	}
	for i := 0; i < len(rounds) && budget.LeftNow(); i++ {
		found := c.anneal(budget.Share(rounds[i].weight/left), func(worker int) run {
			duration := durations[worker*len(durations)/workers+i]
			return run{duration: duration, from: latest[worker], heat: rounds[i].heat, polish: rounds[i].polish}
		})
		for worker, s := range found {
			if s != nil {
				latest[worker] = s
			}
		}
		left -= rounds[i].weight
	}
}

// sweepRound is one run of each worker. Its weight is its part of the budget, beside those of the others.
type sweepRound struct {
	weight, heat float64
	polish       bool
}

func (p sweepPlan) rounds(count int) []sweepRound {
	every := (count + thoroughRuns - 1) / thoroughRuns
	rounds := make([]sweepRound, count)
	for i := range rounds {
		rounds[i] = sweepRound{weight: 1, heat: p.polishHeat, polish: true}
		if i%every == 0 {
			rounds[i] = sweepRound{weight: p.thoroughWeight * float64(every), heat: p.thoroughHeat}
		}
	}
	rounds[0].weight *= p.firstWeight
	rounds[0].heat = 1
	return rounds
}

// spread returns at most so many durations of a range, but at least its ends. Where it must leave some out, the gaps
// grow steadily with the distance from the shortest duration, since time buys most near that.
func spread(shortest int32, part Range, most int) []int32 {
	// Measured from the origin, the durations left to choose form a geometric series.
	origin := float64(min(shortest, part.From)) - doubling*float64(max(shortest, 1))
	durations := []int32{part.From}
	for last := part.From; last < part.To; {
		distance, gaps := float64(last)-origin, max(most-len(durations), 1)
		ratio := math.Pow((float64(part.To)-origin)/distance, 1/float64(gaps))
		last += max(int32(math.Round(distance*(ratio-1))), 1)
		durations = append(durations, last)
	}
	return durations
}
