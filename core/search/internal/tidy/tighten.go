package tidy

import "plateau/core/search/internal/network"

// Tighten closes every stretch in which all work stops, as far as links and dates let the rest of
// the project move up. It raises no peak.
func Tighten(net *network.Network, starts []int32) {
	for from := int32(0); ; {
		begin, end := nextGap(net, starts, from)
		if begin == end {
			return
		}
		// A milestone that merely sits late forces nothing.
		for _, j := range net.Order {
			if net.Duration[j] == 0 {
				starts[j] = net.NextAllowed(j, net.Ready(j, starts))
			}
		}
		by := closable(net, starts, begin, end)
		for j, s := range starts {
			if s >= end {
				starts[j] -= by
			}
		}
		if from = end; by > 0 {
			from = begin
		}
	}
}

// nextGap returns the first stretch of periods without work from the given one on; an empty one if there is none.
func nextGap(net *network.Network, starts []int32, from int32) (begin, end int32) {
	counts := net.Running(starts, net.Length(starts))
	for begin = from; int(begin) < len(counts) && counts[begin] > 0; {
		begin++
	}
	for end = begin; int(end) < len(counts) && counts[end] == 0; {
		end++
	}
	return begin, end
}

// closable returns by how much all tasks after a gap can move into it.
func closable(net *network.Network, starts []int32, begin, end int32) int32 {
	by, after := end-begin, false
	for j, s := range starts {
		if s < end {
			continue
		}
		by, after = min(by, s-net.Release[j]), true
		for _, l := range net.Before[network.Forward][j] {
			if starts[l.Task] < end {
				by = min(by, s-starts[l.Task]-l.Distance)
			}
		}
	}
	if !after {
		return 0
	}
	for again := net.Barred; again && by > 0; {
		again = false
		for j, s := range starts {
			if allowed := net.NextAllowed(int32(j), s-by); s >= end && allowed != s-by {
				by, again = s-allowed, true
			}
		}
	}
	return by
}
