package explain

import (
	"cmp"
	"fmt"
	"slices"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/schedule"
)

// trial has a schedule on a board, to see what moving one task would do to the resources.
type trial struct {
	Schedule
	board *exact.Board
	aim   exact.Aim
	dates []interval // of each row
}

func newTrial(s Schedule, rows []interval) *trial {
	t := &trial{Schedule: s, board: s.Model().NewBoard(), dates: rows}
	t.aim = exact.Aim{Objective: choice.Terms{Objective: cmp.Or(s.Objective, schedule.Variance)}.Evenness(), Finish: s.end()}
	// A doubtful limit is a reason only in a schedule that keeps to it.
	if x := s.Measures(); x.Avoidable == x.Pressing {
		t.aim.Doubtful = 1
	}
	for _, use := range s.Measures().Uses {
		t.aim.Peaks = append(t.aim.Peaks, exact.Amount(use.Peak))
	}
	t.board.Fill(s.Dates())
	t.board.Aim(t.aim)
	return t
}

// crowding is what moving a task would do to the resource of one demand: its own, or that of a summary above it.
type crowding struct {
	*exact.Demand
	// gained is the time into which the demand would move, and left the time that it would leave.
	gained, left []interval
	// worst is the first stretch in which the load would rise highest, and was the load there now.
	worst exact.Stretch
	was   int64
	// excess is the overload that would be added, and harm the rise in the weighted square of the load.
	excess, harm float64
}

// explain gives a move the reason why its task is not at the dates tried, which may be its old ones.
func (t *trial) explain(m *Move, old bool) {
	back := "starting then"
	if old {
		back = "moving back"
	}
	over, uneven, all := t.try(m.Task, m.Tried)
	if all = culprits(all, over); len(all) == 0 || !over && !uneven {
		m.Cause, m.Reason = Unforced, "No resource would be the worse for "+back+"; it moved along with other tasks."
		if !t.Model().Loaded(m.Task) {
			m.Reason = "It uses no resource that is levelled, and moved along with other tasks."
		}
		return
	}
	c, w := all[0], t.words()
	if m.Resource, m.During = c.Resource, c.worst.Interval; over {
		m.Cause, m.Reason = t.shortage(c, m.Task, back)
	} else {
		m.Cause, m.Reason = ByEvenness, fmt.Sprintf("That evens out the use of %s %s: %s would need %s instead of %s.",
			w.Resource(c.Resource), w.During(m.During), back, amount(c.worst.Load), amount(c.was))
	}
	if c.Row != t.Model().Nodes[m.Task].Row {
		m.Cause, m.Reason = BySummary, fmt.Sprintf("It would stretch %s, which holds %s throughout. %s", t.quoted(c.Row), w.Resource(c.Resource), m.Reason)
	}
}

// culprits returns the crowdings that add overload or, if the move adds none, load. The worst comes first.
func culprits(all []crowding, over bool) []crowding {
	all = slices.DeleteFunc(all, func(c crowding) bool { return c.worst.Work == 0 || over && c.excess <= 0 })
	slices.SortStableFunc(all, func(a, b crowding) int { return cmp.Or(cmp.Compare(b.excess, a.excess), cmp.Compare(b.harm, a.harm)) })
	return all
}

// try moves a task and back again. It reports whether that adds overload or unevenness, and what it does to each resource.
func (t *trial) try(v int, dates interval) (over, uneven bool, all []crowding) {
	b, cost, home := t.board, t.board.Cost, t.Dates()[v]
	b.Put(v, dates)
	over, uneven = exact.Worse(b.Cost.Over, cost.Over), exact.Worse(b.Cost.Level, cost.Level)
	var after [][]exact.Stretch
	if over || uneven {
		all = t.touched(v, dates)
	}
	for _, c := range all {
		after = append(after, t.profile(c))
	}
	b.Put(v, home)
	b.Cost = cost
	for i := range all {
		t.compare(&all[i], t.profile(all[i]), after[i])
	}
	return over, uneven, all
}

// touched returns the demands that a task takes along, once it is on the board at other dates.
func (t *trial) touched(v int, dates interval) (all []crowding) {
	m := t.Model()
	add := func(row int, gained, left []interval) {
		for _, i := range m.DemandsOf(row) {
			all = append(all, crowding{Demand: &m.Demands[i], gained: gained, left: left})
		}
	}
	add(m.Nodes[v].Row, []interval{dates}, without(t.Dates()[v], dates))
	for _, span := range m.Spans(v) {
		row := m.SpanRow(span)
		if was, is := t.dates[row], t.board.SpanDates(span); len(without(is, was)) > 0 {
			add(row, without(is, was), without(was, is))
		}
	}
	return all
}

// without returns the parts of one interval that lie outside another.
func without(d, other interval) []interval {
	parts := []interval{worktime.Between(d.Start, min(d.Finish, other.Start)), worktime.Between(max(d.Start, other.Finish), d.Finish)}
	return slices.DeleteFunc(parts, func(part interval) bool { return part.Start >= part.Finish })
}

