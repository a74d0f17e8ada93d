package mspdi

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"plateau/core/plan"
)

// addPauses marks a task that pauses as split, and leaves it one assignment for each resource, which lasts over the pauses.
func addPauses(t *plan.Task, m *plan.Model, schedule *plan.Timetable, task int, start time.Time) {
	if len(schedule.PausesOf(task)) == 0 {
		return
	}
	var assignments []plan.Assignment
	for _, group := range byResource(t.Assignments) {
		load := loadOf(m, schedule, task, group[0].Resource, start)
		if len(load) == 0 {
			assignments = append(assignments, group...)
			continue
		}
		a := plan.Assignment{Resource: group[0].Resource, Duration: load.end()}
		for _, part := range group {
			a.Units, a.Overtime = a.Units+part.Units, a.Overtime+part.Overtime
		}
		assignments = append(assignments, a)
	}
	t.Assignments, t.Split = assignments, true
}

// after returns the progress of a started task whose rest begins with one of its pauses, and so is resumed later.
func (p progress) after(pauses []plan.Dates, clock plan.Clock) progress {
	if len(pauses) > 0 && clock.Between(p.resume, pauses[0].Start) == 0 {
		p.resume = clock.Next(pauses[0].Finish)
	}
	return p
}

// slowTask gives a stretched task its duration, and a started one the date at which it is resumed.
func (p *patcher) slowTask(r record, task int) {
	if duration := p.model.Edited.Tasks[task].Duration; duration != p.plan.Tasks[task].Duration {
		for _, name := range []string{"Duration", "ManualDuration", "RemainingDuration"} {
			p.replaceText(r, name, formatDuration(duration))
		}
	}
	if len(p.schedule.PausesOf(task)) == 0 {
		return
	}
	p.resumeLater(r, task, -1)
	// Only its dates say how long a split task is, and some writers leave them out.
	if duration := r.Child("Duration"); duration != nil && r.Child("Start") == nil && r.Child("Finish") == nil {
		p.InsertBefore(duration, p.markup(r, "Start", formatDate(p.changes[task].Start))+p.markup(r, "Finish", formatDate(p.changes[task].Finish)))
	}
}

// resumeLater moves the Resume of a started task, or of one of its assignments, past a pause that begins there.
func (p *patcher) resumeLater(r record, task, resource int) {
	pauses := p.schedule.PausesOf(task)
	if len(pauses) > 0 && p.plan.Tasks[task].Started() && !r.date("Resume").IsZero() {
		p.replace(r, "Resume", progress{resume: r.date("Resume")}.after(pauses, p.model.Clock(task, resource)).resume)
	}
}

// slowAssignment restates an assignment's units, dates and remaining work, if its task is stretched or pauses.
// It reports whether it did.
func (p *patcher) slowAssignment(r record, task, resource int) bool {
	before, after := p.plan.Tasks[task].Duration, p.model.Edited.Tasks[task].Duration
	if resource < 0 || before == after && len(p.schedule.PausesOf(task)) == 0 {
		return false
	}
	start, clock := p.changes[task].Start, p.model.Clock(task, resource)
	load := loadOf(p.model, p.schedule, task, resource, start)
	if len(load) == 0 {
		return false
	}
	dates := plan.Dates{Start: clock.Next(clock.Add(start, load[0].from)), Finish: clock.Add(start, load.end())}
	if p.plan.Tasks[task].Started() {
		p.replace(r, "Finish", dates.Finish)
		p.resumeLater(r, task, resource)
	} else {
		p.moveAssignment(r, dates)
	}
	if before != after {
		p.setBesideWork(r, "Units", decimal(math.Round(r.number("Units", 1)*before.Hours()/after.Hours()*1e8)/1e8))
		p.replaceText(r, "Delay", strconv.FormatInt(int64(load[0].from/tenth), 10))
	}
	for _, slice := range remainingSlices(r) {
		p.Remove(slice.Element)
	}
	if len(load) > 1 || len(p.schedule.PausesOf(task)) > 0 || r.integer("WorkContour", flat) != flat {
		p.setBesideWork(r, "WorkContour", strconv.Itoa(contoured))
		p.addSlices(r, task, load, clock)
	}
	return true
}

// setBesideWork changes an assignment's Units or WorkContour, or adds it where the schema has it: before or after Work.
func (p *patcher) setBesideWork(r record, name, value string) {
	switch work := r.Child("Work"); {
	case r.Child(name) != nil:
		p.replaceText(r, name, value)
	case work == nil && r.Child("Units") != nil:
		p.InsertAfter(r.Child("Units"), p.markup(r, name, value))
	case work == nil:
		p.InsertAfter(r.Child("ResourceUID"), p.markup(r, name, value))
	case name == "Units":
		p.InsertBefore(work, p.markup(r, name, value))
	default:
		p.InsertAfter(work, p.markup(r, name, value))
	}
}

// durations returns the worksheet that stretches tasks in a merge. With their work fixed, MS Project works out the units.
func durations(u *update, m *plan.Model, schedule *plan.Timetable) worksheet {
	sheet := worksheet{"Durations", [][]any{{"Unique ID", "Type", "Duration", "Task (not imported)"}}}
	for _, s := range m.Stretched(schedule) {
		t, unit := u.tasks[s.Task], "mins"
		if t.Elapsed {
			unit = "emins"
		}
		uid, _ := strconv.Atoi(t.ID) // the reader made it from a number
		sheet.rows = append(sheet.rows, []any{uid, "Fixed Work", fmt.Sprintf("%d %s", s.After/time.Minute, unit), t.Name})
	}
	return sheet
}
