package plan

import (
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
)

// Calendar says when work can happen.
type Calendar struct {
	Name string
	// Week holds each weekday's shifts in order, indexed by time.Weekday.
	Week [7][]Shift
	// Exceptions replace the week's shifts on their dates; where two overlap, the later one wins.
	Exceptions []Exception
}

// Shift is working time within a day, as offsets from midnight.
type Shift struct{ From, To time.Duration }

// Exception gives other shifts to the days from From to To, both midnights and both included.
// Without shifts, the days are holidays.
type Exception struct {
	From, To time.Time
	Shifts   []Shift
}

// Clock does arithmetic in a calendar's working time.
type Clock struct{ clock *worktime.Clock }

// Clock prepares the calendar for arithmetic. A week without working time counts as the standard one.
func (c Calendar) Clock() Clock { return Clock{worktime.NewSet().Of(c.inSeconds())} }

// Between returns the working time from one moment to another.
func (c Clock) Between(from, to time.Time) time.Duration {
	return time.Duration(c.clock.Between(from.Unix(), to.Unix())) * time.Second
}

// Add moves a moment by working time, and stops as soon as that is used up: going forward, in the evening.
func (c Clock) Add(t time.Time, work time.Duration) time.Time {
	return worktime.Time(c.clock.Add(t.Unix(), worktime.Seconds(work)))
}

// Next returns the first working moment from t on.
func (c Clock) Next(t time.Time) time.Time { return worktime.Time(c.clock.Next(t.Unix())) }

// idle reports whether the calendar's week has no working time.
func (c Calendar) idle() bool {
	return !slices.ContainsFunc(slices.Concat(c.Week[:]...), func(s Shift) bool { return worktime.Seconds(s.From) < worktime.Seconds(s.To) })
}

func (c Calendar) inSeconds() (converted worktime.Calendar) {
	convert := func(shifts []Shift) (intervals []worktime.Interval) {
		for _, s := range shifts {
			intervals = append(intervals, worktime.Between(worktime.Seconds(s.From), worktime.Seconds(s.To)))
		}
		return intervals
	}
	outside := c
	if c.idle() {
		outside = StandardCalendar()
	}
	for day := range c.Week {
		converted.Week[day], converted.Outside[day] = convert(c.Week[day]), convert(outside.Week[day])
	}
	for _, e := range c.Exceptions {
		days := worktime.Between(worktime.Midnight(e.From.Unix()), worktime.Midnight(e.To.Unix())+worktime.Day)
		converted.Exceptions = append(converted.Exceptions, worktime.Exception{Days: days, Shifts: convert(e.Shifts)})
	}
	return converted
}

// StandardCalendar works Monday to Friday, from 8 to 12 and from 13 to 17.
func StandardCalendar() Calendar {
	c := Calendar{Name: "Standard"}
	for day := time.Monday; day <= time.Friday; day++ {
		c.Week[day] = []Shift{{8 * time.Hour, 12 * time.Hour}, {13 * time.Hour, 17 * time.Hour}}
	}
	return c
}
