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

// Value is a field's new content: a date, one of P6's codes or a number, or with neither, nothing.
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
	anyMoved, pulled := slices.ContainsFunc(changes, plan.Change.Moved), make([]bool, len(changes))
	for _, l := range p.Plan.Links {
		pulled[l.To] = pulled[l.To] || changes[l.From].Moved()
	}
	for i, c := range changes {
		finish, before = later(finish, c.Finish), later(before, c.Before.Finish)
		a, t := p.activities[i], &p.Plan.Tasks[i]
		if a.row == nil || !t.ActualFinish.IsZero() {
			continue
		}
		u := Update{Row: a.row}
		if !t.Started() {
			u.move(c, t.Kind)
			factor, err := a.stretch(&u, t, scheduled.Tasks[i].Duration)
			if err != nil {
				return nil, err
			}
			updates = append(updates, a.moveAssignments(c, factor)...)
		} else if anyMoved && t.Kind == plan.Ordinary {
			u.keepRemaining(t, pulled[i], a.waits)
		}
		// P6 stretches or shortens an activity until it ends on its expected finish.
		if c.Moved() || anyMoved && p.options.Text("sched_use_expect_end_flag") != "N" {
			u.moveDate("expect_end_date", c.Finish)
		}
		updates = append(updates, u)
	}
	if !finish.Equal(before) {
		u := Update{Row: p.row}
		u.moveDate("scd_end_date", finish)
		updates = append(updates, u)
	}
	return slices.DeleteFunc(updates, func(u Update) bool { return len(u.Values) == 0 }), nil
}

// move updates an activity that has not started. Since P6 has no delays, a constraint holds it where its links do not.
func (u *Update) move(c plan.Change, kind plan.TaskKind) {
	if c.Moved() {
		u.moveDates(c.Dates)
	}
	if c.Moved() || c.Hold {
		u.moveDate("early_start_date", c.Start)
		u.moveDate("early_end_date", c.Finish)
	}
	var hold constraint
	switch {
	case c.Hold && kind == plan.FinishMilestone:
		hold = constraint{"CS_MEOA", c.Finish}
	case c.Hold:
		hold = constraint{"CS_MSOA", c.Start}
	}
	u.constrain(func(old plan.Constraint) bool { return c.Release && (old.Mandatory || isLate(old)) }, hold)
}

// keepRemaining keeps the rest of started work where the schedule counted it. P6 would move it along with
// its successors if it is as late as possible, and back if it waits for P6's levelling or for a predecessor
// that has moved. Only a constraint on the finish bears on started work.
func (u *Update) keepRemaining(t *plan.Task, predecessorMoved, waits bool) {
	late := slices.ContainsFunc(t.Constraints, isLate)
	levelled := u.Row.has("early_start_date") && t.Resume.After(u.Row.anyDate("early_start_date"))
	var hold constraint
	if waits && (late || levelled || predecessorMoved) {
		hold = constraint{"CS_MEOA", t.Finish}
	}
	u.constrain(isLate, hold)
}

func isLate(c plan.Constraint) bool { return c.Kind == plan.AsLateAsPossible }

// moveAssignments keeps the distance of each assignment from its activity's start, in working time.
// Those of a stretched activity grow by its factor, and keep their quantities.
func (a activity) moveAssignments(c plan.Change, factor float64) []Update {
	if !c.Moved() {
		return nil
	}
	var updates []Update
	for _, as := range a.assignments {
		dates, u := c.Dates, Update{Row: as.row}
		if factor != 1 {
			as.left.lag, as.left.length = longer(as.left.lag, factor), longer(as.left.length, factor)
			u.scale(1/factor, "remain_qty_per_hr", "target_qty_per_hr")
			u.scale(factor, "relag_drtn_hr_cnt", "target_lag_drtn_hr_cnt")
		}
		if as.left.lag > 0 {
			dates.Start = earlier(as.clock.Next(as.clock.Add(c.Start, as.left.lag)), c.Finish)
		}
		if !as.left.toEnd || as.left.paces {
			dates.Finish = earlier(as.clock.Add(c.Start, as.left.lag+as.left.length), c.Finish)
		}
		u.moveDates(dates)
		updates = append(updates, u)
	}
	return updates
}

// moveDates changes all dates but the early ones.
func (u *Update) moveDates(d plan.Dates) {
	u.moveDate("restart_date", d.Start)
	u.moveDate("reend_date", d.Finish)
	u.moveDate("target_start_date", d.Start)
	u.moveDate("target_end_date", d.Finish)
	u.moveDate("start_date", d.Start)
	u.moveDate("end_date", d.Finish)
}

// moveDate changes a date, if the row has one.
func (u *Update) moveDate(field string, date time.Time) {
	if u.Row.has(field) && !u.Row.anyDate(field).Equal(date) {
		u.Values = append(u.Values, Value{Field: field, Date: date})
	}
}

// constraint is the content of a slot. The zero value is none.
type constraint struct {
	code string
	date time.Time
}

// constrain takes off the constraints that would pull an activity elsewhere, and adds one that holds it, if any.
// That takes the place of one that it makes needless, else a free slot; a latest date gives way only if
// there are two. P6 allows no second constraint without a first.
func (u *Update) constrain(pulls func(plan.Constraint) bool, hold constraint) {
	var old, kept []constraint
	changed := hold.code != ""
	for _, slot := range slots {
		c := constraint{u.Row.Text(slot.kind), u.Row.anyDate(slot.date)}
		if old = append(old, c); pulls(constraints[c.code]) {
			changed = true
		} else if c.code != "" {
			kept = append(kept, c)
		}
	}
	if !changed {
		return
	}
	switch needless := slices.IndexFunc(kept, func(c constraint) bool { return !isLatest(constraints[c.code].Kind) }); {
	case hold.code == "":
	case needless >= 0:
		kept[needless] = hold
	default:
		kept = append(kept[:min(len(kept), 1)], hold)
	}
	kept = append(kept, constraint{}, constraint{})
	for i, slot := range slots {
		if kept[i] != old[i] {
			u.Values = append(u.Values, Value{Field: slot.kind, Code: kept[i].code}, Value{Field: slot.date, Date: kept[i].date})
		}
	}
}
