package choice

import (
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// byFinish returns the indices of schedules by rising finish, and among equal ones the best for the trade-off first.
func (r Rule) byFinish(all []*exact.Schedule) []int {
	indices := make([]int, len(all))
	for i := range indices {
		indices[i] = i
	}
	order := Order{Finish, Value(r.Terms.Objective), Avoidable}.Then(r.TieBreak...)
	slices.SortStableFunc(indices, func(a, b int) int { return order.Compare(all[a], all[b]) })
	return indices
}

// markPareto marks the schedules that no other dominates on finish and the objective.
func (r Rule) markPareto(all []*exact.Schedule, pareto []bool) {
	objective := Value(r.Terms.Objective)
	var last *exact.Schedule
	for _, i := range r.byFinish(all) {
		s := all[i]
		pareto[i] = last == nil || objective(s, last) < 0 || Order{Finish, objective}.Compare(s, last) == 0
		if pareto[i] {
			last = s
		}
	}
}

// worth is what a schedule adds to those that end sooner.
type worth int

const (
	useless worth = iota
	useful
	listed
)

// worth rates the front of all schedules, and that of those without avoidable overload.
func (r Rule) worth(all []*exact.Schedule) []worth {
	rated := make([]worth, len(all))
	var whole, fitting front
	for _, i := range r.byFinish(all) {
		rated[i] = whole.add(all[i], r.Terms.Objective)
		if all[i].Measures().Avoidable == 0 {
			rated[i] = max(rated[i], fitting.add(all[i], r.Terms.Objective))
		}
	}
	return rated
}

// front follows a trade-off by rising finish. It holds the first schedule, and the last that was useful and listed.
type front struct{ first, useful, listed *exact.Schedule }

const (
	// noticeable is the least share of evenness by which a schedule is really better than another.
	noticeable = 0.001
	// A line of the list must gain lineGain of the unevenness of the line before, or lineRelief of the first overload.
	lineGain, lineRelief = 0.02, 0.04
	// timePrice is the share of evenness that each share of added duration must buy. Below it, the gains have ended.
	timePrice = 0.5
)

func (f *front) add(s *exact.Schedule, o schedule.Objective) worth {
	switch {
	case f.first == nil:
		f.first, f.useful, f.listed = s, s, s
		return listed
	case !reallyBetter(s, f.useful, o, noticeable):
		return useless
	}
	f.useful = s
	if !f.worthALine(s, o) {
		return useful
	}
	f.listed = s
	return listed
}

func (f *front) worthALine(s *exact.Schedule, o schedule.Objective) bool {
	m := s.Model()
	if m.Research {
		return true
	}
	if o == schedule.Overload {
		return f.listed.Value(o)-s.Value(o) >= lineRelief*f.first.Value(o)
	}
	origin, before := max(m.Start, m.Status), f.listed.Measures().Finish
	longer := float64(m.Axis.Clock.Between(before, s.Measures().Finish)) / float64(max(m.Axis.Clock.Between(origin, before), 1))
	return reallyBetter(s, f.listed, o, max(lineGain, timePrice*longer))
}

// reallyBetter reports whether a schedule has less overload than one that ends no later or, on evenness, gains a share.
// Idle time alone can lower a variance, so that is also compared with both stretched to the same length.
func reallyBetter(s, earlier *exact.Schedule, o schedule.Objective, share float64) bool {
	bar := earlier.Value(o)
	switch o {
	case schedule.Overload:
		return compare(s.Value(o), bar) < 0
	case schedule.Variance:
		bar = min(bar, earlier.Padded(s))
	}
	floor := earlier.Value(o) - unevenness(earlier, o)
	return compare(s.Value(o), bar-share*(bar-floor)) < 0
}

// Points returns the schedules as package schedule compares them, with the rank of each finish for its duration.
func Points(all []*exact.Schedule) []schedule.Schedule {
	finishes := make([]int64, len(all))
	for i, s := range all {
		finishes[i] = s.Measures().Finish
	}
	slices.Sort(finishes)
	points := make([]schedule.Schedule, len(all))
	for i, s := range all {
		points[i] = s.Point()
		points[i].Duration, _ = slices.BinarySearch(finishes, s.Measures().Finish)
	}
	return points
}
