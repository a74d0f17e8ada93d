package exact

import (
	"cmp"
	"slices"
)

// change is a change of a lane's load from a time on.
type change struct {
	lane            int
	at, amount, cut int64
}

// Quote returns what the board's cost would be with some nodes, which are on it, at their dates in next.
// It is much quicker than moving them there and back, unless one bears on a summary with resources.
func (b *Board) Quote(nodes []int, next []Interval) Cost {
	if len(b.spans) > 0 && slices.ContainsFunc(nodes, func(v int) bool { return len(b.spansOf[v]) > 0 }) {
		return b.try(nodes, next)
	}
	cost := b.Cost
	b.changes = b.changes[:0]
	for _, v := range nodes {
		if from, to := b.Dates[v].Start, next[v].Start; from != to {
			cost.Moved += b.away(v, to) - b.away(v, from)
			b.noteChanges(v, from, -1)
			b.noteChanges(v, to, 1)
		}
	}
	return b.quoteChanges(cost)
}

// quoteChanges adds to a cost that of the changes noted.
func (b *Board) quoteChanges(cost Cost) Cost {
	sortChanges(b.changes)
	for rest := b.changes; len(rest) > 0; {
		rest = b.lanes[rest[0].lane].quote(&cost, rest)
	}
	return cost
}

// away returns 1 for a task with another start than in the current plan, and else 0.
func (m *Model) away(v int, start int64) int {
	if v < m.Leaves && start != m.planned[v] && !m.Passive(v) {
		return 1
	}
	return 0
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
		b.Put(v, b.saved[i])
	}
	b.Cost = before
	return cost
}

func (b *Board) noteChanges(v int, start, sign int64) {
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := b.when(l, start); from < to {
			b.changes = append(b.changes, change{l.lane, from, sign * l.Amount, sign * l.cut}, change{l.lane, to, -sign * l.Amount, -sign * l.cut})
		}
	}
}

// sortChanges sorts by lane and time. Most lists are so short that insertion is the quickest.
func sortChanges(changes []change) {
	const short = 48
	if len(changes) > short {
		slices.SortFunc(changes, func(a, b change) int {
			if a.lane != b.lane {
				return a.lane - b.lane
			}
			return cmp.Compare(a.at, b.at)
		})
		return
	}
	for i := 1; i < len(changes); i++ {
		c, j := changes[i], i
		for ; j > 0 && (changes[j-1].lane > c.lane || changes[j-1].lane == c.lane && changes[j-1].at > c.at); j-- {
			changes[j] = changes[j-1]
		}
		changes[j] = c
	}
}

// quote adds the cost of the first changes, up to where they have cancelled out, and returns the rest.
func (t *track) quote(c *Cost, changes []change) []change {
	lane, i := changes[0].lane, t.find(changes[0].at)
	var amount, cut int64
	for {
		at, was := changes[0].at, amount
		for ; len(changes) > 0 && changes[0].at == at && changes[0].lane == lane; changes = changes[1:] {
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
