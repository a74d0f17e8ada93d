package words

import "plateau/core/internal/base/worktime"

// Timeline words one plan's moments and working times: as dates where it has a calendar, and otherwise as
// days, or periods, from its start. A time of day is shown only where the date alone would mislead.
type Timeline struct {
	// Clock is the project's calendar, and Day the working time in its usual day.
	Clock *worktime.Clock
	Day   int64
	// Dated says that the plan has a calendar, and Research that it calls its days periods.
	Dated, Research bool
}

// Unit names what Days counts: "day", or "period" for a research instance.
func (t Timeline) Unit() string {
	if t.Research {
		return "period"
	}
	return "day"
}

// Days converts working time to working days.
func (t Timeline) Days(work int64) float64 { return float64(work) / float64(t.Day) }

// Length words working time: "12 days", "2.5 days", "3 hours", "99 periods".
func (t Timeline) Length(work int64) string { return Quantity(t.measure(work)) }

func (t Timeline) measure(work int64) (amount float64, unit string) {
	switch {
	case work >= t.Day || work == 0:
		return t.Days(work), t.Unit()
	case work >= worktime.Hour:
		return float64(work) / worktime.Hour, "hour"
	}
	return float64(work) / 60, "minute"
}

// Working is Length where it could be taken for clock time: "3 working days".
func (t Timeline) Working(work int64) string {
	amount, unit := t.measure(work)
	if t.Dated {
		amount, unit = tenths(amount), "working "+unit
	}
	return Quantity(amount, unit)
}

// Shift words a move by some working time: "3 working days later", "2 periods earlier".
func (t Timeline) Shift(work int64) string {
	if work < 0 {
		return t.Working(-work) + " earlier"
	}
	return t.Working(work) + " later"
}

// Gap words how long it is from one moment to a later one: in working time or, if none lies between them, in clock time.
func (t Timeline) Gap(from, to int64) string {
	if work := t.Clock.Between(from, to); work > 0 || from == to {
		return t.Working(work)
	}
	return Timeline{Day: worktime.Day}.roughLength(to - from)
}

func (t Timeline) roughLength(work int64) string {
	amount, unit := t.measure(work)
	return Quantity(Roughly(amount), unit)
}

// Move words a move from one moment to another, as Shift and Gap do.
func (t Timeline) Move(from, to int64) string {
	if to < from {
		return t.Gap(to, from) + " earlier"
	}
	return t.Gap(from, to) + " later"
}

// Exact words a moment with its time of day: "3 Mar 2026 08:00", "day 12".
func (t Timeline) Exact(moment int64) string {
	if !t.Dated {
		return t.Unit() + " " + Number(t.Days(moment))
	}
	return DateAndTime(worktime.Time(moment))
}

// Start words when something begins, without the time if no work of that day lies before it.
func (t Timeline) Start(moment int64) string {
	if !t.Dated || t.Clock.Between(worktime.Midnight(moment), moment) > 0 {
		return t.Exact(moment)
	}
	return Date(worktime.Time(moment))
}

// End words when something ends, without the time if no work of that day lies after it. Midnight ends the day before.
func (t Timeline) End(moment int64) string {
	if !t.Dated || t.Clock.Between(moment, worktime.Midnight(moment-1)+worktime.Day) > 0 {
		return t.Exact(moment)
	}
	return Date(worktime.Time(moment - 1))
}

// StartOf words a task's start. A milestone may lie at either end of its day.
func (t Timeline) StartOf(dates worktime.Interval) string {
	if t.Dated && dates.Start == dates.Finish && t.Clock.Between(dates.Start, worktime.Midnight(dates.Start)+worktime.Day) == 0 {
		return Date(worktime.Time(dates.Start))
	}
	return t.Start(dates.Start)
}

// On puts the preposition before a worded moment: "on 3 Mar 2026", "at period 12".
func (t Timeline) On(moment string) string {
	if t.Research {
		return "at " + moment
	}
	return "on " + moment
}

// During words the days that an interval touches: "on 3 Mar 2026", "from 3 to 21 May 2026", "from period 2 to 5".
func (t Timeline) During(d worktime.Interval) string {
	if !t.Dated {
		return "from " + t.Exact(d.Start) + " to " + Number(t.Days(d.Finish))
	}
	return Days(worktime.Time(d.Start), worktime.Time(d.Finish))
}

// Overload words an amount of overload: "40 hours" or, without a calendar, "5 periods".
func (t Timeline) Overload(amount float64) string {
	if !t.Dated {
		return Quantity(Roughly(amount), "period")
	}
	return Quantity(Roughly(amount), "hour")
}
