package explain

import (
	"fmt"
	"strings"
	"sync"
)

// Cause is what keeps a task from its start in the current plan.
type Cause int

// The causes. Where a link or a date takes a task part of the way, the cause is that of the rest.
const (
	NotMoved       Cause = iota
	Unforced             // it could go nearer its old start alone, and no resource would be the worse for it
	ByLink               // a predecessor pushed it, or a successor needs it earlier
	ByPin                // the user holds it
	ByStatusDate         // its old start lies before the status date
	ByDate               // a constraint, a deadline or the project's finish
	ByCalendar           // its old start is no working time
	ByOtherTasks         // it takes its dates from others
	ByOverload           // other tasks leave a resource no room for it, at any start that is nearer
	ByPriority           // the same, where those have a higher priority
	ByBooking            // the same, where other projects have booked it
	ByAvailability       // too little of a resource is available then, whatever else runs
	BySummary            // moving back would burden a resource that a summary holds
	ByEvenness           // moving back would make a resource's use less even
	ByPause              // it would have to pause at its old start
)

// Move is a task's start in the current plan and in a schedule, with the reason for the difference.
type Move struct {
	Shift
	Cause Cause
	// Other is the task at the other end of a link that holds it, or -1.
	Other int
	// Tried is the dates nearest to the old ones that links and dates allow. Room is the first from there on at
	// which the task's own resources have room, or else its own. No start in between has.
	Tried, Room interval
	// Resource is one that is in the way During an interval, or -1.
	Resource int
	During   interval
	// Origin is the task that most of the move comes from, where a moved task's link holds this one; or else -1.
	Origin int
	// Reason says why in a sentence or two; Text says how far the task moved, and then why.
	Reason, Text string
}

// Moves explains the tasks that start at another time than in the current plan, are stretched or pause, in file order.
func (s Schedule) Moves() (moves []Move) {
	e := newMover(s)
	for _, task := range e.changed() {
		moves = append(moves, e.explainAll(task))
	}
	return moves
}

// Why explains one task, moved or not.
func (s Schedule) Why(task int) Move { return newMover(s).explainAll(task) }

// mover tries to move each task of a schedule back.
type mover struct {
	Schedule
	links *links
	// before and after hold each row's dates in the current plan and in the schedule.
	before, after []interval
	trial         *trial
	immovable     func() []bool
	// holds and reasons remember what is known of each task, since many can share an origin.
	holds   map[int]hold
	reasons map[int]reason
}

// reason is why a task has moved, as far as no other task's move is the cause.
type reason struct {
	Move
	text string
}

func newMover(s Schedule) *mover {
	m := s.Model().AsFiled()
	return &mover{
		Schedule: s.withNamesakes(), links: newLinks(s.Schedule), before: m.RollUp(m.Current().Dates()), after: s.rows(),
		holds: map[int]hold{}, reasons: map[int]reason{}, immovable: sync.OnceValue(m.Immovable),
	}
}

func (e *mover) explain(task int) Move {
	shift, w := e.shift(task, e.before, e.after), e.words()
	name := shift.Name + e.id(e.Plan.Tasks[task])
	if shift.By == "" {
		text := sentences(fmt.Sprintf("%s stays %s.", name, w.On(shift.ToText)), e.crewOf(task))
		return Move{Shift: shift, Other: -1, Resource: -1, Origin: -1, Text: text}
	}
	h, own := e.hold(task), e.reason(task)
	m := own.Move
	m.Shift, m.Reason = shift, own.text
	if h.passed {
		m.Reason = sentences(h.text, own.text)
		if h.origin != task {
			m.Origin = h.origin
			m.Reason = sentences(m.Reason, e.origin(h))
		}
	}
	m.Reason = sentences(m.Reason, e.crewOf(task))
	m.Text = fmt.Sprintf("%s starts %s, %s instead of %s. %s", name, m.By, w.On(m.ToText), m.FromText, m.Reason)
	return m
}

func sentences(first, second string) string { return strings.TrimSpace(first + " " + second) }

// origin says which task a move that was passed on comes from, and why that one moved.
func (e *mover) origin(h hold) string {
	what, where, why := "delay", e.quoted(e.Model().Nodes[h.origin].Row), e.reason(h.origin).text
	if e.moveOf(h.Task) < 0 {
		what = "move"
	}
	if h.origin == h.Other && h.settled {
		where = "that task"
	}
	if strings.HasPrefix(why, "It ") || strings.HasPrefix(why, "Its ") {
		why = "i" + why[1:]
	}
	if h.adding == 1 {
		return fmt.Sprintf("The %s comes from %s: %s", what, where, why)
	}
	return fmt.Sprintf("The %s builds up over %d tasks, most of all at %s: %s", what, h.adding, where, why)
}

// moveOf returns the clock time by which a task starts later than in the current plan.
func (e *mover) moveOf(task int) int64 {
	row := e.Model().Nodes[task].Row
	return e.after[row].Start - e.before[row].Start
}

// lazyTrial returns the trial, which takes long to set up and is often not needed.
func (e *mover) lazyTrial() *trial {
	if e.trial == nil {
		e.trial = newTrial(e.Schedule, e.after)
	}
	return e.trial
}

// reason adds to a task's hold what the resources do on the rest of the way.
func (e *mover) reason(task int) reason {
	if known, ok := e.reasons[task]; ok {
		return known
	}
	h := e.hold(task)
	r := reason{Move: h.Move}
	if !h.passed {
		r.text = h.text
	}
	if !h.settled {
		r.text = sentences(r.text, e.lazyTrial().explain(&r.Move, h.text == ""))
	}
	e.reasons[task] = r
	return r
}
