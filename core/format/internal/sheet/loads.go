package sheet

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

// This file reads the loads that have dates of their own: those on a part of a task, and those of other projects.

// readStints gives a resource the load of its rows with dates, in place of what the task list says.
func (r *reader) readStints() error {
	clocks := NewClocks(r.plan)
	var cut []*task
	for _, t := range r.tables(assignmentKind) {
		for i := range t.rows {
			if line := &t.rows[i]; r.isDated(t, line) {
				task, load, err := r.readStint(t, line)
				if err != nil {
					return err
				}
				if whole := task.addStint(load, clocks.Of(&task.Task)); !whole && (cut == nil || cut[len(cut)-1] != task) {
					cut = append(cut, task)
				}
			}
		}
	}
	r.noteTasks(notice.NotModelled, "The table of assignments has dates outside these tasks, where there is no load; move or empty those dates", cut, (*task).label)
	return nil
}

func (r *reader) readStint(t *table, line *row) (*task, plan.Booking, error) {
	task, err := r.finder.find(line.cell(t.column(roleID)))
	if err == nil && (task.Summary || task.Start.IsZero()) {
		err = errors.New("has no start date of its own for the row's dates to move with; give the task one, or empty From and Until")
	}
	if err != nil {
		return nil, plan.Booking{}, t.bad(line, t.column(roleID), err)
	}
	load, err := r.datedLoad(t, line)
	return task, load, err
}

// addStint adds the part of a load that lies within the task, and reports whether that is all of it.
func (t *task) addStint(load plan.Booking, clock plan.Clock) (whole bool) {
	finish := clock.Add(t.Start, t.Duration)
	if (t.Split || t.Started()) && !t.Finish.IsZero() {
		finish = t.Finish
	}
	load.From, load.Until = cmp.Or(load.From, t.Start), cmp.Or(load.Until, finish)
	from := slices.MaxFunc([]time.Time{load.From, t.Start}, time.Time.Compare)
	until := slices.MinFunc([]time.Time{load.Until, finish}, time.Time.Compare)
	length := clock.Between(from, until)
	if length <= 0 {
		return false
	}
	at := slices.IndexFunc(t.Assignments, func(a plan.Assignment) bool { return a.Resource == load.Resource })
	if at < 0 {
		at, t.Assignments = len(t.Assignments), append(t.Assignments, plan.Assignment{Resource: load.Resource, Units: load.Units})
	}
	a := &t.Assignments[at]
	a.Shape = cmp.Or(a.Shape, &plan.Shape{})
	work := time.Duration(min(load.Units*float64(length), float64(plan.MaxDuration)))
	a.Shape.Stints = append(a.Shape.Stints, plan.Stint{From: from, Until: until, Work: work})
	return clock.Between(load.From, load.Until)-length <= time.Minute
}

// datedLoad reads a row's resource, units and dates.
func (r *reader) datedLoad(t *table, line *row) (load plan.Booking, err error) {
	if load.From, load.Until, err = r.interval(t, line); err != nil {
		return load, err
	}
	names := t.column(roleResources)
	if isBlank(line.cell(names)) {
		return load, t.errorf(line, names, "the row names no resource; add one")
	}
	if load.Resource, err = r.resource(line.cell(names)); err != nil {
		return load, err
	}
	c := t.cell(line, t.column(roleUnits))
	if load.Units, err = r.headcount(cmp.Or(c.text, "1"), t.measure(c.column), t.numbers); err != nil {
		return load, c.bad(err)
	}
	r.pool.assignments++
	return load, limit.Assignments.Check(r.pool.assignments)
}

// readBookings reads the table of other projects' loads.
func (r *reader) readBookings() error {
	calendars := r.calendarIndex()
	for _, t := range r.tables(bookingKind) {
		for i := range t.rows {
			line := &t.rows[i]
			b, err := r.datedLoad(t, line)
			if err != nil {
				return err
			}
			if b.From.IsZero() || b.Until.IsZero() || !r.plan.Dated() {
				return t.errorf(line, -1, `another project's load needs From and Until, and this project a "Project start"; add them`)
			}
			name, known := line.cell(t.column(roleCalendar)), false
			if b.Calendar, known = calendars[key(name)]; !known && !isBlank(name) {
				return t.bad(line, t.column(roleCalendar), errors.New("is not in the table of calendars; correct it, or empty the cell"))
			}
			b.Project = oneLine(line.cell(t.column(roleName)))
			r.plan.Bookings = append(r.plan.Bookings, b)
		}
	}
	return nil
}
