package sheet

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// This file reads the loads that have dates of their own: those on a part of a task, and those of other projects.

// readStints gives a resource the load of its rows with dates, in place of what the task list says.
func (r *reader) readStints() error {
	clocks := NewClocks(r.plan)
	for _, t := range r.tables(assignmentKind) {
		for i := range t.rows {
			if line := &t.rows[i]; r.isDated(t, line) {
				if err := r.readStint(t, line, clocks); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *reader) readStint(t *table, line *row, clocks *Clocks) error {
	task, err := r.finder.find(line.cell(t.column(roleID)))
	if err == nil && (task.Summary || task.Start.IsZero()) {
		err = errors.New("has no start date of its own for the row's dates to move with; give the task one, or empty From and Until")
	}
	if err != nil {
		return t.bad(line, t.column(roleID), err)
	}
	load, err := r.datedLoad(t, line)
	if err != nil {
		return err
	}
	clock := clocks.Of(&task.Task)
	finish := clock.Add(task.Start, task.Duration)
	if task.Split && !task.Finish.IsZero() {
		finish = task.Finish
	}
	from := slices.MaxFunc([]time.Time{load.From, task.Start}, time.Time.Compare)
	until := slices.MinFunc([]time.Time{cmp.Or(load.Until, finish), finish}, time.Time.Compare)
	if clock.Between(from, until) <= 0 {
		return t.errorf(line, t.column(roleStart), "%s does no work between these dates; correct them", quote(task.Name))
	}
	at := slices.IndexFunc(task.Assignments, func(a plan.Assignment) bool { return a.Resource == load.Resource })
	if at < 0 {
		at, task.Assignments = len(task.Assignments), append(task.Assignments, plan.Assignment{Resource: load.Resource, Units: load.Units})
	}
	a := &task.Assignments[at]
	a.Shape = cmp.Or(a.Shape, &plan.Shape{})
	work := time.Duration(min(load.Units*float64(clock.Between(from, until)), float64(plan.MaxDuration)))
	a.Shape.Stints = append(a.Shape.Stints, plan.Stint{From: from, Until: until, Work: work})
	return nil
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
