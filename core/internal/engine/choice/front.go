package choice

import (
	"slices"

	"plateau/core/internal/base/worktime"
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
	whole, fitting := front{objective: r.Terms.Objective}, front{objective: r.Terms.Objective}
	for _, i := range r.byFinish(all) {
		whole.add(all[i])
		if all[i].Measures().Avoidable == 0 {
			fitting.add(all[i])
		}
	}
	rated := make([]worth, len(all))
	for i, s := range all {
		rated[i] = max(whole.worth(s), fitting.worth(s))
		if rated[i] == listed && r.needlesslyOverloaded(s, all) {
			rated[i] = useful
		}
	}
	return rated
}

// needlesslyOverloaded reports whether a schedule buys its evenness with overload, where another that ends no later
// has none. Only the gentle rules take that for no gain.
func (r Rule) needlesslyOverloaded(s *exact.Schedule, all []*exact.Schedule) bool {
	if r.Kind != Gentle && r.Kind != Smoothing || r.Terms.Objective == schedule.Overload || s.Measures().Pressing == 0 {
		return false
	}
	return slices.ContainsFunc(all, func(other *exact.Schedule) bool { return other.Measures().Pressing == 0 && Finish(other, s) <= 0 })
}

// front follows a trade-off by rising finish.
type front struct {
	objective      schedule.Objective
	useful, listed []*exact.Schedule
}

const (
	// noticeable is the least share of evenness by which a schedule is really better than another.
	noticeable = 0.001
	// A line of the list must gain lineGain of the unevenness of the line before, or lineRelief of the first overload.
	lineGain, lineRelief = 0.02, 0.04
	// samePeaksGain takes the place of lineGain for a schedule that needs no fewer people than the line before.
	samePeaksGain = 0.1
	// timePrice is the share of evenness that each share of added duration must buy. Below it, the gains have ended.
	timePrice = 0.5
	// sameDayShare is the share of added duration up to which two finishes on one day are as good as the same.
	sameDayShare = 0.05
)

func (f *front) worth(s *exact.Schedule) worth {
	switch {
	case slices.Contains(f.listed, s):
		return listed
	case slices.Contains(f.useful, s):
		return useful
	}
	return useless
}

func (f *front) add(s *exact.Schedule) {
	if len(f.useful) > 0 && !reallyBetter(s, f.useful[len(f.useful)-1], f.objective, noticeable) {
		return
	}
	f.useful = append(f.useful, s)
	switch last := len(f.listed) - 1; {
	case last < 0 || s.Model().Research:
		f.listed = append(f.listed, s)
	case endsWith(s, f.listed[last]):
		f.listed[last] = s
	case f.worthALine(s, f.listed[last]):
		f.listed = append(f.listed, s)
	}
}

func (f *front) worthALine(s, before *exact.Schedule) bool {
	o := f.objective
	if o == schedule.Overload {
		return before.Value(o)-s.Value(o) >= lineRelief*f.useful[0].Value(o)
	}
	gain := samePeaksGain
	if Value(schedule.Peak)(s, before) < 0 {
		gain = lineGain
	}
	return reallyBetter(s, before, o, max(gain, timePrice*longer(s, before)))
}

// longer returns the share of an earlier schedule's time left by which a schedule ends later.
func longer(s, earlier *exact.Schedule) float64 {
	m, finish := s.Model(), earlier.Measures().Finish
	left := m.Axis.Clock.Between(max(m.Start, m.Status), finish)
	return float64(m.Axis.Clock.Between(finish, s.Measures().Finish)) / float64(max(left, 1))
}

// endsWith reports whether a schedule ends so soon after an earlier one that nobody would take the earlier for its finish.
func endsWith(s, earlier *exact.Schedule) bool {
	lastDay := func(s *exact.Schedule) int64 { return worktime.Midnight(s.Measures().Finish - 1) }
	return s.Model().Dated && lastDay(s) == lastDay(earlier) && longer(s, earlier) <= sameDayShare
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
