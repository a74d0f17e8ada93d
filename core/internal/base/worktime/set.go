package worktime

import (
	"slices"
)

// Calendar says when work can happen. Shifts are offsets from midnight.
type Calendar struct {
	// Week is indexed by time.Weekday.
	Week [7][]Interval
	// Exceptions replace the week's shifts; where two overlap, the later one wins.
	Exceptions []Exception
	// Outside is the week before the first exception and after the last.
	Outside [7][]Interval
}

// Exception gives other shifts to the days from one midnight up to another.
type Exception struct {
	Days   Interval
	Shifts []Interval
}

// Set makes the clocks of one plan. Clocks with the same working time are one, so that comparing
// pointers tells whether two tasks work alike.
type Set struct {
	// Always works around the clock: elapsed time, and all time in a plan without a calendar.
	Always *Clock
	all    []*Clock
	alike  map[totals][]*Clock
	joined map[joint]*Clock
}

// totals is what clocks with the same working time have in common, however their exceptions are written: the time
// in their first and their last week, and how far the exceptions put them ahead of the last.
type totals struct{ firstWeek, lastWeek, offset int64 }

// joint is a way to join two clocks: keep says whether the result works when only a, only b, or both do.
type joint struct {
	a, b *Clock
	keep struct{ a, b, both bool }
}

// NewSet returns a set without any calendar.
func NewSet() *Set {
	s := &Set{alike: map[totals][]*Clock{}, joined: map[joint]*Clock{}}
	s.Always = s.share([]era{{week: newWeek([]Interval{{0, Week}})}})
	return s
}

// share returns the set's clock with this working time, or nil if there is no working time at all.
func (s *Set) share(eras []era) *Clock {
	made := newClock(eras)
	if len(made.eras) == 1 && made.UsualWeek() == 0 {
		return nil
	}
	last := made.eras[len(made.eras)-1]
	key := totals{made.eras[0].week.total, last.week.total, last.offset}
	if i := slices.IndexFunc(s.alike[key], made.worksLike); i >= 0 {
		return s.alike[key][i]
	}
	s.all, s.alike[key] = append(s.all, made), append(s.alike[key], made)
	return made
}

// worksLike reports whether two clocks have the same working time. Their eras may differ, as by a holiday on a day off.
func (c *Clock) worksLike(other *Clock) bool {
	a, b := c.eras, other.eras
	for from := int64(Never); from < Ever; {
		until := min(endOfFirst(a), endOfFirst(b))
		if !a[0].week.worksLike(b[0].week, Interval{from, until}) {
			return false
		}
		if endOfFirst(a) == until {
			a = a[1:]
		}
		if endOfFirst(b) == until {
			b = b[1:]
		}
		from = until
	}
	return true
}

func endOfFirst(eras []era) int64 {
	if len(eras) == 1 {
		return Ever
	}
	return eras[1].from
}

// Adopt returns the set's clock with the working time of one from another set.
func (s *Set) Adopt(c *Clock) *Clock { return s.share(slices.Clone(c.eras)) }

// Of returns a calendar's clock. It cuts time at the ends of the exceptions.
func (s *Set) Of(c Calendar) *Clock {
	cuts := []int64{Never}
	for _, e := range c.Exceptions {
		cuts = append(cuts, e.Days.Start, e.Days.Finish)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	eras, usual, outside := make([]era, len(cuts)), weekOf(c.Week), weekOf(c.Outside)
	// open leads from an era to the first at or after it that no later exception has claimed.
	open := make([]int, len(cuts))
	for i, cut := range cuts {
		eras[i], open[i] = era{from: cut, week: usual}, i
	}
	eras[0].week, eras[len(eras)-1].week = outside, outside
	for _, e := range slices.Backward(c.Exceptions) {
		pattern := weekOf([7][]Interval(slices.Repeat([][]Interval{e.Shifts}, 7)))
		for i, _ := slices.BinarySearch(cuts, e.Days.Start); cuts[i] < e.Days.Finish; i = open[i] {
			if open[i] == i {
				eras[i].week, open[i] = pattern, i+1
			}
			open[i] = open[open[i]]
		}
	}
	return s.share(eras)
}

// WithDay returns the clock with the hours of its usual day on the day of a moment, if that is a day off.
func (s *Set) WithDay(c *Clock, moment int64) *Clock {
	midnight := Midnight(moment)
	if c.Between(midnight, midnight+Day) > 0 {
		return c
	}
	_, usual := c.usualWeek().usualDay()
	day := Exception{Days: Interval{midnight, midnight + Day}}
	for _, shift := range c.usualWeek().shifts {
		day.Shifts = append(day.Shifts, Interval{max(shift.Start-usual, 0), min(shift.Finish-usual, Day)})
	}
	return s.Union(c, s.Of(Calendar{Exceptions: []Exception{day}}))
}

// Overlap returns the time in which both clocks work, or nil if there is none.
func (s *Set) Overlap(a, b *Clock) *Clock { return s.join(a, b, false, false, true) }

// Union returns the time in which either clock works.
func (s *Set) Union(a, b *Clock) *Clock { return s.join(a, b, true, true, true) }

// Without returns the time in which a works and b does not, or nil if there is none.
func (s *Set) Without(a, b *Clock) *Clock { return s.join(a, b, true, false, false) }

func (s *Set) join(a, b *Clock, onlyA, onlyB, both bool) *Clock {
	j := joint{a: a, b: b}
	j.keep.a, j.keep.b, j.keep.both = onlyA, onlyB, both
	if known, ok := s.joined[j]; ok {
		return known
	}
	var cuts []int64
	for _, e := range slices.Concat(a.eras, b.eras) {
		cuts = append(cuts, e.from)
	}
	slices.Sort(cuts)
	keep := func(x, y bool) bool { return x && y && both || x && !y && onlyA || !x && y && onlyB }
	var eras []era
	for _, cut := range slices.Compact(cuts) {
		eras = append(eras, era{from: cut, week: a.eraAt(cut).week.join(b.eraAt(cut).week, keep)})
	}
	s.joined[j] = s.share(eras)
	return s.joined[j]
}

// Grain returns the longest time, of at most an hour, that divides the ends of all shifts.
func (s *Set) Grain() int64 {
	grain := int64(Hour)
	for _, c := range s.all {
		for _, e := range c.eras {
			if e.from != Never {
				grain = GCD(grain, e.from)
			}
			for _, shift := range e.week.shifts {
				grain = GCD(GCD(grain, shift.Start), shift.Finish)
			}
		}
	}
	return grain
}

// Tabulate speeds up the set's clocks within an interval, or as much of it as a few megabytes hold.
// No clock may be in use meanwhile.
func (s *Set) Tabulate(within Interval) {
	const mostDays, mostDaysInAll = 20 * 365, 200_000
	within.Finish = min(within.Finish, within.Start+Day*int64(min(mostDays, mostDaysInAll/len(s.all))))
	for _, c := range s.all {
		if !c.always {
			c.table = newTable(c, within)
		}
	}
}
