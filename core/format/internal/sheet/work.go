package sheet

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

// readWork reads each task's work. What is no length of time is passed over with a notice,
// unless it holds figures and the task's duration rests on it.
func (r *reader) readWork() error {
	column := r.table.column(roleWork)
	if column < 0 {
		return nil
	}
	unit, assumed := r.table.workUnit(column)
	numbers := r.table.numbers.settled(r.table.rows, column)
	var unread []*task
	bare := false
	for _, t := range r.tasks {
		if text := t.row.cell(column); !t.heading && !isBlank(text) {
			var err error
			if t.work, err = parseSpan(text, unit, numbers); err != nil && !t.hasLength && t.finish.IsZero() && strings.ContainsAny(text, "0123456789") {
				return r.table.bad(t.row, column, err)
			} else if err != nil {
				unread = append(unread, t)
			}
			bare = bare || isNumber(text)
		}
	}
	if bare && assumed != "" {
		r.notef(notice.Assumed, r.table.place(nil, column), "The numbers under %s were read as %s of work.", r.table.title(column), assumed)
	}
	r.noteTasks(notice.NotModelled, "The work of these tasks is no length of time such as 20h, and was not read", unread, (*task).label)
	return nil
}

// applyWork ties duration, work and load together: the work over the duration is the load or, without a duration,
// the work over the load is the duration. A summary's work is only the sum of its tasks'.
func (r *reader) applyWork() error {
	var timed, loaded, kept []*task
	for i, t := range r.tasks {
		work, crew, units := r.inTime(t.work), r.crewOf(t), 0.0
		for _, a := range crew {
			units += a.Units
		}
		switch {
		case t.Summary || work == 0:
		case t.timedByWork:
			timed = append(timed, t)
			if units > 0 {
				t.Duration = time.Duration(min(float64(work)/units, float64(plan.MaxDuration)+float64(time.Hour))).Round(time.Second)
			}
		case units == 0 || t.Duration == 0 || math.Abs(units*float64(t.Duration)/float64(work)-1) < 0.01: // exports round their figures
		case r.table.has(roleResource) || len(crew) > 1 && slices.ContainsFunc(crew, func(a *plan.Assignment) bool { return a.Units != 1 }):
			kept = append(kept, t)
		default:
			loaded = append(loaded, t)
			for _, a := range crew {
				r.plan.StatedUnits = append(r.plan.StatedUnits, plan.StatedUnits{Task: i, Resource: a.Resource, Units: a.Units})
				a.Units = float64(work) / float64(t.Duration) / float64(len(crew))
			}
		}
	}
	r.noteTasks(notice.Assumed, "These tasks have no duration, so they take as long as their resources need for the work", timed, (*task).label)
	r.noteTasks(notice.Assumed, "The load of these tasks is their work divided by their duration, shared equally by their resources", loaded, (*task).label)
	r.noteTasks(notice.Assumed, "The work of these tasks does not match the amounts of their resources, which were kept", kept, (*task).label)
	return nil
}

// crewOf returns a task's assignments of people and machines.
func (r *reader) crewOf(t *task) []*plan.Assignment {
	var crew []*plan.Assignment
	for i, a := range t.Assignments {
		if r.plan.Resources[a.Resource].Kind == plan.Work {
			crew = append(crew, &t.Assignments[i])
		}
	}
	return crew
}

func (r *reader) inTime(s span) time.Duration { return s.in(r.plan.Day, r.weekDays) }

// load reads how much of a resource a task holds: an amount, or work that it spreads over its duration.
// m is what the column's header says about a number alone.
func (r *reader) load(t *task, text string, m measure, numbers numberStyle) (float64, error) {
	isWork := m.counts && m.per == span{} || !isNumber(text)
	work, err := parseSpan(text, m.unit, numbers)
	switch {
	case !isWork || err != nil:
		return r.headcount(text, m, numbers)
	case t.Duration == 0: // a milestone, or a summary with the sum of its tasks' work
		return 0, nil
	}
	return float64(r.inTime(work)) / float64(t.Duration), nil
}

// headcount reads an amount that may have a word after it: "3 people", or Primavera's "16h/d".
// Under a header such as "Hours per day" or "Allocation %", a number alone is in those terms.
func (r *reader) headcount(text string, m measure, numbers numberStyle) (float64, error) {
	text = narrow(text)
	if work, per, ok := strings.Cut(text, "/"); ok {
		period, isUnit := unitOf(per)
		if length, err := parseSpan(work, oneHour, numbers); err == nil && isUnit {
			return r.inTime(length).Hours() / r.inTime(period).Hours(), nil
		}
	}
	if number, rest := cutNumber(text); number != "" && (strings.HasPrefix(rest, "#") || isWord(rest)) {
		if _, isTime := unitOf(rest); !isTime {
			return numbers.amount(number)
		}
	}
	n, err := numbers.amount(text)
	switch {
	case err != nil || !isNumber(text):
	case m.per != span{}:
		n *= r.inTime(m.unit).Hours() / r.inTime(m.per).Hours()
	case m.counts:
		err = errors.New("is a time, and the header does not say per what; write an amount such as 2, or a rate such as 8h/d or 40h/w")
	case m.percent && n > 1:
		n /= 100
	}
	return n, err
}
