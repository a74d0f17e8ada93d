package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

var dateRoles = []Role{roleStart, roleFinish, roleActualStart, roleActualFinish, roleNotBefore, roleDeadline, roleConstraintDate}

// readDates checks every date in the file, settles their order and finds the range of the tasks' dates.
func (r *reader) readDates() error {
	r.dates, r.offsets = map[string]typedDate{}, map[Role]int{}
	cells, ofTasks := r.dateCells()
	var distinct []datedCell
	for _, c := range cells {
		if _, seen := r.dates[c.text]; seen {
			continue
		}
		d, ok := parseDate(c.text)
		if !ok || !slices.ContainsFunc([]dateOrder{"dmy", "mdy", "ymd"}, func(o dateOrder) bool { _, ok := d.in(o); return ok }) {
			return c.bad(errNoDate)
		}
		if r.dates[c.text] = d; d.order == "" {
			distinct = append(distinct, datedCell{d, c.bad})
		}
	}
	if err := r.setDateOrder(distinct); err != nil {
		return err
	}
	for _, c := range cells[:ofTasks] {
		m := r.moment(c.text)
		if r.first.IsZero() || m.Before(r.first) {
			r.first = m.Time
		}
		if m.After(r.last) {
			r.last = m.Time
		}
		if err := limit.Years.Check(r.last.Year() - r.first.Year()); err != nil {
			return c.table.errorf(c.row, c.column, "%w", err)
		}
	}
	return nil
}

func (r *reader) setDateOrder(cells []datedCell) (err error) {
	if r.dateOrder = dateOrder(strings.ToLower(r.options.DateOrder)); r.dateOrder == "" {
		if r.dateOrder, err = settleOrder(cells); r.dateOrder == "ymd" {
			r.notef(notice.Assumed, notice.Place{}, "Dates were read as year, month, day.")
		}
		return err
	}
	for _, c := range cells {
		if _, ok := c.in(r.dateOrder); !ok {
			return c.fail(fmt.Errorf("is not a date in the order %s; correct the date or the order", r.dateOrder))
		}
	}
	return nil
}

// dateCells lists the cells that must hold dates: first those that place the project in time, then the rest.
func (r *reader) dateCells() (cells []*cell, ofTasks int) {
	t := r.table
	var rest []*cell
	for column, role := range t.roles {
		if !slices.Contains(dateRoles, role) {
			continue
		}
		if t.mostly(column, isOffset) {
			r.offsets[role], t.roles[column] = column, roleNone
			continue
		}
		for i := range t.rows {
			switch line := &t.rows[i]; {
			case isBlank(line.cell(column)) || openWords[fold(line.cell(column))] || line.filled() == 1 || t.isTotalRow(i) || t.isLimitRow(line) || t.isPlaceholder(line):
			case role == roleDeadline || role == roleConstraintDate:
				rest = append(rest, t.cell(line, column))
			default:
				cells = append(cells, t.cell(line, column))
			}
		}
	}
	if r.settings.start != nil {
		cells = append(cells, r.settings.start)
	}
	rest = slices.DeleteFunc(append(rest, r.settings.statusDate, r.settings.mustFinish), func(c *cell) bool { return c == nil })
	return slices.Concat(cells, rest, r.settings.holidays, r.otherDates()), len(cells)
}

// otherDates lists the From and Until of the other tables.
func (r *reader) otherDates() []*cell {
	var cells []*cell
	for _, t := range r.others {
		if t.kind == resourceKind && !t.has(roleAvailability) {
			continue
		}
		for i := range t.rows {
			for _, column := range []int{t.column(roleStart), t.column(roleFinish)} {
				c := t.cell(&t.rows[i], column)
				if _, isWeekday := weekdays[fold(c.text)]; (!isWeekday || t.kind != calendarKind && t.kind != holidayKind) && !isBlank(c.text) && !openWords[fold(c.text)] {
					cells = append(cells, c)
				}
			}
		}
	}
	return cells
}

// isOffset knows a time from the project's start, such as 12 or 4h, from a date.
func isOffset(text string) bool {
	if _, isDate := parseDate(text); isDate {
		return false
	}
	_, err := parseSpan(text, oneDay, decimalPoint)
	return err == nil
}

// moment returns the date in a text that readDates has checked, or else the zero moment.
func (r *reader) moment(text string) moment {
	d, known := r.dates[text]
	if !known {
		return moment{}
	}
	m, _ := d.in(r.dateOrder)
	return m
}

func (r *reader) date(line *row, column int) moment { return r.moment(line.cell(column)) }

// setDurations takes a typed duration over the dates, and says where they disagree.
func (r *reader) setDurations() error {
	var disagree []*task
	for _, t := range r.tasks {
		if t.Summary {
			continue
		}
		t.Duration, t.Elapsed = t.length.in(r.plan.Day, r.weekDays), t.length.elapsed
		if t.start.IsZero() || t.finish.IsZero() || t.hasLength && t.Duration == 0 {
			continue
		}
		byDates := r.clock.Between(r.clock.startOf(t.start), r.clock.finishOf(t.finish))
		if !t.hasLength {
			t.Duration = byDates
		} else if !t.Elapsed && !t.Split && t.Calendar == 0 && !agree(t, byDates, t.Duration, r.plan.Day) {
			disagree = append(disagree, t)
		}
	}
	r.noteTasks(notice.Assumed, "The dates of these tasks do not match their durations, which were kept (a holiday may be missing)", disagree, (*task).label)
	return nil
}

