package plan

import (
	"fmt"
	"time"

	"plateau/core/internal/base/worktime"
)

// Time returns the first working moment of a period, or the zero time in a plan without a calendar.
func (m *Model) Time(period int) time.Time { return m.grid().TimeOf(m.grid().Axis.Start(period)) }

// End returns the moment at which a period's work ends, or the zero time in a plan without a calendar.
// A schedule of duration d finishes at End(d-1).
func (m *Model) End(period int) time.Time { return m.grid().TimeOf(m.grid().Axis.End(period + 1)) }

// PeriodAt returns the period in which a moment lies, or the next one if it lies in time off.
// It is negative before the project's start.
func (m *Model) PeriodAt(t time.Time) int { return m.grid().Axis.Floor(t.Unix()) }

// DurationUntil returns the longest duration, in periods, of a schedule that finishes by the given moment.
// A moment at midnight stands for a date, and includes that whole day.
func (m *Model) DurationUntil(t time.Time) int {
	g, moment := m.grid(), EndOf(t).Unix()
	duration := max(g.Axis.Floor(moment), 0)
	// Work on a day that the periods' calendar lacks can end after the moment, and still within this duration.
	if early := g.Earliest(); early.Point().Duration == duration && early.Measures().Finish > moment {
		return duration - 1
	}
	return duration
}

// EndOf returns the end of the day if t is a midnight, and so stands for a date, and otherwise t.
func EndOf(t time.Time) time.Time {
	if t.Unix()%worktime.Day == 0 {
		return t.AddDate(0, 0, 1)
	}
	return t
}

// Working returns how much working time of the periods' calendar lies between two moments.
// A day with none is a day off.
func (m *Model) Working(from, to time.Time) time.Duration {
	return Clock{m.grid().Axis.Clock}.Between(from, to)
}

// Day returns the working time in a usual day of the periods' calendar.
func (m *Model) Day() time.Duration {
	if !m.Plan.Dated() {
		return m.Plan.day()
	}
	return time.Duration(m.grid().Axis.Clock.UsualDay) * time.Second
}

// Days converts periods to working days.
func (m *Model) Days(periods int) float64 {
	return float64(periods) * m.Period.Seconds() / m.Day().Seconds()
}

// PeriodName names one period: "day", "hour", "4 hours" or, in a plan without a calendar, "period".
func (m *Model) PeriodName() string {
	count, unit := m.Period.Minutes(), "minute"
	switch {
	case m.Period == m.Day() && !m.Plan.Dated():
		return "period"
	case m.Period%m.Day() == 0:
		count, unit = m.Days(1), "day"
	case m.Period%time.Hour == 0:
		count, unit = m.Period.Hours(), "hour"
	}
	if count == 1 {
		return unit
	}
	return fmt.Sprintf("%g %ss", count, unit)
}
