package refine

import (
	"cmp"
	"slices"

	"plateau/core/schedule"
)

// archive keeps what a manager is offered: the Pareto set with one schedule for each duration, and
// the shortest and the most level schedule that fit the availability.
type archive struct {
	objective             schedule.Objective
	front                 []*schedule.Schedule // by rising duration
	shortestFit, levelFit *schedule.Schedule
}

// compare orders schedules by the objective, to within rounding.
func (a *archive) compare(x, y *schedule.Schedule) int {
	vx, vy := x.Values.Of(a.objective), y.Values.Of(a.objective)
	if vx < vy-tolerance || vx > vy+tolerance {
		return cmp.Compare(vx, vy)
	}
	return 0
}

// add reports whether it kept the schedule.
func (a *archive) add(s *schedule.Schedule) bool {
	kept := false
	if s.Fits && (a.shortestFit == nil || cmp.Or(s.Duration-a.shortestFit.Duration, a.compare(s, a.shortestFit)) < 0) {
		a.shortestFit, kept = s, true
	}
	if s.Fits && (a.levelFit == nil || cmp.Or(a.compare(s, a.levelFit), s.Duration-a.levelFit.Duration) < 0) {
		a.levelFit, kept = s, true
	}
	covers := func(x, y *schedule.Schedule) bool { return x.Duration <= y.Duration && a.compare(x, y) <= 0 }
	// Of two schedules that tie, one that fits is the better.
	if slices.ContainsFunc(a.front, func(f *schedule.Schedule) bool { return covers(f, s) && (f.Fits || !s.Fits || !covers(s, f)) }) {
		return kept
	}
	a.front = append(slices.DeleteFunc(a.front, func(f *schedule.Schedule) bool { return covers(s, f) }), s)
	slices.SortFunc(a.front, func(x, y *schedule.Schedule) int { return x.Duration - y.Duration })
	return true
}

// all returns each kept schedule once, and of those that tie only one. It thins the Pareto set to at most so many.
func (a *archive) all(most int) []schedule.Schedule {
	var all []schedule.Schedule
	for _, s := range append(a.thinned(most), a.shortestFit, a.levelFit) {
		if s != nil && !slices.ContainsFunc(all, func(other schedule.Schedule) bool {
			return other.Duration == s.Duration && other.Fits == s.Fits && a.compare(&other, s) == 0
		}) {
			all = append(all, *s)
		}
	}
	return all
}

// thinned returns the Pareto set without the members that add least to the area that it dominates. It keeps the ends.
func (a *archive) thinned(most int) []*schedule.Schedule {
	front := slices.Clone(a.front)
	area := func(i int) float64 {
		gain := front[i-1].Values.Of(a.objective) - front[i].Values.Of(a.objective)
		return gain * float64(front[i+1].Duration-front[i].Duration) / float64(front[i].Duration)
	}
	for len(front) > max(most, 2) {
		least := 1
		for i := 2; i < len(front)-1; i++ {
			if area(i) < area(least) {
				least = i
			}
		}
		front = slices.Delete(front, least, least+1)
	}
	return front
}
