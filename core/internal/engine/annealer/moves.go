package annealer

import (
	"slices"

	"plateau/core/internal/model/exact"
)

// move changes the start of a task, and reports whether that gave another schedule.
type move func(a *Annealer, v int) bool

// weighted is a move, and how often it is drawn.
type weighted struct {
	move   move
	weight int
}

// loadMoves suit overload and unevenness, and homeMoves the targets that are about staying near the plan.
var (
	loadMoves = []weighted{
		{(*Annealer).align, 8},
		{(*Annealer).alignPair, 1},
		{(*Annealer).exchange, 2},
		{(*Annealer).nudge, 2},
		{(*Annealer).toEarliest, 1},
		{(*Annealer).toLatest, 1},
		{(*Annealer).goHome, 1},
	}
	homeMoves = []weighted{
		{(*Annealer).goHome, 3},
		{(*Annealer).goHomeAndDisplace, 2},
		{(*Annealer).towardHome, 2},
		{(*Annealer).align, 5},
		{(*Annealer).alignPair, 1},
		{(*Annealer).exchange, 3},
		{(*Annealer).nudge, 1},
	}
)

// byWeight repeats each move as often as its weight says.
func byWeight(table []weighted) (moves []move) {
	for _, entry := range table {
		moves = append(moves, slices.Repeat([]move{entry.move}, entry.weight)...)
	}
	return moves
}

const (
	// Long chains cost much and seldom pay. So only one move in farMoves may take more than usualReach nodes along.
	usualReach, farReach, farMoves = 12, 96, 8
	// redraws is how often a task is drawn again for being of no concern.
	redraws = 3
	// contrary is how seldom a load is lined up on the fuller side of an edge, which pays only together with other moves.
	contrary = 4
)

// propose draws a task and a move, makes it in the shifter, and reports whether it is one.
func (a *Annealer) propose() bool {
	a.shift.reach = usualReach
	if a.rand.Below(farMoves) == 0 {
		a.shift.reach = farReach
	}
	v := a.drawTask()
	if !a.model.Movable(v, a.goal.Late) {
		return a.rand.Below(2) == 0 && a.goHome(v) || a.towardHome(v)
	}
	moves := coolings[a.goal.Lower].moves
	return moves[a.rand.Below(len(moves))](a, v)
}

// drawTask favours the tasks that the goal is about: those that meet overload or else, where that counts, are away from home.
func (a *Annealer) drawTask() int {
	overloaded := exact.Worse(a.now.cost.Over, a.goal.Allowed.Over)
	v := a.pick(a.tasks)
	for range redraws {
		switch {
		case overloaded && !a.board.Overloads(v):
		case !overloaded && !a.goal.Lower.aboutLoad() && a.board.Dates[v].Start == a.model.Home[v].Start:
		default:
			return v
		}
		v = a.pick(a.tasks)
	}
	return v
}

func (a *Annealer) pick(nodes []int) int { return nodes[a.rand.Below(len(nodes))] }

// align lines one of a task's loads up with a change of load: mostly a near one, and half of the time one that it can reach alone.
func (a *Annealer) align(v int) bool {
	m, next := a.model, a.shift.next
	from, to := m.Early[v].Start, a.goal.Late[v].Start
	if a.rand.Below(2) == 0 {
		first, last := m.Ready(v, next).Start, m.LastStart(v, m.By(v, next))
		if first < last {
			from, to = max(from, first), min(to, last)
		}
	}
	edges := a.board.Edges(v, a.rand.Below(m.Sides(v)), from, max(from, to))
	i := a.rand.Below(edges.Count + 2)
	const few = 8
	if doublings := a.rand.Below(4); doublings > 0 && edges.Count > few {
		width := few << doublings
		i = edges.Near(next[v].Start) - width/2 + a.rand.Below(width)
	}
	switch {
	case i < 0 || i > edges.Count:
		return a.shiftTo(v, from)
	case i == edges.Count:
		return a.shiftTo(v, m.Stop(to))
	case edges.Falls(i) != (a.rand.Below(contrary) == 0):
		return a.shiftTo(v, m.Stop(edges.Begins(i)))
	}
	return a.shiftTo(v, m.Stop(edges.Ends(i)))
}

