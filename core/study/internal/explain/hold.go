package explain

import (
	"cmp"
	"fmt"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/plan"
)

// hold is how near links and dates let a task come to its old start.
type hold struct {
	// Move has the cause, the other task and the dates tried.
	Move
	// text says what stops the task there; "" if it can reach its old start.
	text string
	// settled says that the task lies there, so that resources play no part.
	settled bool
	// passed says that the other task has moved the same way, and passes its move on.
	passed bool
	// origin is the task, of this one and those that pass their moves on to it, that adds most to the move: share
	// in working time. adding counts the tasks that add anything.
	origin, adding int
	share          int64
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
	case slices.ContainsFunc(e.Options.Starts, func(s plan.TaskStart) bool { return s.Task == task }):
		return ByPin, "Its start was set by hand."
	case slices.ContainsFunc(e.Options.Pins, func(p plan.Pin) bool { return p.Task == task }):
		if slices.ContainsFunc(m.Eased, func(x logic.Easing) bool { return x.Kind == logic.MovedPin && x.Node == task }) {
			return ByPin, "It is pinned, and starts as near to its pin as links and dates allow."
		}
		return ByPin, "It is pinned there."
	}
	return NotMoved, ""
}

// hold returns the hold of a task that has moved, with its origin.
func (e *mover) hold(task int) hold {
	if known, ok := e.holds[task]; ok {
		return known
	}
	h, row := e.moveBack(task), e.Model().Nodes[task].Row
	h.passed = h.Other >= 0 && cmp.Compare(e.moveOf(h.Other), 0) == cmp.Compare(e.moveOf(task), 0)
	from := e.before[row].Start
	if h.passed {
		from = h.Tried.Start
	}
	added := e.words().Clock.Between(from, e.after[row].Start)
	h.origin, h.share = task, max(added, -added)
	if !h.passed || !h.settled {
		h.adding = 1
	}
	if h.passed {
		other := e.hold(h.Other)
		if h.adding += other.adding; h.settled || other.share >= h.share {
			h.origin, h.share = other.origin, other.share
		}
	}
	e.holds[task] = h
	return h
}

// moveBack takes a task as near to its old start as links and dates allow, and says what stops it.
func (e *mover) moveBack(v int) hold {
	model, own := e.Model(), e.Dates()[v]
	h := hold{Move: Move{Shift: Shift{Task: v}, Other: -1, Resource: -1, Origin: -1, Tried: own, Room: own}, settled: true}
	if h.Cause, h.text = e.given(v); h.text != "" {
		return h
	}
	m, old := &h.Move, e.before[model.Nodes[v].Row].Start
	if old < own.Start {
		m.Tried = model.Place(v, model.Ready(v, e.links.early).From(old))
		if m.Tried.Start > old {
			m.Tried = model.Place(v, m.Tried.From(min(model.Stop(m.Tried.Start), own.Start)))
			h.text = e.whyNotSooner(m, old)
		}
	} else {
		m.Tried, h.text = e.whyNotLater(m, old)
	}
	switch {
	case e.arrived(m) && h.text != "":
	case model.Nodes[v].Late && old < own.Start:
		m.Cause, m.Other, m.Tried, h.text = ByDate, -1, own, "It is set to be as late as possible."
	default:
		h.settled = false
	}
	return h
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
		m.Cause, m.Other = ByLink, other
		if e.added(other, v) {
			return fmt.Sprintf("It was set to follow %s, which pushes it %s.", e.quoted(row), e.point(m, "to ", "there"))
		}
		if e.after[row].Start <= e.before[row].Start && e.after[row].Finish <= e.before[row].Finish {
			return fmt.Sprintf("Its link from %s, which the current plan breaks, pushes it %s.", e.quoted(row), e.point(m, "to ", "there"))
		}
		return fmt.Sprintf("Its predecessor %s pushes it %s.", e.quoted(row), e.point(m, "to ", "there"))
	}
	switch m.Cause = ByDate; {
	case byDate <= own && e.whyHalted(v, old) != "":
		m.Cause = ByPause
		return e.whyHalted(v, old)
	case byDate <= own:
		m.Cause = ByCalendar
		return "Its calendar does not allow the old start."
	case e.links.byStatusDate(v):
		m.Cause = ByStatusDate
		return "It has not started, so it cannot lie before the status date, " + e.words().StartOf(worktime.Between(model.Status, model.Status)) + "."
	}
	return "Its date limits do not let it start " + e.point(m, "before ", "sooner") + "."
}

// added reports whether the link from one task to another is the user's, and not the file's.
func (e *mover) added(from, to int) bool {
	return slices.ContainsFunc(e.Plan.AddedLinks(), func(l plan.Link) bool { return l.From == e.Plan.Tasks[from] && l.To == e.Plan.Tasks[to] })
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
		return m.Tried, "Its date limits do not let it start " + e.point(m, "after ", "later") + "."
	}
	return m.Tried, "It would delay the project's finish if it started " + e.point(m, "after ", "later") + "."
}
