package mspdi

import (
	"cmp"
	"time"

	"plateau/core/plan"
)

// unassigned is the ResourceUID of the assignment that MS Project gives to a task without resources.
const unassigned = -65535

// progress is how far a task has come. Its done work ends at stop, and the rest begins at resume.
type progress struct {
	actual, remaining time.Duration
	stop, resume      time.Time
}

// progressOf takes the actual and the remaining duration of started work from its dates, as MS Project takes
// the dates from them. The task's own duration counts only where it is known to leave out pauses.
func (w *writer) progressOf(task int) progress {
	t, clock := &w.plan.Tasks[task], w.clock(task, -1)
	if !t.Started() || t.Summary || t.Duration == 0 {
		return progress{remaining: t.Duration, stop: t.Start, resume: t.Start}
	}
	if len(w.schedule.PausesOf(task)) > 0 { // the new pauses are no part of either duration
		t = &w.model.Edited.Tasks[task]
		t = &plan.Task{Start: w.changes[task].Start, Finish: w.changes[task].Before.Finish, Resume: t.Resume, Duration: t.Duration, Split: t.Split}
	}
	p := progress{stop: t.Finish, resume: t.Finish}
	if t.ActualFinish.IsZero() {
		p.stop, p.resume = t.Start, t.Start
		if resume := cmp.Or(t.Resume, w.plan.StatusDate); resume.After(t.Start) && resume.Before(t.Finish) {
			p.stop, p.resume = earlier(later(cmp.Or(w.plan.StatusDate, resume), t.Start), resume), resume
		}
	}
	p.actual, p.remaining = clock.Between(t.Start, p.stop), clock.Between(p.resume, t.Finish)
	if t.Split || w.plan.Format == "mspdi" || w.plan.Format == "mpp" {
		p.remaining = min(p.remaining, t.Duration)
		p.actual = t.Duration - p.remaining
	}
	if t.ActualFinish.IsZero() {
		p.stop, p.resume = clock.Add(t.Start, min(p.actual, clock.Between(t.Start, p.resume))), clock.Add(t.Finish, -p.remaining)
	}
	return p
}

func (p progress) describe(x *taskXML, t *plan.Task) {
	x.ActualDuration, x.RemainingDuration = formatDuration(p.actual), formatDuration(p.remaining)
	switch {
	case !t.Started() || t.Summary:
	case !t.ActualFinish.IsZero():
		x.ActualStart, x.ActualFinish, x.PercentComplete = x.Start, x.Finish, 100
	case p.actual+p.remaining == 0:
		x.ActualStart = x.Start
	default:
		x.ActualStart, x.Stop, x.Resume = x.Start, formatDate(p.stop), formatDate(p.resume)
		x.PercentComplete = min(int(100*p.actual.Hours()/(p.actual+p.remaining).Hours()), 99)
	}
}

// totals is the work, overtime included, and the cost of an assignment, a task or all under a summary.
type totals struct {
	work, done, overtime time.Duration
	cost                 float64
}

func (t *totals) add(other totals) {
	t.work, t.done, t.overtime, t.cost = t.work+other.work, t.done+other.done, t.overtime+other.overtime, t.cost+other.cost
}

// addAssignments returns the task's own totals.
func (w *writer) addAssignments(task int, x *taskXML, p progress) totals {
	t := &w.plan.Tasks[task]
	all := totals{cost: t.FixedCost}
	add := func(a assignmentXML, sum totals) {
		a.UID, a.TaskUID, a.Cost = len(w.Assignments)+1, x.UID, formatMoney(sum.cost)
		a.Work, a.ActualWork, a.RemainingWork = formatDuration(sum.work), formatDuration(sum.done), formatDuration(sum.work-sum.done)
		if x.ActualFinish != "" {
			a.ActualStart, a.ActualFinish = a.Start, a.Finish
		} else if x.ActualStart != "" && (sum.done > 0 || a.Start == x.Start) {
			a.ActualStart = a.Start
		}
		for i := range a.TimephasedData {
			a.TimephasedData[i].UID = a.UID
		}
		w.Assignments = append(w.Assignments, a)
	}
	for _, group := range byResource(t.Assignments) {
		a := assignmentXML{ResourceUID: group[0].Resource + 1, Start: x.Start, Finish: x.Finish}
		if w.plan.Resources[group[0].Resource].Kind != plan.Work {
			sum := w.describeSupply(&a, group, x.ActualFinish != "")
			add(a, sum)
			all.cost += sum.cost
			continue
		}
		sum := w.describeWork(&a, task, group, p)
		add(a, sum)
		all.add(sum)
		if a.WorkContour != flat || a.Start != x.Start || a.Finish != x.Finish {
			x.Type = fixedDuration // or MS Project would take the duration from the work
		}
	}
	if clock := w.clock(task, -1); t.Split && !t.Started() && all.work == 0 && clock.Between(t.Start, t.Finish) > t.Duration {
		// Only an assignment can hold a pause. The plan does not know where the pauses lie, so they become one, in the middle.
		first, span := (t.Duration / 2).Round(time.Minute), clock.Between(t.Start, t.Finish)
		halves := pieces{{0, first, 1}, {span - t.Duration + first, span, 1}}
		add(assignmentXML{ResourceUID: unassigned, Start: x.Start, Finish: x.Finish, Units: "1", WorkContour: contoured,
			TimephasedData: timephased(halves, clock, t.Start, 0, 1)}, totals{work: t.Duration})
	}
	return all
}

