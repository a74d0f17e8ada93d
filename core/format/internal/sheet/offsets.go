package sheet

import (
	"cmp"
	"math"
	"time"

	"plateau/core/notice"
)

// setOffsets is setDates for a plan without dates, in which times count from the project's start.
func (r *reader) setOffsets() error {
	if c := r.settings.mustFinish; c != nil {
		r.notef(notice.NotModelled, c.table.place(c.row, -1), `The date to finish by was not used, as there is no start date. Add a row "Project start" above the header.`)
	}
	for _, role := range append([]Role{roleComplete, roleConstraint, roleCalendar}, dateRoles...) {
		if column := r.table.column(role); column >= 0 {
			r.table.roles[column] = roleNone // they need dates, so they are listed as not read
		}
	}
	if _, ok := r.offsets[roleNotBefore]; ok {
		return r.eachOffset(roleNotBefore, func(t *task, offset time.Duration) { t.NotBefore = offset })
	}
	if _, ok := r.offsets[roleStart]; !ok {
		return nil
	}
	first := time.Duration(math.MaxInt64) // people count from 0 or from 1
	if err := r.eachOffset(roleStart, func(_ *task, offset time.Duration) { first = min(first, offset) }); err != nil {
		return err
	}
	var held []*task
	err := r.eachOffset(roleStart, func(t *task, offset time.Duration) {
		if !t.linked && !t.Summary && offset > first {
			t.NotBefore, held = offset-first, append(held, t)
		}
	})
	r.noteTasks(notice.Assumed, "These tasks have no predecessor, so their typed start is their earliest, counted from the first task's", held, (*task).label)
	return err
}

func (r *reader) eachOffset(role Role, visit func(*task, time.Duration)) error {
	column := r.offsets[role]
	r.table.roles[column] = role
	unit := r.table.unitOf(column, span{})
	for _, t := range r.tasks {
		text, bare := t.row.cell(column), unit
		if t.heading || isBlank(text) {
			continue
		}
		if bare == (span{}) {
			bare = cmp.Or(t.unit, oneDay)
		}
		offset, err := parseSpan(text, bare, r.table.numbers)
		if err != nil {
			return r.table.bad(t.row, column, err)
		}
		visit(t, offset.in(r.plan.Day, r.weekDays))
	}
	return nil
}
