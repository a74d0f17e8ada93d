package search

import (
	"slices"

	"plateau/core/schedule"
)

// Indicators rate one set of schedules against the sets that it is compared with.
type Indicators struct {
	// Hypervolume is the share, from 0 to 1, that the set dominates of the box around the Pareto sets
	// of all sets, with the box widened by a tenth on its worse sides. More is better.
	Hypervolume float64
	// Dominated is the share of the set's schedules that a schedule of another set dominates.
	Dominated float64
	// ParetoSize is the number of different points in the set's own Pareto set.
	ParetoSize int
}

// Rate returns the indicators of each set, on duration and the objective.
func Rate(sets [][]schedule.Schedule, o schedule.Objective) []Indicators {
	rated := make([]Indicators, len(sets))
	var durations, values []float64
	for i, set := range sets {
		seen := map[int]bool{}
		for j, kept := range schedule.Pareto(set, o) {
			if kept {
				seen[set[j].Duration] = true
				durations, values = append(durations, float64(set[j].Duration)), append(values, set[j].Values.Of(o))
			}
		}
		rated[i].ParetoSize = len(seen)
	}
	if len(durations) == 0 {
		return rated
	}
	worstDuration, width := widen(durations)
	worstValue, height := widen(values)
	for i, set := range sets {
		rated[i].Hypervolume = schedule.Hypervolume(set, o, worstDuration, worstValue) / (width * height)
		others := slices.Concat(slices.Concat(sets[:i]...), slices.Concat(sets[i+1:]...))
		dominated := 0
		for _, s := range set {
			if slices.ContainsFunc(others, func(other schedule.Schedule) bool { return other.Dominates(s, o) }) {
				dominated++
			}
		}
		rated[i].Dominated = float64(dominated) / float64(max(len(set), 1))
	}
	return rated
}

// widen returns the far edge and the size of one side of the hypervolume's box.
func widen(values []float64) (edge, size float64) {
	size = 1.1 * (slices.Max(values) - slices.Min(values))
	if size == 0 {
		size = 1
	}
	return slices.Min(values) + size, size
}
