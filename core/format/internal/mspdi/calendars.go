package mspdi

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// calendars resolves a document's calendars, and adds to the plan those that it uses.
type calendars struct {
	file   *file
	byUID  map[int]*calendar
	first  int
	clocks map[[2]int]plan.Clock
	// days counts the days of exceptions that were searched or copied.
	days int
}

type calendar struct {
	name    string
	baseUID int
	// week holds the days that differ from the base calendar.
	week map[time.Weekday][]plan.Shift
	// seasons come from work weeks, and give way to exceptions.
	seasons, exceptions []plan.Exception
	// index is the calendar's place in the plan, or -1.
	index int
}

func newCalendars(f *file) *calendars {
	return &calendars{file: f, byUID: map[int]*calendar{}, clocks: map[[2]int]plan.Clock{}}
}

func (cs *calendars) spend(days int) error {
	const most = 2_000_000
	if cs.days += days; cs.days > most {
		return fmt.Errorf("the calendars have exceptions on more than %d days; remove those that are not needed", most)
	}
	return nil
}

func (cs *calendars) has(uid int) bool { return cs.byUID[uid] != nil }

func (cs *calendars) add(r record) error {
	c := &calendar{name: r.text("Name"), baseUID: r.integer("BaseCalendarUID", -1), week: readWeek(r), index: -1}
	if r.flag("IsBaseCalendar", false) {
		c.baseUID = -1
	}
	for _, w := range r.all("WorkWeeks", "WorkWeek") {
		if err := cs.addSeason(c, w); err != nil {
			return err
		}
	}
	if err := cs.addExceptions(c, r); err != nil {
		return err
	}
	uid := r.integer("UID", 0)
	if len(cs.byUID) == 0 {
		cs.first = uid
	}
	if uid >= 0 {
		cs.byUID[uid] = c
	}
	return nil
}

func readWeek(r record) map[time.Weekday][]plan.Shift {
	week := map[time.Weekday][]plan.Shift{}
	for _, day := range r.all("WeekDays", "WeekDay") {
		if kind := day.choice("DayType", 7, 0); kind > 0 {
			week[time.Weekday(kind-1)] = readShifts(day)
		}
	}
	return week
}

func readShifts(day record) []plan.Shift {
	times := day.all("WorkingTimes", "WorkingTime")
	if !day.flag("DayWorking", len(times) > 0) {
		return nil
	}
	var shifts []plan.Shift
	for _, t := range times {
		if t.text("FromTime") == "" && t.text("ToTime") == "" {
			continue
		}
		s := plan.Shift{From: t.timeOfDay("FromTime"), To: t.timeOfDay("ToTime")}
		if s.To == 0 {
			s.To = 24 * time.Hour
		}
		if s.To < s.From {
			t.fail("ToTime", "after <FromTime>; divide a night shift at midnight")
		}
		shifts = append(shifts, s)
	}
	if len(shifts) == 0 {
		return plan.StandardCalendar().Week[time.Monday]
	}
	return shifts
}

// readPeriod returns the days of an exception or a work week, within the years that a plan may use.
func readPeriod(r record) (e plan.Exception, ok bool) {
	periods := r.all("TimePeriod")
	if len(periods) == 0 {
		return e, false
	}
	e.From, e.To = periods[0].date("FromDate").Truncate(24*time.Hour), periods[0].date("ToDate").Truncate(24*time.Hour)
	if e.To.IsZero() {
		e.To = e.From
	}
	if e.To.Year() > plan.MaxYear {
		e.To = time.Date(plan.MaxYear, 12, 31, 0, 0, 0, 0, time.UTC)
	}
	return e, e.From.Year() >= plan.MinYear && !e.To.Before(e.From)
}

func (cs *calendars) addSeason(c *calendar, r record) error {
	period, ok := readPeriod(r)
	if !ok {
		return nil
	}
	week := readWeek(r)
	for day := period.From; !day.After(period.To); day = day.Add(24 * time.Hour) {
		if shifts, differs := week[day.Weekday()]; differs {
			c.seasons = append(c.seasons, plan.Exception{From: day, To: day, Shifts: shifts})
		}
	}
	return cs.spend(daysBetween(period.From, period.To))
}

