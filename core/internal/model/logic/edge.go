package logic

import "plateau/core/internal/base/worktime"

// Edge is a link between nodes, or ties a node to an end of its summary.
type Edge struct {
	From, To            int
	FromStart, ToFinish bool
	// Lag is working time on Clock.
	Lag   int64
	Clock *worktime.Clock
}

// Near returns the end of the predecessor's dates that the edge leaves from.
func (e *Edge) Near(from Interval) int64 {
	if e.FromStart {
		return from.Start
	}
	return from.Finish
}

// Far returns the end of the successor's dates that the edge binds.
func (e *Edge) Far(to Interval) int64 {
	if e.ToFinish {
		return to.Finish
	}
	return to.Start
}

// evening reports whether the lag ends where work ended: a day before Monday evening is Friday evening.
func (e *Edge) evening() bool { return e.Lag > 0 || e.ToFinish && !e.FromStart }

// Due returns the moment before which the edge's far end may not lie.
func (e *Edge) Due(from Interval) int64 {
	switch near := e.Near(from); {
	case e.Lag == 0:
		return near
	case e.evening():
		return e.Clock.FinishAt(e.Clock.Work(near) + e.Lag)
	default:
		return e.Clock.StartAt(e.Clock.Work(near) + e.Lag)
	}
}

// allowed returns the last moment at which the edge's near end may lie.
func (e *Edge) allowed(to Interval) int64 {
	switch far := e.Far(to); {
	case e.Lag == 0 || far >= ever:
		return far
	case e.evening():
		return e.Clock.StartAt(e.Clock.Work(far) - e.Lag)
	default:
		return e.Clock.StartAt(e.Clock.Work(far+1) - 1 - e.Lag)
	}
}

// Raise returns lower bounds on the successor with the edge's added.
func (e *Edge) Raise(ready, from Interval) Interval {
	if e.ToFinish {
		return between(ready.Start, max(ready.Finish, e.Due(from)))
	}
	return ready.From(e.Due(from))
}

// Lower returns upper bounds on the predecessor with the edge's added.
func (e *Edge) Lower(by, to Interval) Interval {
	if e.FromStart {
		return between(min(by.Start, e.allowed(to)), by.Finish)
	}
	return between(by.Start, min(by.Finish, e.allowed(to)))
}
