package verify

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/plan"
)

const day = 24 * 60 * 60

// calendar returns the shifts of the day that begins at a midnight, in order, as offsets from it.
type calendar func(midnight int64) []interval

var wholeDay = []interval{{Finish: day}}

func always(int64) []interval { return wholeDay }

func midnight(moment int64) int64 { return moment - (moment%day+day)%day }

// calendar returns one of the plan's calendars.
func (j *judge) calendar(index int) calendar {
	if !j.Dated() {
		return always
	}
	if j.calendars[index] == nil {
		c := plan.StandardCalendar()
		if len(j.Calendars) > 0 {
			c = j.Calendars[index]
		}
		known := map[int64][]interval{}
		j.calendars[index] = func(date int64) []interval {
			shifts, ok := known[date]
			if !ok {
				shifts = offsets(shiftsOn(c, date))
				known[date] = shifts
			}
			return shifts
		}
	}
	return j.calendars[index]
}

func shiftsOn(c plan.Calendar, date int64) []plan.Shift {
	before, after := false, false
	for _, e := range slices.Backward(c.Exceptions) {
		from, to := midnight(e.From.Unix()), midnight(e.To.Unix())
		if from <= date && date <= to {
			return e.Shifts
		}
		before, after = before || to < date, after || from > date
	}
	if len(offsets(slices.Concat(c.Week[:]...))) == 0 && (!before || !after) {
		c = plan.StandardCalendar()
	}
	return c.Week[time.Unix(date, 0).UTC().Weekday()]
}

func offsets(shifts []plan.Shift) (joined []interval) {
	for _, s := range slices.SortedFunc(slices.Values(shifts), func(a, b plan.Shift) int { return cmp.Compare(a.From, b.From) }) {
		from, to := int64(s.From.Round(time.Second).Seconds()), int64(s.To.Round(time.Second).Seconds())
		if last := len(joined) - 1; last >= 0 && from <= joined[last].Finish {
			joined[last].Finish = max(joined[last].Finish, to)
		} else if from < to {
			joined = append(joined, interval{Start: from, Finish: to})
		}
	}
	return joined
}

// and returns the time in which both calendars work.
func (c calendar) and(other calendar) calendar {
	return func(date int64) (both []interval) {
		for _, a := range c(date) {
			for _, b := range other(date) {
				if from, to := max(a.Start, b.Start), min(a.Finish, b.Finish); from < to {
					both = append(both, interval{Start: from, Finish: to})
				}
			}
		}
		return both
	}
}

// usualWeek returns the seven days of a week that lies beyond all exceptions, from a Thursday.
func (c calendar) usualWeek() (days [7][]interval) {
	const farOff = 7 * day * 500_000
	for i := range days {
		days[i] = c(farOff + int64(i)*day)
	}
	return days
}

// usualDay returns the shifts of most working days, the longer ones in a tie.
func (c calendar) usualDay() (usual []interval) {
	count := map[int64]int{}
	for _, shifts := range c.usualWeek() {
		if own, most := total(shifts), total(usual); own > 0 {
			if count[own]++; count[own] > count[most] || count[own] == count[most] && own > most {
				usual = shifts
			}
		}
	}
	return usual
}

func total(shifts []interval) (work int64) {
	for _, s := range shifts {
		work += s.Finish - s.Start
	}
	return work
}

// each calls visit with the working time from a moment on, shift by shift, until it returns false.
func (c calendar) each(from int64, visit func(interval) bool) {
	for date := midnight(from); ; date += day {
		for _, s := range c(date) {
			if date+s.Finish > from && !visit(interval{Start: max(date+s.Start, from), Finish: date + s.Finish}) {
				return
			}
		}
	}
}

// between returns the working time from one moment to another.
func (c calendar) between(from, to int64) (work int64) {
	if to < from {
		return -c.between(to, from)
	}
	c.each(from, func(s interval) bool {
		work += max(min(s.Finish, to)-s.Start, 0)
		return s.Finish < to
	})
	return work
}

// add moves a moment by working time, and stops as soon as that is used up.
func (c calendar) add(moment, work int64) int64 {
	if work > 0 {
		c.each(moment, func(s interval) bool {
			moment, work = min(s.Start+work, s.Finish), max(work-(s.Finish-s.Start), 0)
			return work > 0
		})
	}
	for date := midnight(moment); work < 0; date -= day {
		for _, s := range slices.Backward(c(date)) {
			if end := min(date+s.Finish, moment); work < 0 && end > date+s.Start {
				moment, work = max(end+work, date+s.Start), work+end-date-s.Start
			}
		}
	}
	return moment
}
