package exact

// matching fills one task's places with different resources that all have room at one start, by augmenting paths.
type matching struct {
	roster *Roster
	board  *Board
	task   *openTask
	start  int64
	wished Staffing
	// chosen holds a candidate for each place, and holder each resource's place or -1.
	chosen Staffing
	holder []int
	// room holds, for each of the task's workers, a start before which it has no room, or Never. hasRoom is one at which it has.
	room, hasRoom []int64
	// next is the first later start at which a worker that the current path has looked at may have room.
	next int64
	// seen holds path for each resource that the current path has passed.
	seen []int
	path int
}

func newMatching(r *Roster) matching {
	most := 0
	for i := range r.tasks {
		most = max(most, len(r.tasks[i].workers))
	}
	x := matching{roster: r, chosen: make(Staffing, len(r.Places)), room: make([]int64, most), hasRoom: make([]int64, most)}
	x.holder, x.seen = make([]int, len(r.Resources)), make([]int, len(r.Resources))
	for k := range x.holder {
		x.holder[k] = -1
	}
	return x
}

// FirstCrew finds the first start between two moments at which some crew has room for a node, which is not on the board.
// It changes the node's part of a staffing to that crew, keeping what it can. If there is none, it changes nothing.
func (r *Roster) FirstCrew(b *Board, v int, first, last int64, s Staffing) (start int64, found bool) {
	x := &r.matching
	x.board, x.task, x.wished = b, &r.tasks[v], s
	for i := range x.task.workers {
		x.room[i], x.hasRoom[i] = never, never
	}
	from, to := r.PlacesOf(v)
	for x.start = first; x.start <= last && x.start < ever; {
		x.next = b.clashOf(x.task.closed, nil, x.start)
		if x.next == never && x.fillAll(from, to) {
			copy(s[from:to], x.chosen[from:to])
			return x.start, true
		}
		if x.next >= ever {
			break
		}
		x.start = b.Stop(max(x.next, x.start+b.Grain))
	}
	return 0, false
}

// fillAll fills a range of places, and reports whether it could.
func (x *matching) fillAll(from, to int) bool {
	for p := from; p < to; p++ {
		x.chosen[p] = -1
		if w := x.worker(p, x.wished[p]); x.free(w) && x.holder[x.task.workers[w].resource] < 0 {
			x.take(p, x.wished[p])
		}
	}
	filled := true
	for p := from; p < to && filled; p++ {
		if x.chosen[p] < 0 {
			x.path++
			x.next = ever
			filled = x.fill(p)
		}
	}
	for p := from; p < to; p++ {
		if x.chosen[p] >= 0 {
			x.holder[x.task.workers[x.worker(p, x.chosen[p])].resource] = -1
		}
	}
	return filled
}

// fill finds a place a resource that has none yet, or else one whose own place can be filled by another.
func (x *matching) fill(place int) bool {
	preferred := x.roster.preferred[place]
	for _, c := range preferred {
		if w := x.worker(place, c); x.holder[x.task.workers[w].resource] < 0 && x.free(w) {
			x.take(place, c)
			return true
		}
	}
	for _, c := range preferred {
		w := x.worker(place, c)
		k := x.task.workers[w].resource
		if x.holder[k] < 0 || x.seen[k] == x.path || !x.free(w) {
			continue
		}
		x.seen[k] = x.path
		if x.fill(x.holder[k]) {
			x.take(place, c)
			return true
		}
	}
	return false
}

func (x *matching) worker(place int, candidate int32) int32 {
	return x.roster.workers[place][candidate]
}

func (x *matching) take(place int, candidate int32) {
	x.chosen[place], x.holder[x.task.workers[x.worker(place, candidate)].resource] = candidate, place
}

// free reports whether a worker has room at the start in hand.
func (x *matching) free(worker int32) bool {
	if x.hasRoom[worker] == x.start {
		return true
	}
	if x.room[worker] <= x.start {
		w := &x.task.workers[worker]
		clash := x.board.clashOf(w.loads, w.soleClock, x.start)
		if clash == never {
			x.hasRoom[worker] = x.start
			return true
		}
		x.room[worker] = max(clash, x.start+1)
	}
	x.next = min(x.next, x.room[worker])
	return false
}
