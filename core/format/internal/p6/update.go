package p6

import (
	"errors"
	"slices"
	"time"

	"plateau/core/plan"
)

// Update holds new values for some fields of a row. The row, or its table, may lack them so far.
type Update struct {
	Row    *Row
	Values []Value
}

// Value is a field's new content: a date, one of P6's codes, or with neither, nothing.
type Value struct {
	Field string
	Date  time.Time
	Code  string
}

// Updates returns what must change for the file to hold a schedule, and for P6 to compute that again.
// changes holds one for each of the tasks of scheduled, which must be the project's plan.
func (p *Project) Updates(scheduled *plan.Plan, changes []plan.Change) ([]Update, error) {
	if !slices.EqualFunc(p.Plan.Tasks, scheduled.Tasks, func(a, b plan.Task) bool { return a.ID == b.ID }) {
		return nil, errors.New("the schedule belongs to another plan than this file's")
	}
	var updates []Update
	var finish, before time.Time
	for i, c := range changes {
		finish, before = later(finish, c.Finish), later(before, c.Before.Finish)
		if a, t := p.activities[i], &p.Plan.Tasks[i]; a.row != nil && !t.Started() {
			updates = append(updates, a.move(c, t)...)
		}
	}
	if !finish.Equal(before) {
		u := Update{Row: p.row}
		u.moveDate("scd_end_date", finish)
		updates = append(updates, u)
	}
	return slices.DeleteFunc(updates, func(u Update) bool { return len(u.Values) == 0 }), nil
}

// move updates an activity that has not started, and its assignments.
func (a activity) move(c plan.Change, t *plan.Task) []Update {
	u := Update{Row: a.row}
	if c.Moved() || c.Hold {
		u.moveDate("early_start_date", c.Start)
		u.moveDate("early_end_date", c.Finish)
	}
	u.constrain(c, t.Kind)
	if !c.Moved() {
		return []Update{u}
	}
	u.moveDates(c.Dates)
	updates := []Update{u}
	for _, as := range a.assignments {
		dates, u := c.Dates, Update{Row: as.row}
		if as.lag > 0 {
			dates.Start = earlier(as.clock.Next(as.clock.Add(c.Start, as.lag)), c.Finish)
		}
		if !as.toEnd {
			dates.Finish = earlier(as.clock.Add(c.Start, as.lag+as.length), c.Finish)
		}
		u.moveDates(dates)
		updates = append(updates, u)
	}
	return updates
}

// moveDates changes the remaining and the planned dates.
func (u *Update) moveDates(d plan.Dates) {
	u.moveDate("restart_date", d.Start)
	u.moveDate("reend_date", d.Finish)
	u.moveDate("target_start_date", d.Start)
	u.moveDate("target_end_date", d.Finish)
}

// moveDate changes a date, if the row has one.
func (u *Update) moveDate(field string, date time.Time) {
	if u.Row.has(field) && !u.Row.anyDate(field).Equal(date) {
		u.set(Value{Field: field, Date: date})
	}
}

func (u *Update) set(v Value) {
	u.Values = append(slices.DeleteFunc(u.Values, func(old Value) bool { return old.Field == v.Field }), v)
}

// constrain takes off the constraints that would pull an activity elsewhere, and holds it by a new one
// where its links do not, since P6 has no delays.
func (u *Update) constrain(c plan.Change, kind plan.TaskKind) {
	for _, slot := range slots {
		if old := constraints[u.Row.Text(slot.kind)]; c.Release && (old.Mandatory || old.Kind == plan.AsLateAsPossible) {
			u.set(Value{Field: slot.kind})
			u.set(Value{Field: slot.date})
		}
	}
	switch {
	case c.Hold && kind == plan.FinishMilestone:
		u.hold("CS_MEOA", c.Finish)
	case c.Hold:
		u.hold("CS_MSOA", c.Start)
	}
}

// hold sets a constraint. It takes the place of one that it makes needless or that has to go, else a
// free slot; a latest date gives way only if both are.
func (u *Update) hold(code string, date time.Time) {
	reluctance := func(s slot) int {
		switch kind := constraints[u.Row.Text(s.kind)].Kind; {
		case isLatest(kind):
			return 2
		case kind == 0:
			return 1
		}
		return 0
	}
	slot := slices.MinFunc(slots, func(a, b slot) int { return reluctance(a) - reluctance(b) })
	u.set(Value{Field: slot.kind, Code: code})
	u.set(Value{Field: slot.date, Date: date})
}