// describeSupply describes a material or a cost. MS Project keeps a material's quantity as hours of work too.
func (w *writer) describeSupply(x *assignmentXML, group []plan.Assignment, finished bool) (sum totals) {
	r, quantity := w.plan.Resources[group[0].Resource], 0.0
	for _, a := range group {
		quantity, sum.cost = quantity+a.Units, sum.cost+a.Cost
	}
	if x.Units = decimal(quantity); r.Kind == plan.Material {
		sum.work, sum.cost = scale(time.Hour, quantity), quantity*r.UnitPrice+r.CostPerUse
	}
	if finished {
		sum.done = sum.work
	}
	return sum
}

// describeWork describes all that one resource does on a task. Overtime is spread like the rest of the work.
func (w *writer) describeWork(x *assignmentXML, task int, group []plan.Assignment, p progress) (sum totals) {
	t, r, clock := &w.plan.Tasks[task], w.plan.Resources[group[0].Resource], w.clock(task, group[0].Resource)
	var load pieces
	units := 0.0
	for _, a := range group {
		if a.Units > 0 {
			load = append(load, w.piecesOf(task, a, plan.Dates{Start: t.Start, Finish: t.Finish})...)
		}
		units, sum.overtime = units+a.Units, sum.overtime+a.Overtime
	}
	if load = load.summed(); len(load) == 0 {
		x.Units = decimal(units)
		return totals{cost: units * r.CostPerUse}
	}
	regular, doneBy := load.workBefore(load.end()), clock.Between(t.Start, p.resume)
	withOvertime := (regular + sum.overtime).Hours() / max(regular, time.Second).Hours()
	sum.work, sum.done = regular+sum.overtime, scale(load.workBefore(doneBy), withOvertime)
	x.Start, x.Finish = formatDate(clock.Next(clock.Add(t.Start, load[0].from))), formatDate(clock.Add(t.Start, load.end()))
	x.Delay = int64(load[0].from / tenth)
	if sum.overtime > 0 {
		x.OvertimeWork, x.ActualOvertimeWork = formatDuration(sum.overtime), formatDuration(sum.done-load.workBefore(doneBy))
	}
	switch contour := contourOf(group); {
	case contour != flat && !t.Summary && !t.Stretches() && (!t.Started() || !t.ActualFinish.IsZero()):
		x.WorkContour = contour
	case len(load) == 1 && (t.Summary || load.end() <= p.actual+p.remaining || t.Started()):
		units = load[0].units
	default:
		x.WorkContour, x.TimephasedData = contoured, timephased(load, clock, t.Start, doneBy, withOvertime)
	}
	x.Units = decimal(units)
	sum.cost = regular.Hours()*r.DailyRate/w.day.Hours() + sum.overtime.Hours()*r.OvertimeRate + units*r.CostPerUse
	return sum
}

// timephased returns a slice for each piece and each pause, those up to the offset doneBy as actual work.
func timephased(load pieces, clock plan.Clock, start time.Time, doneBy time.Duration, factor float64) (all []timephasedXML) {
	const perDay = 2
	add := func(kind int, p piece) {
		if p.from >= p.to {
			return
		}
		from, to := clock.Next(clock.Add(start, p.from)), clock.Add(start, p.to)
		if p.units == 0 { // a pause takes in the time off at both its ends
			from, to = clock.Add(start, p.from), clock.Next(to)
		}
		all = append(all, timephasedXML{Type: kind, Start: formatDate(from), Finish: formatDate(to), Unit: perDay,
			Value: formatDuration(scale(p.to-p.from, p.units*factor))})
	}
	end := load[0].from
	for _, next := range load {
		for _, p := range []piece{{end, next.from, 0}, next} {
			add(actualWork, piece{p.from, min(p.to, doneBy), p.units})
			add(remainingWork, piece{max(p.from, doneBy), p.to, p.units})
		}
		end = next.to
	}
	return all
}
