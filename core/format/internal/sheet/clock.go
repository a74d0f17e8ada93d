package sheet

import (
	"time"

	"plateau/core/plan"
)

const (
	fullDay     = 24 * time.Hour
	standardDay = 8 * time.Hour
)

// clock measures a calendar's working time over a range of days.
type clock struct {
	calendar *plan.Calendar
	first    time.Time
	// shifts holds each day's, and before the working time up to each day.
	shifts [][]plan.Shift
	before []time.Duration
}

func newClock(calendar *plan.Calendar, first, last time.Time) *clock {
	c := &clock{calendar: calendar, first: first.Truncate(fullDay)}
	days := c.day(last) + 2
	c.shifts, c.before = make([][]plan.Shift, days), make([]time.Duration, days+1)
	for day := range days {
		c.shifts[day] = calendar.Week[(int(c.first.Weekday())+day)%7]
	}
	for _, e := range calendar.Exceptions {
		for day := max(c.day(e.From), 0); day <= min(c.day(e.To), days-1); day++ {
			c.shifts[day] = e.Shifts
		}
	}
	for day, shifts := range c.shifts {
		c.before[day+1] = c.before[day] + workUntil(shifts, fullDay)
	}
	return c
}

func (c *clock) day(t time.Time) int { return int((t.Unix() - c.first.Unix()) / 86400) }

func workUntil(shifts []plan.Shift, until time.Duration) time.Duration {
	var work time.Duration
	for _, s := range shifts {
		work += max(min(s.To, until)-s.From, 0)
	}
	return work
}

// between gives the working time from one moment to another, both within the range.
func (c *clock) between(from, to time.Time) time.Duration {
	until := func(t time.Time) time.Duration {
		day := c.day(t)
		return c.before[day] + workUntil(c.shifts[day], t.Sub(t.Truncate(fullDay)))
	}
	return until(to) - until(from)
}

// startOf gives a date without a time of day the start of its work.
func (c *clock) startOf(m moment) time.Time {
	if m.timed || m.IsZero() {
		return m.Time
	}
	return m.Add(c.shiftsOn(m.Time)[0].From)
}

// finishOf gives a date without a time of day the end of its work.
func (c *clock) finishOf(m moment) time.Time {
	if m.timed || m.IsZero() {
		return m.Time
	}
	shifts := c.shiftsOn(m.Time)
	return m.Add(shifts[len(shifts)-1].To)
}

// shiftsOn gives a day's shifts or, if it has none, those of a working day.
func (c *clock) shiftsOn(t time.Time) []plan.Shift {
	if day := c.day(t); day >= 0 && day < len(c.shifts) && len(c.shifts[day]) > 0 {
		return c.shifts[day]
	}
	for _, shifts := range c.calendar.Week {
		if len(shifts) > 0 {
			return shifts
		}
	}
	return []plan.Shift{{To: fullDay}}
}
