package tidy

import (
	"cmp"
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Spare is what settling must not cost, beside the finish and all that the board's aim counts.
type Spare struct {
	Priorities bool
	// Moves keeps the tasks that are where the current plan has them, even if their homes lie elsewhere.
	Moves bool
	// Evenness, if set, is measured in full for each move that the board's cost allows. That is slow.
	Evenness schedule.Objective
}

// settler takes tasks toward their homes.
type settler struct {
	board *exact.Board
	spare Spare
	late  []exact.Interval
	// jumped and evenness are what must not get worse.
	jumped   int
	evenness float64
	starts   []int64
}

// Settle moves tasks until none can go nearer to its home on its own at no cost, or stop says so.
// Tasks that are to be as late as possible stay where they are.
func Settle(b *exact.Board, spare Spare, stop func() bool) {
	s := &settler{board: b, spare: spare, late: b.Late(b.Finish(), true)}
	s.spare.Priorities = spare.Priorities && b.Ranked
	order := slices.Clone(b.Order)
	Follow(b, s.late)
	if spare.Evenness != "" {
		s.evenness = b.Model.Measure(slices.Clone(b.Dates)).Value(spare.Evenness)
	}
	for moved := true; moved && !stop(); {
		if s.spare.Priorities {
			s.jumped = b.Jumped()
		}
		// In the order of time, each task makes room for the next in the same pass.
		slices.SortStableFunc(order, func(v, w int) int { return cmp.Compare(b.Dates[v].Start, b.Dates[w].Start) })
		before := slices.Clone(b.Dates)
		for _, v := range slices.Backward(order) {
			if v >= b.Leaves {
				putLatest(b, v, s.late[v], ever)
			} else if b.Dates[v].Start < b.Home[v].Start && !stop() {
				s.settle(v)
			}
		}
		for _, v := range order {
			if v >= b.Leaves {
				b.Put(v, b.Place(v, b.Ready(v, b.Dates)))
			} else if b.Dates[v].Start > b.Home[v].Start && !stop() {
				s.settle(v)
			}
		}
		Follow(b, s.late)
		moved = !slices.Equal(before, b.Dates)
	}
}

// settle gives a task the nearest place to its home that costs nothing.
func (s *settler) settle(v int) {
	b := s.board
	old := b.Dates[v]
	if b.Intent.Days[v] == 0 || s.spare.Moves && old.Start == b.Planned(v) {
		return
	}
	ready, by := b.Ready(v, b.Dates), b.By(v, b.Dates).Within(s.late[v])
	first, last := b.Place(v, ready).Start, b.LastStart(v, by)
	nearest := max(min(b.Home[v].Start, last), first)
	if nearest == old.Start {
		return
	}
	limit, best := b.Cost, old
	b.Lift(v)
	try := func(start int64) bool {
		d := b.Place(v, ready.From(start))
		within := d.Start <= by.Start && d.Finish <= by.Finish
		if within && s.compare(v, d.Start, best.Start) < 0 && s.costsNothing(v, d, limit) {
			best = d
		}
		return best != old
	}
	// A task that adds no overload can go nowhere before its first free place, which is quick to find.
	if !exact.Worse(limit.Over, b.Cost.Over) && len(b.Spans(v)) == 0 {
		if free, _, found := b.FirstFree(v, ready, old.Start); found {
			first, nearest = free.Start, max(nearest, free.Start)
		}
	}
	if !try(nearest) {
		for _, start := range s.candidates(v, old.Start, first, last) {
			if try(start) {
				break
			}
		}
	}
	b.Put(v, best)
}

// candidates returns the starts between two moments that may be both nearer to a task's home than one and no dearer, the nearest first.
func (s *settler) candidates(v int, start, first, last int64) []int64 {
	b := s.board
	home, clock := b.Home[v].Start, b.Intent.Clock
	// The price can fall on the far side of home without a corner, so the last period there is tried too.
	beyond := clock.Work(home) - clock.Between(home, start)
	if start > home {
		first, last = max(first, min(b.Stop(clock.StartAt(beyond+b.Axis.Period)), home)), start
	} else {
		first, last = start, min(last, max(clock.StartAt(beyond-b.Axis.Period), home))
	}
	s.starts = append(s.starts[:0], first, b.Stop(last))
	if first < last {
		s.starts = append(s.starts, b.Corners(v, first, last)...)
	}
	if !b.HasAllCorners(v) {
		s.addPeriods(v, start)
		s.addPeriods(v, max(min(home, last), first))
	}
	s.starts = slices.DeleteFunc(s.starts, func(other int64) bool { return other < first || other > last || other == start })
	slices.SortFunc(s.starts, func(x, y int64) int { return cmp.Compare(max(x-home, home-x), max(y-home, home-y)) })
	return slices.Compact(s.starts)
}

// addPeriods adds the starts that lie whole periods from one, as many as the size of the plan affords.
func (s *settler) addPeriods(v int, around int64) {
	const startsInAll, fewest, most = 10_000, 2, 200
	b, clock := s.board, s.board.Nodes[v].Clock
	reach := int64(min(max(startsInAll/len(b.Nodes), fewest), most))
	for n := -reach; n <= reach; n++ {
		s.starts = append(s.starts, b.Stop(clock.StartAt(clock.Work(around)+n*b.Axis.Period)))
	}
}

// compare orders two starts of a task by their distance from its home: in working days, and then by the clock.
func (s *settler) compare(v int, a, b int64) int {
	home := s.board.Home[v].Start
	return cmp.Or(cmp.Compare(s.board.Shift(v, a), s.board.Shift(v, b)), cmp.Compare(max(a-home, home-a), max(b-home, home-b)))
}

// costsNothing reports whether a task, which is not on the board, could have some dates within a cost.
func (s *settler) costsNothing(v int, dates exact.Interval, limit exact.Cost) bool {
	b := s.board
	if !b.Affords(v, dates, limit) {
		return false
	}
	return (s.spare.Evenness == "" || s.keepsEvenness(v, dates)) && (!s.spare.Priorities || s.keepsPriorities(v, dates))
}

func (s *settler) keepsEvenness(v int, dates exact.Interval) bool {
	moved := slices.Clone(s.board.Dates)
	moved[v] = dates
	return !exact.Worse(s.board.Model.Measure(moved).Value(s.spare.Evenness), s.evenness)
}

func (s *settler) keepsPriorities(v int, dates exact.Interval) bool {
	b := s.board
	b.Put(v, dates)
	jumped := b.Jumped()
	b.Lift(v)
	if jumped > s.jumped {
		return false
	}
	s.jumped = jumped
	return true
}
