package explain

import (
	"fmt"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/plan"
)

// Cause is what keeps a task from its start in the current plan.
type Cause int

// The causes. Where a link or a date takes a task part of the way, the cause is that of the rest.
const (
	NotMoved       Cause = iota
	Unforced             // it could move back alone, and no resource would be the worse for it
	ByLink               // a predecessor pushed it, or a successor needs it earlier
	ByPin                // the user holds it
	ByStatusDate         // its old start lies before the status date
	ByDate               // a constraint, a deadline, its calendar or the project's finish
	ByOtherTasks         // it takes its dates from others
	ByOverload           // moving back would overload a resource that other tasks use
	ByPriority           // the same, where those have a higher priority
	ByBooking            // the same, where other projects have booked it
	ByAvailability       // too little of a resource is available then, whatever else runs
	BySummary            // moving back would stretch a summary that holds a resource
	ByEvenness           // moving back would make a resource's use less even
)

// Move is a task's start in the current plan and in a schedule, with the reason for the difference.
type Move struct {
	Shift
	Cause Cause
	// Other is the task at the other end of a link that holds it, or -1.
	Other int
	// Resource is the one that would be more loaded During an interval if the task started at Tried, or -1.
	Resource      int
	During, Tried interval
	// Reason says why in a sentence or two; Text says how far the task moved, and then why.
	Reason, Text string
}

// Moves explains the tasks that start at another time than in the current plan, in file order.
func (s Schedule) Moves() (moves []Move) {
	e := newMover(s)
	for _, task := range s.moved(e.before, e.after) {
		moves = append(moves, e.explain(task))
	}
	return moves
}

// Why explains one task, moved or not.
func (s Schedule) Why(task int) Move { return newMover(s).explain(task) }

// mover tries to move each task of a schedule back.
type mover struct {
	Schedule
	links *links
	// before and after hold each row's dates in the current plan and in the schedule.
	before, after []interval
	trial         *trial
}

func newMover(s Schedule) *mover {
	m := s.Model()
	return &mover{Schedule: s.withNamesakes(), links: newLinks(s.Schedule), before: m.RollUp(m.Current().Dates()), after: s.rows()}
}

func (e *mover) explain(task int) Move {
	m, w := Move{Shift: e.shift(task, e.before, e.after), Other: -1, Resource: -1}, e.words()
	name := m.Name + e.id(e.Plan.Tasks[task])
	if m.By == "" {
		m.Text = fmt.Sprintf("%s stays %s.", name, w.On(m.ToText))
		return m
	}
	if m.Cause, m.Reason = e.given(task); m.Reason == "" {
		e.moveBack(&m)
	}
	m.Text = fmt.Sprintf("%s starts %s, %s instead of %s. %s", name, m.By, w.On(m.ToText), m.FromText, m.Reason)
	return m
}

// given returns the reason of a task whose dates levelling does not choose, or "".
func (e *mover) given(task int) (Cause, string) {
	m := e.Model()
	switch node := &m.Nodes[task]; {
	case m.Rows[node.Row].Kind == logic.Effort:
		return ByOtherTasks, "It is a level of effort, and follows the tasks that it is linked to."
	case m.Passive(task):
		return ByOtherTasks, "It spans other tasks, and follows them."
	case node.Started:
		return ByDate, "It has started, and stays at its actual start."
	case slices.ContainsFunc(e.Options.Pins, func(p plan.Pin) bool { return p.Task == task }):
		if slices.ContainsFunc(m.Eased, func(x logic.Easing) bool { return x.Kind == logic.MovedPin && x.Node == task }) {
			return ByPin, "It is pinned, and starts as near to its pin as links and dates allow."
		}
		return ByPin, "It is pinned there."
	}
	return NotMoved, ""
}

