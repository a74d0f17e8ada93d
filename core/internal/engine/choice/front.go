package choice

import (
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// markFronts sets Pareto, and lists the front of all schedules and that of those without avoidable overload.
func (v *Verdict) markFronts(all []*exact.Schedule, t Terms) {
	by, objective := make([]int, len(all)), value(t.Objective)
	for i := range by {
		by[i] = i
	}
	slices.SortStableFunc(by, func(a, b int) int {
		return order(all[a], all[b], finish, objective, avoidable, jumped, value(t.Evenness()), moved)
	})
	var pareto, listed, fitting *exact.Schedule
	for _, i := range by {
		s := all[i]
		if v.Pareto[i] = pareto == nil || order(s, pareto, objective) < 0 || order(s, pareto, finish, objective) == 0; v.Pareto[i] {
			pareto = s
		}
		if v.Pareto[i] && reallyBetter(s, listed, t.Objective) {
			v.Listed[i], listed = true, s
		}
		if avoidable(s) == 0 && reallyBetter(s, fitting, t.Objective) {
			v.Listed[i], fitting = true, s
		}
	}
}

// reallyBetter reports whether a schedule improves on one that ends no later, if there is one. Idle time
// alone can lower a variance, so that is also compared with both stretched to the same length.
func reallyBetter(s, earlier *exact.Schedule, o schedule.Objective) bool {
	if earlier == nil {
		return true
	}
	if o == schedule.Overload {
		return compare(s.Value(o), earlier.Value(o)) < 0
	}
	const noticeable = 0.999
	bar := earlier.Value(o)
	if o == schedule.Variance {
		bar = min(bar, earlier.Padded(s))
	}
	return compare(s.Value(o), noticeable*bar) < 0
}

// WorthTheirMoves leaves out each schedule that moves several tasks more than another, only to be a trifle more level.
// Nobody would issue new dates for that.
func WorthTheirMoves(all []*exact.Schedule, t Terms) []*exact.Schedule {
	const several, trifle = 5, 1.01
	unevenness := func(s *exact.Schedule) float64 {
		value := s.Value(t.Evenness())
		for k, u := range s.Measures().Uses {
			if t.Evenness() == schedule.Improvement && u.Peak > 0 { // which is 1 for a resource that is perfectly level
				value -= s.Model().Resources[k].Weight
			}
		}
		return value
	}
	return slices.DeleteFunc(slices.Clone(all), func(s *exact.Schedule) bool {
		return slices.ContainsFunc(all, func(other *exact.Schedule) bool {
			x, y := s.Measures(), other.Measures()
			return y.Moved+several <= x.Moved && y.Finish <= x.Finish && y.Avoidable <= x.Avoidable && y.Pressing <= x.Pressing &&
				y.Jumped <= x.Jumped && unevenness(other) <= trifle*unevenness(s)
		})
	})
}
