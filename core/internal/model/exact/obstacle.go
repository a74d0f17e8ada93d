package exact

import "plateau/core/internal/base/worktime"

// Obstacle is what keeps a task from a start: the times in which one resource has no room for it.
type Obstacle struct {
	// Full lists those times, each for as long as it lasts. It is empty if there is room.
	Full []Interval
	// Before and After are the nearest starts either way that might clear them.
	Before, After int64
}

// Obstacle returns what a node's own loads on a resource meet at a start. The node must not be on the board.
// It leaves aside the loads that count once with a summary's.
func (b *Board) Obstacle(v, resource int, start int64) Obstacle {
	o := Obstacle{Before: start, After: start}
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		lane, t := &b.Model.lanes[l.lane], &b.lanes[l.lane]
		if l.group >= 0 || lane.resource != resource {
			continue
		}
		from, to := l.during(start)
		for at := from; at < to; {
			begin := t.blockedFrom(at, to, l.Amount, l.cut)
			if begin == ever {
				break
			}
			at = max(begin, at)
			at = t.blockedUntil(at, at+1, l.Amount, l.cut)
			full := lane.between(begin, at)
			o.Full = append(o.Full, full)
			if lane.clock != l.clock { // the load might fit between two of the lane's shifts
				full = lane.between(max(begin, from), min(at, to))
			}
			o.pass(l, full)
		}
	}
	return o
}

// pass widens Before and After so that a load clears an interval.
func (o *Obstacle) pass(l *load, full Interval) {
	before, after := full.Start, full.Finish
	if before > never {
		before = l.clock.StartAt(l.clock.Work(before) - l.To)
	}
	if after < ever {
		after = l.clock.FinishAt(l.clock.Work(after) - l.From)
	}
	o.Before, o.After = min(o.Before, before), max(o.After, after)
}

// between converts two of the lane's times, either of which may be an open end, to moments.
func (l *lane) between(from, to int64) Interval {
	moments := worktime.Between(never, ever)
	if from > never {
		moments.Start = l.clock.StartAt(from)
	}
	if to < ever {
		moments.Finish = l.clock.FinishAt(to)
	}
	return moments
}
