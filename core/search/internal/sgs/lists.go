package sgs

import (
	"slices"

	"plateau/core/search/internal/network"
)

// lister makes activity lists from schedules.
type lister struct {
	net     *network.Network
	counts  []int32
	keys    []int32
	pending []int32
	listed  []bool
	trial   Solution
}

func newLister(net *network.Network) lister {
	n := net.Tasks()
	return lister{net: net, keys: make([]int32, n), pending: make([]int32, n), listed: make([]bool, n), trial: *NewSolution(net)}
}

// byFallingFinish is a counting sort. Ties take the reverse of their old order, which keeps linked tasks apart.
func (l *lister) byFallingFinish(from, to *Solution) {
	size := int(from.Length) + 1
	l.counts = slices.Grow(l.counts[:0], size)[:size]
	counts, keys, list := l.counts, l.keys, to.List
	clear(counts)
	starts, durations := from.Starts[:len(keys)], l.net.Duration[:len(keys)]
	for j := range keys {
		keys[j] = from.Length - starts[j] - durations[j]
		counts[keys[j]]++
	}
	sum := int32(0)
	for t, count := range counts {
		sum += count
		counts[t] = sum
	}
	for _, j := range from.List {
		counts[keys[j]]--
		list[counts[keys[j]]] = j
	}
	if !l.net.Monotone {
		l.repair(to)
	}
}

func (l *lister) byTimes(times []int32, s *Solution) {
	copy(s.List, l.net.ByStart(times))
	l.repair(s)
}

// repair moves forward in the list every task that comes after one that waits for it.
func (l *lister) repair(s *Solution) {
	copy(l.pending, s.List)
	clear(l.listed)
	s.List = s.List[:0]
	for _, j := range l.pending {
		l.add(s, j)
	}
}

func (l *lister) add(s *Solution, task int32) {
	if l.listed[task] {
		return
	}
	l.listed[task] = true
	for _, link := range l.net.Before[s.Direction][task] {
		l.add(s, link.Task)
	}
	s.List = append(s.List, task)
}
