package periods

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// maxAxis is how many periods the current plan may take before a finer period costs more than it gains.
const maxAxis = 4000

// Setting is what an axis is chosen for.
type Setting struct {
	*logic.Network
	Clocks *worktime.Set
	// Project is the project's calendar, and Current the network's current dates.
	Project *worktime.Clock
	Current []worktime.Interval
	// Day is the length of a day in a plan without a calendar, and 0 in any other.
	Day int64
}

// Axis picks the calendar and, unless one is given, the period that hold the current plan best.
func (s Setting) Axis(period int64) worktime.Axis {
	a := worktime.Axis{Clock: s.axisClock(), Period: period}
	whole, anchor := worktime.Nothing, int64(worktime.Ever)
	for v, d := range s.Current[:s.Leaves] {
		if whole = whole.Cover(d); !s.Nodes[v].Started {
			whole.Start = min(whole.Start, max(s.Nodes[v].Earliest.Start, s.Floor(v)))
			anchor = min(anchor, d.Start)
		}
	}
	if s.Day > 0 {
		anchor, whole.Start = 0, 0
	}
	// Periods line up with the first task that can move, and reach back to the first that cannot.
	if a.Zero = a.Clock.Work(min(anchor, whole.Finish)); a.Period == 0 {
		a.Period = s.choosePeriod(a, a.Clock.Between(whole.Start, whole.Finish))
	}
	first := a.Floor(whole.Start)
	for v, d := range s.Current[:s.Leaves] {
		if from, _ := a.Span(d); s.Nodes[v].Started || s.Nodes[v].Must {
			first = min(first, from)
		}
	}
	a.Zero += int64(first) * a.Period
	return a
}

// mainClock returns the calendar of most of the work. Where that is one of many that differ from the
// project's only in days off, it returns the project's, so that nobody's vacation drops out of the axis.
func (s Setting) mainClock() *worktime.Clock {
	days := map[*worktime.Clock]int64{}
	main, alike := s.Project, int64(0)
	for _, node := range s.Nodes[:s.Leaves] {
		if len(node.Crews) == 0 || node.Elapsed {
			continue
		}
		taken := worktime.CeilDiv(node.Crews[0].Work, node.Clock.UsualDay)
		if days[node.Clock] += taken; days[node.Clock] > days[main] {
			main = node.Clock
		}
		if node.Clock.Alike(s.Project) {
			alike += taken
		}
	}
	if days[main] < alike && (!main.Alike(s.Project) || 10*days[main] < 9*alike) {
		return s.Project
	}
	return main
}

// axisClock returns the main calendar. If tasks start in its time off, as on the Saturdays of a
// six-day calendar, it adds their working time, unless that would leave the axis mostly idle.
func (s Setting) axisClock() *worktime.Clock {
	main := s.mainClock()
	wide, tried := main, map[*worktime.Clock]bool{}
	for v, d := range s.Current[:s.Leaves] {
		for _, c := range s.Nodes[v].Crews {
			if s.Nodes[v].Started || tried[c.Clock] || wide.Next(d.Start) == d.Start {
				continue
			}
			tried[c.Clock] = true
			if both := s.Clocks.Union(wide, c.Clock); 5*both.UsualWeek() <= 8*main.UsualWeek() {
				wide = both
			}
		}
	}
	return wide
}

// choosePeriod returns the longest period that divides as much of the plan as any that keeps the axis short.
func (s Setting) choosePeriod(a worktime.Axis, length int64) int64 {
	day := s.Day
	if day == 0 {
		day = a.Clock.UsualDay
	}
	lengths := s.lengths(a)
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
		if rounded < fewest || period >= worktime.Hour {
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
func (s Setting) lengths(a worktime.Axis) []int64 {
	var lengths []int64
	for v, node := range s.Nodes {
		if node.Started || s.Passive(v) {
			continue
		}
		lengths = append(lengths, a.Work(s.Current[v].Start))
		for _, c := range node.Crews {
			if c.Clock == a.Clock {
				lengths = append(lengths, c.Work)
			} else if c.Clock != s.Always && len(node.Crews) == 1 {
				lengths = append(lengths, c.Work%c.Clock.UsualDay)
			}
		}
		for _, e := range node.In {
			if e.Clock == a.Clock {
				lengths = append(lengths, e.Lag)
			}
		}
	}
	return lengths
}
