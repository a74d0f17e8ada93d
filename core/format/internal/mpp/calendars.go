package mpp

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// noCalendar is the UID that stands for none.
const noCalendar = -1

type calendar struct {
	UID             int
	Name            string
	IsBaseCalendar  bit
	BaseCalendarUID int
	WeekDays        *week
	Exceptions      *struct{ Exception []exception }
	WorkWeeks       *struct{ WorkWeek []workWeek }
}

func (c *calendar) String() string { return fmt.Sprintf("calendar %q", c.Name) }

// week holds the days that are not inherited.
type week struct{ WeekDay []weekDay }

type weekDay struct {
	// DayType is 1 for Sunday.
	DayType int
	hours
}

type hours struct {
	DayWorking   bit
	WorkingTimes *struct{ WorkingTime []shift }
}

type shift struct{ FromTime, ToTime timeOfDay }

type period struct{ FromDate, ToDate date }

type exception struct {
	EnteredByOccurrences bit
	TimePeriod           period
	Occurrences          int
	Name                 string `xml:",omitempty"`
	Type                 recurrence
	Period, DaysOfWeek   int `xml:",omitempty"`
	MonthItem            *int
	MonthPosition, Month *int
	MonthDay             int `xml:",omitempty"`
	hours
}

type workWeek struct {
	TimePeriod period
	Name       string `xml:",omitempty"`
	WeekDays   *week
}

// recurrence says on which days of its period an exception falls.
type recurrence int

const (
	everyDay recurrence = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyFewDays
)

const (
	daySize  = 60
	weekSize = 7 * daySize
)

// readCalendars returns the base calendars and those of the resources, and tells the resources and settings theirs.
func (p *project) readCalendars(d *document) {
	const baseField, resourceField, nameField = 6, 7, 1
	rows, known := p.table(calendarTable).rows, map[int]bool{}
	for _, r := range rows {
		known[r.uid] = true
	}
	owners := map[int]*resource{}
	for i := range d.resources {
		owners[d.resources[i].UID] = &d.resources[i]
	}
	for _, r := range rows {
		c := calendar{UID: r.uid, Name: r.get(nameField).text(), BaseCalendarUID: r.get(baseField).i32(0)}
		if base := c.BaseCalendarUID; base <= 0 || base == c.UID || !known[base] {
			c.IsBaseCalendar, c.BaseCalendarUID = true, noCalendar
		}
		if owner := owners[r.get(resourceField).i32(0)]; owner != nil {
			owner.CalendarUID, c.Name = c.UID, cmp.Or(c.Name, owner.Name)
		} else if c.Name == "" && !c.IsBaseCalendar {
			continue // of the placeholder for no resource, or of one that was deleted
		}
		calendarReader{r, &c}.read()
		d.calendars = append(d.calendars, c)
	}
	d.CalendarUID = p.chooseCalendar(d.calendars)
}

// chooseCalendar finds the project's calendar, which the file gives by name.
func (p *project) chooseCalendar(calendars []calendar) int {
	name := p.setting(0x0E).text()
	bases := slices.DeleteFunc(slices.Clone(calendars), func(c calendar) bool { return !bool(c.IsBaseCalendar) })
	if len(bases) == 0 {
		return noCalendar
	}
	i := slices.IndexFunc(bases, func(c calendar) bool { return c.Name == name })
	if i < 0 && len(bases) > 1 {
		p.notes.Name(notes.Topic{Kind: notice.Assumed, Text: "The project's calendar is not in the file, and the first stands in for it"}, bases[0].Name)
	}
	return bases[max(i, 0)].UID
}

// calendarReader reads a row's working times into its calendar.
type calendarReader struct {
	row
	calendar *calendar
}

func (r calendarReader) read() {
	const dataField, defaultWeekKey = 8, 0x1388
	p, data := r.table.project, r.get(dataField)
	weeks := []value{r.weekIn(data)}
	if r.calendar.IsBaseCalendar {
		weeks = append(weeks, r.weekIn(p.setting(defaultWeekKey)))
	}
	r.calendar.WeekDays = r.week(bool(r.calendar.IsBaseCalendar), weeks...)
	var exceptions []exception
	if p.release == mpp9 {
		exceptions = r.oldExceptions(data)
	} else {
		end := r.named(data, weekSize, 92, func(record value, name string) {
			exceptions = append(exceptions, r.exception(record, name))
		})
		r.named(data, end, weekSize+16, r.addWorkWeek)
	}
	if len(exceptions) > 0 {
		slices.SortStableFunc(exceptions, func(a, b exception) int { return a.strength() - b.strength() })
		r.calendar.Exceptions = &struct{ Exception []exception }{exceptions}
	}
}

// weekIn returns the week of some calendar data, or nil if there is no data.
func (r calendarReader) weekIn(data value) value {
	at := int64(0)
	if r.table.project.release == mpp9 {
		at = 4
	}
	days, ok := data.part(at, weekSize)
	if !ok && len(data) > 0 {
		r.fail("week")
	}
	return days
}

