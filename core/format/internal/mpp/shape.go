package mpp

import (
	"math"
	"time"

	"plateau/core/plan"
)

// The contours that have a meaning here. The others are MS Project's seven curves.
const flat, edited = 0, 8

// piece is work spread evenly over working time. Pieces lie end to end, and one without work is a split.
type piece struct {
	work   seconds
	length time.Duration
}

// slice is a piece with dates.
type slice struct {
	Type, UID     int
	Start, Finish date
	Unit          int
	Value         seconds
}

// readShape keeps the pieces only if they say more than the assignment's dates and totals do.
func (a *assignment) readShape(r row) {
	const editedField, remainingField, actualField = 40, 49, 50
	remaining := r.get(remainingField)
	a.actual, a.remaining = readPieces(r, r.get(actualField), 20), readPieces(r, remaining, 28)
	uneven := len(a.actual) > 1 || len(a.remaining) > 1
	// The splits that levelling makes leave the contour flat, but in XML only an edited one has splits.
	if a.WorkContour = remaining.u16(28); a.WorkContour > edited || bool(r.flag(editedField, false)) || a.WorkContour == flat && uneven {
		a.WorkContour = edited
	}
	if a.WorkContour == flat || a.Start.IsZero() || a.Finish.IsZero() {
		a.actual, a.remaining = nil, nil
	}
}

// readPieces reads records that start with the work so far, and end with the working time so far.
func readPieces(r row, data value, size int64) []piece {
	const header, timeUnit = 16, time.Minute / 80
	list, ok := data.records(header+size, int64(data.u16(0)), size)
	if !ok {
		r.fail("work over time")
	}
	var pieces []piece
	var before piece
	for i := range list.len() {
		record := list.at(i)
		total := piece{max(record.work(0), before.work), max(time.Duration(record.i32(size-4))*timeUnit, before.length)}
		pieces, before = append(pieces, piece{total.work - before.work, total.length - before.length}), total
	}
	return pieces
}

// dateShapes turns the assignments' pieces into slices.
func (d *document) dateShapes() error {
	clocks, err := d.workingTimes()
	if err != nil {
		return err
	}
	const remainingWork, actualWork = 1, 2
	for i := range d.assignments {
		a := &d.assignments[i]
		if !a.shaped() {
			continue
		}
		clock, resume := clocks[a.pace()], a.Start
		if a.ActualWork > 0 {
			stop := a.within(a.Stop)
			a.lay(actualWork, a.actual, a.ActualWork, a.Start, stop, clock)
			resume = a.within(a.Resume)
		}
		if a.RemainingWork > 0 {
			a.lay(remainingWork, a.remaining, a.RemainingWork, resume, a.Finish, clock)
		}
	}
	return nil
}

func (a *assignment) shaped() bool { return len(a.actual)+len(a.remaining) > 0 }

// within returns a date of the assignment's progress, or its finish if that date cannot be one.
func (a *assignment) within(d date) date {
	if d.Before(a.Start.Time) || d.After(a.Finish.Time) {
		return a.Finish
	}
	return d
}

// lay adds slices of one type from one moment to another. Their work adds up to the total, which unlike the pieces
// includes overtime. Work done out of hours is not in the calendar, so the stored end has the last word.
func (a *assignment) lay(kind int, pieces []piece, total seconds, from, until date, clock plan.Clock) {
	const perDay = 2
	var all, done piece
	for _, p := range pieces {
		all.work += p.work
	}
	if all.work <= 0 {
		pieces, all.work = []piece{{work: total}}, total
	}
	start, written := from, seconds(0)
	for i, p := range pieces {
		done = piece{done.work + p.work, done.length + p.length}
		finish := date{clock.Add(from.Time, done.length)}
		last := i == len(pieces)-1 || !finish.Before(until.Time)
		if last {
			finish, done.work = until, all.work
		} else if !finish.After(start.Time) {
			continue // its work goes to the next
		}
		sum := seconds(math.Round(float64(total * (done.work / all.work))))
		a.TimephasedData = append(a.TimephasedData, slice{kind, a.UID, start, finish, perDay, sum - written})
		if start, written = finish, sum; last {
			return
		}
	}
}

// pace is all that an assignment's working time depends on.
type pace struct {
	taskCalendar, resource int
	ignoreResourceCalendar bit
	shown                  unit
}

func (a *assignment) pace() pace {
	return pace{a.task.CalendarUID, a.ResourceUID, a.task.IgnoreResourceCalendar, a.task.DurationFormat % estimated}
}

// workingTimes returns a clock for each pace that a shape has. So that the rules for calendars stay in one
// place, it models a plan that has the same calendars and resources, and one short task for each.
func (d *document) workingTimes() (map[pace]plan.Clock, error) {
	probe := document{settings: settings{ScheduleFromStart: true, CalendarUID: d.CalendarUID}, calendars: d.calendars}
	clocks, needed := map[pace]plan.Clock{}, map[int]bool{}
	var paces []pace
	for i := range d.assignments {
		a := &d.assignments[i]
		if _, known := clocks[a.pace()]; known || !a.shaped() {
			continue
		}
		clocks[a.pace()], needed[a.ResourceUID], paces = plan.Clock{}, true, append(paces, a.pace())
		probe.StartDate = a.Start
		const length = 8 * 60 * 60
		t := task{UID: len(paces), ID: a.task.ID, Name: a.task.Name, Active: true, OutlineLevel: 1, Duration: length,
			RemainingDuration: length, DurationFormat: a.task.DurationFormat, CalendarUID: a.task.CalendarUID,
			IgnoreResourceCalendar: a.task.IgnoreResourceCalendar}
		probe.tasks = append(probe.tasks, t)
		probe.assignments = append(probe.assignments, assignment{UID: t.UID, TaskUID: t.UID, ResourceUID: a.ResourceUID,
			Units: 1, Work: length, RegularWork: length, RemainingWork: length, task: a.task})
	}
	if len(paces) == 0 {
		return clocks, nil
	}
	for _, r := range d.resources {
		if needed[r.UID] {
			probe.resources = append(probe.resources, resource{UID: r.UID, ID: r.ID, Name: r.Name, Type: r.Type, MaxUnits: 1, CalendarUID: r.CalendarUID})
		}
	}
	f, err := probe.read()
	if err != nil {
		return nil, err
	}
	model, err := f.Plan.Model(plan.Options{})
	if err != nil {
		return nil, err
	}
	for i, p := range paces {
		worker := -1
		if assigned := f.Plan.Tasks[i].Assignments; len(assigned) > 0 {
			worker = assigned[0].Resource
		}
		clocks[p] = model.Clock(i, worker)
	}
	return clocks, nil
}