// addExceptions puts recurring exceptions first, so that single ones win. MS Project lists them all a
// second time, already expanded, as week days of type 0.
func (cs *calendars) addExceptions(c *calendar, r record) error {
	var single []plan.Exception
	expanded := slices.DeleteFunc(r.all("WeekDays", "WeekDay"), func(day record) bool { return day.integer("DayType", 0) != 0 })
	for _, x := range append(expanded, r.all("Exceptions", "Exception")...) {
		e, ok := readPeriod(x)
		if !ok {
			continue
		}
		e.Shifts = readShifts(x)
		rule := readRecurrence(x)
		if rule.kind == everyDay {
			single = append(single, e)
			continue
		}
		// Searching a day costs far less than keeping one.
		before := len(c.exceptions)
		c.exceptions = rule.expand(c.exceptions, e)
		if err := cs.spend(len(c.exceptions) - before + daysBetween(e.From, e.To)/20); err != nil {
			return err
		}
	}
	c.exceptions = append(c.exceptions, single...)
	return nil
}

func (cs *calendars) useForProject(uid int) error {
	if !cs.has(uid) {
		uid = cs.first
	}
	if !cs.has(uid) {
		p := cs.file.plan
		p.Calendars = []plan.Calendar{plan.StandardCalendar()}
		cs.file.notes.Add(notice.Notice{Kind: notice.Assumed, Text: "The file has no calendar; Monday to Friday from 8 to 12 and from 13 to 17 is assumed."})
		return nil
	}
	_, err := cs.use(uid)
	return err
}

// use returns a calendar's index in the plan. One that adds nothing to its base shares the base's.
func (cs *calendars) use(uid int) (int, error) {
	const deepest = 20
	var chain []*calendar
	for c, steps := cs.byUID[uid], 0; c != nil; c, steps = cs.byUID[c.baseUID], steps+1 {
		if steps > deepest {
			return 0, errors.New("the calendars are based on one another in a circle; give one of them no base calendar")
		}
		if len(c.week)+len(c.seasons)+len(c.exceptions) > 0 || !cs.has(c.baseUID) {
			chain = append(chain, c)
		}
	}
	top, p := chain[0], cs.file.plan
	if top.index >= 0 {
		return top.index, nil
	}
	merged := plan.StandardCalendar()
	var exceptions []plan.Exception
	for _, c := range slices.Backward(chain) {
		for day, shifts := range c.week {
			merged.Week[day] = shifts
		}
		merged.Exceptions, exceptions = append(merged.Exceptions, c.seasons...), append(exceptions, c.exceptions...)
	}
	merged.Name, merged.Exceptions = top.name, append(merged.Exceptions, exceptions...)
	top.index, p.Calendars = len(p.Calendars), append(p.Calendars, merged)
	return top.index, cs.spend(len(merged.Exceptions))
}

// allHours stands for elapsed time in place of a calendar's index.
const allHours = -1

func (cs *calendars) clock(index int) plan.Clock {
	key := [2]int{index, index}
	if _, made := cs.clocks[key]; !made {
		day := []plan.Shift{{To: 24 * time.Hour}}
		c := plan.Calendar{Week: [7][]plan.Shift{day, day, day, day, day, day, day}}
		if index != allHours {
			c = cs.file.plan.Calendars[index]
		}
		cs.clocks[key] = c.Clock()
	}
	return cs.clocks[key]
}

// workClock returns the time in which a resource works on a task.
func (cs *calendars) workClock(t *plan.Task, r plan.Resource) (plan.Clock, error) {
	switch {
	case t.Elapsed:
		return cs.clock(allHours), nil
	case t.Follows == plan.ResourceCalendars:
		return cs.clock(r.Calendar), nil
	case t.Follows == plan.TaskCalendar || t.Calendar == r.Calendar:
		return cs.clock(t.Calendar), nil
	}
	key := [2]int{t.Calendar, r.Calendar}
	if _, made := cs.clocks[key]; !made {
		// The model knows how two calendars combine, so it is asked about a plan of this one assignment.
		p := cs.file.plan
		one := plan.Plan{Start: p.Start, Calendars: []plan.Calendar{p.Calendars[t.Calendar], p.Calendars[r.Calendar]},
			Resources: []plan.Resource{{Availability: 1, Calendar: 1}},
			Tasks:     []plan.Task{{Duration: time.Hour, Follows: t.Follows, Assignments: []plan.Assignment{{Units: 1}}}}}
		m, err := one.Model(plan.Options{})
		if err == nil {
			err = cs.spend(len(one.Calendars[0].Exceptions) + len(one.Calendars[1].Exceptions))
		}
		if err != nil {
			return plan.Clock{}, err
		}
		cs.clocks[key] = m.Clock(0, 0)
	}
	return cs.clocks[key], nil
}
