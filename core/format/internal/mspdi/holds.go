package mspdi

import (
	"errors"
	"slices"
	"time"

	"plateau/core/plan"
)

// hold is what keeps a task from where its links would put it. MS Project has one constraint and one delay for that.
type hold struct {
	// kind is 0 for "as soon as possible".
	kind plan.ConstraintKind
	date time.Time
	// delay is clock time. It is negative in a project that was levelled backwards from its finish.
	delay time.Duration
}

// after returns the hold under which MS Project computes a change's dates. With delays, it uses a levelling delay
// even where a constraint would do.
func (h hold) after(c plan.Change, delays bool) hold {
	if c.DropDelay {
		h.delay = 0
	}
	if c.Release && c.TooEarly && h.kind != plan.AsLateAsPossible {
		// The status date has passed a constraint that overrules a link. Only another such constraint can hold the task.
		return hold{kind: plan.MustStart, date: c.Start}
	}
	if c.Release {
		h.kind, h.date = 0, time.Time{}
	}
	switch {
	case !c.Hold:
	case !delays && (h.kind == 0 || h.kind == plan.StartNoEarlier): // a later date says all that these did
		h.kind, h.date = plan.StartNoEarlier, c.Start
	default:
		h.delay = c.Delay
	}
	return h
}

// update is a schedule in the terms of the document that its plan was read from.
type update struct {
	*file
	// changes and holds have an entry for each task.
	changes []plan.Change
	holds   []hold
	// turns says that the project must now be scheduled from its start, since holds count forwards.
	turns bool
}

func newUpdate(data []byte, m *plan.Model, schedule *plan.Timetable, delays bool) (*update, error) {
	changes := schedule.Changes()
	f, err := read(data)
	if err != nil {
		return nil, err
	}
	if !slices.EqualFunc(f.plan.Tasks, m.Plan.Tasks, func(a, b plan.Task) bool { return a.ID == b.ID }) {
		return nil, errors.New("the schedule belongs to another plan than this file's")
	}
	u := &update{file: f, changes: changes, turns: f.fromFinish && slices.ContainsFunc(changes, plan.Change.Moved)}
	for i, t := range f.tasks {
		h := t.hold
		if u.turns || !f.fromFinish {
			if h.delay = f.plan.Tasks[i].Delay; h.kind == plan.AsLateAsPossible && !slices.ContainsFunc(f.plan.Tasks[i].Constraints, isLate) {
				h.kind = 0 // see turnDelays
			}
			h = h.after(changes[i], delays && canDelay(f.plan, changes[i]))
		}
		u.holds = append(u.holds, h)
	}
	return u, nil
}

// canDelay reports whether a delay has a start to count from, which a task before the project's start lacks.
func canDelay(p *plan.Plan, c plan.Change) bool { return !c.Before.Start.Before(p.Start) }

func isLate(c plan.Constraint) bool { return c.Kind == plan.AsLateAsPossible }

// turnDelays restates a levelling that ran backwards from the finish, as a plan knows only delays that count
// forwards. A task that is not as late as possible after all gets the delay that keeps it at its stored dates.
func (f *file) turnDelays() error {
	if !f.fromFinish || !slices.ContainsFunc(f.tasks, func(t task) bool { return t.hold.delay < 0 }) {
		return nil
	}
	m, err := f.plan.Model(plan.Options{})
	if err != nil {
		return err
	}
	for i, c := range m.CurrentPlan().Changes() {
		t := &f.plan.Tasks[i]
		if c.Release {
			t.Constraints = slices.DeleteFunc(t.Constraints, isLate)
		}
		if c.Hold {
			t.Delay = c.Delay
		}
	}
	return nil
}
