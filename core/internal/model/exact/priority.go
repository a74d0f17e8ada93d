package exact

import (
	"iter"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// rank finds whether priorities can matter.
func (m *Model) rank() {
	m.Outranks = make([]bool, len(m.Nodes))
	for k := range m.Resources {
		lowest := -1
		for v := range m.rivals(k) {
			if lowest < 0 || m.before(lowest, v, ever) {
				lowest = v
			}
		}
		for v := range m.rivals(k) {
			m.Outranks[v] = m.Outranks[v] || m.before(v, lowest, ever)
			m.Ranked = m.Ranked || m.Outranks[v]
		}
	}
}

// before reports whether a task that finishes at a moment has priority over another. Between equals, one that
// makes a deadline slip has it over one that is due later.
func (m *Model) before(v, other int, finish int64) bool {
	if m.Priority[v] != m.Priority[other] || m.Wished == nil {
		return m.Priority[v] > m.Priority[other]
	}
	return m.Wished[v].Finish < min(finish, m.Wished[other].Finish)
}

// rivals yields the tasks that can move and that compete for a resource.
func (m *Model) rivals(resource int) iter.Seq[int] {
	return func(yield func(int) bool) {
		r := &m.Resources[resource]
		if !r.Limited() && r.Ceiling == Unlimited {
			return
		}
		for _, i := range r.demands {
			if v := m.Node(&m.Demands[i]); v >= 0 && !m.Fixed[v] && !yield(v) {
				return
			}
		}
	}
}

// Jumped counts the times that a task waits for a resource which one of lower priority holds. A task waits from
// when its links let it start, but not before its home. All tasks must be on the board.
func (b *Board) Jumped() (count int) {
	for v := range b.Leaves {
		if b.Outranks[v] && b.Dates[v].Start > b.Home[v].Start {
			count += b.jumpers(v)
		}
	}
	return count
}

// jumpers counts the tasks of lower priority that hold a resource while a task waits for it.
func (b *Board) jumpers(v int) (count int) {
	dates := b.Dates[v]
	wait := worktime.Between(b.Place(v, b.Ready(v, b.Dates).From(b.Home[v].Start)).Start, dates.Start)
	if wait.Start >= wait.Finish {
		return 0
	}
	for _, i := range b.demandsOf[b.Nodes[v].Row] {
		k, holders := b.Demands[i].Resource, 0
		for other := range b.rivals(k) {
			if d := b.Dates[other]; d.Start < wait.Finish && d.Finish > wait.Start && b.before(v, other, dates.Finish) && !b.follows(v, other) {
				holders++
			}
		}
		if holders == 0 {
			continue
		}
		b.Book(v, worktime.Nothing)
		if b.short(v, k, wait.Start) {
			count += holders
		}
		b.Book(v, dates)
	}
	return count
}

// follows reports whether a link leads to a task from another. To wait for that one passes nobody over.
func (m *Model) follows(v, other int) bool {
	return slices.ContainsFunc(m.Nodes[v].In, func(e logic.Edge) bool { return e.From == other })
}

// short reports whether a resource has no room for a node, which is not on the board, at a start.
func (b *Board) short(v, resource int, start int64) bool {
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := l.during(start); b.Model.lanes[l.lane].resource == resource && from < to &&
			b.lanes[l.lane].blockedUntil(from, to, l.Amount, l.cut) != never {
			return true
		}
	}
	return false
}
