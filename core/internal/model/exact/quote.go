package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// change is a change of a lane's load from a time on.
type change struct{ at, amount, cut int64 }

// Price returns what the board's cost would be with a node, which is not on it, at the given dates.
func (b *Board) Price(v int, dates Interval) Cost {
	cost := b.Cost
	if len(b.spansOf[v]) > 0 {
		b.Put(v, dates)
		with := b.Cost
		b.Book(v, worktime.Nothing)
		b.Cost = cost
		return with
	}
	if b.jumps && len(b.loads[v]) > 1 { // two pieces that meet make one change of load
		b.noteChanges(v, dates.Start, 1)
		return b.quoteChanges(cost)
	}
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := l.during(dates.Start); from < to {
			b.lanes[l.lane].price(&cost, from, to, l.Amount, l.cut)
		}
	}
	return cost
}

// Affords reports whether Price would be within a limit on both counts. It stops at the first load that passes it.
func (b *Board) Affords(v int, dates Interval, limit Cost) bool {
	within := func(cost Cost) bool { return !Worse(cost.Over, limit.Over) && !Worse(cost.Level, limit.Level) }
	if b.jumps || len(b.spansOf[v]) > 0 {
		return within(b.Price(v, dates))
	}
	cost := b.Cost
	for i := 0; i < len(b.loads[v]) && within(cost); i++ {
		l := &b.loads[v][i]
		if from, to := l.during(dates.Start); from < to {
			b.lanes[l.lane].price(&cost, from, to, l.Amount, l.cut)
		}
	}
	return within(cost)
}

// Quote returns what the board's cost would be with some nodes, which are on it, at their dates in next.
// It is much quicker than moving them there and back, unless one bears on a summary with resources.
func (b *Board) Quote(nodes []int, next []Interval) Cost {
	if len(b.spans) > 0 && slices.ContainsFunc(nodes, func(v int) bool { return len(b.spansOf[v]) > 0 }) {
		return b.try(nodes, next)
	}
	cost := b.Cost
	// Changes are noted quickest in the order of time. The nodes of a move run forward if it pushes, and backward if it pulls.
	pulls := len(nodes) > 1 && next[nodes[len(nodes)-1]].Start < next[nodes[0]].Start
	for i, v := range nodes {
		if pulls {
			v = nodes[len(nodes)-1-i]
		}
		if from, to := b.Dates[v].Start, next[v].Start; from != to {
			b.noteChanges(v, from, -1)
			b.noteChanges(v, to, 1)
		}
	}
	return b.quoteChanges(cost)
}

// quoteChanges adds to a cost that of the changes noted, and forgets them.
func (b *Board) quoteChanges(cost Cost) Cost {
	for _, lane := range b.changed {
		t := &b.lanes[lane]
		for rest := t.changes; len(rest) > 0; {
			rest = t.quote(&cost, rest)
		}
		t.changes = t.changes[:0]
	}
	b.changed = b.changed[:0]
	return cost
}

func (b *Board) try(nodes []int, next []Interval) Cost {
	before := b.Cost
	b.saved = b.saved[:0]
	for _, v := range nodes {
		b.saved = append(b.saved, b.Dates[v])
		b.Put(v, next[v])
	}
	cost := b.Cost
	for i, v := range nodes {
		b.Book(v, b.saved[i])
	}
	b.Cost = before
	return cost
}

func (b *Board) noteChanges(v int, start, sign int64) {
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		from, to := l.during(start)
		if from >= to {
			continue
		}
		t := &b.lanes[l.lane]
		if len(t.changes) == 0 {
			b.changed = append(b.changed, l.lane)
		}
		t.note(change{from, sign * l.Amount, sign * l.cut})
		t.note(change{to, -sign * l.Amount, -sign * l.cut})
	}
}

// note adds a change, in the order of time.
func (t *track) note(c change) {
	t.changes = append(t.changes, c)
	i := len(t.changes) - 1
	for ; i > 0 && t.changes[i-1].at > c.at; i-- {
		t.changes[i] = t.changes[i-1]
	}
	t.changes[i] = c
}

// quote adds the cost of the first changes, up to where they have cancelled out, and returns the rest.
func (t *track) quote(c *Cost, changes []change) []change {
	i := t.find(changes[0].at)
	var amount, cut int64
	for {
		at, was := changes[0].at, amount
		for ; len(changes) > 0 && changes[0].at == at; changes = changes[1:] {
			amount, cut = amount+changes[0].amount, cut+changes[0].cut
		}
		if t.jump > 0 {
			c.Level += t.jumpAt(at, i, amount-was)
		}
		if amount == 0 && cut == 0 {
			return changes
		}
		for to := changes[0].at; at < to; {
			s, end := &t.steps[i], t.end(i)
			length := float64(min(end, to) - at)
			c.Over += length * (t.overload(s.load+amount, s.over+cut) - t.overload(s.load, s.over))
			c.Level += length * (t.unevenness(s.load+amount) - t.unevenness(s.load))
			if at = end; end <= to {
				i++
			}
		}
	}
}