// week takes each day from the first source that does not inherit it. A complete week has the usual hours for the rest.
func (r calendarReader) week(complete bool, sources ...value) *week {
	const inherit = 1
	var days []weekDay
	for day := range 7 {
		own := slices.IndexFunc(sources, func(source value) bool { return source != nil && source.u16(int64(day)*daySize) != inherit })
		switch {
		case own >= 0:
			days = append(days, weekDay{day + 1, r.hours(records{sources[own], daySize}.at(day), 2, 20)})
		case complete && (day == int(time.Sunday) || day == int(time.Saturday)):
			days = append(days, weekDay{DayType: day + 1})
		case complete:
			const hour = timeOfDay(time.Hour)
			days = append(days, weekDay{day + 1, hoursOf([]shift{{8 * hour, 12 * hour}, {13 * hour, 17 * hour}})})
		}
	}
	if days == nil {
		return nil
	}
	return &week{days}
}

// hours reads a count and, six bytes after it, five starts. Their lengths lie apart.
func (r calendarReader) hours(record value, countAt, lengthsAt int64) hours {
	const most = 5
	count := int64(record.u16(countAt))
	if count > most {
		r.fail("working hours")
		return hours{}
	}
	var shifts []shift
	for i := range count {
		from, ticks := record.clock(countAt+6+2*i), record.u32(lengthsAt+4*i)
		to := from + time.Duration(min(ticks, int64(2*fullDay/tick)))*tick
		if to > fullDay {
			r.table.project.notes.Name(notes.Topic{Kind: notice.NotModelled, Text: "Working hours that run past midnight end there"}, r.calendar.Name)
		}
		if to = min(to, fullDay); from < to {
			shifts = append(shifts, shift{timeOfDay(from), timeOfDay(to)})
		}
	}
	return hoursOf(shifts)
}

func hoursOf(shifts []shift) hours {
	if len(shifts) == 0 {
		return hours{}
	}
	return hours{true, &struct{ WorkingTime []shift }{shifts}}
}

// named visits a list of records that each end with the size of a name, which follows. It returns the list's end.
func (r calendarReader) named(data value, at, size int64, visit func(record value, name string)) int64 {
	count := data.u16(at)
	at += 4
	for range count {
		record, whole := data.part(at, size)
		name, named := data.part(at+size, record.u32(size-4))
		if !whole || !named {
			r.fail("exceptions")
			break
		}
		visit(record, name.text())
		at += size + int64(len(name)+3)/4*4
	}
	return at
}

// periodAt reads a first and a last day.
func periodAt(record value, at int64) period {
	return period{date{record.day(at)}, date{record.day(at + 2).Add(fullDay - time.Minute)}}
}

func (r calendarReader) oldExceptions(data value) []exception {
	list, ok := data.records(4+weekSize, int64(data.u16(0)), 64)
	if !ok {
		r.fail("exceptions")
	}
	var all []exception
	for i := range list.len() {
		record := list.at(i)
		all = append(all, exception{TimePeriod: periodAt(record, 0), Occurrences: max(record.u16(2)-record.u16(0), 0) + 1,
			Type: everyDay, hours: r.hours(record, 6, 24)})
	}
	return all
}

func (r calendarReader) exception(record value, name string) exception {
	e := exception{TimePeriod: periodAt(record, 0), Occurrences: record.u16(4), Name: name,
		Type: recurrence(record.u16(72)), hours: r.hours(record, 14, 32)}
	first, second, third := record.u8(76), record.u8(77), record.u8(78)
	switch e.Type {
	case everyFewDays:
		e.Period = record.u16(76)
	case weekly:
		e.DaysOfWeek, e.Period = first, record.u16(78)
	case monthlyByDate:
		e.MonthDay, e.Period = first, third
	case monthlyByPosition:
		e.MonthPosition, e.MonthItem, e.Period = &first, &second, record.u16(78)
	case yearlyByDate:
		e.Month, e.MonthDay = &first, second
	case yearlyByPosition:
		e.Month, e.MonthPosition, e.MonthItem = &first, &second, &third
	default:
		e.Type = everyDay
	}
	return e
}

// strength says which of two exceptions holds on a day that both have. The stronger is written later.
func (e exception) strength() int {
	if e.Occurrences == 1 {
		e.Type = everyDay
	}
	return slices.Index([]recurrence{weekly, monthlyByPosition, monthlyByDate, yearlyByPosition, yearlyByDate, everyFewDays, everyDay}, e.Type)
}

func (r calendarReader) addWorkWeek(record value, name string) {
	c := r.calendar
	if c.WorkWeeks == nil {
		c.WorkWeeks = &struct{ WorkWeek []workWeek }{}
	}
	c.WorkWeeks.WorkWeek = append(c.WorkWeeks.WorkWeek, workWeek{periodAt(record, weekSize), name, r.week(false, record)})
}
