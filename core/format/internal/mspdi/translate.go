package mspdi

import (
	"math"
	"slices"
	"time"

	"plateau/core/plan"
)

// undatedStart is when a plan without a calendar begins in MS Project: a Monday.
var undatedStart = time.Date(2029, time.January, 1, 0, 0, 0, 0, time.UTC)

// translate returns the plan as MS Project can hold it, with the schedule as its stored dates and with
// the constraints and delays that make MS Project compute those dates.
func translate(m *plan.Model, schedule *plan.Timetable, delays bool) (*plan.Plan, error) {
	p := *m.Edited
	p.Tasks, p.Scheduler, p.LagCalendar = slices.Clone(p.Tasks), plan.MSProject, plan.SuccessorCalendar
	p.Links = slices.DeleteFunc(slices.Clone(p.Links), func(l plan.Link) bool {
		return p.Tasks[l.From].Stretches() || p.Tasks[l.To].Stretches()
	})
	if len(p.Calendars) == 0 {
		p.Calendars = []plan.Calendar{plan.StandardCalendar()}
	}
	dates := schedule.Dates()
	if !p.Dated() {
		dates = giveCalendar(&p, m, schedule)
	}
	for i, l := range p.Links {
		// MS Project counts in whole percent, and a summary's duration changes with the schedule.
		if from := p.Tasks[l.From]; l.Percent != math.Trunc(l.Percent) || l.Percent != 0 && from.Summary && from.Duration > 0 {
			p.Links[i].Percent, p.Links[i].Lag = 0, time.Duration(float64(from.Duration)*l.Percent/100).Round(time.Minute)
		}
	}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		span := m.Clock(i, -1).Between(dates[i].Start, dates[i].Finish)
		if t.Stretches() {
			t.Duration = span
		}
		addPauses(t, m, schedule, i, dates[i].Start)
		t.Split = t.Split && !t.Summary && t.Duration > 0 && span > t.Duration && worksAsOne(m, i)
		if t.Follows == plan.ResourceCalendars && hasWork(&p, t) {
			t.Calendar = 0 // a task calendar would bind the resources too
		}
		translateTask(t, dates[i])
	}
	translated, err := p.Model(plan.Options{Period: m.Period})
	if err != nil {
		return nil, err
	}
	for i, c := range translated.CurrentPlan().Changes() {
		holdTask(&p.Tasks[i], c, delays && canDelay(&p, c))
	}
	return &p, nil
}

// worksAsOne reports whether all of a task's resources work by one calendar.
func worksAsOne(m *plan.Model, task int) bool {
	return !slices.ContainsFunc(m.Edited.Tasks[task].Assignments, func(a plan.Assignment) bool {
		return m.Clock(task, a.Resource) != m.Clock(task, -1)
	})
}

func translateTask(t *plan.Task, dates plan.Dates) {
	t.Start, t.Finish, t.Typed, t.Delay = dates.Start, dates.Finish, false, 0
	t.Levelled = plan.Dates{}
	t.Manual = !t.Summary && (t.Manual || t.Stretches())
	if t.Kind != plan.Inactive {
		t.Kind = plan.Ordinary
	}
	// MS Project has room for one constraint and a deadline.
	var kept []plan.Constraint
	for _, c := range t.Constraints {
		switch {
		case c.Kind == plan.AsLateAsPossible || c.Kind == plan.TypedStart:
		case c.Kind == plan.FinishNoLater && len(t.Constraints) > 1 && t.Deadline.IsZero():
			t.Deadline = c.Date
		case kept == nil:
			kept = []plan.Constraint{{Kind: c.Kind, Date: c.Date}}
		}
	}
	t.Constraints = kept
}

func holdTask(t *plan.Task, c plan.Change, delays bool) {
	var h hold
	if len(t.Constraints) > 0 {
		h.kind, h.date = t.Constraints[0].Kind, t.Constraints[0].Date
	}
	h = h.after(c, delays)
	if t.Manual, t.Delay, t.Constraints = t.Manual || c.TooEarly, h.delay, nil; h.kind != 0 {
		t.Constraints = []plan.Constraint{{Kind: h.kind, Date: h.date}}
	}
}

// giveCalendar puts a plan that counts in periods on a five-day week, and returns its tasks' dates.
func giveCalendar(p *plan.Plan, m *plan.Model, schedule *plan.Timetable) []plan.Dates {
	calendar, day := plan.StandardCalendar(), m.Day()
	if day != 8*time.Hour {
		from := min(8*time.Hour, 24*time.Hour-day)
		for weekday := time.Monday; weekday <= time.Friday; weekday++ {
			calendar.Week[weekday] = []plan.Shift{{From: from, To: from + day}}
		}
	}
	clock := calendar.Clock()
	p.Start, p.StatusDate, p.Calendars = clock.Next(undatedStart), time.Time{}, []plan.Calendar{calendar}
	working := func(elapsed time.Duration) time.Duration { return time.Duration(float64(day) * elapsed.Hours() / 24) }
	for i := range p.Links {
		if l := &p.Links[i]; l.Elapsed {
			l.Lag, l.Elapsed = working(l.Lag), false
		}
	}
	dates := make([]plan.Dates, len(p.Tasks))
	for i, span := range schedule.Spans() {
		t := &p.Tasks[i]
		if t.Elapsed {
			t.Duration = working(t.Duration)
		}
		*t = plan.Task{ID: t.ID, Name: t.Name, Level: t.Level, Summary: t.Summary, Duration: t.Duration,
			Assignments: t.Assignments, Priority: t.Priority, FixedCost: t.FixedCost}
		start := clock.Add(p.Start, time.Duration(span.From)*m.Period)
		if span.To > span.From {
			start = clock.Next(start)
		}
		if dates[i] = (plan.Dates{Start: start, Finish: clock.Add(start, t.Duration)}); t.Summary {
			dates[i].Finish = clock.Add(start, time.Duration(span.To-span.From)*m.Period)
		}
	}
	return dates
}
