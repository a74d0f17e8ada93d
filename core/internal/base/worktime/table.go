package worktime

import "slices"

// A table's indices have an entry for every 2^bits seconds: about a day of clock time, and half a day of work.
const (
	momentBits = 16
	workBits   = 14
)

// table lists a clock's shifts during a plan, so that a conversion takes a look-up in place of two searches.
// The zero value knows no moment.
type table struct {
	// starts holds each shift's start, and done the working time before it. Both end with one shift more.
	starts, done []int64
	// byMoment and byWork lead to a shift at or shortly before a moment, or a working time.
	byMoment, byWork []int32
	// from and fromWork are those of the first shift, and length and total lead from there to the last.
	from, fromWork int64
	length, total  uint64
}

func newTable(c *Clock, within Interval) table {
	var t table
	for shift := range c.Shifts(within) {
		t.starts, t.done = append(t.starts, shift.Start), append(t.done, c.Work(shift.Start))
	}
	if last := len(t.starts) - 1; last > 0 {
		t.from, t.fromWork = t.starts[0], t.done[0]
		t.length, t.total = uint64(t.starts[last]-t.from), uint64(t.done[last]-t.fromWork)
		t.byMoment, t.byWork = index(t.starts, momentBits), index(t.done, workBits)
	}
	return t
}

func index(values []int64, bits int) []int32 {
	var entries []int32
	for i, at := 0, values[0]; at < values[len(values)-1]; at += 1 << bits {
		for values[i+1] <= at {
			i++
		}
		entries = append(entries, int32(i))
	}
	return slices.Clip(entries)
}

func (t *table) work(moment int64) (int64, bool) {
	offset := uint64(moment - t.from)
	if offset >= t.length {
		return 0, false
	}
	i := t.byMoment[offset>>momentBits]
	for t.starts[i+1] <= moment {
		i++
	}
	return min(t.done[i]+moment-t.starts[i], t.done[i+1]), true
}

func (t *table) startAt(work int64) (int64, bool) {
	offset := uint64(work - t.fromWork)
	if offset >= t.total {
		return 0, false
	}
	i := t.byWork[offset>>workBits]
	for t.done[i+1] <= work {
		i++
	}
	return t.starts[i] + work - t.done[i], true
}
