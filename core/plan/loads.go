package plan

import (
	"cmp"
	"iter"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// Load is an amount of a resource that a task holds between two dates, while a clock works.
type Load struct {
	// Resource indexes the problem's resources.
	Resource int
	Dates
	Units float64
	Clock Clock
}

// Loads returns the loads of one of the plan's tasks, by resource and then in order. A plan without a calendar has none.
func (t *Timetable) Loads(task int) (loads []Load) {
	m, nodes := t.exact().Model(), t.exact().Dates()
	if !m.Dated {
		return nil
	}
	for _, i := range m.DemandsOf(task) {
		d := &m.Demands[i]
		for _, p := range d.Pieces {
			var during worktime.Interval
			if v := m.Node(d); v >= 0 {
				start := d.Clock.Work(nodes[v].Start)
				during = worktime.Between(d.Clock.StartAt(start+p.From), d.Clock.FinishAt(start+p.To))
			} else {
				during = m.Extent(task, nodes)
			}
			for _, part := range unbroken(m, d, during) {
				dates := Dates{worktime.Time(part.Start), worktime.Time(part.Finish)}
				loads = append(loads, Load{d.Resource, dates, exact.Units(p.Amount), Clock{cmp.Or(d.Unpaused, d.Clock)}})
			}
		}
	}
	return loads
}

// unbroken returns the parts of a demand's load that lie between its task's pauses.
func unbroken(m *exact.Model, d *exact.Demand, during worktime.Interval) (parts []worktime.Interval) {
	if d.Unpaused != nil {
		for _, pause := range m.Pauses(m.Node(d), during) {
			parts = append(parts, worktime.Between(during.Start, d.Clock.Previous(pause.Start)))
			during.Start = d.Clock.Next(pause.Finish)
		}
	}
	return slices.DeleteFunc(append(parts, during), func(part worktime.Interval) bool { return part.Start >= part.Finish })
}

// Shifts yields the clock's working time between two dates.
func (c Clock) Shifts(within Dates) iter.Seq[Dates] {
	return func(yield func(Dates) bool) {
		for s := range c.clock.Shifts(worktime.Between(within.Start.Unix(), within.Finish.Unix())) {
			if !yield(Dates{worktime.Time(s.Start), worktime.Time(s.Finish)}) {
				return
			}
		}
	}
}
