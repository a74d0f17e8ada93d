package plan

import (
	"encoding/binary"
	"slices"
	"time"
)

// clocks compiles a plan's calendars on demand. Calendars with the same working time share one clock,
// so that comparing pointers tells whether two tasks work alike.
type clocks struct {
	calendars []Calendar
	compiled  []*clock
	known     map[string]*clock
	overlaps  map[[2]*clock]*clock
	// always works around the clock: elapsed time, and all time in a plan without a calendar.
	always *clock
	// idle names the calendars in use whose week has no working time.
	idle []string
}

func newClocks(calendars []Calendar, dated bool) *clocks {
	c := &clocks{calendars: calendars, known: map[string]*clock{}, overlaps: map[[2]*clock]*clock{}}
	if len(c.calendars) == 0 {
		c.calendars = []Calendar{StandardCalendar()}
	}
	c.compiled = make([]*clock, len(c.calendars))
	c.always = c.share([]era{{week: newWeek([]interval{{0, secondsPerWeek}})}})
	if !dated {
		for i := range c.compiled {
			c.compiled[i] = c.always
		}
	}
	return c
}

func (c *clocks) share(eras []era) *clock {
	made := newClock(eras)
	var key []byte
	for _, e := range made.eras {
		key = binary.AppendVarint(binary.AppendVarint(key, e.from), int64(len(e.week.shifts)))
		for _, s := range e.week.shifts {
			key = binary.AppendVarint(binary.AppendVarint(key, s.start), s.finish)
		}
	}
	if c.known[string(key)] == nil {
		c.known[string(key)] = made
	}
	return c.known[string(key)]
}

func (c *clocks) of(calendar int) *clock {
	if c.compiled[calendar] == nil {
		source := c.calendars[calendar]
		usual := weekOf(source.Week)
		outside := usual
		if usual.total == 0 {
			outside = weekOf(StandardCalendar().Week)
			c.idle = append(c.idle, source.Name)
		}
		c.compiled[calendar] = c.share(erasOf(source.Exceptions, usual, outside))
	}
	return c.compiled[calendar]
}

func weekOf(days [7][]Shift) *week {
	var shifts []interval
	for weekday, day := range days {
		midnight := int64((weekday+7-int(time.Thursday))%7) * secondsPerDay
		for _, s := range day {
			shifts = append(shifts, interval{midnight + seconds(s.From), midnight + seconds(s.To)})
		}
	}
	return newWeek(shifts)
}

// erasOf cuts time at the exceptions' ends. The outside week holds before the first and after the last.
func erasOf(exceptions []Exception, usual, outside *week) []era {
	days := func(e Exception) (from, to int64) {
		return floorDiv(e.From.Unix(), secondsPerDay) * secondsPerDay, (floorDiv(e.To.Unix(), secondsPerDay) + 1) * secondsPerDay
	}
	cuts := []int64{never}
	for _, e := range exceptions {
		from, to := days(e)
		cuts = append(cuts, from, to)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	eras := make([]era, len(cuts))
	// open leads from an era to the first at or after it that no later exception has claimed.
	open := make([]int, len(cuts))
	for i, cut := range cuts {
		eras[i], open[i] = era{from: cut, week: usual}, i
	}
	eras[0].week, eras[len(eras)-1].week = outside, outside
	for _, e := range slices.Backward(exceptions) {
		from, to := days(e)
		pattern := weekOf([7][]Shift{e.Shifts, e.Shifts, e.Shifts, e.Shifts, e.Shifts, e.Shifts, e.Shifts})
		for i, _ := slices.BinarySearch(cuts, from); cuts[i] < to; i = open[i] {
			if open[i] == i {
				eras[i].week, open[i] = pattern, i+1
			}
			open[i] = open[open[i]]
		}
	}
	return eras
}

// overlap returns the time in which both clocks work, or nil if their usual weeks never meet.
func (c *clocks) overlap(a, b *clock) *clock {
	both, done := c.overlaps[[2]*clock{a, b}]
	if !done {
		both = c.combine(a, b, func(x, y *week) (shifts []interval) {
			for _, s := range x.shifts {
				for _, t := range y.shifts {
					if max(s.start, t.start) < min(s.finish, t.finish) {
						shifts = append(shifts, interval{max(s.start, t.start), min(s.finish, t.finish)})
					}
				}
			}
			return shifts
		})
		c.overlaps[[2]*clock{a, b}] = both
	}
	return both
}

// union returns the time in which either clock works.
func (c *clocks) union(a, b *clock) *clock {
	return c.combine(a, b, func(x, y *week) []interval { return slices.Concat(x.shifts, y.shifts) })
}

func (c *clocks) combine(a, b *clock, shifts func(x, y *week) []interval) *clock {
	if a == b {
		return a
	}
	var cuts []int64
	for _, e := range slices.Concat(a.eras, b.eras) {
		cuts = append(cuts, e.from)
	}
	slices.Sort(cuts)
	var eras []era
	for _, cut := range slices.Compact(cuts) {
		eras = append(eras, era{from: cut, week: newWeek(shifts(a.eraAt(cut).week, b.eraAt(cut).week))})
	}
	if eras[0].week.total == 0 || eras[len(eras)-1].week.total == 0 {
		return nil
	}
	return c.share(eras)
}
