package sheet

import (
	"time"

	"plateau/core/plan"
)

const (
	fullDay     = 24 * time.Hour
	standardDay = 8 * time.Hour
)

// clock measures a calendar's working time, and gives times of day to the dates within a range of days.
type clock struct {
	plan.Clock
	calendar *plan.Calendar
	first    time.Time
	// shifts holds each day's.
	shifts [][]plan.Shift
}

func newClock(calendar *plan.Calendar, first, last time.Time) *clock {
	first = first.Truncate(fullDay)
	return &clock{Clock: atMidnight(*calendar).Clock(), calendar: calendar, first: first, shifts: shiftsByDay(calendar, first, last)}
}

// shiftsByDay lists the shifts of each day from the first, a midnight, up to the day after the last.
func shiftsByDay(calendar *plan.Calendar, first, last time.Time) [][]plan.Shift {
	days := make([][]plan.Shift, daysBetween(first, last)+2)
	for day := range days {
		days[day] = calendar.Week[(int(first.Weekday())+day)%7]
	}
	for _, e := range calendar.Exceptions {
		for day := max(daysBetween(first, e.From), 0); day <= min(daysBetween(first, e.To), len(days)-1); day++ {
			days[day] = e.Shifts
		}
	}
	return days
}

func daysBetween(first, t time.Time) int { return int((t.Unix() - first.Unix()) / 86400) }

// Clocks prepares a plan's calendars for arithmetic, each when it is first needed.
type Clocks struct {
	plan     *plan.Plan
	prepared map[int]plan.Clock
}

// NewClocks returns the clocks of a plan, which may still gain calendars.
func NewClocks(p *plan.Plan) *Clocks {
	return &Clocks{p, map[int]plan.Clock{-1: RoundTheClock().Clock()}}
}

// Calendar returns the clock of one of the plan's calendars.
func (c *Clocks) Calendar(index int) plan.Clock {
	if _, known := c.prepared[index]; !known {
		c.prepared[index] = c.plan.Calendars[index].Clock()
	}
	return c.prepared[index]
}

// Of returns the clock that a task works by.
func (c *Clocks) Of(t *plan.Task) plan.Clock {
	if t.Elapsed {
		return c.Calendar(-1)
	}
	return c.Calendar(t.Calendar)
}

// RoundTheClock returns a calendar without time off.
func RoundTheClock() plan.Calendar {
	always := plan.Calendar{Name: "24 hours"}
	for day := range always.Week {
		always.Week[day] = []plan.Shift{{To: fullDay}}
	}
	return always
}

func workIn(shifts []plan.Shift) time.Duration {
	var work time.Duration
	for _, s := range shifts {
		work += s.To - s.From
	}
	return work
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
	if day := daysBetween(c.first, t); day >= 0 && day < len(c.shifts) && len(c.shifts[day]) > 0 {
		return c.shifts[day]
	}
	for _, shifts := range c.calendar.Week {
		if len(shifts) > 0 {
			return shifts
		}
	}
	return []plan.Shift{{To: fullDay}}
}
