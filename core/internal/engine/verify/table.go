package verify

import "slices"

// table holds a calendar's shifts on a run of days, with running sums of them. It never changes: a calendar
// that is asked about other days makes a longer one.
type table struct {
	// from and until are the midnights that enclose the days.
	from, until int64
	shifts      [][]interval
	// sums holds the working time before each day, and lastly that of all.
	sums []int64
}

// covering returns a table with the days of two moments, and all between.
func (c *calendar) covering(first, last int64) *table {
	old := c.known.Load()
	if old != nil && old.from <= first && last < old.until {
		return old
	}
	// A table at least doubles when it grows, so that few are made.
	t := &table{from: midnight(first), until: midnight(last) + day}
	if old != nil {
		t.from, t.until = old.from, old.until
		if first < old.from {
			t.from = min(midnight(first), 2*old.from-old.until)
		}
		if last >= old.until {
			t.until = max(midnight(last)+day, 2*old.until-old.from)
		}
	}
	days := (t.until - t.from) / day
	t.shifts, t.sums = make([][]interval, days), make([]int64, days+1)
	for n := range days {
		date := t.from + n*day
		if old != nil && old.from <= date && date < old.until {
			t.shifts[n] = old.shifts[(date-old.from)/day]
		} else {
			t.shifts[n] = c.shiftsOn(date)
		}
		t.sums[n+1] = t.sums[n] + total(t.shifts[n])
	}
	c.known.Store(t)
	return t
}

// workBefore returns the table's working time before a moment.
func (t *table) workBefore(moment int64) int64 {
	n, offset := (moment-t.from)/day, (moment-t.from)%day
	work := t.sums[n]
	for _, s := range t.shifts[n] {
		work += max(min(s.Finish, offset)-s.Start, 0)
	}
	return work
}

// endOf returns the moment at which the table's nth second of work ends, counting from 1.
func (t *table) endOf(second int64) int64 {
	after, _ := slices.BinarySearch(t.sums, second)
	n := after - 1
	left, offset := second-t.sums[n], int64(0)
	for _, s := range t.shifts[n] {
		if left > 0 {
			offset = s.Start + left
		}
		left -= s.Finish - s.Start
	}
	return t.from + int64(n)*day + offset
}

// between returns the working time from one moment to another.
func (c *calendar) between(from, to int64) int64 {
	if c.nonstop {
		return to - from
	}
	t := c.covering(min(from, to), max(from, to))
	return t.workBefore(to) - t.workBefore(from)
}

// add moves a moment by working time, either way, and stops as soon as that is used up.
func (c *calendar) add(moment, work int64) int64 {
	if c.nonstop || work == 0 {
		return moment + work
	}
	t := c.covering(moment, moment)
	for {
		reached := t.workBefore(moment) + work
		switch {
		case reached < 0:
			t = c.covering(t.from-day, moment)
		case reached > t.sums[len(t.shifts)]:
			t = c.covering(moment, t.until)
		case work > 0:
			return t.endOf(reached)
		default:
			return t.endOf(reached+1) - 1
		}
	}
}
