package exact

import (
	"cmp"
	"slices"
	"sync"

	"plateau/core/internal/base/worktime"
)

// turn is a stretch of one lane's working time in which no other lane of its resource works.
type turn struct {
	// lane counts among the resource's lanes, and from and to are in that lane's working time.
	lane     int
	from, to int64
	start    int64
}

// rota is the order in which some lanes take turns. Resources that work by the same calendars share one.
type rota struct {
	clocks []*worktime.Clock
	// mutex guards the turns, which are listed as far as they have been asked for.
	mutex sync.Mutex
	turns []turn
	until int64
}

// rotaOf returns the rota of a resource's lanes, which it adds to those known if it is new.
func (m *Model) rotaOf(r *Resource, known *[]*rota) *rota {
	var clocks []*worktime.Clock
	for _, l := range r.lanes {
		clocks = append(clocks, m.lanes[l].clock)
	}
	i := slices.IndexFunc(*known, func(other *rota) bool { return slices.Equal(other.clocks, clocks) })
	if i < 0 {
		i, *known = len(*known), append(*known, &rota{clocks: clocks, until: never})
	}
	return (*known)[i]
}

// within returns the turns from the first moment of every schedule up to a finish. The last may pass it.
func (r *rota) within(start, finish int64) []turn {
	if len(r.clocks) == 1 {
		return []turn{{from: r.clocks[0].Work(start), to: r.clocks[0].Work(finish), start: start}}
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if finish > r.until {
		r.until = finish + (finish-start)/4
		r.turns = r.list(worktime.Between(start, r.until))
	}
	count, _ := slices.BinarySearchFunc(r.turns, finish, func(t turn, moment int64) int { return cmp.Compare(t.start, moment) })
	return r.turns[:count]
}

func (r *rota) list(within Interval) []turn {
	var shifts []turn
	for lane, clock := range r.clocks {
		work := clock.Work(within.Start)
		for shift := range clock.Shifts(within) {
			shifts = append(shifts, turn{lane, work, work + shift.Finish - shift.Start, shift.Start})
			work += shift.Finish - shift.Start
		}
	}
	slices.SortFunc(shifts, func(a, b turn) int { return cmp.Compare(a.start, b.start) })
	turns := shifts[:0]
	for _, shift := range shifts {
		if last := len(turns) - 1; last >= 0 && turns[last].lane == shift.lane {
			turns[last].to = shift.to
		} else {
			turns = append(turns, shift)
		}
	}
	return turns
}

// upsAndDowns sums the changes of a resource's load up to a finish, in the order of time and so from lane to lane.
func (b *Board) upsAndDowns(resource int, finish int64) float64 {
	// cursor is where a lane has got to: its step, when that ends, and its load or -1 while the resource is away.
	type cursor struct {
		step           int
		end, load, all int64
	}
	r := &b.Resources[resource]
	cursors := make([]cursor, len(r.lanes))
	for i, l := range r.lanes {
		cursors[i] = cursor{step: -1, end: never, all: b.Model.lanes[l].clock.Work(finish)}
	}
	sum, last := int64(0), int64(-1)
	for _, t := range r.rota.within(b.Start, finish) {
		c := &cursors[t.lane]
		for at, to := t.from, min(t.to, c.all); at < to; at = c.end {
			for c.end <= at {
				c.step++
				c.end, c.load = b.lanes[r.lanes[t.lane]].end(c.step), b.presentLoad(r.lanes[t.lane], c.step)
			}
			if c.load < 0 {
				continue
			}
			if last >= 0 {
				sum += max(c.load-last, last-c.load)
			}
			last = c.load
		}
	}
	return Units(sum)
}
