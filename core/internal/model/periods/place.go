package periods

import (
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/schedule"
)

// Dates returns the dates of each node, given a start for each. They keep the rules, unless the starts are the
// current plan's: a task takes the first moment in its period that they allow, or the nearest to it.
func (g *Grid) Dates(starts []int) []worktime.Interval {
	if dates := g.Issued(starts); dates != nil {
		return dates
	}
	if g.isCurrent(starts) {
		return g.Current().Dates()
	}
	return g.Legal(starts)
}

// Legal is Dates for starts that a search found, and always keeps the rules.
func (g *Grid) Legal(starts []int) []worktime.Interval {
	return g.Forward(func(v int, ready worktime.Interval) worktime.Interval {
		natural, start := g.Place(v, ready), g.Axis.Start(starts[v])
		if len(g.Nodes[v].Crews) == 0 {
			start = g.Milestone(v, start, natural.Start)
		} else if g.Axis.Floor(natural.Start) >= starts[v] && g.Stored[v].Start != start {
			return natural
		}
		return g.Place(v, ready.From(min(start, g.late[v].Start)))
	})
}

// isCurrent reports whether starts stand for the file's own dates. Those that only seem to keep the
// rules, since they are rounded, stand for a schedule that does.
func (g *Grid) isCurrent(starts []int) bool {
	same := slices.EqualFunc(starts[:g.Leaves], g.Problem.Tasks[:g.Leaves], func(start int, t schedule.Task) bool { return start == t.Original })
	return same && g.Dated && (g.Keeps(g.Stored) || g.Problem.Verify(starts) != nil)
}

// Milestone chooses among the moments that are one in working time with slot: where the file has the
// milestone, else where its links put it, else the evening or the morning as in the file.
func (g *Grid) Milestone(v int, slot, natural int64) int64 {
	node, clock, stored := &g.Nodes[v], g.Axis.Clock, g.Stored[v].Start
	switch {
	case clock.Work(stored) == clock.Work(slot):
		return min(stored, slot)
	case clock.Work(natural) >= clock.Work(slot):
		return natural
	case node.Evening || stored < node.Clock.Next(stored) || slot > min(node.Latest.Start, node.Latest.Finish, node.Deadline):
		return node.Clock.Previous(slot)
	}
	return slot
}

// Starts rounds a moment for each task down to a start for each node.
func (g *Grid) Starts(moments []int64) []int {
	starts := make([]int, len(g.Nodes))
	for v, moment := range moments {
		starts[v] = min(max(g.Axis.Floor(moment), 0), g.Problem.Horizon())
	}
	return starts
}

// Spans returns the periods of each of the plan's tasks, given their dates. A milestone's span is empty.
func Spans(axis worktime.Axis, rows []worktime.Interval) []schedule.Span {
	spans := make([]schedule.Span, len(rows))
	for i, d := range rows {
		from := max(axis.Floor(d.Start), 0)
		if spans[i] = (schedule.Span{From: from, To: from}); d.Finish > d.Start {
			spans[i].To = max(axis.Ceil(d.Finish), from)
		}
	}
	return spans
}

// Pinned returns the moment at which a pin in a period holds a node, and whether that is the pin's own time,
// which counts only while it lies in the period. A milestone lies at the end of the period before, unless it
// waits for working time.
func Pinned(axis worktime.Axis, node *logic.Node, period int, at time.Time) (moment int64, typed bool) {
	switch {
	case !at.IsZero() && max(axis.Floor(at.Unix()), 0) == period:
		return at.Unix(), true
	case len(node.Crews) == 0 && period > 0 && !node.Morning:
		return axis.End(period), false
	}
	return axis.Start(period), false
}
