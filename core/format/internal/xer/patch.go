package xer

import (
	"errors"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/text"
	"plateau/core/plan"
)

// patcher collects new values by row and column.
type patcher struct {
	values map[*row]map[int]string
	rows   []*row
}

// Patch returns the edits that put a schedule of the file's project into it.
func (f *File) Patch(model *plan.Model, starts []int) ([]text.Edit, error) {
	if !slices.EqualFunc(f.Plan.Tasks, model.Plan.Tasks, func(a, b plan.Task) bool { return a.ID == b.ID }) {
		return nil, errors.New("the schedule belongs to another plan than this file's")
	}
	p := &patcher{values: map[*row]map[int]string{}}
	var finish, before time.Time
	for i, c := range model.Changes(starts) {
		if c.Finish.After(finish) {
			finish = c.Finish
		}
		if c.Before.Finish.After(before) {
			before = c.Before.Finish
		}
		r := f.activities[i]
		if r == nil || f.Plan.Tasks[i].Started() {
			continue
		}
		if c.Moved() {
			p.setDates(r, c.Dates, "restart_date", "reend_date")
			p.setDates(r, c.Dates, "target_start_date", "target_end_date")
			for _, a := range f.assignments[i] {
				p.moveAssignment(a.row, c, model.Clock(i, a.resource))
			}
		}
		if c.Moved() || c.Hold {
			p.setDates(r, c.Dates, "early_start_date", "early_end_date")
		}
		p.hold(r, c, f.Plan.Tasks[i].Kind)
	}
	if !finish.Equal(before) {
		p.setDate(f.project, "scd_end_date", finish)
	}
	return p.edits(), nil
}

func (p *patcher) setDates(r *row, d plan.Dates, start, finish string) {
	p.setDate(r, start, d.Start)
	p.setDate(r, finish, d.Finish)
}

// setDate changes a date, if the row has it.
func (p *patcher) setDate(r *row, field string, date time.Time) {
	if old := r.date(field); !old.IsZero() && !old.Equal(date) {
		p.set(r, field, date.Format(dateLayout))
	}
}

// moveAssignment keeps an assignment's distance from its activity's start in working time.
func (p *patcher) moveAssignment(r *row, c plan.Change, clock plan.Clock) {
	for _, fields := range [][2]string{{"restart_date", "reend_date"}, {"target_start_date", "target_end_date"}} {
		d := c.Dates
		if start := r.date(fields[0]); start.After(c.Before.Start) {
			d.Start = clock.Next(clock.Add(c.Start, clock.Between(c.Before.Start, start)))
		}
		if finish := r.date(fields[1]); finish.After(c.Before.Start) && finish.Before(c.Before.Finish) {
			d.Finish = clock.Add(c.Start, clock.Between(c.Before.Start, finish))
		}
		p.setDates(r, d, fields[0], fields[1])
	}
}

// hold keeps an activity at its date by a constraint, since P6 has no delays. The new constraint takes
// the place of one that it makes needless or that has to go, else a free slot.
func (p *patcher) hold(r *row, c plan.Change, kind plan.TaskKind) {
	target, rank := "", -1
	for _, slot := range slots {
		old := constraints[r.text("cstr_type"+slot)]
		if c.Release && (old.Mandatory || old.Kind == plan.AsLateAsPossible) {
			p.set(r, "cstr_type"+slot, "")
			p.set(r, "cstr_date"+slot, "")
		}
		slotRank := 2
		switch old.Kind {
		case plan.StartNoLater, plan.FinishNoLater:
			slotRank = 0
		case 0:
			slotRank = 1
		default:
		}
		if slotRank > rank {
			target, rank = slot, slotRank
		}
	}
	if c.Hold {
		constraint := "CS_MSOA"
		if kind == plan.FinishMilestone {
			constraint = "CS_MEOA"
		}
		p.set(r, "cstr_type"+target, constraint)
		p.set(r, "cstr_date"+target, c.Start.Format(dateLayout))
	}
}

// set changes a value. It adds the field to a table that lacks it.
func (p *patcher) set(r *row, field, value string) {
	t := r.table
	if t.columns[field] == 0 && value != "" {
		column := len(t.header.fields)
		for p.values[t.header][column] != "" {
			column++
		}
		t.columns[field] = column
		p.put(t.header, column, field)
		for _, other := range t.rows {
			p.put(other, column, "")
		}
	}
	if column := t.columns[field]; column > 0 {
		p.put(r, column, value)
	}
}

func (p *patcher) put(r *row, column int, value string) {
	if p.values[r] == nil {
		p.values[r], p.rows = map[int]string{}, append(p.rows, r)
	}
	p.values[r][column] = value
}

func (p *patcher) edits() []text.Edit {
	var edits []text.Edit
	for _, r := range p.rows {
		offset, added := r.offset, []string{""}
		for column, old := range r.fields {
			if value, changed := p.values[r][column]; changed && value != old {
				edits = append(edits, text.Edit{From: offset, To: offset + len(old), Text: value})
			}
			offset += len(old) + len("\t")
		}
		for column, value := range p.values[r] {
			if beyond := column - len(r.fields) + 1; beyond > 0 {
				added = append(added, make([]string, max(beyond+1-len(added), 0))...)
				added[beyond] = value
			}
		}
		if end := offset - len("\t"); len(added) > 1 {
			edits = append(edits, text.Edit{From: end, To: end, Text: strings.Join(added, "\t")})
		}
	}
	return edits
}