// moveBack takes a task as near to its old start as links and dates allow, and says what stops it or what that would harm.
func (e *mover) moveBack(m *Move) {
	model, v := e.Model(), m.Task
	old, now := e.before[model.Nodes[v].Row].Start, e.Dates()[v].Start
	var held string
	if old < now {
		m.Tried = model.Place(v, model.Ready(v, e.links.early).From(old))
		if m.Tried.Start > old {
			m.Tried = model.Place(v, m.Tried.From(min(model.Stop(m.Tried.Start), now)))
			held = e.whyNotSooner(m, old)
		}
	} else {
		m.Tried, held = e.whyNotLater(m, old)
	}
	if e.arrived(m) && held != "" {
		m.Reason = held
		return
	}
	if model.Nodes[v].Late && old < now {
		m.Cause, m.Other, m.Reason = ByDate, -1, "It is set to be as late as possible."
		return
	}
	if e.trial == nil {
		e.trial = newTrial(e.Schedule, e.after)
	}
	if e.trial.explain(m, held == ""); held != "" {
		m.Reason = held + " " + m.Reason
	}
}

// arrived reports whether the nearest start that the task can have is the one that it has, but for time off.
func (e *mover) arrived(m *Move) bool {
	return e.Model().Nodes[m.Task].Clock.Between(m.Tried.Start, e.Dates()[m.Task].Start) == 0
}

// point words the nearest start after a preposition or, if the task has it, with words that refer back to its start.
func (e *mover) point(m *Move, preposition, same string) string {
	if e.arrived(m) {
		return same
	}
	return preposition + e.words().StartOf(m.Tried)
}

func (e *mover) whyNotSooner(m *Move, old int64) string {
	model, v := e.Model(), m.Task
	own, byDate := e.links.firstStart(v, anyEarlier.From(old)), e.links.firstStart(v, model.Nodes[v].Earliest)
	if byLink, other := e.links.predecessor(v); byLink > own && byLink >= byDate {
		row := model.Nodes[other].Row
		if m.Cause, m.Other = ByLink, other; e.before[row] == e.after[row] {
			return fmt.Sprintf("Its link from %s, which the current plan breaks, pushes it %s.", e.quoted(row), e.point(m, "to ", "there"))
		}
		return fmt.Sprintf("Its predecessor %s pushes it %s.", e.quoted(row), e.point(m, "to ", "there"))
	}
	switch m.Cause = ByDate; {
	case byDate <= own:
		return "Its calendar does not allow the old start."
	case e.links.byStatusDate(v):
		m.Cause = ByStatusDate
		return "It has not started, so it cannot lie before the status date, " + e.words().StartOf(worktime.Between(model.Status, model.Status)) + "."
	}
	return "A date in the plan does not let it start " + e.point(m, "before ", "sooner") + "."
}

// whyNotLater returns the last dates up to the old start that the task can have, and what stops it there; "" if nothing does.
func (e *mover) whyNotLater(m *Move, old int64) (interval, string) {
	model, v, w := e.Model(), m.Task, e.words()
	node, dates := &model.Nodes[v], e.Dates()[v]
	last := func(start, finish int64) int64 { return model.LastStart(v, worktime.Between(start, finish)) }
	byLink, other := e.links.successor(v)
	byDate, byDeadline, byFinish := last(node.Latest.Start, node.Latest.Finish), last(ever, node.Deadline), last(ever, e.end())
	nearest := min(byLink, byDate, byDeadline, byFinish, old)
	m.Cause, m.Tried = ByDate, model.Place(v, dates.From(nearest))
	switch nearest {
	case old:
		return m.Tried, ""
	case byLink:
		m.Cause, m.Other = ByLink, other
		return m.Tried, fmt.Sprintf("Its successor %s needs it to start %s.", e.quoted(model.Nodes[other].Row), e.point(m, "by ", "by then"))
	case byDeadline:
		return m.Tried, "It would miss its deadline if it finished after " + w.End(node.Deadline) + "."
	case byDate:
		return m.Tried, "A date in the plan does not let it start " + e.point(m, "after ", "later") + "."
	}
	return m.Tried, "It would delay the project's finish if it started " + e.point(m, "after ", "later") + "."
}
