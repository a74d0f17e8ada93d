package sheet

import (
	"math"
	"slices"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// usualHours are the working days that planning tools come with, by country.
var usualHours = []string{"8-12 13-17", "9-13 15-19", "9-12 13-18", "9-12 14-19", "9-13 14-18", "8-16", "9-17", "7-12 13-16", "7-15"}

// week is a guess at the working time.
type week struct {
	days   int
	shifts []plan.Shift
	// exclusive says that a finish date is the day after the last day of work.
	exclusive bool
}

func (w week) fill(c *plan.Calendar) {
	c.Week = [7][]plan.Shift{}
	for day := 1; day <= w.days; day++ {
		c.Week[day%7] = w.shifts
	}
}

// inferWeek gives a calendar the week under which most tasks' dates agree with their durations.
func (r *reader) inferWeek(c *plan.Calendar) {
	candidates := r.candidateWeeks()
	best, most := candidates[0], math.MinInt
	for _, w := range candidates {
		w.fill(c)
		if n := r.agreements(newClock(c, r.first, r.last), w); n > most {
			best, most = w, n
		}
	}
	best.fill(c)
	r.weekDays = best.days
	days := []string{"", "Monday", "Monday to Tuesday", "Monday to Wednesday", "Monday to Thursday", "Monday to Friday", "Monday to Saturday", "every day"}
	holidays := ", without holidays"
	if len(c.Exceptions) > 0 {
		holidays = ""
	}
	r.notef(notice.Assumed, notice.Place{}, "The working time was taken to be %s, %s%s.", days[best.days], formatShifts(best.shifts), holidays)
	if best.exclusive {
		r.notef(notice.Assumed, notice.Place{}, "Each finish date was read as the day after the task's last, as the durations show.")
		for _, t := range r.tasks {
			t.finish = best.lastDay(t)
		}
	}
}

func (w week) lastDay(t *task) moment {
	if w.exclusive && !t.finish.timed && t.finish.After(t.start.Time) {
		return moment{Time: t.finish.Add(-fullDay), actual: t.finish.actual}
	}
	return t.finish
}

// candidateWeeks lists the likeliest first.
func (r *reader) candidateWeeks() []week {
	hours := [][]plan.Shift{dayOf(r.plan.Day)}
	if r.settings.day == 0 && slices.ContainsFunc(r.tasks, func(t *task) bool { return t.start.timed || t.finish.timed }) {
		for _, text := range usualHours[1:] {
			shifts, _ := parseShifts(text)
			hours = append(hours, shifts)
		}
	}
	days := []int{5, 6, 7}
	if r.settings.weekDays != 0 {
		days = []int{r.settings.weekDays}
	}
	var weeks []week
	for _, exclusive := range []bool{false, true} {
		for _, n := range days {
			for _, shifts := range hours {
				weeks = append(weeks, week{n, shifts, exclusive})
			}
		}
	}
	return weeks
}

// dayOf lays out a working day of some length: from 8, with an hour's break at noon, where that fits.
func dayOf(length time.Duration) []plan.Shift {
	const morning, noon = 8 * time.Hour, 12 * time.Hour
	switch {
	case length <= noon-morning:
		return []plan.Shift{{From: morning, To: morning + length}}
	case length <= 15*time.Hour:
		return []plan.Shift{{From: morning, To: noon}, {From: noon + time.Hour, To: morning + length + time.Hour}}
	}
	return []plan.Shift{{From: fullDay - length, To: fullDay}}
}

// agreements counts the tasks that a week explains: their dates give their duration or, if they have none,
// they start and finish at working times. A time of day outside its hours counts against it.
func (r *reader) agreements(c *clock, w week) int {
	n := 0
	for _, t := range r.tasks {
		if t.Summary || t.start.IsZero() || t.hasLength && (t.length == span{} || t.length.elapsed) {
			continue
		}
		start, finish := c.startOf(t.start), c.finishOf(w.lastDay(t))
		switch {
		case !within(w.shifts, t.start) || !within(w.shifts, t.finish):
			n--
		case t.hasLength && !finish.IsZero():
			if agree(t, c.Between(start, finish), t.length.in(r.plan.Day, w.days), r.plan.Day) {
				n++
			}
		case t.hasLength || w.exclusive:
		case c.Between(start, start.Add(time.Minute)) > 0 && c.Between(finish.Add(-time.Minute), finish) > 0:
			n++
		}
	}
	return n
}

func within(shifts []plan.Shift, m moment) bool {
	at := m.Sub(m.Truncate(fullDay))
	return !m.timed || slices.ContainsFunc(shifts, func(s plan.Shift) bool { return s.From <= at && at <= s.To })
}

// agree allows dates without a time of day to hold a part of a day at either end.
func agree(t *task, byDates, typed, day time.Duration) bool {
	if t.start.timed && t.finish.timed || typed%day == 0 {
		return byDates == typed
	}
	return byDates >= typed && byDates < typed+2*day
}
