package schedule

import (
	"cmp"
	"math"
	"slices"
)

// tolerance is the difference below which two values count as equal: it absorbs rounding.
const tolerance = 1e-9

// Dominates reports whether s is at least as good as other on duration and on every objective
// given, and better on one of them.
func (s Schedule) Dominates(other Schedule, objectives ...Objective) bool {
	if s.Duration > other.Duration {
		return false
	}
	better := s.Duration < other.Duration
	for _, o := range objectives {
		mine, theirs := s.Values.Of(o), other.Values.Of(o)
		if mine > theirs+tolerance {
			return false
		}
		better = better || mine < theirs-tolerance
	}
	return better
}

// Pareto reports for each schedule whether no other dominates it on duration and the objectives.
func Pareto(schedules []Schedule, objectives ...Objective) []bool {
	kept := make([]bool, len(schedules))
	for i, s := range schedules {
		kept[i] = !slices.ContainsFunc(schedules, func(other Schedule) bool { return other.Dominates(s, objectives...) })
	}
	return kept
}

// front returns the indices of the Pareto set by rising duration, one for each duration.
func front(schedules []Schedule, o Objective) []int {
	var indices []int
	for i, kept := range Pareto(schedules, o) {
		if kept {
			indices = append(indices, i)
		}
	}
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(schedules[a].Duration, schedules[b].Duration) })
	return slices.CompactFunc(indices, func(a, b int) bool { return schedules[a].Duration == schedules[b].Duration })
}

// Knee returns the index of the schedule after which more time buys the least, or -1 if there are
// no schedules. With duration and objective each scaled from 0 to 1 over the Pareto set, the knee is
// the member with the smallest sum of the two; a tie goes to the shorter one.
func Knee(schedules []Schedule, o Objective) int {
	indices := front(schedules, o)
	if len(indices) == 0 {
		return -1
	}
	first, last := schedules[indices[0]], schedules[indices[len(indices)-1]]
	knee, least := indices[0], math.Inf(1)
	if len(indices) == 1 {
		return knee
	}
	for _, i := range indices {
		s := schedules[i]
		sum := float64(s.Duration-first.Duration)/float64(last.Duration-first.Duration) +
			(s.Values.Of(o)-last.Values.Of(o))/(first.Values.Of(o)-last.Values.Of(o))
		if sum < least-tolerance {
			knee, least = i, sum
		}
	}
	return knee
}

// Hypervolume returns the area that the schedules dominate below the given duration and value.
func Hypervolume(schedules []Schedule, o Objective, duration, value float64) float64 {
	area := 0.0
	for _, i := range front(schedules, o) {
		s := schedules[i]
		if float64(s.Duration) < duration && s.Values.Of(o) < value {
			area += (duration - float64(s.Duration)) * (value - s.Values.Of(o))
			value = s.Values.Of(o)
		}
	}
	return area
}
