package plan

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/schedule"
)

// Time returns the first working moment of a period, or the zero time in a plan without a calendar.
func (m *Model) Time(period int) time.Time {
	if !m.Plan.Dated() {
		return time.Time{}
	}
	return timeOf(m.grid.axis.start(period))
}

// End returns the moment at which a period's work ends, or the zero time in a plan without a calendar.
// A schedule of duration d finishes at End(d-1).
func (m *Model) End(period int) time.Time {
	if !m.Plan.Dated() {
		return time.Time{}
	}
	return timeOf(m.grid.axis.end(period + 1))
}

// PeriodAt returns the period in which a moment lies, or the next one if it lies in time off.
// It is negative before the project's start.
func (m *Model) PeriodAt(t time.Time) int { return m.grid.axis.floor(t.Unix()) }

// DurationUntil returns the longest duration, in periods, of a schedule that finishes by the given moment.
// A moment at midnight stands for a date, and includes that whole day.
func (m *Model) DurationUntil(t time.Time) int {
	moment := t.Unix()
	if moment%secondsPerDay == 0 {
		moment += secondsPerDay
	}
	duration := max(m.grid.axis.floor(moment), 0)
	if m.Plan.Dated() && m.overruns(duration, moment) {
		return duration - 1
	}
	return duration
}

// overruns reports whether a schedule of this duration can end after the moment. It can where a task
// works on a day that the axis lacks, which counts with the period before.
func (m *Model) overruns(duration int, moment int64) bool {
	p := m.Problem
	early, _ := p.EarliestStarts()     // the problem is valid
	if p.Duration(early) == duration { // with no time to spare, the earliest starts decide
		return slices.ContainsFunc(m.place(early)[:len(m.Tasks)], func(d interval) bool { return d.finish > max(moment, d.start) })
	}
	tail := tails(p)
	for v, t := range p.Tasks[:len(m.Tasks)] {
		start := duration - t.Duration
		// A milestone at the end is dated by the work before it.
		last := t.Duration > 0 && start >= early[v] && !t.Fixed && tail[v] == t.Duration
		barred := slices.ContainsFunc(t.Barred, func(b schedule.Span) bool { return b.From <= start && start < b.To })
		if last && !barred && m.grid.at(v, start).finish > moment {
			return true
		}
	}
	return false
}

// tails returns the least time from each task's start to the project's end.
func tails(p *schedule.Problem) []int {
	order, _ := p.Order() // the problem is valid
	tail, incoming := make([]int, len(p.Tasks)), make([][]schedule.Link, len(p.Tasks))
	for _, l := range p.Links {
		incoming[l.To] = append(incoming[l.To], l)
	}
	for _, v := range slices.Backward(order) {
		tail[v] = max(tail[v], p.Tasks[v].Duration)
		for _, l := range incoming[v] {
			tail[l.From] = max(tail[l.From], l.Distance+tail[v])
		}
	}
	return tail
}

// Working returns how much working time of the periods' calendar lies between two moments.
// A day with none is a day off.
func (m *Model) Working(from, to time.Time) time.Duration {
	return time.Duration(m.grid.axis.work(to.Unix())-m.grid.axis.work(from.Unix())) * time.Second
}

// Day returns the working time in a usual day of the periods' calendar.
func (m *Model) Day() time.Duration {
	if !m.Plan.Dated() {
		return m.Plan.day()
	}
	return time.Duration(m.grid.axis.clock.usualDay) * time.Second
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
