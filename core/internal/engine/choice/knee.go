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
	slices.SortStableFunc(ranked, Order{Finish, Value(o), Avoidable, Moves}.Compare)
	points := make([]schedule.Schedule, len(all))
	for i, s := range ranked {
		points[i] = s.Point()
		points[i].Duration = int(s.Model().Axis.Work(s.Measures().Finish) / 60)
		if o == schedule.Overload {
			points[i].Values.F3 = s.Value(o)
		}
	}
	if o == schedule.Overload {
		return slices.Index(all, ranked[schedule.Knee(points, o)])
	}
	return slices.Index(all, ranked[search.Recommend(points, o)])
}

// kneeWithin returns the knee of the schedules that end by a moment. There must be some.
func kneeWithin(all []*exact.Schedule, due int64, o schedule.Objective) int {
	inTime := slices.DeleteFunc(slices.Clone(all), func(s *exact.Schedule) bool { return s.Measures().Finish > due })
	return slices.Index(all, inTime[kneeOf(inTime, o)])
}

// bends reports whether overload falls clearly faster up to the knee than beyond it. A trade-off that runs on
// for the sake of doubtful limits has no knee to speak of.
func bends(all []*exact.Schedule, knee int) bool {
	const clearly = 0.1
	anyTime := endsBy(worktime.Ever)
	first := all[Order{Finish, Avoidable}.best(all, anyTime)].Measures()
	last := all[Order{Avoidable, Finish}.best(all, anyTime)].Measures()
	if first.Avoidable > first.Pressing || first.Avoidable == last.Avoidable {
		return false
	}
	at, clock := all[knee].Measures(), all[knee].Model().Axis.Clock
	spent := float64(clock.Between(first.Finish, at.Finish)) / float64(max(clock.Between(first.Finish, last.Finish), 1))
	gained := (first.Avoidable - at.Avoidable) / (first.Avoidable - last.Avoidable)
	return gained > spent+clearly
}
