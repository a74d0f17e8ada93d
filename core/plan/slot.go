package plan

import (
	"cmp"
	"sort"
)

// slot says how a node's start in periods becomes dates.
type slot struct {
	// anchored nodes lie at fixed dates, which need not be on the periods' boundaries.
	anchored bool
	dates    interval
	// evening nodes start when the period before theirs ends, not when their own begins. Only nodes
	// without resources do: milestones that close a day's work, and curing that runs through the night.
	evening bool
}

// grid is a network laid on an axis.
type grid struct {
	*network
	axis  axis
	slots []slot
}

// at returns a node's dates if it starts in the given period.
func (g *grid) at(v, period int) interval {
	if g.slots[v].anchored {
		return g.slots[v].dates
	}
	node, start := &g.nodes[v], g.axis.start(period)
	if g.slots[v].evening {
		start = g.axis.end(period)
	}
	if len(node.crews) > 0 {
		start = node.crews.start(start)
	} else if node.role == leaf && g.task(v).Kind == StartMilestone {
		start = node.clock.next(start)
	}
	return interval{start, node.crews.finish(start)}
}

// regular reports whether a node takes the same working time of the axis wherever it starts.
func (g *grid) regular(v int) bool {
	node := &g.nodes[v]
	if len(node.crews) == 0 {
		return node.clock == g.axis.clock || g.task(v).Kind != StartMilestone
	}
	return len(node.crews) == 1 && node.clock == g.axis.clock && cmp.Or(node.crews[0].opens, node.clock) == node.clock
}

// work returns the working time of a regular node.
func (g *grid) work(v int) int64 {
	if len(g.nodes[v].crews) == 0 {
		return 0
	}
	return g.nodes[v].crews[0].work
}

// lastPeriod is past the end of every problem.
const lastPeriod = 1 << 21

// firstFrom returns the first period in which a node can start with its dates at or after the bounds.
func (g *grid) firstFrom(v int, bounds interval) int {
	if g.regular(v) && !g.slots[v].evening {
		first := 0
		if bounds.start != never {
			first = max(first, g.axis.ceil(bounds.start))
		}
		if bounds.finish != never {
			first = max(first, int(ceilDiv(g.axis.work(bounds.finish)-g.work(v), g.axis.period)))
		}
		return first
	}
	start := max(bounds.start, g.axis.end(0))
	if bounds.finish > start {
		start = max(start, g.nodes[v].crews.startFor(bounds.finish))
	}
	return sort.Search(lastPeriod, func(period int) bool { return g.at(v, period).start >= start })
}

// lastUntil returns the last period in which a node can start and be in time, or -1.
func (g *grid) lastUntil(v int, inTime func(interval) bool) int {
	return sort.Search(lastPeriod, func(period int) bool { return !inTime(g.at(v, period)) }) - 1
}

// notAfter reports whether a moment is before a limit, or no working time of the node lies between them.
func (g *grid) notAfter(v int, moment, limit int64) bool {
	clock := g.nodes[v].clock
	return moment <= limit || clock.work(moment) == clock.work(limit)
}

// A position is a place on the axis in half seconds: an even one is the moment at which some working
// time is reached, and the odd one after it the moment at which work goes on, perhaps days later.

// positionAfter returns the first position that is not before a moment, counted from a period's start.
func (a axis) positionAfter(moment int64, period int) int64 {
	position := 2 * (a.work(moment) - int64(period)*a.period)
	if moment > a.clock.previous(moment) {
		position++
	}
	return position
}

// periodsBetween returns the least distance in periods that puts one position at or after another.
func (a axis) periodsBetween(from, to int64) int { return int(ceilDiv(from-to, 2*a.period)) }