// setDates gives the plan its start, and the tasks their dates, constraints and progress.
func (r *reader) setDates() error {
	if r.clock != nil {
		r.setStart()
	}
	if !r.plan.Dated() {
		return r.setOffsets()
	}
	if c := r.settings.statusDate; c != nil {
		r.plan.StatusDate = r.clock.startOf(r.moment(c.text))
	}
	if c := r.settings.mustFinish; c != nil {
		r.plan.MustFinish = r.clock.finishOf(r.moment(c.text))
	}
	for _, t := range r.tasks {
		t.Start, t.Finish, t.Typed = r.clock.startOf(t.start), r.clock.finishOf(t.finish), !t.start.IsZero() && !t.Summary
		if err := r.setConstraints(t); err != nil {
			return err
		}
	}
	r.placeMilestones()
	return r.setProgress()
}

// setStart starts the project at its stated start, or at the first task's if that is earlier.
func (r *reader) setStart() {
	var starts []time.Time
	if c := r.settings.start; c != nil {
		starts = append(starts, r.clock.startOf(r.moment(c.text)))
	}
	actual, notBefore := r.table.column(roleActualStart), r.table.column(roleNotBefore)
	for _, t := range r.tasks {
		starts = append(starts, r.clock.startOf(t.start), r.clock.startOf(r.date(t.row, actual)))
		if r.settings.start == nil {
			starts = append(starts, r.clock.startOf(r.date(t.row, notBefore)))
		}
	}
	if starts = slices.DeleteFunc(starts, time.Time.IsZero); len(starts) > 0 {
		r.plan.Start = slices.MinFunc(starts, time.Time.Compare)
	} else {
		r.plan.Calendars = nil
	}
}

// placeMilestones puts a milestone that has only a day at that day's end, if it follows work that ends on it.
func (r *reader) placeMilestones() {
	isDay := func(t *task) bool {
		return !t.Summary && t.Duration == 0 && !t.start.timed && !t.finish.timed && (!t.start.IsZero() || !t.finish.IsZero())
	}
	for _, t := range r.tasks {
		if isDay(t) && t.start.IsZero() {
			t.Start, t.Typed = t.Finish, true
		} else if isDay(t) {
			t.Finish = t.Start
		}
	}
	for _, l := range r.plan.Links {
		from, to := r.tasks[l.From], r.tasks[l.To]
		if isDay(to) && (l.Type == plan.FinishToStart || l.Type == plan.FinishToFinish) &&
			from.Finish.After(to.Start) && from.Finish.Sub(to.Start.Truncate(fullDay)) <= fullDay {
			to.Start, to.Finish = from.Finish, from.Finish
		}
	}
}

var constraintKinds = wordMap(map[plan.ConstraintKind]string{
	0:                     "as soon as possible, asap, lo antes posible, dès que possible, so früh wie möglich, 가능한 한 빨리",
	plan.AsLateAsPossible: "as late as possible, alap, cs_alap, lo más tarde posible, le plus tard possible, so spät wie möglich, 가능한 한 늦게",
	plan.StartNoEarlier:   "start no earlier than, snet, start on or after, cs_msoa, no comenzar antes del, début au plus tôt le, anfang nicht früher als, 이후에 시작",
	plan.StartNoLater:     "start no later than, snlt, start on or before, cs_msob, no comenzar después del, début au plus tard le, anfang nicht später als, 이전에 시작",
	plan.FinishNoEarlier:  "finish no earlier than, fnet, finish on or after, cs_meoa, no finalizar antes del, fin au plus tôt le, ende nicht früher als, 이후에 완료",
	plan.FinishNoLater:    "finish no later than, fnlt, finish on or before, cs_meob, no finalizar después del, fin au plus tard le, ende nicht später als, 이전에 완료",
	plan.MustStart:        "must start on, mso, start on, mandatory start, cs_mso, cs_mandstart, debe comenzar el, doit commencer le, muss anfangen am, 날짜에 시작",
	plan.MustFinish:       "must finish on, mfo, finish on, mandatory finish, cs_meo, cs_mandfin, debe finalizar el, doit finir le, muss enden am, 날짜에 완료",
})

func (r *reader) setConstraints(t *task) error {
	table := r.table
	if m := r.date(t.row, table.column(roleNotBefore)); !m.IsZero() {
		t.Constraints = append(t.Constraints, plan.Constraint{Kind: plan.StartNoEarlier, Date: r.clock.startOf(m)})
	}
	t.Deadline = r.clock.finishOf(r.date(t.row, table.column(roleDeadline)))
	if t.start.IsZero() && t.Duration > 0 && t.Deadline.IsZero() { // a finish alone is when the task is due
		t.Deadline, t.Finish = t.Finish, time.Time{}
	}
	column := table.column(roleConstraint)
	kind, known := constraintKinds[fold(t.row.cell(column))]
	m := r.date(t.row, table.column(roleConstraintDate))
	switch {
	case t.heading || kind == 0 && (known || isBlank(t.row.cell(column))):
		return nil
	case !known:
		return table.bad(t.row, column, errors.New(`is not a constraint; write one such as "Start no earlier than" or "Must finish on"`))
	case kind != plan.AsLateAsPossible && m.IsZero():
		return table.bad(t.row, column, errors.New("needs a date; add it in a column Constraint date"))
	}
	date := r.clock.startOf(m)
	if kind == plan.FinishNoEarlier || kind == plan.FinishNoLater || kind == plan.MustFinish {
		date = r.clock.finishOf(m)
	}
	t.Constraints = append(t.Constraints, plan.Constraint{Kind: kind, Date: date})
	return nil
}
