package worktime

import (
	"cmp"
	"slices"
)

// Joined returns the time that some intervals cover, as intervals in order that do not touch. It reuses their memory.
func Joined(intervals []Interval) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	joined := intervals[:0]
	for _, next := range intervals {
		last := len(joined) - 1
		switch {
		case next.Start >= next.Finish:
		case last >= 0 && next.Start <= joined[last].Finish:
			joined[last].Finish = max(joined[last].Finish, next.Finish)
		default:
			joined = append(joined, next)
		}
	}
	return joined
}

// Except returns a clock that stands still during some intervals. They must be Joined, and have both ends.
func (s *Set) Except(c *Clock, halts []Interval) *Clock {
	var eras []era
	rest := c.eras
	for _, halt := range halts {
		halt = Interval{c.Next(halt.Start), c.Previous(halt.Finish)}
		if halt.Start >= halt.Finish {
			continue
		}
		for len(rest) > 0 && rest[0].from <= halt.Finish {
			if rest[0].from < halt.Start {
				eras = append(eras, rest[0])
			}
			rest = rest[1:]
		}
		eras = append(eras, era{from: halt.Start, week: idleWeek}, era{from: halt.Finish, week: c.eraAt(halt.Finish).week})
	}
	if eras == nil {
		return c
	}
	return s.share(append(eras, rest...))
}
