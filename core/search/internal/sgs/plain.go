package sgs

import "plateau/core/search/internal/network"

// plain is the generator as the textbook has it. The other paths are tested against it.
type plain struct {
	net      *network.Network
	capacity []int32
	use      [][]int32 // by resource and period
}

func newPlain(net *network.Network) *plain {
	return &plain{net: net, use: make([][]int32, net.Resources())}
}

func (g *plain) setCapacity(capacity []int32) { g.capacity = append(g.capacity[:0], capacity...) }

func (g *plain) clear(length int32) {
	for _, row := range g.use {
		clear(row[:min(int(length), len(row))])
	}
}

func (g *plain) book(tasks, starts []int32) {
	for _, j := range tasks {
		g.add(j, starts[j])
	}
}

func (g *plain) add(task, start int32) {
	finish := start + g.net.Duration[task]
	for _, d := range g.net.Demands[task] {
		g.use[d.Resource] = reach(g.use[d.Resource], finish)
		for t := start; t < finish; t++ {
			g.use[d.Resource][t] += d.Amount
		}
	}
}

func (g *plain) place(p *pass, tasks, starts []int32) int32 {
	length := int32(0)
	for _, j := range tasks {
		start := p.ready(j, starts)
		if !g.net.IsFixed(j) {
			start = g.firstFit(p, j, start)
			g.add(j, start)
		}
		starts[j] = start
		length = max(length, start+g.net.Duration[j])
	}
	return length
}

func (g *plain) firstFit(p *pass, task, start int32) int32 {
	for {
		if g.net.Barred {
			start = p.allowed(task, start)
		}
		full, found := g.firstFull(task, start)
		if !found {
			return start
		}
		start = full + 1
	}
}

// firstFull returns the first period that has no room for the task, were it to start at start.
func (g *plain) firstFull(task, start int32) (int32, bool) {
	for t := start; t < start+g.net.Duration[task]; t++ {
		for _, d := range g.net.Demands[task] {
			if row := g.use[d.Resource]; int(t) < len(row) && row[t]+d.Amount > g.capacity[d.Resource] {
				return t, true
			}
		}
	}
	return 0, false
}

// reach lengthens a row with empty periods until it has at least so many.
func reach[T int32 | uint64](row []T, periods int32) []T {
	if int(periods) <= len(row) {
		return row
	}
	return append(row, make([]T, int(periods)+len(row)/2+64-len(row))...)
}