// profile returns a resource's load on the board, in order, in all the time in which a demand would change.
func (t *trial) profile(c crowding) (stretches []exact.Stretch) {
	parts := slices.Concat(c.gained, c.left)
	slices.SortFunc(parts, func(a, b interval) int { return cmp.Compare(a.Start, b.Start) })
	for _, part := range parts {
		stretches = append(stretches, t.board.Profile(c.Resource, part)...)
	}
	return stretches
}

// compare fills in a crowding from two profiles that cover the same time.
func (t *trial) compare(c *crowding, before, after []exact.Stretch) {
	r, highest := &t.Model().Resources[c.Resource], int64(0)
	for i, j := 0, 0; i < len(before) && j < len(after); {
		was, is := before[i], after[j]
		if was.Finish <= is.Finish {
			i++
		}
		if is.Finish <= was.Finish {
			j++
		}
		is.Interval = worktime.Between(max(was.Start, is.Start), min(was.Finish, is.Finish))
		if is.Work = r.Clock.Between(is.Start, is.Finish); is.Work <= 0 {
			continue
		}
		c.harm += r.Weight * float64(is.Work) * float64(is.Load-was.Load) * float64(is.Load+was.Load)
		// Under a summary that needs more than they do, tasks can clash without raising the load.
		excess := t.excess(r, is)
		if is.Load <= was.Load && excess <= t.excess(r, was) {
			continue
		}
		c.excess += float64(is.Work) * float64(excess-t.excess(r, was))
		switch {
		case excess > highest || excess == highest && is.Load > c.worst.Load:
			c.worst, c.was, highest = is, was.Load, excess
		case is.Amounts == c.worst.Amounts && r.Clock.Between(c.worst.Finish, is.Start) == 0:
			c.worst.Finish = is.Finish
		}
	}
}

// excess returns the load in a stretch that the schedule had to avoid.
func (t *trial) excess(r *exact.Resource, s exact.Stretch) int64 {
	if r.Doubtful && t.aim.Doubtful == 0 {
		s.Avoidable = 0
	}
	return max(s.Avoidable, s.Load-s.Done-r.Ceiling)
}

// shortage words why a resource has no room for a task.
func (t *trial) shortage(c crowding, task int, back string) (Cause, string) {
	m, w, s := t.Model(), t.words(), c.worst
	r, name, when := &m.Resources[c.Resource], w.Resource(c.Resource), w.During(s.Interval)
	has := amount(s.Available) + " available"
	switch {
	case r.Ceiling < s.Available || s.Avoidable == 0:
		has = "a limit of " + amount(r.Ceiling)
	case s.Available == 0:
		return ByAvailability, fmt.Sprintf("%s is not available %s.", name, when)
	case s.Available < r.Available.Most(worktime.Between(m.Start, t.end())):
		has = "only " + has + " then"
	}
	cause, state := ByAvailability, "is short"
	switch others, outranked := t.users(c, task); {
	case len(others) > 0 && outranked:
		cause, state = ByPriority, "goes first to "+words.List(others, 2)+", of higher priority,"
	case len(others) > 0 && s.Booked > 0:
		cause, state = ByOverload, "is busy with "+words.List(append([]string{"other projects"}, others...), 2)
	case len(others) > 0:
		cause, state = ByOverload, "is busy with "+words.List(others, 2)
	case s.Booked > 0:
		cause, state = ByBooking, "is booked by "+t.projects(c.Resource, s.Interval)
	}
	return cause, fmt.Sprintf("%s %s %s: %s would need %s, with %s.", name, state, when, back, amount(s.Load), has)
}

// users names the other tasks that have a resource where it is most crowded, and reports whether all have a higher priority.
func (t *trial) users(c crowding, task int) (names []string, outranked bool) {
	m, during := t.Model(), c.worst.Interval
	outranked = true
	for _, i := range m.DemandsOn(c.Resource) {
		d := &m.Demands[i]
		row, dates := &m.Rows[d.Row], t.dates[d.Row]
		if dates.Start >= during.Finish || dates.Finish <= during.Start || row.From <= task && task < row.To || d.Row == c.Row {
			continue
		}
		if row.Kind != logic.Task || m.Works(d, t.Dates(), during) {
			names = append(names, t.quoted(d.Row))
			outranked = outranked && row.Kind == logic.Task && m.Priority[row.Entry] > m.Priority[task]
		}
	}
	return names, outranked
}

// projects names the other projects that have booked a resource at some time in an interval.
func (s Schedule) projects(resource int, during interval) string {
	var names []string
	for _, b := range s.Plan.Plan.Bookings {
		name := words.Quote(words.OneLine(b.Project))
		if b.Resource == s.Plan.Resources[resource] && b.From.Unix() < during.Finish && b.Until.Unix() > during.Start && b.Project != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 1 {
		return "the project " + names[0]
	}
	return "other projects"
}
