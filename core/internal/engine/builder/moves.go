package builder

import (
	"math/bits"
	"slices"

	"plateau/core/internal/model/exact"
)

// findRivals gives each node a set of the resources that it needs, in 64 bits. Two nodes whose sets
// do not meet can change places in a list to no effect. Only with other crews do the sets change.
func (b *Builder) findRivals() {
	m := b.model
	if b.rivalry != nil && b.roster == nil {
		return
	}
	b.rivalry = append(b.rivalry[:0], make([]uint64, len(m.Nodes))...)
	bit := func(k int) uint64 {
		if r := &m.Resources[k]; !r.Limited() && r.Ceiling == exact.Unlimited {
			return 0
		}
		return 1 << (k % 64)
	}
	needs := func(row int) (set uint64) {
		for _, i := range m.DemandsOf(row) {
			set |= bit(m.Demands[i].Resource)
		}
		return set
	}
	for v := range m.Leaves {
		set := needs(m.Nodes[v].Row)
		if b.staffs(v) {
			set = b.withCrew(v, set, bit)
		}
		for _, span := range m.Spans(v) {
			set |= needs(m.SpanRow(span))
		}
		b.rivalry[v] = set
	}
}

// withCrew returns a task's set of resources with its crew in place of the model's or, if it may choose, with all candidates.
func (b *Builder) withCrew(v int, set uint64, bit func(resource int) uint64) uint64 {
	from, to := b.model.PlacesOf(v)
	for _, p := range b.model.Places[from:to] {
		set &^= bit(p.Candidates[p.Filled].Resource)
	}
	for p := from; p < to; p++ {
		for i := range b.model.Places[p].Candidates {
			if b.freely || int32(i) == b.crews[p] {
				set |= bit(b.model.Places[p].Candidates[i].Resource)
			}
		}
	}
	return set
}

// listMoves are the ways to change the order of the first and the last task of a part of a list. Each is as likely.
var listMoves = [...]func(s *listSearch, part []int){(*listSearch).advanceLast, (*listSearch).deferFirst, (*listSearch).swapEnds}

// crewShare is the share of an open task's changes that are of its crew.
const crewShare = 0.5

// change makes the trial list from the current one, by changing the order of the task at one place and a later
// rival, or the task's crew. It returns the end of the part that differs, or 0 if there is nothing to change.
func (s *listSearch) change(at int) (end int) {
	b := s.builder
	copy(s.trial[at:], s.list[at:])
	copy(b.crews, s.current.crews)
	b.chooser = -1
	if v := s.list[at]; b.staffs(v) && b.movable[v] && s.rand.Float() < crewShare {
		return crewMoves[s.rand.Below(len(crewMoves))](s, at)
	}
	rival := s.drawRival(at)
	if rival < 0 {
		return 0
	}
	listMoves[s.rand.Below(len(listMoves))](s, s.trial[at:rival+1])
	return rival + 1
}

// drawDistance returns how many tasks to pass from a place on: mostly under 2, 4 or 8, each half as often as the last.
func (s *listSearch) drawDistance(at int) int {
	// One draw in farDraws may go anywhere.
	const farDraws, mostDoublings = 4, 8
	distance := s.rand.Below(2 << min(bits.TrailingZeros64(s.rand.Bits()), mostDoublings))
	if s.rand.Below(farDraws) == 0 {
		return s.rand.Below(len(s.list) - at)
	}
	return distance
}

// drawRival returns the place of a later task that competes with the one at a place, mostly a near one, or -1.
func (s *listSearch) drawRival(at int) int {
	needs, found, skip := s.builder.rivalry[s.list[at]], -1, s.drawDistance(at)
	for i := at + 1; i < len(s.list) && skip >= 0; i++ {
		if v := s.list[i]; s.builder.rivalry[v]&needs != 0 && s.builder.movable[v] {
			found = i
			skip--
		}
	}
	return found
}

// advanceLast takes the last task of a part of a list to its front, with the tasks that it waits for.
func (s *listSearch) advanceLast(part []int) {
	s.markBlock(part, part[len(part)-1])
	for _, v := range slices.Backward(part) {
		if s.marks[v] == s.mark {
			in := s.model.Nodes[v].In
			for i := range in {
				s.marks[in[i].From] = s.mark
			}
		}
	}
	s.partition(part, true)
}

// deferFirst takes the first task of a part of a list to its end, with the tasks that wait for it.
func (s *listSearch) deferFirst(part []int) {
	s.markBlock(part, part[0])
	for _, v := range part {
		if s.marks[v] == s.mark {
			out := s.model.Nodes[v].Out
			for i := range out {
				s.marks[out[i].To] = s.mark
			}
		}
	}
	s.partition(part, false)
}

// swapEnds lets the first and the last task of a part of a list change places, as far as their links allow.
func (s *listSearch) swapEnds(part []int) {
	first := part[0]
	s.advanceLast(part)
	s.deferFirst(part[slices.Index(part, first):])
}

// markBlock marks a task afresh and, half of the time, the others in a part of a list that lie under its summary with resources.
func (s *listSearch) markBlock(part []int, v int) {
	s.mark++
	s.marks[v] = s.mark
	spans := s.model.Spans(v)
	if len(spans) == 0 || s.rand.Below(2) == 0 {
		return
	}
	span := spans[s.rand.Below(len(spans))]
	for _, other := range part {
		if slices.Contains(s.model.Spans(other), span) {
			s.marks[other] = s.mark
		}
	}
}

// partition puts the marked tasks of a part of a list first or last, and keeps the order of both groups.
func (s *listSearch) partition(part []int, markedFirst bool) {
	first := 0
	s.rest = s.rest[:0]
	for _, v := range part {
		if (s.marks[v] == s.mark) == markedFirst {
			part[first] = v
			first++
		} else {
			s.rest = append(s.rest, v)
		}
	}
	copy(part[first:], s.rest)
}
