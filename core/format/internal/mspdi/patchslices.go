package mspdi

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

// loadOf returns a resource's load on a task as a schedule has it.
func loadOf(m *plan.Model, schedule *plan.Timetable, task, resource int, start time.Time) (load pieces) {
	for _, l := range schedule.Loads(task) {
		if m.Resources[l.Resource] == resource {
			load = append(load, piece{l.Clock.Between(start, l.Start), l.Clock.Between(start, l.Finish), l.Units})
		}
	}
	return load.summed()
}

// addSlices gives an assignment slices for its remaining work, and for its actual work if that has none.
func (p *patcher) addSlices(r record, task int, load pieces, clock plan.Clock) {
	start, work, done := p.changes[task].Start, r.work("Work"), r.work("ActualWork")
	doneBy, hasActual := load.reach(done-r.work("ActualOvertimeWork")), false
	for _, slice := range r.all("TimephasedData") {
		if slice.integer("Type", 0) == actualWork && sliceWork(slice) > 0 {
			doneBy, hasActual = max(doneBy, clock.Between(start, slice.date("Finish"))), true
		}
	}
	if pauses := p.schedule.PausesOf(task); len(pauses) > 0 && doneBy > clock.Between(start, pauses[0].Start)+time.Minute {
		p.refusal = fmt.Errorf("task %s pauses where the file has actual work, which an update must not move; export it as a new file, or search again without pauses",
			p.plan.TaskName(task))
	}
	regularDone := load.workBefore(doneBy)
	// Slices include overtime, and the load does not.
	slicesOf := func(kind int, stated, regular time.Duration) []timephasedXML {
		factor := 1.0
		if stated > 0 && regular > 0 {
			factor = stated.Hours() / regular.Hours()
		}
		return slices.DeleteFunc(timephased(load, clock, start, doneBy, factor), func(s timephasedXML) bool { return s.Type != kind })
	}
	added := slicesOf(remainingWork, work-done, load.workBefore(load.end())-regularDone)
	if !hasActual {
		added = append(slicesOf(actualWork, done, regularDone), added...)
	}
	last := r.Children[len(r.Children)-1]
	for _, s := range added {
		content := p.markup(r, "Type", strconv.Itoa(s.Type)) + p.markup(r, "UID", xmlscan.Escape(r.text("UID"))) + p.markup(r, "Start", s.Start) +
			p.markup(r, "Finish", s.Finish) + p.markup(r, "Unit", strconv.Itoa(s.Unit)) + p.markup(r, "Value", s.Value)
		p.InsertAfter(last, p.markup(r, "TimephasedData", content))
	}
}

// reach returns the offset by which so much of the work is done.
func (ps pieces) reach(work time.Duration) (offset time.Duration) {
	for _, p := range ps {
		if work > time.Second {
			offset = min(p.from+scale(work, 1/p.units).Round(time.Minute), p.to)
		}
		work -= scale(p.to-p.from, p.units)
	}
	return offset
}
