package exact

import "cmp"

// Preference says which of a task's places is best: that with the least overload, and then the nearest to Toward.
type Preference struct {
	Toward int64
	// Sample is about how many places to try, or 0 for all that could be the best.
	Sample int
}

// BestPlace returns the best dates within bounds for a node that is not on the board, and how many it tried.
// It also tries the start was.
func (b *Board) BestPlace(v int, ready, by Interval, was int64, p Preference) (best Interval, tried int) {
	best = b.Place(v, ready)
	first, last, least := best.Start, b.LastStart(v, by), b.Price(v, best)
	try := func(start int64) {
		if start <= first || start > max(last, was) || start >= ever || start == best.Start {
			return
		}
		d := b.Place(v, ready.From(start))
		if d.Start > by.Start || d.Finish > by.Finish {
			return
		}
		tried++
		if cost := b.Price(v, d); p.prefers(cost, d.Start, least, best.Start) {
			best, least = d, cost
		}
	}
	try(was)
	try(p.Toward)
	try(b.Stop(last))
	if b.Stepped && last < ever {
		try(b.Axis.Start(b.Axis.Floor(last)))
	}
	corners, stride := b.Corners(v, first, last), 1
	if p.Sample > 0 {
		stride += len(corners) / p.Sample
	}
	for i := 0; i < len(corners); i += stride {
		try(corners[i])
	}
	return best, tried + 1
}

func (p Preference) prefers(cost Cost, start int64, other Cost, otherStart int64) bool {
	distance := func(start int64) int64 { return max(start-p.Toward, p.Toward-start) }
	return cmp.Or(Compare(cost.Over, other.Over), cmp.Compare(distance(start), distance(otherStart))) < 0
}

// Reseat moves a node to its best place within late dates, with all others where they are.
func (b *Board) Reseat(v int, late Interval, p Preference) {
	if b.Nodes[v].Started || b.Passive(v) {
		return
	}
	ready, by, old := b.Ready(v, b.Dates), b.By(v, b.Dates).Within(late), b.Dates[v]
	if first := b.Place(v, ready); first.Start == old.Start && b.LastStart(v, by) <= old.Start {
		b.Put(v, first)
		return
	}
	b.Lift(v)
	best, _ := b.BestPlace(v, ready, by, old.Start, p)
	b.Put(v, best)
}

// Movable reports whether levelling chooses a node's start: it is work that bears on some load, and late dates
// leave it a choice. A milestone only follows its links.
func (m *Model) Movable(v int, late []Interval) bool {
	return v < m.Leaves && m.Loaded(v) && len(m.Nodes[v].Crews) > 0 && late[v].Start != m.Early[v].Start
}
