package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/sheet"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// portable is a schedule restated as a plan that a task list can hold, and whose early dates are the schedule's:
// each task has one calendar, and the only constraint holds a task at its start.
type portable struct {
	*plan.Plan
	model     *plan.Model
	timetable *plan.Timetable
	// spans and before are the periods of each task, in the schedule and in the current plan. They stand for dates in a plan without any.
	spans, before []schedule.Span
	// previous holds the dates in the current plan.
	previous []plan.Dates
	// held marks the tasks that links alone might put earlier.
	held []bool
	// notes says, for some tasks, what the list states otherwise than the plan does.
	notes  []string
	clocks *sheet.Clocks
	// ownCalendars is how many of the first calendars are the plan's.
	ownCalendars int
	// stints counts those of all assignments.
	stints int
}

func restate(m *plan.Model, timetable *plan.Timetable) *portable {
	restated, current := *m.Edited, m.CurrentPlan()
	p := &portable{
		Plan: &restated, model: m, timetable: timetable,
		spans: timetable.Spans(), before: current.Spans(), previous: current.Dates(),
		notes: make([]string, len(restated.Tasks)), clocks: sheet.NewClocks(&restated),
	}
	p.Tasks, p.Resources, p.Day = slices.Clone(p.Tasks), slices.Clone(p.Resources), cmp.Or(p.Day, 8*time.Hour)
	p.Links = slices.DeleteFunc(slices.Clone(p.Links), func(l plan.Link) bool {
		return p.Tasks[l.From].Stretches() || p.Tasks[l.To].Stretches()
	})
	if p.Dated() {
		if len(p.Calendars) == 0 {
			p.Calendars = []plan.Calendar{plan.StandardCalendar()}
		}
		p.ownCalendars = len(p.Calendars)
		dates := timetable.Dates()
		waiting := waitingFinishes(p.Links, dates)
		for i := range dates {
			p.restateTask(i, dates[i], waiting[i])
		}
		for n := range p.Links {
			p.fitLag(&p.Links[n])
		}
	}
	p.noteSlowing()
	p.setAvailability()
	p.keepBookings()
	p.findHeld()
	p.trimCalendars()
	p.makeNamesUnique()
	p.noteHandOvers()
	return p
}

// restateTask fits a task to the time that its work takes. In a current plan, that can pass the finish which the
// file states; the list then states that finish too, unless pauses make the finish say how long the task is.
func (p *portable) restateTask(i int, dates plan.Dates, waits bool) {
	t, loads, worked := &p.Tasks[i], p.timetable.Loads(i), dates
	for _, l := range loads {
		worked.Finish = later(worked.Finish, l.Finish)
	}
	p.setDates(i, worked, waits, loads)
	p.setLoads(i, loads)
	if !t.Split {
		t.Finish = dates.Finish
	} else if t.Finish.After(dates.Finish) {
		p.note(i, "Its work ends later than the plan says.")
	}
	p.noteLeftOut(i)
}

func (p *portable) note(i int, format string, args ...any) {
	p.notes[i] = strings.TrimSpace(p.notes[i] + " " + fmt.Sprintf(format, args...))
}

// noteLeftOut says what a task has that a task list lacks.
func (p *portable) noteLeftOut(i int) {
	t := &p.Tasks[i]
	switch {
	case t.Stretches():
		p.note(i, "Spans other tasks; its links are left out.")
	case t.Kind == plan.Inactive:
		p.note(i, "Inactive; its resources are left out.")
	case !t.Started() && slices.ContainsFunc(t.Constraints, func(c plan.Constraint) bool { return c.Kind != plan.StartNoEarlier && c.Kind != plan.TypedStart }):
		p.note(i, "Its constraint is left out.")
	}
}

// waitingFinishes marks the tasks that a start-to-finish link keeps open until their finish, even past their last work.
func waitingFinishes(links []plan.Link, dates []plan.Dates) []bool {
	waiting := make([]bool, len(dates))
	for _, l := range links {
		if l == (plan.Link{From: l.From, To: l.To, Type: plan.StartToFinish}) && dates[l.From].Start.Equal(dates[l.To].Finish) {
			waiting[l.To] = true
		}
	}
	return waiting
}

