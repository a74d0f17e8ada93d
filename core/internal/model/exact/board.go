package exact

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// Board is a schedule in the making: some tasks with dates, and their loads.
type Board struct {
	*Model
	// Dates holds each node's dates, or Nothing if it is not on the board. Only the board's methods change it.
	Dates []Interval
	// Cost is that of all that is on the board, by the last Aim.
	Cost Cost

	lanes, groups []track
	extents       []Interval
	// clash is the last overload that was added: its end, and the span that caused it, or -1.
	clash Clash
	// moving is the span that is being changed, or -1.
	moving int
	// filling says that the cost is counted once all tasks are on the board.
	filling bool
	// jumps says that the aim counts changes of load.
	jumps bool
	// changes and saved are room for Quote.
	changes []change
	saved   []Interval
}

// Cost is what a search lowers. Its amounts mean something only beside others of the same Aim.
type Cost struct {
	Over, Level float64
	Moved       int
}

// Clash is overload that kept a task from a place.
type Clash struct {
	// Until is the moment at which it ends. Span is the span whose resources met it, or -1 for the task's own.
	Until int64
	Span  int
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
	b.Clear()
	return b
}

// Clear takes all off the board but started work.
func (b *Board) Clear() {
	copy(b.Dates, b.base.Dates)
	copy(b.extents, b.base.extents)
	for l := range b.lanes {
		b.lanes[l].steps = append(b.lanes[l].steps[:0], b.base.lanes[l].steps...)
	}
	for g := range b.groups {
		b.groups[g].steps = append(b.groups[g].steps[:0], b.base.groups[g].steps...)
	}
	b.Cost.Moved = 0
	b.Recount()
}

// Recount works the cost out afresh, without the rounding that many changes leave.
func (b *Board) Recount() {
	b.Cost.Over, b.Cost.Level = 0, 0
	for l := range b.lanes {
		b.lanes[l].total(&b.Cost)
	}
}

// Fill puts a whole schedule on the board.
func (b *Board) Fill(dates []Interval) {
	b.Clear()
	b.filling = true
	b.putAll(dates, func(v int) bool { return !b.Nodes[v].Started })
	b.filling = false
	b.Recount()
}

// putAll puts some nodes on the board. Those that are on it already must have no loads.
func (b *Board) putAll(dates []Interval, picks func(v int) bool) {
	for v, d := range dates {
		if picks(v) {
			b.Dates[v] = d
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
	if old.Start != dates.Start {
		b.addLoads(v, -1)
	}
	if b.Dates[v] = dates; old.Start != dates.Start {
		b.addLoads(v, 1)
	}
	for _, s := range b.spansOf[v] {
		row, extent := b.spans[s].row, b.extents[s]
		if b.Rows[row].Kind != logic.Effort && (old.Start > extent.Start || dates.Start <= old.Start) && (old.Finish < extent.Finish || dates.Finish >= old.Finish) {
			b.setSpan(s, extent.Cover(dates))
		} else {
			b.setSpan(s, b.Extent(row, b.Dates))
		}
	}
}

// Lift takes a node off the board.
func (b *Board) Lift(v int) { b.Put(v, worktime.Nothing) }

// addLoads adds or, with a sign of -1, removes a node's loads at its dates.
func (b *Board) addLoads(v int, sign int64) {
	start := b.Dates[v].Start
	if start == ever {
		return
	}
	b.Cost.Moved += int(sign) * b.away(v, start)
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := b.when(l, start); from < to {
			b.add(l.target, from, to, sign*l.Amount, sign*l.cut)
		}
	}
}

// when returns the lane's times between which a load lies, given its task's start.
func (m *Model) when(l *load, start int64) (from, to int64) {
	work, lane := l.clock.Work(start), m.lanes[l.lane].clock
	if lane == l.clock {
		return work + l.From, work + l.To
	}
	return lane.Work(l.clock.StartAt(work + l.From)), lane.Work(l.clock.FinishAt(work + l.To))
}

func (b *Board) add(t target, from, to, amount, cut int64) {
	if t.group >= 0 {
		b.addToGroup(t.group, from, to, step{load: amount, over: cut})
		return
	}
	lane := &b.lanes[t.lane]
	if !b.filling {
		if end := lane.price(&b.Cost, from, to, amount, cut); end != never && len(b.spans) > 0 && b.wall(t.lane, end) > b.clash.Until {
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

// addToGroup changes a group's steps, and passes on what that changes of the group's own load.
func (b *Board) addToGroup(g int, from, to int64, change step) {
	group, t := &b.Model.groups[g], &b.groups[g]
	own := func(s *step) (amount, cut int64) {
		return max(s.load, int64(s.ground)*group.amount), max(s.over, int64(s.ground)*group.cut)
	}
	i, j := t.open(from, to)
	for k := i; k < j; k++ {
		s := &t.steps[k]
		amount, cut := own(s)
		s.load, s.over, s.ground = s.load+change.load, s.over+change.over, s.ground+change.ground
		if newAmount, newCut := own(s); newAmount != amount || newCut != cut {
			b.add(group.target, s.at, t.steps[k+1].at, newAmount-amount, newCut-cut)
		}
	}
	t.close(i, j)
}

// setSpan changes a span's dates, touching only the time that it gains or loses.
func (b *Board) setSpan(s int, extent Interval) {
	old := b.extents[s]
	if old == extent {
		return
	}
	b.extents[s], b.moving = extent, s
	for _, g := range b.spans[s].groups {
		clock := b.Model.lanes[b.Model.groups[g].lane].clock
		inLane := func(d Interval) Interval {
			if d.Start >= d.Finish {
				return Interval{}
			}
			return worktime.Between(clock.Work(d.Start), clock.Work(d.Finish))
		}
		change := func(d, without Interval, sign int32) {
			for _, part := range [...]Interval{worktime.Between(d.Start, min(d.Finish, without.Start)), worktime.Between(max(d.Start, without.Finish), d.Finish)} {
				if part.Start < part.Finish {
					b.addToGroup(g, part.Start, part.Finish, step{ground: sign})
				}
			}
		}
		was, is := inLane(old), inLane(extent)
		change(was, is, -1)
		change(is, was, 1)
	}
	b.moving = -1
}

// Price returns what the board's cost would be with a node, which is not on it, at the given dates.
func (b *Board) Price(v int, dates Interval) Cost {
	cost := b.Cost
	if len(b.spansOf[v]) > 0 {
		b.Put(v, dates)
		with := b.Cost
		b.Lift(v)
		b.Cost = cost
		return with
	}
	cost.Moved += b.away(v, dates.Start)
	if b.jumps && len(b.loads[v]) > 1 { // two pieces that meet make one change of load
		b.changes = b.changes[:0]
		b.noteChanges(v, dates.Start, 1)
		return b.quoteChanges(cost)
	}
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := b.when(l, dates.Start); from < to {
			b.lanes[l.lane].price(&cost, from, to, l.Amount, l.cut)
		}
	}
	return cost
}

// Worse reports whether one amount of a Cost is above another by more than rounding.
func Worse(a, b float64) bool { return a > b+1e-11*max(a, -a)+1e-9 }
