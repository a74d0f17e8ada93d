package explain

import (
	"cmp"
	"fmt"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/model/exact"
)

// explain returns why a task is neither at the dates tried, which may be its old ones, nor anywhere between those
// and its own. It notes in the move what the reason rests on.
func (t *trial) explain(m *Move, old bool) string {
	putBack := t.lift(m.Task)
	w, overloaded := t.follow(m.Task, m.Tried), t.overloaded(m.Task)
	putBack()

	var sentences []string
	if len(w.blocks) > 0 {
		cause, busy := t.busy(w)
		m.Cause, m.Resource, m.During, sentences = cause, w.blocks[0].resource, w.blocks[0].during(), []string{busy}
	}
	if w.found || len(w.blocks) == 0 { // without either, only time off lies between
		m.Room = cmp.Or(w.room, m.Tried)
		sentences = append(sentences, t.despiteRoom(m, old && m.Room == m.Tried))
	} else if overloaded != "" {
		sentences = append(sentences, overloaded+" "+t.leastOverload(m, old))
	}
	return strings.Join(sentences, " ")
}

// overloaded says which resources have no room for a lifted task at its own dates; "" if all have.
func (t *trial) overloaded(task int) string {
	m, b, own := t.Model(), t.board, t.Dates()[task]
	var names []string
	for _, i := range m.DemandsOf(m.Nodes[task].Row) {
		if k := m.Demands[i].Resource; len(b.Obstacle(task, k, own.Start).Full) > 0 {
			names = append(names, t.words().Resource(k))
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "It overloads " + words.List(names, 2) + " where it lies now, too,"
}

// leastOverload ends that sentence, with how the overload compares with that at the dates tried.
func (t *trial) leastOverload(m *Move, old bool) string {
	back := t.going(m.Tried, old)
	if over, _, _ := t.try(m.Task, m.Tried); over {
		return "but " + back + " would add more overload."
	}
	m.Cause, m.Room = Unforced, m.Tried
	return "and " + back + " would be no worse."
}

// going words a move to other dates: "moving back", "starting on 3 Mar 2026".
func (t *trial) going(dates interval, old bool) string {
	if old {
		return "moving back"
	}
	return "starting " + t.words().On(t.words().StartOf(dates))
}

// despiteRoom says why a task is not at the dates at which its own resources have room, or that nothing keeps it from them.
func (t *trial) despiteRoom(m *Move, old bool) string {
	model, w := t.Model(), t.words()
	over, uneven, all := t.try(m.Task, m.Room)
	if over {
		if room, found := t.roomWithSummaries(m.Task, m.Room); found {
			m.Room, old = room, false
			over, uneven, all = t.try(m.Task, room)
		}
	}
	back := t.going(m.Room, old)
	if all = culprits(all, over); len(all) == 0 || !over && (!uneven || t.OnlyOverload) {
		m.Cause, m.Resource = Unforced, -1
		if old {
			return "It could move back without adding overload."
		}
		return "It could start " + w.On(w.StartOf(m.Room)) + " without adding overload."
	}
	c := all[0]
	m.Resource, m.During = c.Resource, c.worst.Interval
	stretch := ""
	if c.Row != model.Nodes[m.Task].Row {
		stretch = fmt.Sprintf("It would stretch %s, which holds %s throughout.", t.quoted(c.Row), w.Resource(c.Resource))
	}
	if over {
		m.Cause = BySummary
		return sentences(stretch, t.shortage(c, m.Task, back))
	}
	if nearer, found := t.asEven(m.Task, m.Room); found {
		m.Cause, m.Resource, m.Room = Unforced, -1, nearer
		return fmt.Sprintf("It keeps the use of %s more even than %s would, but could start %s at no cost in evenness or overload.",
			w.Resource(c.Resource), back, w.On(w.StartOf(nearer)))
	}
	m.Cause = ByEvenness
	return sentences(stretch, fmt.Sprintf("It keeps the use of %s even, and no nearer day does as well: %s would need %s instead of %s %s.",
		w.Resource(c.Resource), back, amount(c.worst.Load), amount(c.was), w.During(m.During)))
}

// asEven goes day by day from some dates towards a task's own, and returns the first that add neither overload nor unevenness.
func (t *trial) asEven(task int, from interval) (interval, bool) {
	clock, own := t.Model().Nodes[task].Clock, t.Dates()[task]
	later, day := from.Start < own.Start, t.words().Day
	if t.Model().Dated {
		day = clock.UsualDay
	}
	if !later {
		day = -day
	}
	defer t.lift(task)()
	now := t.board.Price(task, own)
	for dates := from; ; {
		dates = t.step(task, dates, clock.StartAt(clock.Work(dates.Start)+day), later)
		if !t.short(task, dates.Start, later) {
			return own, false
		}
		if cost := t.board.Price(task, dates); !exact.Worse(cost.Over, now.Over) && !exact.Worse(cost.Level, now.Level) {
			return dates, true
		}
	}
}

// roomWithSummaries returns the first dates after some, and before a task's own, at which the resources of its summaries have room too.
func (t *trial) roomWithSummaries(task int, from interval) (interval, bool) {
	own := t.Dates()[task]
	if from.Start > own.Start {
		return from, false
	}
	defer t.lift(task)()
	room, _, found := t.board.FirstFree(task, from, own.Start)
	return room, found && t.short(task, room.Start, true)
}

// shortage words the overload that a move would add through a summary's resource.
func (t *trial) shortage(c crowding, task int, back string) string {
	r, s := &t.Model().Resources[c.Resource], c.worst
	has := amount(s.Available) + " available"
	if r.Ceiling < t.Model().Tolerated(s.Available) || s.Avoidable == 0 {
		has = "a limit of " + amount(r.Ceiling)
	}
	_, busy := t.occupation(block{c.Resource, []interval{s.Interval}}, task)
	return fmt.Sprintf("%s, so %s would need %s, with %s.", busy, back, amount(s.Load), has)
}
