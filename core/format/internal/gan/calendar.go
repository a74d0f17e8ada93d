package gan

import (
	"errors"
	"maps"
	"sort"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// GanttProject counts in whole days. They get the hours of the standard calendar.
const (
	workday   = 8 * time.Hour
	morning   = 8 * time.Hour
	evening   = 17 * time.Hour
	oneDay    = 24 * time.Hour
	firstYear = 1900
)

func workingHours() []plan.Shift { return plan.StandardCalendar().Week[time.Monday] }

// calendar is the project's calendar, with its working days listed for counting.
type calendar struct {
	plan.Calendar
	// days holds the midnight of each working day, from the project's start to the limit of its span.
	days []time.Time
}

// readCalendar covers the years from the given midnight on.
func readCalendar(f *file, from time.Time) (*calendar, error) {
	var (
		weekend                    = [7]bool{time.Saturday: true, time.Sunday: true}
		workWeekends, workHolidays bool
		special                    = map[monthDay]bool{} // whether the day is worked
	)
	for _, e := range f.calendar {
		a := attributes{Element: e}
		switch e.Name {
		case "default-week":
			for day, name := range []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"} {
				weekend[day] = a.whole(name, 0, 0, 1) == 1
			}
		case "only-show-weekends":
			workWeekends = a.flag("value")
		case "holidays-are-working-days":
			workHolidays = a.flag("value")
		case "date":
			day := monthDay{a.whole("year", 0, 0, 9999), time.Month(a.whole("month", 0, 1, 12)), a.whole("date", 0, 1, 31)}
			if kind := a.text("type"); kind != "NEUTRAL" {
				special[day] = kind == "WORKING_DAY"
			}
		}
		if a.err != nil {
			return nil, a.err
		}
	}
	c := &calendar{Calendar: plan.Calendar{Name: "Project"}}
	for day := range c.Week {
		if workWeekends || !weekend[day] {
			c.Week[day] = workingHours()
		}
	}
	if workHolidays {
		maps.DeleteFunc(special, func(_ monthDay, worked bool) bool { return !worked })
	}
	if c.listDays(from, special); len(c.days) == 0 {
		return nil, errors.New("the calendar has no working day; choose some in GanttProject, under Project > Properties")
	}
	return c, nil
}

// monthDay is a date or, with year 0, a day of every year.
type monthDay struct {
	year  int
	month time.Month
	day   int
}

// listDays fills in the working days, and the exceptions to the week.
func (c *calendar) listDays(from time.Time, special map[monthDay]bool) {
	end := from.AddDate(limit.Years.Max, 0, 0)
	for date := from; date.Before(end); date = date.Add(oneDay) {
		year, month, day := date.Date()
		usual := c.Week[date.Weekday()] != nil
		worked, found := special[monthDay{year, month, day}]
		if !found {
			worked, found = special[monthDay{0, month, day}]
		}
		switch {
		case !found:
			worked = usual
		case worked && !usual:
			c.Exceptions = append(c.Exceptions, plan.Exception{From: date, To: date, Shifts: workingHours()})
		case !worked && usual:
			c.Exceptions = append(c.Exceptions, plan.Exception{From: date, To: date})
		}
		if worked {
			c.days = append(c.days, date)
		}
	}
}

// index counts the working days that are over by a time.
func (c *calendar) index(t time.Time) int {
	return sort.Search(len(c.days), func(i int) bool { return c.days[i].Add(evening).After(t) })
}
