package level

import "plateau/core/search/internal/network"

// Changes that move more than a few tasks are seldom accepted, but some have to move a whole chain.
const usualPushes, mostPushes = 4, 40

// move is a task's change of start.
type move struct{ task, from, to int32 }

// pick scales the low 20 bits to a number below n.
func pick(bits uint64, n int32) int32 { return int32((bits & 0xfffff) * uint64(n) >> 20) }

// room returns the first and last start that a task can take without pushing another.
func (a *Annealer) room(task int32) (first, last int32) {
	first, last = a.net.Early[task], a.late[task]
	starts := a.starts
	for _, l := range a.net.Before[network.Forward][task] {
		first = max(first, starts[l.Task]+l.Distance)
	}
	for _, l := range a.net.After[task] {
		last = min(last, starts[l.Task]-l.Distance)
	}
	return first, last
}

func (a *Annealer) barred(task, start int32) bool {
	return a.net.Barred && a.net.NextAllowed(task, start) != start
}

// bathe draws a task's start from all those in its room, each with a chance that falls with its cost.
func (a *Annealer) bathe(task, first, last int32) {
	bits, c := a.rng.Bits(), &a.choice
	c.task, c.start, c.first, c.last = task, a.starts[task], first, last
	if last-first >= widest {
		c.first = min(max(first, c.start-pick(bits, widest)), last-widest+1)
		c.last = c.first + widest - 1
	}
	c.noise = (*[widest + lanes]float32)(gumbel[bits>>52:])
	if to := a.choose(c); to != c.start && !a.barred(task, to) {
		a.shift(task, c.start, to)
		a.starts[task] = to
	}
}

// swap lets a task change places with one that shares a resource and starts in or near its room.
// It returns the number of tasks placed.
func (a *Annealer) swap(task, first, last int32) int {
	demands := a.net.Demands[task]
	if len(demands) == 0 {
		return 0
	}
	bits, start, duration := a.rng.Bits(), a.starts[task], a.net.Duration[task]
	starters := a.starters[demands[pick(bits, int32(len(demands)))].Resource*a.length:][:a.length]
	starters[start] = task
	from, until := max(first-a.near, 0), min(last+a.near, a.length-1)
	at := from + pick(bits>>20, until-from+1)
	other := starters[at]
	otherStart := a.starts[other]
	// Each takes the other's start or the other's finish. Half of the time the pair keeps its first start and last finish.
	longer := a.net.Duration[other] - duration
	leads := (start - otherStart) >> 31 // all bits set if the task starts first
	kind := bits >> 40 & 3
	to := otherStart + longer&[4]int32{leads, leads, -1, 0}[kind]
	otherTo := start - longer&[4]int32{^leads, ^leads, -1, 0}[kind]
	if uint32(to-first) > uint32(last-first) || to == start || a.net.Duration[other] == 0 {
		return 1
	}
	a.starts[task] = to
	if first, last = a.room(other); uint32(otherTo-first) > uint32(last-first) || a.barred(task, to) || a.barred(other, otherTo) {
		a.starts[task] = start
		return 1
	}
	a.starts[other] = otherTo
	a.moves = append(a.moves[:0], move{task, start, to}, move{other, otherStart, otherTo})
	a.judge(bits)
	return 2
}

// judge keeps the moves that have been made to the starts if the temperature allows their cost, and else takes them back.
func (a *Annealer) judge(bits uint64) {
	change := float32(0)
	for _, m := range a.moves {
		change += a.shift(m.task, m.from, m.to)
	}
	if change > a.choice.temperature*thresholds[bits>>54] {
		for _, m := range a.moves {
			a.shift(m.task, m.to, m.from)
		}
		a.undo()
	}
}

func (a *Annealer) undo() {
	for _, m := range a.moves {
		a.starts[m.task] = m.from
	}
}

// push moves a task just beyond its room, or anywhere, and the tasks that are linked to it out of its way.
// It returns the number of tasks placed.
func (a *Annealer) push(task int32) int {
	bits, most := a.rng.Bits(), usualPushes
	if bits&3 == 0 {
		most = mostPushes
	}
	first, last := a.net.Early[task], a.late[task]
	to := first + pick(bits>>20, last-first+1)
	if bits&4 == 0 {
		free, freeEnd := a.room(task)
		by := 1 + pick(bits>>20, a.near)*int32(bits>>17&1)
		to = [2]int32{free - by, freeEnd + by}[bits>>16&1]
	}
	if to < first || to > last || to == a.starts[task] {
		return 1
	}
	if a.put(task, to, most) {
		a.judge(bits)
	} else {
		a.undo()
	}
	return len(a.moves)
}

// put moves a task and pushes others, and reports whether that took no more than most moves.
func (a *Annealer) put(task, to int32, most int) bool {
	later := to > a.starts[task]
	a.moves, a.pending = a.moves[:0], a.pending[:0]
	a.set(task, to, later)
	for i := 0; i < len(a.pending) && len(a.pending) <= most; i++ {
		j := a.pending[i]
		start := a.starts[j]
		if later {
			for _, l := range a.net.After[j] {
				if a.starts[l.Task] < start+l.Distance {
					a.set(l.Task, start+l.Distance, true)
				}
			}
		} else {
			for _, l := range a.net.Before[network.Forward][j] {
				if a.starts[l.Task] > start-l.Distance {
					a.set(l.Task, start-l.Distance, false)
				}
			}
		}
	}
	return len(a.pending) <= most
}

func (a *Annealer) set(task, to int32, later bool) {
	if a.net.Barred {
		if later {
			to = a.net.NextAllowed(task, to)
		} else {
			to = a.net.LastAllowed(task, to)
		}
	}
	if i := a.place[task]; int(i) < len(a.moves) && a.moves[i].task == task {
		a.moves[i].to = to
	} else {
		a.place[task] = int32(len(a.moves))
		a.moves = append(a.moves, move{task, a.starts[task], to})
	}
	a.starts[task] = to
	a.pending = append(a.pending, task)
}
