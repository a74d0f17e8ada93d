package worktime

import (
	"cmp"
	"slices"
	"time"
)

// week is working time that repeats every seven days, as ordered, separate offsets from a Thursday's
// midnight, since 1970 began on a Thursday.
type week struct {
	shifts []Interval
	total  int64
}

// newWeek sorts and joins the shifts, which it takes over.
func newWeek(shifts []Interval) *week {
	slices.SortFunc(shifts, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	w := &week{}
	for _, s := range shifts {
		if n := len(w.shifts); n > 0 && s.Start <= w.shifts[n-1].Finish {
			w.shifts[n-1].Finish = max(w.shifts[n-1].Finish, s.Finish)
		} else if s.Start < s.Finish {
			w.shifts = append(w.shifts, s)
		}
	}
	for _, s := range w.shifts {
		w.total += s.Finish - s.Start
	}
	return w
}

func weekOf(days [7][]Interval) *week {
	var shifts []Interval
	for weekday, day := range days {
		midnight := int64((weekday+7-int(time.Thursday))%7) * Day
		for _, s := range day {
			shifts = append(shifts, Interval{midnight + s.Start, midnight + s.Finish})
		}
	}
	return newWeek(shifts)
}

func (w *week) work(moment int64) int64 {
	weeks := FloorDiv(moment, Week)
	offset, work := moment-weeks*Week, weeks*w.total
	for _, s := range w.shifts {
		if offset <= s.Start {
			break
		}
		work += min(offset, s.Finish) - s.Start
	}
	return work
}

// shiftAt returns the rest of the shift that goes on after so much working time.
func (w *week) shiftAt(work int64) Interval {
	weeks := FloorDiv(work, w.total)
	left, i := work-weeks*w.total, 0
	for ; left >= w.shifts[i].Finish-w.shifts[i].Start; i++ {
		left -= w.shifts[i].Finish - w.shifts[i].Start
	}
	return Interval{weeks*Week + w.shifts[i].Start + left, weeks*Week + w.shifts[i].Finish}
}

// usualDay returns the working time of most working days, the longer one in a tie, and the midnight of one.
func (w *week) usualDay() (work, midnight int64) {
	count := map[int64]int{}
	for day := int64(0); day < Week; day += Day {
		if own := w.work(day+Day) - w.work(day); own > 0 {
			if count[own]++; count[own] > count[work] || count[own] == count[work] && own > work {
				work, midnight = own, day
			}
		}
	}
	return work, midnight
}

// join returns the time that keep picks, given whether each of two weeks works then.
func (w *week) join(other *week, keep func(a, b bool) bool) *week {
	// A clock with pauses has only its usual week and an idle one.
	switch {
	case other.total == 0 && keep(true, false), w == other && keep(true, true):
		return w
	case w.total == 0 && keep(false, true):
		return other
	case w.total == 0 || other.total == 0 || w == other:
		return idleWeek
	}
	var cuts []int64
	for _, s := range slices.Concat(w.shifts, other.shifts) {
		cuts = append(cuts, s.Start, s.Finish)
	}
	slices.Sort(cuts)
	var shifts []Interval
	for i := 1; i < len(cuts); i++ {
		if from := cuts[i-1]; keep(w.work(from+1) > w.work(from), other.work(from+1) > other.work(from)) {
			shifts = append(shifts, Interval{from, cuts[i]})
		}
	}
	return newWeek(shifts)
}

// idleWeek has no working time.
var idleWeek = newWeek(nil)

// worksLike reports whether two weeks have the same working time within an interval.
func (w *week) worksLike(other *week, within Interval) bool {
	if slices.Equal(w.shifts, other.shifts) {
		return true
	}
	if within.Start <= within.Finish-Week || w.work(within.Finish)-w.work(within.Start) != other.work(within.Finish)-other.work(within.Start) {
		return false
	}
	differing := w.join(other, func(a, b bool) bool { return a != b })
	return differing.work(within.Start) == differing.work(within.Finish)
}
