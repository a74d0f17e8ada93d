package plan

import (
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/schedule"
)

// Timetable is one schedule of a model in wall-clock time, with all that follows from it. It never changes,
// and is safe for concurrent use. Resources are numbered as in the model's problem.
type Timetable exact.Schedule

// Dates is when a task starts and finishes.
type Dates struct{ Start, Finish time.Time }

// Place returns the timetable of a start for every problem task. Each task takes the first moment in its period
// that links and calendars allow. Current gives the file's own dates, and the Starts of one of the model's
// timetables give that timetable again, wherever in their periods its tasks start.
func (m *Model) Place(starts []int) *Timetable {
	g := m.grid()
	dates := g.Dates(starts)
	if m.unslowed != nil && len(m.crews) == 0 && slices.Equal(dates, g.Current().Dates()) {
		return m.CurrentPlan()
	}
	return (*Timetable)(g.Measure(dates))
}

// CurrentPlan returns the file's own dates. They may break links or limits, as the file may.
func (m *Model) CurrentPlan() *Timetable { return (*Timetable)(m.grid().Current()) }

// Earliest returns the timetable in which every task is as early as it can be with unlimited resources.
func (m *Model) Earliest() *Timetable { return (*Timetable)(m.grid().Earliest()) }

func (t *Timetable) exact() *exact.Schedule { return (*exact.Schedule)(t) }

// Dates returns the dates of each of the plan's tasks. In a plan without a calendar they are zero; use Spans there.
func (t *Timetable) Dates() []Dates { return datesOf(t.exact().Model(), t.exact().Dates()) }

func datesOf(m *exact.Model, nodes []worktime.Interval) []Dates {
	dates := make([]Dates, len(m.Rows))
	if m.Dated {
		for i, d := range m.RollUp(nodes) {
			dates[i] = Dates{worktime.Time(d.Start), worktime.Time(d.Finish)}
		}
	}
	return dates
}

// Spans returns the periods of each of the plan's tasks. A milestone's span is empty.
func (t *Timetable) Spans() []schedule.Span {
	m := t.exact().Model()
	return periods.Spans(m.Axis, m.RollUp(t.exact().Dates()))
}

// Finish returns when the last task ends, or the zero time in a plan without a calendar.
func (t *Timetable) Finish() time.Time { return t.exact().Model().TimeOf(t.exact().Measures().Finish) }

// Periods returns the working time up to the finish, in periods and without rounding.
func (t *Timetable) Periods() float64 {
	return periodsIn(t.exact().Model(), t.exact().Measures().Finish)
}

func periodsIn(m *exact.Model, moment int64) float64 {
	return float64(m.Axis.Work(moment)) / float64(m.Axis.Period)
}

// Schedule returns the timetable in periods: starts are rounded down, the duration and the peaks up. Its Values
// and Fits are exact. Its slices must not be changed.
func (t *Timetable) Schedule() schedule.Schedule { return t.exact().InPeriods() }

// Value returns the value of any objective, schedule.Overload included.
func (t *Timetable) Value(o schedule.Objective) float64 { return t.exact().Value(o) }

// Overload returns the load above availability, summed over time and resources: in hours of one person or
// machine or, without a calendar, in periods. A timetable fits if it is 0.
func (t *Timetable) Overload() float64 { return t.exact().Measures().Overload }

// AvoidableOverload returns the Overload without what no schedule can remove: see Model.Unavoidable.
func (t *Timetable) AvoidableOverload() float64 { return t.exact().Measures().Avoidable }

// PressingOverload returns the AvoidableOverload without that of doubtful limits. The recommendation goes by it.
func (t *Timetable) PressingOverload() float64 { return t.exact().Measures().Pressing }

// PriorityWaits counts the times that a task waits for a resource which one of lower priority holds.
func (t *Timetable) PriorityWaits() int { return t.exact().Measures().Jumped }

// Moved counts the tasks that start at another time than in the current plan.
func (t *Timetable) Moved() int { return t.exact().Measures().Moved }

// ForcedMoves counts those of the Moved tasks that lie at home. A task's home is its start in the current plan,
// moved only as far as links, the status date and the options force.
func (t *Timetable) ForcedMoves() int { return t.exact().Measures().Forced }

// LargestShift returns the most working days between a task's start and its home, either way.
func (t *Timetable) LargestShift() float64 { return t.exact().Measures().LargestShift }

// Disturbance returns the sum over tasks of d·s·(s+d), where s is the shift from home and d the duration,
// both in working days. One long shift thus counts for more than many short ones.
func (t *Timetable) Disturbance() float64 { return t.exact().Measures().Disturbance }

// Same reports whether two timetables of one plan start every task at the same moment, and with the same crew.
func (t *Timetable) Same(other *Timetable) bool { return t.exact().Same(other.exact()) }
