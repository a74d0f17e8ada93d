package explain

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// wait is the way from the start that a task would have by links and dates towards the one that it has.
type wait struct {
	task int
	// from is the dates at which it begins.
	from interval
	// blocks holds the resources that leave no room at any start on the way, in the order in which they are met.
	blocks []block
	// room is the first dates on the way at which the task's resources have room, if found says that there are any.
	room  interval
	found bool
}

// block is a resource, with the times in which it has no room for a task. Those are in order, and apart.
type block struct {
	resource int
	full     []interval
}

func (b block) during() interval {
	return worktime.Between(b.full[0].Start, b.full[len(b.full)-1].Finish)
}

// follow returns the wait of a task that is not on the board. It blames one resource if that one is enough.
func (t *trial) follow(task int, from interval) wait {
	m := t.Model()
	var resources []int
	for _, i := range m.DemandsOf(m.Nodes[task].Row) {
		resources = append(resources, m.Demands[i].Resource)
	}
	all := t.walk(task, from, resources)
	if len(all.blocks) < 2 {
		return all
	}
	for _, b := range all.blocks {
		if alone := t.walk(task, from, []int{b.resource}); alone.found == all.found && alone.room == all.room {
			return alone
		}
	}
	return all
}

// walk goes from one obstacle to the next, until the resources have room or the task's own start is reached.
func (t *trial) walk(task int, from interval, resources []int) wait {
	w, own := wait{task: task, from: from}, t.Dates()[task]
	later := from.Start < own.Start
	for dates := from; t.short(task, dates.Start, later); {
		worst, next := block{}, dates.Start
		for _, k := range resources {
			o := t.board.Obstacle(task, k, dates.Start)
			past := o.Before
			if later {
				past = o.After
			}
			if len(o.Full) > 0 && (worst.full == nil || later == (past > next) && past != next) {
				worst, next = block{k, o.Full}, past
			}
		}
		if worst.full == nil {
			w.room, w.found = dates, true
			break
		}
		w.add(worst)
		dates = t.step(task, dates, next, later)
	}
	for i, b := range w.blocks {
		w.blocks[i].full = t.join(b, t.needed(task, b.resource, from.Start, own.Start))
	}
	return w
}

// demand returns what a task needs of one of its resources.
func (t *trial) demand(task, resource int) *exact.Demand {
	m := t.Model()
	demands := m.DemandsOf(m.Nodes[task].Row)
	return &m.Demands[demands[slices.IndexFunc(demands, func(i int) bool { return m.Demands[i].Resource == resource })]]
}

// needed returns all the time in which a task would need a resource at any start between two.
func (t *trial) needed(task, resource int, start, other int64) interval {
	d := t.demand(task, resource)
	first, last := d.Clock.Work(min(start, other)), d.Clock.Work(max(start, other))
	return worktime.Between(d.Clock.StartAt(first+d.Pieces[0].From), d.Clock.FinishAt(last+d.Pieces[len(d.Pieces)-1].To))
}

// short reports whether a start, on the way to a later or an earlier one, still falls short of the task's own.
func (t *trial) short(task int, start int64, later bool) bool {
	left := t.Model().Nodes[task].Clock.Between(start, t.Dates()[task].Start)
	return later && left > 0 || !later && left < 0
}

// step returns a task's next dates on the way: at a moment or just beyond it, but never beyond its own.
func (t *trial) step(task int, dates interval, moment int64, later bool) interval {
	m, own := t.Model(), t.Dates()[task]
	if later {
		start := max(moment, dates.Start+m.Grain)
		if start >= own.Start {
			return own
		}
		return m.Place(task, dates.From(m.Stop(start)))
	}
	start := min(moment, dates.Start-m.Grain)
	if start <= own.Start {
		return own
	}
	if next := m.Place(task, own.From(m.LastStart(task, worktime.Between(start, ever)))); next.Start < dates.Start {
		return next
	}
	return own
}

func (w *wait) add(b block) {
	if i := slices.IndexFunc(w.blocks, func(known block) bool { return known.resource == b.resource }); i >= 0 {
		w.blocks[i].full = append(w.blocks[i].full, b.full...)
	} else {
		w.blocks = append(w.blocks, b)
	}
}

// join cuts a block's times to an interval, and makes one of those that only time off divides.
func (t *trial) join(b block, within interval) (joined []interval) {
	clock := t.Model().Resources[b.resource].Clock
	slices.SortFunc(b.full, func(x, y interval) int { return cmp.Compare(x.Start, y.Start) })
	for _, full := range b.full {
		full = worktime.Between(min(max(full.Start, within.Start), within.Finish), max(min(full.Finish, within.Finish), within.Start))
		if last := len(joined) - 1; last >= 0 && clock.Between(joined[last].Finish, full.Start) <= 0 {
			joined[last] = joined[last].Cover(full)
		} else {
			joined = append(joined, full)
		}
	}
	return joined
}
