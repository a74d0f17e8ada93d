package sgs

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/search/internal/network"
)

// Mover changes activity lists at random, keeping every task after those that it waits for.
// It belongs to one goroutine.
type Mover struct {
	net   *network.Network
	marks []uint32
	mark  uint32
	_     effort.Gap
}

// NewMover returns a mover for the network.
func NewMover(net *network.Network) *Mover {
	return &Mover{net: net, marks: make([]uint32, net.Tasks())}
}

// span returns the first and last place to which the task at place i can move, within reach of i.
func (m *Mover) span(s *Solution, i, reach int) (first, last int) {
	m.mark++
	for _, before := range m.net.Before {
		for _, l := range before[s.List[i]] {
			m.marks[l.Task] = m.mark
		}
	}
	first, last = i, i
	for first > max(i-reach, 0) && m.marks[s.List[first-1]] != m.mark {
		first--
	}
	for last < min(i+reach, len(s.List)-1) && m.marks[s.List[last+1]] != m.mark {
		last++
	}
	return first, last
}

// Relocate moves the task at place i to a random place, and returns the first place that changed.
func (m *Mover) Relocate(rng *random.Source, s *Solution, i int) int {
	first, last := m.span(s, i, len(s.List))
	to, task := first+rng.Below(last-first+1), s.List[i]
	if to < i {
		copy(s.List[to+1:i+1], s.List[to:i])
	} else {
		copy(s.List[i:to], s.List[i+1:to+1])
	}
	s.List[to] = task
	return min(i, to)
}

// Exchange swaps the task at place i with a random other, if the links allow that pair, and returns
// the first place that may have changed.
func (m *Mover) Exchange(rng *random.Source, s *Solution, i int) int {
	first, last := m.span(s, i, len(s.List))
	other := first + rng.Below(last-first+1)
	if first, last = m.span(s, other, max(i-other, other-i)); first <= i && i <= last {
		s.List[i], s.List[other] = s.List[other], s.List[i]
	}
	return min(i, other)
}

// SwapNext swaps the tasks at places i and i+1, unless they are linked.
func (m *Mover) SwapNext(s *Solution, i int) {
	linked := slices.ContainsFunc(m.net.Before[s.Direction][s.List[i+1]], func(l network.Link) bool { return l.Task == s.List[i] })
	if !linked {
		s.List[i], s.List[i+1] = s.List[i+1], s.List[i]
	}
}

// Cross is the two-point crossover. The child has the mother's list up to place from, then the
// other tasks in the father's order up to place to, then the rest in the mother's order.
func (m *Mover) Cross(child, mother, father []int32, from, to int) {
	m.mark++
	marks, mark := m.marks, m.mark
	copy(child, mother[:from])
	for _, j := range mother[:from] {
		marks[j] = mark
	}
	fill(child[:to], from, father, marks, mark)
	fill(child, to, mother[from:], marks, mark)
}

// fill completes the list from place n on with the unmarked tasks of source, and marks them.
func fill(list []int32, n int, source []int32, marks []uint32, mark uint32) {
	for i := 0; n < len(list); i++ {
		j := source[i]
		list[n] = j
		step := 0
		if marks[j] != mark {
			step = 1
		}
		n, marks[j] = n+step, mark
	}
}
