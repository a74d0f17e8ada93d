package verify

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"plateau/core/plan"
)

const day = 24 * 60 * 60

func midnight(moment int64) int64 { return moment - (moment%day+day)%day }

// calendar says when work is done, one day at a time.
type calendar struct {
	// shiftsOn returns the shifts of the day that begins at a midnight, in order, as offsets from it.
	shiftsOn func(date int64) []interval
	// exceptions covers the days on which the plan departs from the usual week.
	exceptions []plan.Exception
	// nonstop says that all time is working time.
	nonstop bool

	known  atomic.Pointer[table]
	mutex  sync.Mutex
	splits map[*calendar]split
}

// calendars holds those of a plan.
type calendars struct {
	always *calendar
	listed []*calendar
	// differing remembers the answers of differ. Only New asks.
	differing map[[2]*calendar]bool
	// halted remembers the answers of Verifier.halted.
	halted map[*calendar][]haltedCalendar
}

func newCalendars(p *plan.Plan) *calendars {
	wholeDay := []interval{{Finish: day}}
	all := &calendars{differing: map[[2]*calendar]bool{}, halted: map[*calendar][]haltedCalendar{}}
	all.always = &calendar{shiftsOn: func(int64) []interval { return wholeDay }, nonstop: true}
	switch {
	case !p.Dated():
		all.listed = slices.Repeat([]*calendar{all.always}, max(len(p.Calendars), 1))
	case len(p.Calendars) == 0:
		all.listed = []*calendar{newCalendar(plan.StandardCalendar())}
	default:
		for _, c := range p.Calendars {
			all.listed = append(all.listed, newCalendar(c))
		}
	}
	return all
}

// calendar returns one of the plan's calendars.
func (v *Verifier) calendar(index int) *calendar { return v.calendars.listed[index] }

// newCalendar reads a calendar. One whose week has no work takes the standard week before and after its exceptions.
func newCalendar(c plan.Calendar) *calendar {
	week := weekOf(c)
	outer := week
	if len(slices.Concat(week[:]...)) == 0 {
		outer = weekOf(plan.StandardCalendar())
	}
	excepted := make([]interval, len(c.Exceptions))
	for i, e := range c.Exceptions {
		excepted[i] = interval{Start: midnight(e.From.Unix()), Finish: midnight(e.To.Unix())}
	}
	shiftsOn := func(date int64) []interval {
		before, after := false, false
		for i, days := range slices.Backward(excepted) {
			if days.Start <= date && date <= days.Finish {
				return offsets(c.Exceptions[i].Shifts)
			}
			before = before || days.Finish < date
			after = after || days.Start > date
		}
		weekday := time.Unix(date, 0).UTC().Weekday()
		if before && after {
			return week[weekday]
		}
		return outer[weekday]
	}
	return &calendar{shiftsOn: shiftsOn, exceptions: c.Exceptions}
}

func weekOf(c plan.Calendar) (week [7][]interval) {
	for weekday, shifts := range c.Week {
		week[weekday] = offsets(shifts)
	}
	return week
}

// offsets puts shifts in order, and joins those that touch.
func offsets(shifts []plan.Shift) (joined []interval) {
	shifts = slices.Clone(shifts)
	slices.SortFunc(shifts, func(a, b plan.Shift) int { return cmp.Compare(a.From, b.From) })
	for _, s := range shifts {
		from, to := seconds(s.From), seconds(s.To)
		if last := len(joined) - 1; last >= 0 && from <= joined[last].Finish {
			joined[last].Finish = max(joined[last].Finish, to)
		} else if from < to {
			joined = append(joined, interval{Start: from, Finish: to})
		}
	}
	return joined
}

// split is a calendar's working time, divided by whether another calendar works.
type split struct{ shared, rest *calendar }

func (c *calendar) splitBy(other *calendar) split {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if known, ok := c.splits[other]; ok {
		return known
	}
	made := split{
		shared: &calendar{shiftsOn: func(date int64) []interval { return common(c.shiftsOn(date), other.shiftsOn(date)) }},
		rest:   &calendar{shiftsOn: func(date int64) []interval { return without(c.shiftsOn(date), other.shiftsOn(date)) }},
	}
	made.shared.exceptions = slices.Concat(c.exceptions, other.exceptions)
	if c.nonstop {
		made.shared = other
	} else if c == other {
		made.shared = c
	}
	if c.splits == nil {
		c.splits = map[*calendar]split{}
	}
	c.splits[other] = made
	return made
}

// common returns the time that two lists of shifts share. Most often that is the first list, which saves memory.
func common(some, others []interval) []interval {
	both := make([]interval, 0, fewShifts)
	for _, a := range some {
		for _, b := range others {
			from, to := max(a.Start, b.Start), min(a.Finish, b.Finish)
			if from < to {
				both = append(both, interval{Start: from, Finish: to})
			}
		}
	}
	if slices.Equal(both, some) {
		return some
	}
	return append([]interval(nil), both...)
}

// fewShifts is more than most days have. A list with room for so many needs no allocation.
const fewShifts = 8

// without returns the time of some shifts that others do not cover.
func without(some, others []interval) []interval {
	gaps := make([]interval, 0, fewShifts)
	from := int64(0)
	for _, s := range others {
		gaps = append(gaps, interval{Start: from, Finish: s.Start})
		from = s.Finish
	}
	return common(some, append(gaps, interval{Start: from, Finish: day}))
}

// withDay returns the calendar with its usual shifts on a date, if that is a day off.
func (c *calendar) withDay(date int64) *calendar {
	if len(c.shiftsOn(date)) > 0 {
		return c
	}
	usual := c.usualDay()
	shiftsOn := func(other int64) []interval {
		if other == date {
			return usual
		}
		return c.shiftsOn(other)
	}
	return &calendar{shiftsOn: shiftsOn, exceptions: c.exceptions}
}

// usualWeek returns the seven days of a week that lies beyond all exceptions, from a Thursday.
func (c *calendar) usualWeek() (days [7][]interval) {
	const farOff = 7 * day * 500_000
	for i := range days {
		days[i] = c.shiftsOn(farOff + int64(i)*day)
	}
	return days
}

// usualDay returns the shifts of most working days, the longer ones in a tie.
func (c *calendar) usualDay() (usual []interval) {
	count := map[int64]int{}
	for _, shifts := range c.usualWeek() {
		own, most := total(shifts), total(usual)
		if own == 0 {
			continue
		}
		count[own]++
		if count[own] > count[most] || count[own] == count[most] && own > most {
			usual = shifts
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

// differ reports whether two calendars differ on any day.
func (all *calendars) differ(a, b *calendar) bool {
	pair := [2]*calendar{a, b}
	if _, known := all.differing[pair]; !known {
		all.differing[pair] = a != b && !sameDays(a, b)
	}
	return all.differing[pair]
}

// sameDays reports whether two calendars agree in a usual week, and on the days of their exceptions.
func sameDays(a, b *calendar) bool {
	weekA, weekB := a.usualWeek(), b.usualWeek()
	if !slices.EqualFunc(weekA[:], weekB[:], slices.Equal) {
		return false
	}
	for _, e := range slices.Concat(a.exceptions, b.exceptions) {
		for date := midnight(e.From.Unix()); date <= e.To.Unix(); date += day {
			if !slices.Equal(a.shiftsOn(date), b.shiftsOn(date)) {
				return false
			}
		}
	}
	return true
}
