package exact

import (
	"cmp"

	"plateau/core/internal/base/worktime"
)

// Intent says how far a schedule strays from the plan as its author laid it out.
type Intent struct {
	// Clock is the project's calendar, and Day the working time in its usual day.
	Clock *worktime.Clock
	Day   int64
	// Days is each task's duration in days, or 1 for a milestone. It is 0 for a task whose shift counts for nothing.
	Days []float64
}

// Shift returns the working days between a start of a task and its home, either way.
func (m *Model) Shift(v int, start int64) float64 {
	if start == m.Home[v].Start || m.Intent.Days[v] == 0 {
		return 0
	}
	work := m.Intent.Clock.Between(m.Home[v].Start, start)
	return float64(max(work, -work)) / float64(m.Intent.Day)
}

// Disturbance returns what a start of a task adds to a schedule's disturbance. It charges each hour of work by
// the square of its distance from home, so that one long throw costs more than many short steps.
func (m *Model) Disturbance(v int, start int64) float64 {
	shift, days := m.Shift(v, start), m.Intent.Days[v]
	return days * shift * (shift + days)
}

// Departure is how far a schedule lies from the current plan.
type Departure struct {
	// Moved counts the tasks that start at another time than in the current plan. Forced counts those of them
	// that lie at home, where links, the status date or the user's settings have put them.
	Moved, Forced int
	// LargestShift is in working days.
	LargestShift, Disturbance float64
}

// departure measures a schedule, given the dates of its rows.
func (m *Model) departure(rows []Interval) (d Departure) {
	for v := range m.Leaves {
		row := m.Nodes[v].Row
		start := rows[row].Start
		if start != m.currentRows[row].Start {
			d.Moved++
			if start == m.homeRows[row].Start {
				d.Forced++
			}
		}
		d.LargestShift = max(d.LargestShift, m.Shift(v, start))
		d.Disturbance += m.Disturbance(v, start)
	}
	return d
}

// CompareRows orders two schedules by the first task that starts at another time in them. It leaves aside the
// tasks whose shifts count for nothing.
func (m *Model) CompareRows(a, b []Interval) int {
	for v := range m.Leaves {
		if a[v].Start != b[v].Start && m.Intent.Days[v] > 0 {
			return cmp.Compare(a[v].Start, b[v].Start)
		}
	}
	return 0
}
