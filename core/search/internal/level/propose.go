package level

import (
	"plateau/core/internal/effort"
	"plateau/core/internal/random"
	"plateau/core/search/internal/network"
)

// Of every 256 proposals, so many are of each kind. The rest move a task anywhere.
const (
	swaps  = 72
	nudges = 52  // a few periods either way
	slides = 100 // anywhere in the room between its neighbours, or just beyond
)

const (
	usualPushes  = 7 // changes that move more tasks than this are seldom accepted
	partnerTries = 6
)

// proposer holds a schedule that obeys all links and dates, and makes random changes that keep it so.
type proposer struct {
	net         *network.Network
	rng         *random.Source
	starts      []int32
	early, late []int32
	movable     []int32
	users       [][]int32 // the movable tasks that use each resource
	// moves is the change that has been made to starts, with each task at most once.
	moves []move
	// place is each task's index in moves, if it is there.
	place   []int32
	pending []int32
	// most is how many tasks the change may move.
	most int
	// near is a few periods, in proportion to the tasks' durations.
	near int32
	_    effort.Gap
}

func newProposer(net *network.Network, rng *random.Source) *proposer {
	return &proposer{
		net: net, rng: rng, early: net.Early, near: max(3, int32(typicalDuration(net)/2)), starts: make([]int32, net.Tasks()),
		place: make([]int32, net.Tasks()), users: make([][]int32, net.Resources()),
	}
}

// typicalDuration is the mean duration of the tasks that use resources.
func typicalDuration(net *network.Network) float64 {
	sum, count := 0.0, 0.0
	for j, d := range net.Duration {
		if len(net.Demands[j]) > 0 {
			sum, count = sum+float64(d), count+1
		}
	}
	return sum / max(count, 1)
}

func (p *proposer) load(starts []int32, length int32) {
	p.late = p.net.LateStarts(length)
	copy(p.starts, starts)
	p.net.Fit(p.starts, p.late)
	p.movable = p.movable[:0]
	for k := range p.users {
		p.users[k] = p.users[k][:0]
	}
	for j, d := range p.net.Duration {
		if d > 0 && p.early[j] < p.late[j] {
			p.movable = append(p.movable, int32(j))
			for _, demand := range p.net.Demands[j] {
				p.users[demand.Resource] = append(p.users[demand.Resource], int32(j))
			}
		}
	}
}

// pick scales the low 24 bits to a number below n.
func pick(bits uint64, n int32) int32 { return int32((bits & 0xffffff) * uint64(n) >> 24) }

// propose makes a random change, and reports whether it came off. It leaves the top ten bits unused.
// Either way, undo takes it back.
func (p *proposer) propose(bits uint64) bool {
	p.moves, p.most = p.moves[:0], usualPushes
	if bits>>8&31 == 0 { // now and then, a whole chain may have to move
		p.most = len(p.starts)
	}
	task := p.movable[p.rng.Below(len(p.movable))]
	first, last := p.early[task], p.late[task]
	switch kind := bits & 255; {
	case kind < swaps:
		return p.swap(task, bits>>16)
	case kind < swaps+nudges:
		first, last = max(first, p.starts[task]-p.near), min(last, p.starts[task]+p.near)
	case kind < swaps+nudges+slides:
		free, freeEnd := p.room(task)
		first, last = max(first, free-p.near+1), min(last, freeEnd+p.near-1)
	}
	to := first + pick(bits>>16, last-first)
	if to >= p.starts[task] {
		to++
	}
	return p.put(task, to)
}

// room returns the first and last start that a task can take without pushing another.
func (p *proposer) room(task int32) (first, last int32) {
	first, last = p.early[task], p.late[task]
	for _, l := range p.net.Before[network.Forward][task] {
		first = max(first, p.starts[l.Task]+l.Distance)
	}
	for _, l := range p.net.After[task] {
		last = min(last, p.starts[l.Task]-l.Distance)
	}
	return first, last
}

// partner returns a task that shares a resource with the given one and starts near its room, or -1.
func (p *proposer) partner(task int32, bits uint64) int32 {
	users := p.movable
	if demands := p.net.Demands[task]; len(demands) > 0 {
		users = p.users[demands[pick(bits, int32(len(demands)))].Resource]
	}
	first, last := p.room(task)
	reach := p.net.Duration[task] + p.near
	first, last = first-reach, last+reach
	for range partnerTries {
		other := users[p.rng.Below(len(users))]
		if other != task && uint32(p.starts[other]-first) <= uint32(last-first) {
			return other
		}
	}
	return -1
}

// swap lets two tasks change places.
func (p *proposer) swap(j int32, bits uint64) bool {
	i := p.partner(j, bits)
	if i < 0 {
		return false
	}
	if p.starts[i] < p.starts[j] {
		i, j = j, i
	}
	// j starts first. Each takes the other's start or the other's finish.
	longer := p.net.Duration[i] - p.net.Duration[j]
	toI, toJ := p.starts[j], p.starts[i]
	switch bits >> 24 & 3 {
	case 0, 1:
		toJ += longer
	case 2:
		toI, toJ = toI-longer, toJ+longer
	}
	return toJ >= p.early[j] && toJ <= p.late[j] && p.put(i, toI) && p.put(j, toJ)
}

// put moves a task, and pushes the tasks that are linked to it out of its way.
func (p *proposer) put(task, to int32) bool {
	if to < p.early[task] || to > p.late[task] || to == p.starts[task] {
		return false
	}
	later := to > p.starts[task]
	p.pending = p.pending[:0]
	p.set(task, to, later)
	for i := 0; i < len(p.pending); i++ {
		j := p.pending[i]
		start := p.starts[j]
		if later {
			for _, l := range p.net.After[j] {
				if p.starts[l.Task] < start+l.Distance {
					p.set(l.Task, start+l.Distance, true)
				}
			}
		} else {
			for _, l := range p.net.Before[network.Forward][j] {
				if p.starts[l.Task] > start-l.Distance {
					p.set(l.Task, start-l.Distance, false)
				}
			}
		}
		if len(p.pending) > p.most {
			return false
		}
	}
	return true
}

func (p *proposer) set(task, to int32, later bool) {
	if p.net.Barred {
		if later {
			to = p.net.NextAllowed(task, to)
		} else {
			to = p.net.LastAllowed(task, to)
		}
	}
	if i := p.place[task]; int(i) < len(p.moves) && p.moves[i].task == task {
		p.moves[i].to = to
	} else {
		p.place[task] = int32(len(p.moves))
		p.moves = append(p.moves, move{task, p.starts[task], to})
	}
	p.starts[task] = to
	p.pending = append(p.pending, task)
}

func (p *proposer) undo() {
	for _, m := range p.moves {
		p.starts[m.task] = m.from
	}
}
