// Package choice judges a set of schedules: which are on the Pareto front, which are worth listing, which
// get a label, and which one is recommended. The search and the study both go by it.
package choice

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Terms are what schedules are judged on.
type Terms struct {
	Objective schedule.Objective
	// Limit is the user's finish-by moment, or Ever.
	Limit int64
	// Knee recommends the knee. Deadline recommends the best by the objective within the limit, and gives no labels.
	Knee, Deadline bool
	// Gentle recommends the schedule that departs least from the current plan. Knee and Deadline win over it.
	Gentle bool
}

// Verdict holds indices of the schedules judged; each is -1 where it does not apply.
type Verdict struct {
	Recommended, EarliestFit, SameFinish, FewestMoves, Knee int
	// Pareto marks the schedules that no other dominates on finish and the objective. Listed marks those
	// that have a label, or are really better than every earlier one.
	Pareto, Listed []bool
}

// Due returns the moment by which a recommended schedule must end: the user's limit, or else the file's.
func (t Terms) Due(m *exact.Model) int64 {
	if t.Limit < worktime.Ever {
		return t.Limit
	}
	return max(m.MustFinish, m.Earliest().Measures().Finish)
}

// Evenness returns the measure that says which of two schedules is the more level.
func (t Terms) Evenness() schedule.Objective {
	if t.Objective == schedule.Overload {
		return schedule.Variance
	}
	return t.Objective
}

// SameFinish returns the current plan's finish, or the early finish if that is later.
func SameFinish(m *exact.Model) int64 {
	return max(m.Current().Measures().Finish, m.Earliest().Measures().Finish)
}

// Limited reports whether any resource has an availability to keep to.
func Limited(m *exact.Model) bool {
	for k := range m.Resources {
		if m.Resources[k].Limited() && len(m.DemandsOn(k)) > 0 {
			return true
		}
	}
	return false
}

// key is something to have little of.
type key func(s *exact.Schedule) float64

func finish(s *exact.Schedule) float64    { return float64(s.Measures().Finish - s.Model().Start) }
func avoidable(s *exact.Schedule) float64 { return s.Measures().Avoidable }
func pressing(s *exact.Schedule) float64  { return s.Measures().Pressing }
func jumped(s *exact.Schedule) float64    { return float64(s.Measures().Jumped) }
func moved(s *exact.Schedule) float64     { return float64(s.Measures().Moved) }

func value(o schedule.Objective) key { return func(s *exact.Schedule) float64 { return s.Value(o) } }

// compare takes values that differ only by rounding for equal.
func compare(a, b float64) int {
	if math.Abs(a-b) <= 1e-9+1e-12*math.Abs(a) {
		return 0
	}
	return cmp.Compare(a, b)
}

// best returns the first of the least schedules by the keys in turn, among those that qualify, or -1.
func best(all []*exact.Schedule, qualifies func(*exact.Measures) bool, keys ...key) int {
	found := -1
	for i, s := range all {
		if qualifies(s.Measures()) && (found < 0 || order(s, all[found], keys...) < 0) {
			found = i
		}
	}
	return found
}

func order(a, b *exact.Schedule, keys ...key) int {
	for _, k := range keys {
		if c := compare(k(a), k(b)); c != 0 {
			return c
		}
	}
	return 0
}

func endsBy(moment int64) func(*exact.Measures) bool {
	return func(x *exact.Measures) bool { return x.Finish <= moment }
}

// Judge judges legal schedules of one model.
func Judge(all []*exact.Schedule, t Terms) Verdict {
	v := Verdict{-1, -1, -1, -1, -1, make([]bool, len(all)), make([]bool, len(all))}
	if len(all) == 0 {
		return v
	}
	m, level := all[0].Model(), value(t.Evenness())
	v.markFronts(all, t)
	knee := kneeOf(all, t.Objective)
	switch {
	case t.Deadline:
		v.Recommended = best(all, endsBy(t.Limit), value(t.Objective), finish, level, moved)
	case !t.Knee && Limited(m):
		v.Recommended = best(all, endsBy(t.Due(m)), pressing, finish, jumped, level, moved)
	case !t.Knee:
		v.Recommended = kneeWithin(all, t)
	}
	if v.Recommended < 0 {
		v.Recommended = knee
	}
	if !t.Deadline {
		v.label(all, t, knee)
	}
	for _, i := range []int{v.Recommended, v.EarliestFit, v.SameFinish, v.FewestMoves, v.Knee} {
		if i >= 0 {
			v.Listed[i] = true
		}
	}
	return v
}

func (v *Verdict) label(all []*exact.Schedule, t Terms, knee int) {
	m, level, recommended := all[0].Model(), value(t.Evenness()), all[v.Recommended].Measures()
	if Limited(m) {
		v.EarliestFit = best(all, func(x *exact.Measures) bool { return x.Avoidable == 0 && x.Finish <= t.Limit }, finish, jumped, level, moved)
	}
	v.SameFinish = best(all, endsBy(min(SameFinish(m), t.Limit)), avoidable, level, finish, jumped, moved)
	v.FewestMoves = best(all, func(x *exact.Measures) bool {
		return x.Avoidable <= recommended.Avoidable && x.Pressing <= recommended.Pressing && x.Finish <= max(recommended.Finish, m.Current().Measures().Finish)
	}, moved, pressing, finish, jumped, level)
	// A knee takes a trade-off with something on either side of it, unless it is all that there is to go by.
	switch choices := len(slices.DeleteFunc(slices.Clone(v.Listed), func(listed bool) bool { return !listed })); {
	case t.Knee || !Limited(m):
		v.Knee = v.Recommended
	case choices > 2 && (t.Objective != schedule.Overload || bends(all, knee)):
		v.Knee = knee
	}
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
		points[i] = s.InPeriods()
		points[i].Duration, _ = slices.BinarySearch(finishes, s.Measures().Finish)
	}
	return points
}
