package mspdi

import (
	"cmp"
	"time"

	"plateau/core/plan"
)

func formatTime(d time.Duration) string { return time.Time{}.Add(d).Format(time.TimeOnly) }

func workingTimes(shifts []plan.Shift) *workingTimesXML {
	if len(shifts) == 0 {
		return nil
	}
	times := &workingTimesXML{}
	for _, s := range shifts {
		times.WorkingTime = append(times.WorkingTime, workingTimeXML{formatTime(s.From), formatTime(s.To)})
	}
	return times
}

func (w *writer) addCalendars(finish time.Time) {
	for i, c := range w.plan.Calendars {
		name := w.calendarNames.unique(cmp.Or(c.Name, "Calendar"), longestCalendarName)
		x := calendarXML{UID: i + 1, Name: name, IsBaseCalendar: 1, BaseCalendarUID: -1, WeekDays: &weekDaysXML{}}
		for day, shifts := range c.Week {
			x.WeekDays.WeekDay = append(x.WeekDays.WeekDay, weekDayXML{day + 1, flag(len(shifts) > 0), workingTimes(shifts)})
		}
		const years = 10
		x.Exceptions = exceptionsOf(c, w.plan.Start.AddDate(-years, 0, 0).Truncate(24*time.Hour), finish.AddDate(years, 0, 0))
		w.Calendars = append(w.Calendars, x)
	}
}

// exceptionsOf returns a calendar's exceptions between two dates without overlaps, which MS Project refuses.
func exceptionsOf(c plan.Calendar, from, to time.Time) *exceptionsXML {
	if len(c.Exceptions) == 0 {
		return nil
	}
	days := make([]*plan.Exception, daysBetween(from, to)+1)
	for i, e := range c.Exceptions {
		for day := max(daysBetween(from, e.From), 0); day <= min(daysBetween(from, e.To), len(days)-1); day++ {
			days[day] = &c.Exceptions[i]
		}
	}
	var all []exceptionXML
	for day, e := range days {
		if e == nil {
			continue
		}
		date := from.AddDate(0, 0, day)
		if day == 0 || days[day-1] != e {
			all = append(all, exceptionXML{FromDate: formatDate(date), Type: everyDay,
				DayWorking: flag(len(e.Shifts) > 0), WorkingTimes: workingTimes(e.Shifts)})
		}
		last := &all[len(all)-1]
		last.ToDate, last.Occurrences = formatDate(date.Add(24*time.Hour-time.Minute)), last.Occurrences+1
	}
	if all == nil {
		return nil
	}
	return &exceptionsXML{all}
}
