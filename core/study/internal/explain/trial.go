package explain

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// trial has a schedule on a board, to see what moving one task would do to the resources.
type trial struct {
	Schedule
	board *exact.Board
	aim   exact.Aim
	dates []interval // of each row
	// held is room for holders, with an entry for each row.
	held []int64
}

func newTrial(s Schedule, rows []interval) *trial {
	t := &trial{Schedule: s, board: s.Model().NewBoard(), dates: rows, held: make([]int64, len(rows))}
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

// lift takes a task off the board, until the function that it returns is called.
func (t *trial) lift(task int) (putBack func()) {
	cost := t.board.Cost
	t.board.Lift(task)
	return func() {
		t.board.Put(task, t.Dates()[task])
		t.board.Cost = cost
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