// setDates gives a task its dates, and the calendar in which its duration fills them: its own or a resource's.
// Where none does, the task is marked as having pauses, which keeps both the dates and the duration.
func (p *portable) setDates(i int, dates plan.Dates, waits bool, loads []plan.Load) {
	t := &p.Tasks[i]
	t.Start, t.Finish, t.Split = dates.Start, dates.Finish, false
	calendars := slices.DeleteFunc(p.calendarsOf(t), func(c int) bool { return !p.holds(c, t, loads) })
	switch {
	case t.Elapsed && !t.Summary && (t.Started() || t.Finish.Sub(t.Start) == t.Duration):
	case !t.Summary && !t.Started():
		p.fitDuration(i, slices.DeleteFunc(calendars, func(c int) bool { return t.Elapsed || !p.covers(c, dates, waits) }))
	case len(calendars) == 0 && !t.Summary:
		t.Calendar = p.roundTheClock()
	case t.Summary:
		p.fitSummary(i, loads)
	default:
		t.Calendar = calendars[0]
		t.Duration = cmp.Or(t.Duration, p.clocks.Of(t).Between(t.Start, t.Finish)) // a milestone that took time
	}
}

// fitSummary gives a summary the calendar in which its resources work, as its loads have no dates of their own.
func (p *portable) fitSummary(i int, loads []plan.Load) {
	t := &p.Tasks[i]
	for _, c := range p.calendarsOf(t) {
		differs := func(l plan.Load) bool {
			return p.clocks.Calendar(c).Between(l.Start, l.Finish) != l.Clock.Between(l.Start, l.Finish)
		}
		if !slices.ContainsFunc(loads, differs) && p.holds(c, t, loads) {
			t.Calendar = c
			return
		}
	}
	p.note(i, "Its resources work by its one calendar here, so their load differs.")
}

// fitDuration chooses among the calendars that suit a task's dates and loads.
func (p *portable) fitDuration(i int, calendars []int) {
	t := &p.Tasks[i]
	span := t.Finish.Sub(t.Start)
	work := func(c int) time.Duration { return p.clocks.Calendar(c).Between(t.Start, t.Finish) }
	exact := slices.IndexFunc(calendars, func(c int) bool { return work(c) == t.Duration })
	longer := slices.IndexFunc(calendars, func(c int) bool { return work(c) > t.Duration })
	switch pauses := !t.Stretches() && t.Duration > 0; {
	case exact >= 0:
		t.Calendar = calendars[exact]
	case pauses && longer >= 0:
		t.Calendar, t.Split = calendars[longer], true
	case pauses && span >= t.Duration && t.Elapsed:
		t.Split = true
	case pauses && span >= t.Duration:
		t.Calendar, t.Split = p.roundTheClock(), span > t.Duration
	default:
		if !t.Stretches() {
			p.note(i, "The duration is that between the dates; the plan says %s.", p.span(t.Duration, t.Elapsed))
		}
		if t.Duration, t.Elapsed = span, true; len(calendars) > 0 {
			t.Calendar, t.Duration, t.Elapsed = calendars[0], work(calendars[0]), false
		}
	}
}

// calendarsOf lists a task's own calendar, then those of the resources that it follows.
func (p *portable) calendarsOf(t *plan.Task) []int {
	calendars := []int{t.Calendar}
	for _, a := range t.Assignments {
		if t.Follows != plan.TaskCalendar {
			calendars = append(calendars, p.Resources[a.Resource].Calendar)
		}
	}
	return calendars
}

// roundTheClock returns a calendar without time off, for work that no other calendar covers from start to finish.
func (p *portable) roundTheClock() int {
	if len(p.Calendars) == p.ownCalendars {
		p.Calendars = append(slices.Clip(p.Calendars), sheet.RoundTheClock())
	}
	return p.ownCalendars
}

// covers reports whether work in a calendar can start and finish at the dates. A finish that waits can lie anywhere.
func (p *portable) covers(calendar int, d plan.Dates, waits bool) bool {
	c := p.clocks.Calendar(calendar)
	lastWork := c.Add(d.Start, c.Between(d.Start, d.Finish))
	return d.Start.Equal(d.Finish) || c.Next(d.Start).Equal(d.Start) && (waits || lastWork.Equal(d.Finish))
}

