package exact

// Edges is the changes of load that one of a task's loads can be lined up with. The best start of a task is
// always at one of them, or at an end of the time in which it can move.
type Edges struct {
	track *track
	load  load
	// first and Count delimit the lane's steps.
	first, Count int
}

// Sides returns how many loads a node has, its summaries' included.
func (m *Model) Sides(v int) int { return len(m.loads[v]) + len(m.spansOf[v]) }

// Edges returns the edges for one of a node's sides, while its start lies between two moments.
func (b *Board) Edges(v, side int, from, to int64) Edges {
	e := Edges{load: b.side(v, side)}
	e.track = &b.lanes[e.load.lane]
	first, _ := e.load.during(from)
	_, last := e.load.during(to)
	e.first = e.track.find(first) + 1
	e.Count = e.track.find(last) + 1 - e.first
	return e
}

// side returns one of a node's loads or, beyond those, the load that it brings about on one of its spans.
func (m *Model) side(v, side int) load {
	if side < len(m.loads[v]) {
		return m.loads[v][side]
	}
	groups := m.spans[m.spansOf[v][side-len(m.loads[v])]].groups
	g, clock := &m.groups[groups[v%len(groups)]], m.Nodes[v].Clock
	piece := Piece{To: clock.Between(m.Early[v].Start, m.Early[v].Finish), Amount: g.amount}
	return load{target: g.target, clock: clock, laneClock: m.lanes[g.lane].clock, Piece: piece, cut: g.cut}
}

// Near returns the first edge after the load's beginning, given its task's start.
func (e *Edges) Near(start int64) int {
	from, _ := e.load.during(start)
	return e.track.find(from) + 1 - e.first
}

// Falls reports whether there is more room after an edge than before it.
func (e *Edges) Falls(i int) bool {
	before, after := &e.track.steps[e.first+i-1], &e.track.steps[e.first+i]
	return after.load < before.load || after.over < before.over
}

// Begins returns the task's start with which the load begins at an edge.
func (e *Edges) Begins(i int) int64 {
	l, work := &e.load, e.track.steps[e.first+i].at
	if l.laneClock != l.clock {
		work = l.clock.Work(l.laneClock.FinishAt(work))
	}
	return l.clock.StartAt(work - l.From)
}

// Ends returns the task's start with which the load ends at an edge.
func (e *Edges) Ends(i int) int64 {
	l, work := &e.load, e.track.steps[e.first+i].at
	if l.laneClock != l.clock {
		work = l.clock.Work(l.laneClock.StartAt(work))
	}
	return l.clock.StartAt(work - l.To)
}

// HasAllCorners reports whether a node's corners include every local minimum of its price. Summaries with resources,
// and resources that work by several calendars, bring about further ones.
func (m *Model) HasAllCorners(v int) bool { return m.soleClock[v] != nil && len(m.spansOf[v]) == 0 }

// Corners returns the starts between two moments at which the price of a node, which is not on the board, has a
// local minimum. Those are where a load begins as its lane gets cheaper, or ends as it gets dearer.
// The slice is valid until the next call.
func (b *Board) Corners(v int, from, to int64) []int64 {
	b.corners = b.corners[:0]
	everyEdge := b.jumps || len(b.spansOf[v]) > 0
	for side := range b.Sides(v) {
		e := b.Edges(v, side, from, to)
		before := e.track.marginal(e.first-1, &e.load)
		for i := range e.Count {
			after := e.track.marginal(e.first+i, &e.load)
			if everyEdge || after.Over < before.Over || after.Level < before.Level {
				b.corners = append(b.corners, b.Stop(e.Begins(i)))
			}
			if everyEdge || after.Over > before.Over || after.Level > before.Level {
				b.corners = append(b.corners, b.Stop(e.Ends(i)))
			}
			before = after
		}
	}
	return b.corners
}
