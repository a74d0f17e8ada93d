package sheet

import (
	"errors"
	"slices"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

// maxExceptionDays bounds the days that all exceptions cover together.
const maxExceptionDays = 20_000_000

// readCalendars takes the working time from a calendar table or, without one, from the settings and the dates.
func (r *reader) readCalendars() error {
	r.plan.Day, r.weekDays = standardDay, 5
	if r.settings.day != 0 {
		r.plan.Day = r.settings.day
	}
	if r.settings.weekDays != 0 {
		r.weekDays = r.settings.weekDays
	}
	if r.first.IsZero() {
		if len(r.settings.holidays)+len(r.tables(calendarKind))+len(r.tables(holidayKind)) > 0 {
			r.notef(notice.NotModelled, notice.Place{}, `The calendar was not used, as there is no start date. Add a row "Project start" above the header.`)
		}
		return nil
	}
	calendars, err := r.statedCalendars()
	if err != nil {
		return err
	}
	if len(calendars) == 0 {
		calendars = []plan.Calendar{{Name: "Standard"}}
	}
	project := &calendars[0]
	project.Exceptions = append(r.holidays(), project.Exceptions...)
	if workingDays(project) == 0 {
		r.inferWeek(project)
	} else if r.weekDays = workingDays(project); r.settings.day == 0 {
		r.plan.Day = workIn((&clock{calendar: project}).shiftsOn(r.first))
	}
	r.clock = newClock(project, r.first, r.last)
	for _, c := range calendars {
		r.plan.Calendars = append(r.plan.Calendars, atMidnight(c))
	}
	r.setTaskCalendars()
	return nil
}

func workingDays(c *plan.Calendar) int {
	return len(slices.DeleteFunc(slices.Clone(c.Week[:]), func(shifts []plan.Shift) bool { return len(shifts) == 0 }))
}

func (r *reader) holidays() []plan.Exception {
	var holidays []plan.Exception
	for _, c := range r.settings.holidays {
		day := r.moment(c.text).Truncate(fullDay)
		holidays = append(holidays, plan.Exception{From: day, To: day})
	}
	return holidays
}

// statedCalendars reads rows such as "Standard, Monday, Friday, 8:00-12:00 13:00-17:00". The first calendar is the project's.
func (r *reader) statedCalendars() ([]plan.Calendar, error) {
	var calendars []plan.Calendar
	index, days := map[string]int{}, 0
	for _, t := range append(r.tables(calendarKind), r.tables(holidayKind)...) {
		for i := 0; i < len(t.rows) && t.has(roleStart); i++ {
			line := &t.rows[i]
			if isTotal(line) && line.cell(t.column(roleStart)) == "" {
				continue
			}
			name := oneLine(line.cell(t.column(roleCalendar)))
			k, known := index[key(name)]
			if !known && (name != "" || len(calendars) == 0) {
				k, index[key(name)] = len(calendars), len(calendars)
				calendars = append(calendars, plan.Calendar{Name: name})
			}
			covered, err := r.readCalendarRow(t, line, &calendars[k])
			if err != nil {
				return nil, err
			}
			if err := limit.CalendarDates.Check(len(calendars[k].Exceptions)); err != nil {
				return nil, t.errorf(line, -1, "%w", err)
			}
			if days += covered; days > maxExceptionDays {
				return nil, t.errorf(line, -1, "the calendars' exceptions cover more than %d days, which is past Plateau's limit", maxExceptionDays)
			}
		}
	}
	return calendars, nil
}

// readCalendarRow returns how many days its exception covers, if it is one.
func (r *reader) readCalendarRow(t *table, line *row, calendar *plan.Calendar) (int, error) {
	from, until, hours := t.column(roleStart), t.column(roleFinish), t.column(roleHours)
	shifts, ok := parseShifts(line.cell(hours))
	if !ok {
		return 0, t.bad(line, hours, errors.New("are no working hours; write them in order, as in 8:00-12:00 13:00-17:00 or 22:00-06:00, or leave the cell empty for a day off"))
	}
	if isBlank(line.cell(until)) {
		until = from
	}
	first, isWeekday := weekdays[fold(line.cell(from))]
	if last, both := weekdays[fold(line.cell(until))]; isWeekday && both {
		for day := first; day <= first+(last+7-first)%7; day++ {
			calendar.Week[day%7] = shifts
		}
		return 0, nil
	}
	e := plan.Exception{From: r.date(line, from).Truncate(fullDay), To: r.date(line, until).Truncate(fullDay), Shifts: shifts}
	if e.From.IsZero() || e.To.Before(e.From) {
		return 0, t.errorf(line, from, "%s to %s is no range of days; write two weekdays, or two dates in order", quote(line.cell(from)), quote(line.cell(until)))
	}
	calendar.Exceptions = append(calendar.Exceptions, e)
	return int((e.To.Unix()-e.From.Unix())/86400) + 1, nil
}

// calendarIndex gives the plan's calendar for the key of a name.
func (r *reader) calendarIndex() map[string]int {
	index := map[string]int{}
	for k, c := range r.plan.Calendars {
		index[key(c.Name)] = k
	}
	return index
}

func (r *reader) setTaskCalendars() {
	index := r.calendarIndex()
	var unknown []string
	column := r.table.column(roleCalendar)
	for _, t := range r.tasks {
		name := t.row.cell(column)
		k, known := index[key(name)]
		if !known && !isBlank(name) {
			index[key(name)], unknown = 0, append(unknown, name)
		}
		if name != "" {
			t.Calendar = k
		}
	}
	r.noteList(notice.NotModelled, "The sheet does not give the working time of these calendars, so the project's is used", unknown)
}
