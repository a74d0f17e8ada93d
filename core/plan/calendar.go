package plan

import "time"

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
type Clock struct{ clock *clock }

// Clock prepares the calendar for arithmetic. A week without working time counts as the standard one.
func (c Calendar) Clock() Clock { return Clock{newClocks([]Calendar{c}, true).of(0)} }

// Between returns the working time from one moment to another.
func (c Clock) Between(from, to time.Time) time.Duration {
	return time.Duration(c.clock.work(to.Unix())-c.clock.work(from.Unix())) * time.Second
}

// Add moves a moment by working time, and stops as soon as that is used up: going forward, in the evening.
func (c Clock) Add(t time.Time, work time.Duration) time.Time {
	return timeOf(c.clock.add(t.Unix(), seconds(work)))
}

// Next returns the first working moment from t on.
func (c Clock) Next(t time.Time) time.Time { return timeOf(c.clock.next(t.Unix())) }

// StandardCalendar works Monday to Friday, from 8 to 12 and from 13 to 17.
func StandardCalendar() Calendar {
	c := Calendar{Name: "Standard"}
	for day := time.Monday; day <= time.Friday; day++ {
		c.Week[day] = []Shift{{8 * time.Hour, 12 * time.Hour}, {13 * time.Hour, 17 * time.Hour}}
	}
	return c
}