// alignPair aligns a task, and then a rival.
func (a *Annealer) alignPair(v int) bool { return a.align(v) && a.align(a.rival(v)) }

// exchange lets a task and a rival change places: the later gets the earlier's start, and the earlier the later's finish.
func (a *Annealer) exchange(v int) bool {
	first, second := v, a.rival(v)
	dates := a.board.Dates
	if dates[second].Start < dates[first].Start {
		first, second = second, first
	}
	return first != second && a.shiftTo(second, dates[first].Start) &&
		a.shiftTo(first, a.model.Stop(a.model.Nodes[first].Crews.StartFor(dates[second].Finish)))
}

// nudge moves a task by up to three periods, or days if it lasts whole days.
func (a *Annealer) nudge(v int) bool {
	m, dates := a.model, a.board.Dates[v]
	step, clock := m.Axis.Period, m.Nodes[v].Clock
	if m.Dated && !m.Stepped && clock.Between(dates.Start, dates.Finish)%clock.UsualDay == 0 {
		step = clock.UsualDay
	}
	steps := [...]int64{-3, -2, -1, 1, 2, 3}[a.rand.Below(6)]
	return a.shiftTo(v, m.Stop(clock.StartAt(clock.Work(dates.Start)+steps*step)))
}

func (a *Annealer) toEarliest(v int) bool { return a.shiftTo(v, a.earliest(v)) }

func (a *Annealer) toLatest(v int) bool { return a.shiftTo(v, a.model.Stop(a.latest(v))) }

func (a *Annealer) goHome(v int) bool { return a.shiftTo(v, a.model.Home[v].Start) }

// goHomeAndDisplace sends a task home, and looks for another place for a rival there.
func (a *Annealer) goHomeAndDisplace(v int) bool { return a.goHome(v) && a.align(a.rival(v)) }

// towardHome takes a task as near to its home as it can go alone.
func (a *Annealer) towardHome(v int) bool {
	return a.shiftTo(v, max(min(a.model.Home[v].Start, a.latest(v)), a.earliest(v)))
}

// earliest and latest return the starts between which a task can move alone.
func (a *Annealer) earliest(v int) int64 {
	return a.model.Place(v, a.model.Ready(v, a.shift.next)).Start
}
func (a *Annealer) latest(v int) int64 { return a.model.LastStart(v, a.model.By(v, a.shift.next)) }

// rival returns a task that can move and shares a resource with one, the nearest of a few; else the task itself.
func (a *Annealer) rival(v int) int {
	m, next := a.model, a.shift.next
	own := m.DemandsOf(m.Nodes[v].Row)
	if len(own) == 0 { // its load is that of a summary
		if other := a.pick(a.tasks); m.Movable(other, a.goal.Late) {
			return other
		}
		return v
	}
	const usersPerDraw, mostDraws = 8, 8
	users := m.DemandsOn(m.Demands[a.pick(own)].Resource)
	nearest, least := v, int64(ever)
	for range min(1+len(users)/usersPerDraw, mostDraws) {
		other := m.Node(&m.Demands[a.pick(users)])
		if other < 0 || other == v || !m.Movable(other, a.goal.Late) {
			continue
		}
		if gap := next[other].Start - next[v].Start; max(gap, -gap) < least {
			nearest, least = other, max(gap, -gap)
		}
	}
	return nearest
}

// shiftTo shifts a task as near to a start as its early and late dates allow, and reports whether it moved.
func (a *Annealer) shiftTo(v int, start int64) bool {
	start = min(start, a.goal.Late[v].Start)
	if start >= ever || start == a.shift.next[v].Start {
		return false
	}
	dates := a.model.At(v, start)
	return dates.Start != a.shift.next[v].Start && a.shift.to(v, dates)
}
