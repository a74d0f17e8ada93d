package exact

import "iter"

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

// Jumpers calls found with each task of lower priority that holds a resource while a task waits for it.
// All tasks must be on the board.
func (b *Board) Jumpers(v int, found func(other int)) {
	if !b.Outranks[v] {
		return
	}
	dates, ready := b.Dates[v], b.Place(v, b.Ready(v, b.Dates))
	if ready.Start >= dates.Start {
		return
	}
	cost := b.Cost
	b.Lift(v)
	for _, i := range b.demandsOf[b.Nodes[v].Row] {
		k := b.Demands[i].Resource
		if !b.short(v, k, ready.Start) {
			continue
		}
		for other := range b.rivals(k) {
			if d := b.Dates[other]; b.before(v, other, dates.Finish) && d.Start < dates.Start && d.Finish > ready.Start {
				found(other)
			}
		}
	}
	b.Put(v, dates)
	b.Cost = cost
}

// short reports whether a resource has no room for a node, which is not on the board, at a start.
func (b *Board) short(v, resource int, start int64) bool {
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := b.when(l, start); b.Model.lanes[l.lane].resource == resource && from < to &&
			b.lanes[l.lane].blockedUntil(from, to, l.Amount, l.cut) != never {
			return true
		}
	}
	return false
}

// Jumped counts all Jumpers.
func (b *Board) Jumped() (count int) {
	for v := range b.Leaves {
		b.Jumpers(v, func(int) { count++ })
	}
	return count
}