// fitLag shortens a lag that would push its successor past the schedule's dates. A task list counts lags
// in the successor's one calendar, where the plan may count them in another.
func (p *portable) fitLag(l *plan.Link) {
	first, second := &p.Tasks[l.From], &p.Tasks[l.To]
	from, to := first.Finish, second.Start
	if l.Type == plan.StartToStart || l.Type == plan.StartToFinish {
		from = first.Start
	}
	if l.Type == plan.FinishToFinish || l.Type == plan.StartToFinish {
		to = second.Finish
	}
	lag, clock := l.Lag, p.clocks.Calendar(second.Calendar)
	if l.Percent != 0 {
		lag = time.Duration(float64(first.Duration) * l.Percent / 100)
	}
	if first.Summary { // a summary has no duration in a task list
		l.Percent, l.Lag = 0, lag
	}
	fits := func(lag time.Duration, elapsed bool) bool {
		switch {
		case elapsed:
			return !from.Add(lag).After(to)
		case l.Type == plan.FinishToFinish && lag < 0: // such a lead goes back to an evening
			return clock.Between(from, to) >= lag
		}
		return !clock.Add(from, lag).After(to)
	}
	if second.Started() || fits(lag, l.Elapsed) {
		return
	}
	l.Percent, l.Lag, l.Elapsed = 0, clock.Between(from, to), false
	if !fits(l.Lag, false) {
		l.Lag, l.Elapsed = to.Sub(from), true
	}
	p.note(l.To, "The lag after %s is restated to give these dates.", first.ID)
}

// findHeld holds every open task, except those that start with the project or directly after a predecessor.
func (p *portable) findHeld() {
	p.held = make([]bool, len(p.Tasks))
	for i, t := range p.Tasks {
		p.held[i] = !t.Summary && !t.Started() && (t.Start.After(p.Start) && p.Dated() || p.spans[i].From > 0 && !p.Dated())
	}
	for _, l := range p.Links {
		if l == (plan.Link{From: l.From, To: l.To}) && p.follows(l.From, l.To) {
			p.held[l.To] = false
		}
	}
}

func (p *portable) follows(from, to int) bool {
	first, second := &p.Tasks[from], &p.Tasks[to]
	if !p.Dated() {
		return !first.Summary && first.Duration%p.model.Period == 0 && p.spans[from].To == p.spans[to].From
	}
	ready := first.Finish
	if second.Duration > 0 && !second.Elapsed {
		ready = p.clocks.Calendar(second.Calendar).Next(ready)
	}
	return !first.Summary && ready.Equal(second.Start)
}

// trimCalendars keeps the calendars that are in use, and their exceptions up to some years past the finish:
// a yearly holiday alone can have two hundred.
func (p *portable) trimCalendars() {
	const spareYears = 3
	if len(p.Calendars) == 0 {
		return
	}
	first, last := p.Start, p.Start
	for _, t := range p.Tasks {
		first, last = earlier(first, t.Start), later(last, t.Finish)
	}
	all, renumbered := p.Calendars, map[int]int{}
	keep := func(old int) int {
		if _, found := renumbered[old]; !found {
			c := all[old]
			c.Exceptions = slices.DeleteFunc(slices.Clone(c.Exceptions), func(e plan.Exception) bool {
				return e.To.Year() < first.Year()-1 || e.From.Year() > last.Year()+spareYears
			})
			renumbered[old], p.Calendars = len(p.Calendars), append(p.Calendars, c)
		}
		return renumbered[old]
	}
	p.Calendars, p.clocks = nil, sheet.NewClocks(p.Plan)
	keep(0)
	for i := range p.Tasks {
		p.Tasks[i].Calendar = keep(p.Tasks[i].Calendar)
	}
	for n := range p.Bookings {
		p.Bookings[n].Calendar = keep(p.Bookings[n].Calendar)
	}
}

// makeNamesUnique numbers the repeats among what a task list refers to by name.
func (p *portable) makeNamesUnique() {
	ids, resources := names{}, names{}
	for _, summaries := range []bool{false, true} { // tasks keep their IDs in preference to summaries
		for i := range p.Tasks {
			if t := &p.Tasks[i]; t.Summary == summaries {
				t.ID = ids.unique(t.ID, "Task", "%s_%d")
			}
		}
	}
	for k := range p.Resources {
		p.Resources[k].Name = resources.unique(p.Resources[k].Name, "Resource", "%s #%d")
	}
}

// names counts the uses of each name, ignoring case and spacing as readers do.
type names map[string]int

func (n names) unique(name, fallback, numbered string) string {
	if name = strings.Join(strings.Fields(name), " "); name == "" {
		name = fallback
	}
	key := strings.ToLower(name)
	if n[key]++; n[key] > 1 {
		return n.unique(fmt.Sprintf(numbered, name, n[key]), fallback, numbered)
	}
	return name
}
