package plan

import (
	"fmt"
	"slices"
	"time"
)

// axis divides one calendar's working time into periods.
type axis struct {
	clock *clock
	// zero is the clock's working time at the start of period 0, and period that in one period.
	zero, period int64
}

// start returns the first working moment of a period, and end the moment at which the one before it ends.
func (a axis) start(period int) int64 { return a.clock.startAt(a.zero + int64(period)*a.period) }
func (a axis) end(period int) int64   { return a.clock.finishAt(a.zero + int64(period)*a.period) }

func (a axis) work(moment int64) int64 { return a.clock.work(moment) - a.zero }

// floor returns the period in which a moment lies; time off belongs to the period after it.
func (a axis) floor(moment int64) int { return int(floorDiv(a.work(moment), a.period)) }

// ceil returns how many periods have begun before a moment.
func (a axis) ceil(moment int64) int { return int(ceilDiv(a.work(moment), a.period)) }

// span returns the periods that the dates touch. Time off belongs to the period before it, so work on
// a day off is charged to some period, and two tasks that overlap always share one.
func (a axis) span(d interval) (from, to int) {
	if d.finish <= d.start {
		return a.ceil(d.start), a.ceil(d.start)
	}
	from = a.floor(d.start)
	if d.start < a.start(from) {
		from--
	}
	return from, max(a.ceil(d.finish), from+1)
}

// maxAxis is how many periods the current plan may take before a finer period costs more than it gains.
const maxAxis = 4000

// chooseAxis picks the calendar and the period that hold the current plan best.
func (n *network) chooseAxis(current []interval, period time.Duration) (axis, error) {
	a := axis{clock: n.axisClock(current)}
	whole, anchor := interval{ever, never}, int64(ever)
	for v, d := range current[:n.leaves] {
		if whole = whole.cover(d); !n.nodes[v].started {
			whole.start = min(whole.start, max(n.nodes[v].earliest.start, n.floor(v)))
			anchor = min(anchor, d.start)
		}
	}
	if n.plan.Dated() && whole.finish > time.Date(MaxYear+1, 1, 1, 0, 0, 0, 0, time.UTC).Unix() {
		return a, fmt.Errorf("the plan would end after the year %d; correct the durations or lags that are too long", MaxYear)
	}
	if !n.plan.Dated() {
		anchor, whole.start = 0, 0
	}
	// Periods line up with the first task that can move, and reach back to the first that cannot.
	a.zero = a.clock.work(min(anchor, whole.finish))
	if a.period = seconds(period); a.period == 0 {
		a.period = n.choosePeriod(a, current, a.work(whole.finish)-a.work(whole.start))
	}
	first := a.floor(whole.start)
	for v, d := range current[:n.leaves] {
		if from, _ := a.span(d); n.nodes[v].started || n.nodes[v].must {
			first = min(first, from)
		}
	}
	a.zero += int64(first) * a.period
	return a, nil
}

// mainClock returns the calendar of most of the work. Where that is one of many that differ from the
// project's only in days off, it returns the project's, so that nobody's vacation drops out of the axis.
func (n *network) mainClock() *clock {
	project, days := n.clocks.of(0), map[*clock]int64{}
	main, alike := project, int64(0)
	isAlike := func(c *clock) bool { return slices.Equal(c.usualWeek().shifts, project.usualWeek().shifts) }
	for v := range n.leaves {
		node := &n.nodes[v]
		if len(node.crews) == 0 || n.task(v).Elapsed {
			continue
		}
		taken := ceilDiv(node.crews[0].work, node.clock.usualDay)
		if days[node.clock] += taken; days[node.clock] > days[main] {
			main = node.clock
		}
		if isAlike(node.clock) {
			alike += taken
		}
	}
	if days[main] < alike && (!isAlike(main) || 10*days[main] < 9*alike) {
		return project
	}
	return main
}

// axisClock returns the main calendar. If tasks start in its time off, as on the Saturdays of a
// six-day calendar, it adds their working time, unless that would leave the axis mostly idle.
func (n *network) axisClock(current []interval) *clock {
	main := n.mainClock()
	wide, tried := main, map[*clock]bool{}
	for v, d := range current[:n.leaves] {
		node := &n.nodes[v]
		for _, c := range node.crews {
			if node.started || tried[c.clock] || wide.next(d.start) == d.start {
				continue
			}
			tried[c.clock] = true
			if both := n.clocks.union(wide, c.clock); 5*both.usualWeek().total <= 8*main.usualWeek().total {
				wide = both
			}
		}
	}
	return wide
}

// choosePeriod returns the longest period that divides as much of the plan as any that keeps the axis short.
func (n *network) choosePeriod(a axis, current []interval, length int64) int64 {
	day := seconds(n.plan.day())
	if n.plan.Dated() {
		day = a.clock.usualDay
	}
	lengths := n.lengths(a, current)
	best, fewest := day, len(lengths)+1
	for _, period := range periodsOf(day) {
		if period < day && length/period > maxAxis {
			break
		}
		rounded := 0
		for _, l := range lengths {
			if l%period != 0 {
				rounded++
			}
		}
		// Where rounding remains, an hour keeps it small.
		if rounded < fewest || period >= 3600 {
			best, fewest = period, rounded
		}
		if rounded == 0 {
			break
		}
	}
	return best
}

// periodsOf returns the periods that divide a day and that people count in, longest first.
func periodsOf(day int64) []int64 {
	periods := []int64{day, day / 2, day / 4}
	for _, minutes := range []int64{480, 240, 120, 60, 30, 15, 10, 6, 5, 3, 2, 1} {
		periods = append(periods, minutes*60)
	}
	periods = slices.DeleteFunc(periods, func(p int64) bool { return p != day && (p%60 != 0 || day%p != 0) })
	slices.Sort(periods)
	slices.Reverse(periods)
	return slices.Compact(periods)
}

// lengths returns the starts, durations and lags that a period must divide to be exact.
func (n *network) lengths(a axis, current []interval) []int64 {
	var lengths []int64
	for v := range n.nodes {
		node := &n.nodes[v]
		if node.started || n.task(v).passive() {
			continue
		}
		lengths = append(lengths, a.work(current[v].start))
		for _, c := range node.crews {
			if c.clock == a.clock {
				lengths = append(lengths, c.work)
			} else if c.clock != n.clocks.always && len(node.crews) == 1 {
				lengths = append(lengths, c.work%c.clock.usualDay)
			}
		}
		for _, e := range node.in {
			if e.clock == a.clock {
				lengths = append(lengths, e.lag)
			}
		}
	}
	return lengths
}
