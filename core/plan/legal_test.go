package plan_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/plantest"
	"plateau/core/plan"
)

// judge checks dates against a plan hour by hour. It shares no arithmetic with the model.
type judge struct {
	*plan.Model
	dates []plan.Dates
}

// timetable says whether the hour from a moment on is working time.
type timetable func(time.Time) bool

func always(time.Time) bool { return true }

func (j judge) calendar(index int) timetable {
	c := j.Plan.Calendars[index]
	return func(t time.Time) bool {
		day := t.Truncate(24 * time.Hour)
		shifts := c.Week[t.Weekday()]
		for _, e := range c.Exceptions {
			if !day.Before(e.From) && !day.After(e.To) {
				shifts = e.Shifts
			}
		}
		return slices.ContainsFunc(shifts, func(s plan.Shift) bool { return s.From <= t.Sub(day) && t.Sub(day) < s.To })
	}
}

// crew returns when a resource works on a task; -1 stands for the task itself.
func (j judge) crew(t plan.Task, resource int) timetable {
	own := j.calendar(t.Calendar)
	switch {
	case t.Elapsed:
		return always
	case resource < 0 || t.Follows == plan.TaskCalendar:
		return own
	}
	theirs := j.calendar(j.Plan.Resources[resource].Calendar)
	return func(at time.Time) bool { return theirs(at) && (t.Follows == plan.ResourceCalendars || own(at)) }
}

func (works timetable) add(t time.Time, d time.Duration) time.Time {
	for ; d > 0; t = t.Add(time.Hour) {
		if works(t) {
			d -= time.Hour
		}
	}
	for d < 0 {
		if t = t.Add(-time.Hour); works(t) {
			d += time.Hour
		}
	}
	return t
}

// notAfter allows for time off between the two moments.
func (works timetable) notAfter(a, b time.Time) bool {
	return !works.add(b, time.Hour).Add(-time.Hour).Before(a)
}

func (j judge) excused(i int, topic string) bool {
	return slices.ContainsFunc(j.Notices, func(n string) bool {
		return strings.Contains(n, topic) && (strings.Contains(n, fmt.Sprintf("%q", j.Plan.Tasks[i].Name)) || strings.HasSuffix(n, "more."))
	})
}

func (j judge) checkTask(i int) error {
	t, d := j.Plan.Tasks[i], j.dates[i]
	resources := []int{-1}
	if len(t.Assignments) > 0 && t.Duration > 0 {
		resources = nil
		for _, a := range t.Assignments {
			resources = append(resources, a.Resource)
		}
	}
	done, works := d.Start, always
	for _, k := range resources {
		if end := j.crew(t, k).add(d.Start, t.Duration); !end.Before(done) {
			done, works = end, j.crew(t, k)
		}
	}
	if done.After(d.Finish) || len(resources) == 1 && !timetable(works).notAfter(d.Finish, done) || d.Start.Before(j.Plan.Start) {
		return fmt.Errorf("lies at %v, but its work is done at %v", d, done)
	}
	if t.Started() {
		if !d.Start.Equal(t.ActualStart) {
			return fmt.Errorf("has started, but moved to %v", d)
		}
		return nil
	}
	if t.Duration == 0 {
		works = j.calendar(t.Calendar)
	}
	return j.checkConstraints(i, works, len(resources) == 1)
}

// checkConstraints checks latest dates only for a task with one timetable, by which time off is judged.
func (j judge) checkConstraints(i int, works timetable, single bool) error {
	t, d := j.Plan.Tasks[i], j.dates[i]
	for _, c := range append(slices.Clone(t.Constraints), plan.Constraint{Kind: plan.FinishNoLater, Date: t.Deadline}) {
		at := d.Finish
		if c.Kind == plan.StartNoEarlier || c.Kind == plan.StartNoLater || c.Kind == plan.MustStart {
			at = d.Start
		}
		lower, upper := c.Kind != plan.StartNoLater && c.Kind != plan.FinishNoLater, c.Kind != plan.StartNoEarlier && c.Kind != plan.FinishNoEarlier
		late := upper && !works.notAfter(at, c.Date) && single && !j.excused(i, "cannot be met")
		if !c.Date.IsZero() && (lower && at.Before(c.Date) || late) {
			return fmt.Errorf("lies at %v, against %v", d, c)
		}
	}
	return nil
}

