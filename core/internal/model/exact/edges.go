package exact

// Edges is the changes of load that one of a task's loads can be lined up with. The best start of a task is
// always at one of them, or at an end of the time in which it can move.
type Edges struct {
	board *Board
	load  load
	// first and Count delimit the lane's steps.
	first, Count int
}

// Sides returns how many loads a node has, its summaries' included.
func (m *Model) Sides(v int) int { return len(m.loads[v]) + len(m.spansOf[v]) }

// Edges returns the edges for one of a node's sides, while its start lies between two moments.
func (b *Board) Edges(v, side int, from, to int64) Edges {
	e := Edges{board: b}
	if own := len(b.loads[v]); side < own {
		e.load = b.loads[v][side]
	} else {
		groups := b.spans[b.spansOf[v][side-own]].groups
		e.load.target, e.load.clock = b.Model.groups[groups[v%len(groups)]].target, b.Nodes[v].Clock
		e.load.To = e.load.clock.Between(b.Early[v].Start, b.Early[v].Finish)
	}
	first, _ := b.when(&e.load, from)
	_, last := b.when(&e.load, to)
	lane := &b.lanes[e.load.lane]
	e.first = lane.find(first) + 1
	e.Count = lane.find(last) + 1 - e.first
	return e
}

// Near returns the first edge after the load's beginning, given its task's start.
func (e *Edges) Near(start int64) int {
	from, _ := e.board.when(&e.load, start)
	return e.board.lanes[e.load.lane].find(from) + 1 - e.first
}

// Start returns the start with which the load begins at an edge or, with ends, ends at it.
func (e *Edges) Start(i int, ends bool) int64 {
	l := &e.load
	work := e.board.lanes[l.lane].steps[e.first+i].at
	if lane := e.board.Model.lanes[l.lane].clock; lane != l.clock && ends {
		work = l.clock.Work(lane.StartAt(work))
	} else if lane != l.clock {
		work = l.clock.Work(lane.FinishAt(work))
	}
	if ends {
		return l.clock.StartAt(work - l.To)
	}
	return l.clock.StartAt(work - l.From)
}
