package exact

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
)

// Stretch is a time in which a resource's load does not change. It may span time off.
type Stretch struct {
	Interval
	// Work is the resource's working time in it.
	Work int64
	Amounts
}

// Amounts is a resource's state at some time.
type Amounts struct {
	// Load is all load. Done is the part that is over, and Booked that of other projects.
	Load, Done, Booked, Available int64
	// Over is the overload, and Avoidable the part of it that some schedule might remove.
	Over, Avoidable int64
}

func (m *Model) amounts(lane int, s step) Amounts {
	g := &m.lanes[lane].grounds[s.ground]
	a := Amounts{Load: s.load + g.forgiven, Done: min(g.done, s.load+g.forgiven-g.booked), Booked: g.booked, Available: g.available}
	if s.load > g.limit+tolerance {
		a.Over = s.load - g.limit
	}
	if s.over > tolerance {
		a.Avoidable = s.over
	}
	return a
}

// Profile returns a resource's stretches within an interval, in order.
func (b *Board) Profile(resource int, within Interval) []Stretch {
	var stretches []Stretch
	lanes := b.Resources[resource].lanes
	for _, l := range lanes {
		clock, t := b.Model.lanes[l].clock, &b.lanes[l]
		add := func(during Interval) {
			from, to := clock.Work(during.Start), clock.Work(during.Finish)
			for i := t.find(from); from < to; i++ {
				end := min(t.end(i), to)
				stretches = append(stretches, Stretch{worktime.Between(clock.StartAt(from), clock.FinishAt(end)), end - from, b.amounts(l, t.steps[i])})
				from = end
			}
		}
		if len(lanes) == 1 {
			add(within)
			continue
		}
		for shift := range clock.Shifts(within) {
			add(shift)
		}
	}
	if len(lanes) > 1 {
		slices.SortFunc(stretches, func(x, y Stretch) int { return cmp.Compare(x.Start, y.Start) })
	}
	joined := stretches[:0]
	for _, s := range stretches {
		if last := len(joined) - 1; last >= 0 && joined[last].Amounts == s.Amounts {
			joined[last].Finish, joined[last].Work = s.Finish, joined[last].Work+s.Work
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// profileUntil is Profile from the first moment of every schedule. It follows the rota, and so need not sort.
func (b *Board) profileUntil(resource int, finish int64) (stretches []Stretch) {
	r := &b.Resources[resource]
	// steps holds the step that each lane has got to, and ends its working time up to the finish.
	steps, ends := make([]int, len(r.lanes)), make([]int64, len(r.lanes))
	for i, l := range r.lanes {
		ends[i] = b.Model.lanes[l].clock.Work(finish)
	}
	for _, turn := range r.rota.within(b.Start, finish) {
		l, step := r.lanes[turn.lane], &steps[turn.lane]
		clock, t := b.Model.lanes[l].clock, &b.lanes[l]
		for from, to := turn.from, min(turn.to, ends[turn.lane]); from < to; {
			for t.end(*step) <= from {
				*step++
			}
			end, amounts := min(t.end(*step), to), b.amounts(l, t.steps[*step])
			if len(stretches) == 0 || stretches[len(stretches)-1].Amounts != amounts {
				stretches = append(stretches, Stretch{Interval: Interval{Start: clock.StartAt(from)}, Amounts: amounts})
			}
			last := &stretches[len(stretches)-1]
			last.Finish = clock.FinishAt(end)
			last.Work += end - from
			from = end
		}
	}
	return stretches
}
