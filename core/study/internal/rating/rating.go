package rating

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Rating is how one method did against the others.
type Rating struct {
	Method search.Method
	search.Indicators
	// Schedules are those that the method's runs found, and Evaluations and Elapsed what the runs took.
	Schedules   []schedule.Schedule
	Evaluations int
	Elapsed     time.Duration
}

// Rate returns the indicators of each set.
func Rate(sets [][]*exact.Schedule, o schedule.Objective) []search.Indicators {
	all := slices.SortedFunc(slices.Values(slices.Concat(sets...)), func(a, b *exact.Schedule) int { return cmp.Compare(finish(a), finish(b)) })
	// A later finish is longer, even if only a day off lies between the two.
	lengths, last := map[int64]int{}, 0
	for _, s := range all {
		if _, known := lengths[finish(s)]; !known {
			last = max(int(s.Model().Axis.Work(finish(s))), last+1)
			lengths[finish(s)] = last
		}
	}
	points := make([][]schedule.Schedule, len(sets))
	for i, set := range sets {
		for _, s := range set {
			points[i] = append(points[i], schedule.Schedule{Duration: lengths[finish(s)], Values: schedule.Values{F1: s.Value(o)}})
		}
	}
	return search.Rate(points, schedule.Peak)
}

func finish(s *exact.Schedule) int64 { return s.Measures().Finish }

// Adds reports whether a schedule is better by an objective than all in a set that end no later.
func Adds(s *exact.Schedule, set []*exact.Schedule, o schedule.Objective) bool {
	return !slices.ContainsFunc(set, func(other *exact.Schedule) bool {
		return finish(other) <= finish(s) && !exact.Worse(other.Value(o), s.Value(o))
	})
}

// Gaps returns, for each set, the share of its value that the best of all sets saves by the same finish: the
// mean over the set's own Pareto front, from 0 to 1. An empty set has 1.
func Gaps(sets [][]*exact.Schedule, o schedule.Objective) []float64 {
	all, gaps := slices.Concat(sets...), make([]float64, len(sets))
	for i, set := range sets {
		var front []*exact.Schedule
		for _, s := range slices.SortedFunc(slices.Values(set), func(a, b *exact.Schedule) int {
			return cmp.Or(cmp.Compare(finish(a), finish(b)), cmp.Compare(a.Value(o), b.Value(o)))
		}) {
			if Adds(s, front, o) {
				front, gaps[i] = append(front, s), gaps[i]+gap(s, all, o)
			}
		}
		if gaps[i] /= float64(max(len(front), 1)); len(front) == 0 {
			gaps[i] = 1
		}
	}
	return gaps
}

func gap(s *exact.Schedule, all []*exact.Schedule, o schedule.Objective) (share float64) {
	for _, other := range all {
		if finish(other) <= finish(s) && exact.Worse(s.Value(o), other.Value(o)) {
			share = max(share, 1-other.Value(o)/s.Value(o))
		}
	}
	return share
}

// EarliestFit returns the earliest schedule without avoidable overload, or nil. A set may hold nil.
func EarliestFit(set []*exact.Schedule) (fit *exact.Schedule) {
	for _, s := range set {
		if s != nil && s.Measures().Avoidable == 0 && (fit == nil || finish(s) < finish(fit)) {
			fit = s
		}
	}
	return fit
}
