package mspdi

import (
	"strconv"

	"plateau/core/plan"
)

// replaceResource gives an assignment its new resource and cost, if it has any, and returns who now fills the place.
func (p *patcher) replaceResource(r record, task, resource int) int {
	next := p.crews[task].After(resource)
	if next != resource {
		p.replaceText(r, "ResourceUID", strconv.Itoa(p.resources[next].uid))
		p.addAmounts(r, p.sums.assignments[place{task, resource}])
	}
	return next
}

// respread puts an assignment's dates and slices where the schedule has its work, if its task's calendars have changed.
// It reports whether it did.
func (p *patcher) respread(r record, task, resource int) bool {
	if !p.crews[task].ChangeCalendar(p.plan, task) {
		return false
	}
	start, clock := p.changes[task].Start, p.model.Clock(task, resource)
	load := loadOf(p.model, p.schedule, task, resource, start)
	if len(load) == 0 {
		return false
	}
	p.moveAssignment(r, plan.Dates{Start: clock.Next(clock.Add(start, load[0].from)), Finish: clock.Add(start, load.end())})
	old := remainingSlices(r)
	for _, slice := range old {
		p.Remove(slice.Element)
	}
	if len(old) > 0 {
		p.addSlices(r, task, load, clock)
	}
	return true
}
