package worktime

import "slices"

// A table's indices have an entry for every 2^cellBits seconds, which is a little over two hours.
// So a cell seldom holds the starts of two shifts.
const cellBits = 13

// table lists a clock's shifts during a plan, so that a conversion takes a look-up in place of two searches.
// The zero value knows no moment.
type table struct {
	// shifts ends with one more than the table covers.
	shifts []shiftStart
	// byMoment and byWork lead to a shift at or shortly before a moment, or a working time.
	byMoment, byWork []uint16
	// first is the first shift, and length and total are the clock time and the working time from there to the last.
	first         shiftStart
	length, total uint64
}

// shiftStart is the moment at which a shift starts, and the working time before it.
type shiftStart struct{ moment, work int64 }

func newTable(c *Clock, within Interval) table {
	var t table
	var moments, works []int64
	for shift := range c.Shifts(within) {
		if len(t.shifts) == 1<<16 {
			break
		}
		t.shifts = append(t.shifts, shiftStart{shift.Start, c.Work(shift.Start)})
		moments, works = append(moments, shift.Start), append(works, c.Work(shift.Start))
	}
	if last := len(t.shifts) - 1; last > 0 {
		t.first = t.shifts[0]
		t.length, t.total = uint64(moments[last]-t.first.moment), uint64(works[last]-t.first.work)
		t.byMoment, t.byWork = index(moments), index(works)
	}
	return t
}

func index(values []int64) []uint16 {
	var entries []uint16
	for i, at := 0, values[0]; at < values[len(values)-1]; at += 1 << cellBits {
		for values[i+1] <= at {
			i++
		}
		entries = append(entries, uint16(i))
	}
	return slices.Clip(entries)
}

// work takes a moment within the table's length.
func (t *table) work(moment int64) int64 {
	i := int(t.byMoment[(moment-t.first.moment)>>cellBits])
	i += atMost(t.shifts[i+1].moment, moment)
	for t.shifts[i+1].moment <= moment {
		i++
	}
	return min(t.shifts[i].work+moment-t.shifts[i].moment, t.shifts[i+1].work)
}

// startAt takes a working time within the table's total.
func (t *table) startAt(work int64) int64 {
	i := int(t.byWork[(work-t.first.work)>>cellBits])
	i += atMost(t.shifts[i+1].work, work)
	for t.shifts[i+1].work <= work {
		i++
	}
	return t.shifts[i].moment + work - t.shifts[i].work
}

// atMost returns 1 if a is at most b, and else 0. A branch would be mispredicted half of the time.
func atMost(a, b int64) int { return int(uint64(a-b-1) >> 63) }
