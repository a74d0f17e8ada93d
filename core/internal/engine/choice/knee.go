package choice

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

// kneeOf returns the schedule beyond which more working time buys little.
func kneeOf(all []*exact.Schedule, o schedule.Objective) int {
	// Of equals, the first is taken.
	ranked := slices.Clone(all)
	slices.SortStableFunc(ranked, func(a, b *exact.Schedule) int { return order(a, b, finish, value(o), avoidable, moved) })
	points := make([]schedule.Schedule, len(all))
	for i, s := range ranked {
		points[i] = s.InPeriods()
		if points[i].Duration = int(s.Model().Axis.Work(s.Measures().Finish) / 60); o == schedule.Overload {
			points[i].Values.F3 = s.Value(o)
		}
	}
	if o == schedule.Overload {
		return slices.Index(all, ranked[schedule.Knee(points, o)])
	}
	return slices.Index(all, ranked[search.Recommend(points, o)])
}

// kneeWithin returns the knee of the schedules that are in time, or -1.
func kneeWithin(all []*exact.Schedule, t Terms) int {
	inTime := slices.DeleteFunc(slices.Clone(all), func(s *exact.Schedule) bool { return s.Measures().Finish > t.Due(s.Model()) })
	if len(inTime) == 0 {
		return -1
	}
	return slices.Index(all, inTime[kneeOf(inTime, t.Evenness())])
}

// bends reports whether overload falls clearly faster up to the knee than beyond it. A trade-off that runs on
// for the sake of doubtful limits has no knee to speak of.
func bends(all []*exact.Schedule, knee int) bool {
	anyTime := endsBy(worktime.Ever)
	first, last, at := all[best(all, anyTime, finish, avoidable)], all[best(all, anyTime, avoidable, finish)], all[knee]
	if avoidable(first) > pressing(first) || avoidable(first) == avoidable(last) {
		return false
	}
	clock := at.Model().Axis.Clock
	spent := float64(clock.Between(first.Measures().Finish, at.Measures().Finish)) / float64(max(clock.Between(first.Measures().Finish, last.Measures().Finish), 1))
	gained := (avoidable(first) - avoidable(at)) / (avoidable(first) - avoidable(last))
	return gained > spent+0.1
}
