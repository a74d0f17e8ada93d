package mspdi

import (
	"time"

	"plateau/core/plan"
)

// patchAssignment moves an assignment's dates and remaining work with its task, keeping their
// distance from the task's start in working time. Baselines and actual work stay.
func (p *patcher) patchAssignment(r record) {
	i, known := p.taskIndex[r.integer("TaskUID", -1)]
	if !known {
		return
	}
	resource, known := p.resourceIndex[r.integer("ResourceUID", -1)]
	if !known {
		resource = -1
	}
	resource = p.replaceResource(r, i, resource)
	if p.slowAssignment(r, i, resource) || p.respread(r, i, resource) || !p.changes[i].Moved() {
		return
	}
	c, clock := p.changes[i], p.model.Clock(i, resource)
	span, isWork := clock.Between(c.Start, c.Finish), known && p.plan.Resources[resource].Kind == plan.Work
	if p.plan.Tasks[i].Summary && span != clock.Between(c.Before.Start, c.Before.Finish) {
		p.stretch(r, c.Dates, span, isWork)
		return
	}
	// Where calendars differ, another resource may now be the last to finish.
	endsWithTask := p.plan.Tasks[i].Summary || !isWork || worksAsOne(p.model, i)
	moved := func(t time.Time) time.Time {
		if t.Equal(c.Before.Finish) && endsWithTask {
			return c.Finish
		}
		return clock.Add(c.Start, clock.Between(c.Before.Start, t))
	}
	start := moved(r.date("Start"))
	if c.Finish.After(c.Start) {
		start = clock.Next(start)
	}
	p.moveAssignment(r, plan.Dates{Start: start, Finish: later(start, moved(r.date("Finish")))})
	for _, slice := range remainingSlices(r) {
		from, to := moved(slice.date("Start")), moved(slice.date("Finish"))
		if from.Equal(to) && sliceWork(slice) == 0 {
			p.Remove(slice.Element) // it covered only time off
			continue
		}
		p.replace(slice, "Start", from)
		p.replace(slice, "Finish", to)
	}
}

func (p *patcher) moveAssignment(r record, to plan.Dates) {
	p.replace(r, "Finish", to.Finish)
	for _, name := range []string{"Start", "Stop", "Resume"} {
		if r.date(name).Equal(r.date("Start")) { // before any work is done, all three are the same
			p.replace(r, name, to.Start)
		}
	}
}

// stretch fits an assignment to a summary that has grown or shrunk. Its work follows the summary's duration,
// and MS Project spreads that anew.
func (p *patcher) stretch(r record, to plan.Dates, span time.Duration, isWork bool) {
	p.moveAssignment(r, to)
	for _, slice := range remainingSlices(r) {
		p.Remove(slice.Element)
	}
	if !isWork {
		return
	}
	overtime, done := r.work("OvertimeWork"), r.work("ActualWork")
	work := max(scale(span, r.number("Units", 1))+overtime, done)
	p.replaceText(r, "Work", formatDuration(work))
	p.replaceText(r, "RegularWork", formatDuration(work-overtime))
	p.replaceText(r, "RemainingWork", formatDuration(work-done))
	p.replaceText(r, "WorkContour", "0")
}

func remainingSlices(assignment record) (found []record) {
	for _, slice := range assignment.all("TimephasedData") {
		if slice.integer("Type", 0) == remainingWork {
			found = append(found, slice)
		}
	}
	return found
}
