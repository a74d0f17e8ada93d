package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
)

// Board is a schedule in the making: some tasks with dates, and their loads.
type Board struct {
	*Model
	// Dates holds each node's dates, or Nothing if it is not on the board. Only the board's methods change it.
	Dates []Interval
	// Cost is that of all that is on the board, by the last Aim.
	Cost Cost
	// Flat is, where the aim is the variance, the Level of a schedule that has none.
	Flat float64

	lanes, groups []track
	// extents holds each span's dates.
	extents []Interval
	// clash is the last overload that was added.
	clash Clash
	// moving is the span that is being changed, or -1.
	moving int
	// unpriced says that Cost is not kept up to date for now.
	unpriced bool
	// jumps says that the aim counts changes of load.
	jumps bool
	// These are working space: the lanes that have changes noted, dates to go back to, and starts to try.
	changed []int
	saved   []Interval
	corners []int64
}

// Cost is what a search lowers. Its amounts mean something only beside others of the same Aim.
type Cost struct {
	// Over is the overload, and Level the unevenness.
	Over, Level float64
}

// Worse reports whether one amount of a Cost is above another by more than rounding.
func Worse(a, b float64) bool { return a > b+1e-11*max(a, -a)+1e-9 }

// Compare orders two amounts of a Cost, and takes those that differ only by rounding for equal.
func Compare(a, b float64) int {
	switch {
	case Worse(a, b):
		return 1
	case Worse(b, a):
		return -1
	}
	return 0
}

func (m *Model) emptyBoard() *Board {
	b := &Board{Model: m, moving: -1, lanes: make([]track, len(m.lanes)), groups: make([]track, len(m.groups))}
	b.Dates = slices.Repeat([]Interval{worktime.Nothing}, len(m.Nodes))
	b.extents = slices.Repeat([]Interval{worktime.Nothing}, len(m.spans))
	for _, tracks := range [][]track{b.lanes, b.groups} {
		for i := range tracks {
			tracks[i] = track{steps: []step{{at: never}}, rates: rates{ceiling: Unlimited}}
		}
	}
	return b
}

// NewBoard returns a board with only started work on it, and no aim.
func (m *Model) NewBoard() *Board {
	b := m.emptyBoard()
	b.Copy(m.base)
	return b
}

// Copy gives the board the tasks and the cost of another. It keeps its own aim.
func (b *Board) Copy(other *Board) {
	b.Cost = other.Cost
	copy(b.Dates, other.Dates)
	copy(b.extents, other.extents)
	for l := range b.lanes {
		b.lanes[l].steps = append(b.lanes[l].steps[:0], other.lanes[l].steps...)
	}
	for g := range b.groups {
		b.groups[g].steps = append(b.groups[g].steps[:0], other.groups[g].steps...)
	}
}

// Clear takes all off the board but started work.
func (b *Board) Clear() {
	b.Copy(b.base)
	b.Recount()
}

// Recount works the cost out afresh, without the rounding that many changes leave.
func (b *Board) Recount() {
	b.Cost = Cost{}
	for l := range b.lanes {
		b.lanes[l].total(&b.Cost)
	}
}

// Fill puts a whole schedule on the board.
func (b *Board) Fill(dates []Interval) {
	b.Copy(b.base)
	b.unpriced = true
	b.putAll(dates, func(v int) bool { return !b.Nodes[v].Started })
	b.unpriced = false
	b.Recount()
}

// putAll puts some nodes on the board. Those that are on it already must have no loads.
func (b *Board) putAll(dates []Interval, picks func(v int) bool) {
	for _, v := range b.Order {
		if picks(v) {
			b.Dates[v] = dates[v]
			b.addLoads(v, 1)
		}
	}
	for s := range b.spans {
		b.setSpan(s, b.Extent(b.spans[s].row, b.Dates))
	}
}

// Put gives a node dates, in place of any that it has.
func (b *Board) Put(v int, dates Interval) {
	old := b.Dates[v]
	if old.Start == dates.Start {
		b.Dates[v] = dates
	} else {
		b.addLoads(v, -1)
		b.Dates[v] = dates
		b.addLoads(v, 1)
	}
	for _, s := range b.spansOf[v] {
		b.followMember(s, old, dates)
	}
}

// Book is a quicker Put that leaves Cost as it is. The caller knows what the change costs.
func (b *Board) Book(v int, dates Interval) {
	b.unpriced = true
	b.Put(v, dates)
	b.unpriced = false
}

// Lift takes a node off the board.
func (b *Board) Lift(v int) { b.Put(v, worktime.Nothing) }

// Finish returns when the last task on the board ends, or the earliest schedule if that is later.
func (b *Board) Finish() int64 {
	finish := b.early.measures.Finish
	for v, d := range b.Dates[:b.Leaves] {
		if d.Finish > finish && !b.Passive(v) {
			finish = d.Finish
		}
	}
	return finish
}

// addLoads adds or, with a sign of -1, removes a node's loads at its dates.
func (b *Board) addLoads(v int, sign int64) {
	start := b.Dates[v].Start
	if start == ever {
		return
	}
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := l.during(start); from < to {
			b.add(l.target, from, to, sign*l.Amount, sign*l.cut)
		}
	}
}

func (b *Board) add(t target, from, to, amount, cut int64) {
	if t.group >= 0 {
		b.addToGroup(t.group, from, to, step{load: amount, over: cut})
		return
	}
	lane := &b.lanes[t.lane]
	if !b.unpriced {
		end := lane.price(&b.Cost, from, to, amount, cut)
		if end != never && len(b.spans) > 0 && b.wall(t.lane, end) > b.clash.Until {
			b.clash = Clash{b.wall(t.lane, end), b.moving}
		}
	}
	lane.add(from, to, amount, cut)
}

// wall returns the first moment at which a lane has reached a time.
func (m *Model) wall(lane int, at int64) int64 {
	if at >= ever {
		return ever
	}
	return m.lanes[lane].clock.FinishAt(at)
}
