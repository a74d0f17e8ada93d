package search

import (
	"cmp"
	"slices"

	"plateau/core/schedule"
)

// Recommend returns the index of the schedule to recommend, or -1 if there are none. It is the knee
// (see schedule.Knee) of the schedules that are worth their time: those at most 1.5 times as long as
// the shortest that gain a tenth of a percent on it for each percent of duration. On variance they must
// gain a whole percent, because merely spreading the same profile thinner gains that much.
// Where those have no knee, it is the one with the least product of duration and objective.
func Recommend(schedules []schedule.Schedule, o schedule.Objective) int {
	if len(schedules) == 0 {
		return -1
	}
	shortest := slices.MinFunc(schedules, func(a, b schedule.Schedule) int {
		return cmp.Or(a.Duration-b.Duration, cmp.Compare(a.Values.Of(o), b.Values.Of(o)))
	})
	price := 0.1
	if cmp.Or(o, schedule.Variance) == schedule.Variance {
		price = 1
	}
	var worthy []schedule.Schedule
	var indices []int
	for i, s := range schedules {
		longer := float64(s.Duration-shortest.Duration) / float64(max(shortest.Duration, 1))
		if longer <= 0.5 && s.Values.Of(o)*(1+price*longer) <= shortest.Values.Of(o) {
			worthy, indices = append(worthy, s), append(indices, i)
		}
	}
	best := schedule.Knee(worthy, o)
	if worthy[best].Duration > shortest.Duration {
		return indices[best]
	}
	product := func(s schedule.Schedule) float64 { return float64(s.Duration) * s.Values.Of(o) }
	for i, pareto := range schedule.Pareto(worthy, o) {
		if pareto && product(worthy[i]) < product(worthy[best]) {
			best = i
		}
	}
	return indices[best]
}
