package worktime

import (
	"iter"
	"slices"
	"sort"
)

// era is a stretch of time with one weekly pattern. It lasts until the next era begins.
type era struct {
	from int64
	week *week
	// done is the clock's working time at from, and offset what the clock is ahead of the pattern.
	done, offset int64
}

// Clock converts between moments and working time. Its first era reaches back for ever.
// The clock of a calendar never runs out; a part of one may, and then gives Never or Ever.
type Clock struct {
	eras []era
	// UsualDay is the working time of most working days once the exceptions are over.
	UsualDay int64
	always   bool
	table    table
}

func newClock(eras []era) *Clock {
	eras = slices.CompactFunc(eras, func(a, b era) bool { return slices.Equal(a.week.shifts, b.week.shifts) })
	eras[0].from, eras[0].done, eras[0].offset = Never, Never, 0
	for i := 1; i < len(eras); i++ {
		e, before := &eras[i], eras[i-1]
		e.done = before.offset + before.week.work(e.from)
		e.offset = e.done - e.week.work(e.from)
	}
	c := &Clock{eras: eras, always: len(eras) == 1 && eras[0].week.total == Week}
	c.UsualDay, _ = c.usualWeek().usualDay()
	return c
}

func (c *Clock) eraAt(moment int64) *era {
	return &c.eras[sort.Search(len(c.eras)-1, func(i int) bool { return c.eras[i+1].from > moment })]
}

// Work returns the working time up to a moment, from an arbitrary zero.
func (c *Clock) Work(moment int64) int64 {
	if uint64(moment-c.table.first.moment) < c.table.length {
		return c.table.work(moment)
	}
	if c.always {
		return moment
	}
	e := c.eraAt(moment)
	return e.offset + e.week.work(moment)
}

// Between returns the working time from one moment to another.
func (c *Clock) Between(from, to int64) int64 { return c.Work(to) - c.Work(from) }

// StartAt returns the last moment with the given working time: Monday morning, not Friday evening.
func (c *Clock) StartAt(work int64) int64 {
	if uint64(work-c.table.first.work) < c.table.total {
		return c.table.startAt(work)
	}
	if c.always {
		return work
	}
	return c.shiftAt(work).Start
}

// shiftAt returns the rest of the shift that goes on after so much working time.
func (c *Clock) shiftAt(work int64) Interval {
	last := len(c.eras) - 1
	i := sort.Search(last, func(i int) bool { return c.eras[i+1].done > work })
	switch e := &c.eras[i]; {
	case e.week.total > 0 && i < last:
		shift := e.week.shiftAt(work - e.offset)
		return Interval{shift.Start, min(shift.Finish, c.eras[i+1].from)}
	case e.week.total > 0:
		return e.week.shiftAt(work - e.offset)
	case i == last:
		return Interval{Ever, Ever}
	}
	return Interval{Never, Never}
}

// FinishAt returns the first moment with the given working time: Friday evening, not Monday morning.
func (c *Clock) FinishAt(work int64) int64 { return c.StartAt(work-1) + 1 }

// Next returns the first working moment from the given one on.
func (c *Clock) Next(moment int64) int64 { return c.StartAt(c.Work(moment)) }

// Previous returns the last end of working time up to the given moment.
func (c *Clock) Previous(moment int64) int64 { return c.FinishAt(c.Work(moment)) }

// Add moves a moment by working time, and stops as soon as that time is used up.
func (c *Clock) Add(moment, work int64) int64 {
	switch {
	case work > 0:
		return c.FinishAt(c.Work(moment) + work)
	case work < 0:
		return c.StartAt(c.Work(moment) + work)
	}
	return moment
}

// Shifts yields the stretches of working time within an interval.
func (c *Clock) Shifts(within Interval) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		for work, end := c.Work(within.Start), c.Work(within.Finish); work < end; {
			shift := c.shiftAt(work)
			shift.Finish = min(shift.Finish, within.Finish)
			if work += shift.Finish - shift.Start; !yield(shift) {
				return
			}
		}
	}
}

// LongestPause returns the most that another clock works between two shifts of this one, as far as this one is tabulated.
func (c *Clock) LongestPause(other *Clock) (longest int64) {
	if !c.Endless() {
		return Ever
	}
	for i := 1; i < len(c.table.shifts); i++ {
		next := c.table.shifts[i]
		longest = max(longest, other.Between(c.FinishAt(next.work), next.moment))
	}
	return longest
}

func (c *Clock) usualWeek() *week { return c.eras[len(c.eras)-1].week }

// UsualWeek returns the working time in a week once the exceptions are over.
func (c *Clock) UsualWeek() int64 { return c.usualWeek().total }

// Alike reports whether two clocks differ in their exceptions at most.
func (c *Clock) Alike(other *Clock) bool {
	return slices.Equal(c.usualWeek().shifts, other.usualWeek().shifts)
}

// Endless reports whether there is working time before and after every moment.
func (c *Clock) Endless() bool { return c.eras[0].week.total > 0 && c.UsualWeek() > 0 }
