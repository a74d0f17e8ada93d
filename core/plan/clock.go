package plan

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"
)

// Inside the package, a moment is a count of seconds from 1970, and working time is in seconds too.
const (
	secondsPerDay  = 24 * 60 * 60
	secondsPerWeek = 7 * secondsPerDay
	// never and ever stand for no lower and no upper limit. They leave room to add to them.
	never = math.MinInt64 / 8
	ever  = math.MaxInt64 / 8
)

func seconds(d time.Duration) int64 { return int64(d.Round(time.Second) / time.Second) }

func timeOf(moment int64) time.Time { return time.Unix(moment, 0).UTC() }

// momentOr returns t as a moment, or unset if t is the zero time.
func momentOr(t time.Time, unset int64) int64 {
	if t.IsZero() {
		return unset
	}
	return t.Unix()
}

func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

func ceilDiv(a, b int64) int64 { return -floorDiv(-a, b) }

// interval is the time from start up to finish.
type interval struct{ start, finish int64 }

// week is working time that repeats every seven days, as ordered, separate offsets from a Thursday's
// midnight, since 1970 began on a Thursday.
type week struct {
	shifts []interval
	total  int64
}

// newWeek sorts and joins the shifts, which it takes over.
func newWeek(shifts []interval) *week {
	slices.SortFunc(shifts, func(a, b interval) int { return cmp.Compare(a.start, b.start) })
	w := &week{}
	for _, s := range shifts {
		if n := len(w.shifts); n > 0 && s.start <= w.shifts[n-1].finish {
			w.shifts[n-1].finish = max(w.shifts[n-1].finish, s.finish)
		} else if s.start < s.finish {
			w.shifts = append(w.shifts, s)
		}
	}
	for _, s := range w.shifts {
		w.total += s.finish - s.start
	}
	return w
}

func (w *week) work(moment int64) int64 {
	weeks := floorDiv(moment, secondsPerWeek)
	offset, work := moment-weeks*secondsPerWeek, weeks*w.total
	for _, s := range w.shifts {
		if offset <= s.start {
			break
		}
		work += min(offset, s.finish) - s.start
	}
	return work
}

func (w *week) startAt(work int64) int64 {
	weeks := floorDiv(work, w.total)
	left, i := work-weeks*w.total, 0
	for ; left >= w.shifts[i].finish-w.shifts[i].start; i++ {
		left -= w.shifts[i].finish - w.shifts[i].start
	}
	return weeks*secondsPerWeek + w.shifts[i].start + left
}

// era is a stretch of time with one weekly pattern. It lasts until the next era begins.
type era struct {
	from int64
	week *week
	// done is the clock's working time at from, and offset what the clock is ahead of the pattern.
	done, offset int64
}

// clock converts between moments and working time, in time logarithmic in the number of exceptions.
// Its first era reaches back for ever; that and the last have some working time.
type clock struct {
	eras []era
	// usualDay is the working time of most working days in the last era.
	usualDay int64
}

func newClock(eras []era) *clock {
	eras = slices.CompactFunc(eras, func(a, b era) bool { return slices.Equal(a.week.shifts, b.week.shifts) })
	eras[0].from, eras[0].done, eras[0].offset = never, never, 0
	for i := 1; i < len(eras); i++ {
		e, before := &eras[i], eras[i-1]
		e.done = before.offset + before.week.work(e.from)
		e.offset = e.done - e.week.work(e.from)
	}
	return &clock{eras, eras[len(eras)-1].week.usualDay()}
}

func (c *clock) eraAt(moment int64) *era {
	return &c.eras[sort.Search(len(c.eras)-1, func(i int) bool { return c.eras[i+1].from > moment })]
}

// work returns the working time up to a moment, from an arbitrary zero.
func (c *clock) work(moment int64) int64 {
	e := c.eraAt(moment)
	return e.offset + e.week.work(moment)
}

// startAt returns the last moment with the given working time: Monday morning, not Friday evening.
func (c *clock) startAt(work int64) int64 {
	e := &c.eras[sort.Search(len(c.eras)-1, func(i int) bool { return c.eras[i+1].done > work })]
	return e.week.startAt(work - e.offset)
}

// finishAt returns the first moment with the given working time: Friday evening, not Monday morning.
func (c *clock) finishAt(work int64) int64 { return c.startAt(work-1) + 1 }

// next returns the first working moment from the given one on.
func (c *clock) next(moment int64) int64 { return c.startAt(c.work(moment)) }

// previous returns the last end of working time up to the given moment.
func (c *clock) previous(moment int64) int64 { return c.finishAt(c.work(moment)) }

// add moves a moment by working time, and stops as soon as that time is used up.
func (c *clock) add(moment, work int64) int64 {
	switch {
	case work > 0:
		return c.finishAt(c.work(moment) + work)
	case work < 0:
		return c.startAt(c.work(moment) + work)
	}
	return moment
}

// usualWeek is the pattern that holds once the exceptions are over.
func (c *clock) usualWeek() *week { return c.eras[len(c.eras)-1].week }

// usualDay returns the working time of most working days, the longer one in a tie.
func (w *week) usualDay() int64 {
	count, best := map[int64]int{}, int64(0)
	for day := range int64(7) {
		if work := w.work((day+1)*secondsPerDay) - w.work(day*secondsPerDay); work > 0 {
			if count[work]++; count[work] > count[best] || count[work] == count[best] && work > best {
				best = work
			}
		}
	}
	return best
}
