package exact

import "plateau/core/internal/base/worktime"

// Clash is overload that kept a task from a place.
type Clash struct {
	// Until is the moment at which it ends. Span is the span whose resources met it, or -1 for the task's own.
	Until int64
	Span  int
}

// FirstFree returns a node's first dates within lower bounds, and from a start no later than latest, at which it
// adds no overload. The node must not be on the board. If there are none, it returns what stood in the way.
func (b *Board) FirstFree(v int, ready Interval, latest int64) (Interval, Clash, bool) {
	d, quiet := b.Place(v, ready), int64(never)
	for {
		clash := Clash{b.ownClash(v, d.Start), -1}
		if clash.Until == never && len(b.spansOf[v]) > 0 {
			clash = b.spanClash(v, d)
			// A task may clash with a span that it drags along. Once nothing else changes, each week is like the last.
			if clash.Until != never && quiet == never {
				quiet = max(b.quiet(), d.Start)
				latest = min(latest, quiet+worktime.Week)
			}
		}
		switch {
		case clash.Until == never:
			return d, clash, true
		case clash.Until >= ever || clash.Span >= 0 && clash.Until <= d.Start: // a later start only lengthens the span
			return d, clash, false
		}
		d = b.Place(v, ready.From(b.Stop(max(clash.Until, d.Start+b.Grain))))
		if d.Start > latest {
			return d, clash, false
		}
		// With a sole clock, the clash ends just where all loads have room.
		if b.HasAllCorners(v) && b.soleClock[v].Between(clash.Until, d.Start) == 0 {
			return d, Clash{never, -1}, true
		}
	}
}

// spanClash returns the overload that a node would add by the summaries that it bears on. Without any, Until is Never.
func (b *Board) spanClash(v int, d Interval) Clash {
	b.clash = Clash{never, -1}
	if Worse(b.Price(v, d).Over, b.Cost.Over) {
		return b.clash
	}
	return Clash{never, -1}
}

// quiet returns the last moment at which any load or availability on the board changes, or Never.
func (b *Board) quiet() int64 {
	last := int64(never)
	for l := range b.lanes {
		if steps := b.lanes[l].steps; len(steps) > 1 {
			if moment := b.wall(l, steps[len(steps)-1].at); moment < ever {
				last = max(last, moment)
			}
		}
	}
	return last
}

// ownClash returns the first start worth trying if a node's own loads have no room at this one, and else Never.
func (b *Board) ownClash(v int, start int64) int64 {
	return b.clashOf(b.loads[v], b.soleClock[v], start)
}

// clashOf is ownClash for any loads. clock is their sole clock, if they are known to have one.
func (b *Board) clashOf(loads []load, clock *worktime.Clock, start int64) int64 {
	if clock != nil {
		work := clock.Work(start)
		switch room := b.firstRoom(loads, work); room {
		case work:
			return never
		case ever:
			return ever
		default:
			return clock.FinishAt(room)
		}
	}
	for i := range loads {
		l := &loads[i]
		from, to := l.during(start)
		if l.group >= 0 || from >= to {
			continue
		}
		switch end := b.lanes[l.lane].blockedUntil(from, to, l.Amount, l.cut); {
		case end >= ever:
			return ever
		case end != never:
			if l.dodges {
				end = min(end, to)
			}
			return l.clock.FinishAt(l.clock.Work(l.laneClock.FinishAt(end)) - l.From)
		}
	}
	return never
}

// firstRoom returns the first start from the given one on at which some loads all have room, or Ever.
// Their lanes must have one clock, in whose working time the starts count.
func (b *Board) firstRoom(loads []load, start int64) int64 {
	for i, agreed := 0, 0; agreed < len(loads); agreed++ {
		l := &loads[i]
		room := b.lanes[l.lane].firstRoom(start+l.From, l.To-l.From, l.Amount, l.cut)
		if room == ever {
			return ever
		}
		if room-l.From > start {
			start, agreed = room-l.From, 0
		}
		if i++; i == len(loads) {
			i = 0
		}
	}
	return start
}

// LastFree returns a node's last dates within upper bounds at which its own loads add no overload, or the
// very last if there are none. It leaves the resources of summaries aside.
func (b *Board) LastFree(v int, by Interval) Interval {
	last := b.LastStart(v, by)
	for start := last; ; {
		sooner := b.ownClashBefore(v, start)
		switch {
		case sooner == ever:
			return b.At(v, start)
		case start == b.Early[v].Start || sooner < b.Early[v].Start:
			return b.At(v, last)
		}
		start = b.LastStart(v, worktime.Between(min(sooner, start-b.Grain), ever))
	}
}

// ownClashBefore returns the last start worth trying if a node's own loads have no room at this one, and else Ever.
func (b *Board) ownClashBefore(v int, start int64) int64 {
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		from, to := l.during(start)
		if l.group >= 0 || from >= to {
			continue
		}
		switch begin := b.lanes[l.lane].blockedFrom(from, to, l.Amount, l.cut); {
		case begin == never:
			return never
		case begin != ever:
			return l.clock.StartAt(l.clock.Work(l.laneClock.StartAt(begin)) - l.To)
		}
	}
	return ever
}

// Overloads reports whether one of a node's loads, its summaries' included, meets overload where it lies.
func (b *Board) Overloads(v int) bool {
	d := b.Dates[v]
	for i := range b.loads[v] {
		l := &b.loads[v][i]
		if from, to := l.during(d.Start); from < to && l.cut > 0 && b.lanes[l.lane].overloaded(from, to) {
			return true
		}
	}
	for _, s := range b.spansOf[v] {
		for _, g := range b.spans[s].groups {
			lane, extent := b.Model.groups[g].lane, b.extents[s]
			if c := b.Model.lanes[lane].clock; extent.Start < extent.Finish && b.lanes[lane].overloaded(c.Work(extent.Start), c.Work(extent.Finish)) {
				return true
			}
		}
	}
	return false
}

func (t *track) overloaded(from, to int64) bool {
	for i := t.find(from); i < len(t.steps) && t.steps[i].at < to; i++ {
		if t.overload(t.steps[i].load, t.steps[i].over) > 0 {
			return true
		}
	}
	return false
}