func (j judge) checkLink(l plan.Link) error {
	from, to, task := j.dates[l.From].Finish, j.dates[l.To].Start, j.Plan.Tasks[l.To]
	if l.Type == plan.StartToStart || l.Type == plan.StartToFinish {
		from = j.dates[l.From].Start
	}
	if l.Type == plan.FinishToFinish || l.Type == plan.StartToFinish {
		to = j.dates[l.To].Finish
	}
	lag := j.calendar(task.Calendar)
	if l.Elapsed {
		lag = always
	}
	due := lag.add(from, l.Lag)
	for l.Type == plan.FinishToFinish && l.Lag < 0 && !lag(due.Add(-time.Hour)) { // such a lead ends where work ended
		due = due.Add(-time.Hour)
	}
	if !to.Before(due) || (task.Summary || task.Started()) && slices.ContainsFunc(j.Notices, func(n string) bool { return strings.Contains(n, "started before") }) {
		return nil
	}
	if fixed := task.Started() || task.Summary || len(task.Constraints) > 0; fixed && j.Clock(l.To, -1).Between(to, due) == 0 {
		return nil
	}
	return fmt.Errorf("link %+v is due at %v, not %v", l, due, to)
}

// checkCharge checks that all work lies in the periods that the problem charged. Time off on the axis
// counts with the period before it.
func (j judge) checkCharge(v, start int) error {
	task, t, d := j.Problem.Tasks[v], j.Plan.Tasks[j.Tasks[v]], j.dates[j.Tasks[v]]
	if len(task.Demands) == 0 || t.Duration == 0 {
		return nil
	}
	for _, a := range t.Assignments {
		if done := j.crew(t, a.Resource).add(d.Start, t.Duration); d.Start.Before(j.Time(start)) || done.After(j.Time(start+task.Duration)) {
			return fmt.Errorf("works %v, outside periods %d to %d, %v to %v", d, start, start+task.Duration, j.Time(start), j.Time(start+task.Duration))
		}
	}
	return nil
}

func checkLegal(t *testing.T, m *plan.Model, starts []int, charged bool) {
	t.Helper()
	j := judge{m, m.Dates(starts)}
	for v, i := range m.Tasks {
		if err := j.checkTask(i); err != nil {
			t.Errorf("task %d %v", i, err)
		}
		if err := j.checkCharge(v, starts[v]); err != nil && charged {
			t.Errorf("task %d %v", i, err)
		}
	}
	for _, l := range m.Plan.Links {
		if err := j.checkLink(l); err != nil {
			t.Error(err)
		}
	}
}

func TestEveryVerifiedScheduleIsLegalInRealDates(t *testing.T) {
	for seed := range 400 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := plantest.Random(seed)
			period := []time.Duration{0, 0, 8 * time.Hour, 3 * time.Hour, 40 * time.Hour}[seed%5]
			m, err := plantest.Plan(r, seed%2 == 0).Model(plan.Options{Period: period})
			if err != nil {
				t.Fatal(err)
			}
			for range 3 {
				starts := plantest.Starts(r, m.Problem)
				if err := m.Problem.Verify(starts); err != nil {
					t.Fatal(err)
				}
				checkLegal(t, m, starts, !slices.Equal(starts[:len(m.Tasks)], m.Current[:len(m.Tasks)]))
			}
		})
	}
}

func TestEarliestStartsAreTheEarlyDatesOnOneCalendar(t *testing.T) {
	for seed := range 400 {
		m, err := plantest.Plan(plantest.Random(seed), false).Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		starts, _ := m.Problem.EarliestStarts()
		early := m.Early()
		for v, i := range m.Tasks {
			if got := m.Time(starts[v]); !m.Problem.Tasks[v].Fixed && m.Working(got, early[i].Start) != 0 {
				t.Fatalf("seed %d: task %d can start at %v, want %v", seed, i, got, early[i].Start)
			}
		}
		if !slices.Equal(m.Dates(starts), early) {
			t.Fatalf("seed %d: dates %v, want %v", seed, m.Dates(starts), early)
		}
	}
}
