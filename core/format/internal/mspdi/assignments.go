package mspdi

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// assignment is what the file says of a resource on a task. Any of its dates may be missing.
type assignment struct {
	taskUID, resourceUID int
	units, cost          float64
	// work leaves out overtime, and done is the part of it that is over. hasWork says that the file states it.
	work, done, overtime time.Duration
	hasWork              bool
	start, finish        time.Time
	// stop is where the done work ends, and resume where the rest begins.
	stop, resume time.Time
	delay        time.Duration
	contour      int
	// doneSlices and remainingSlices are the time-phased work, overtime included.
	doneSlices, remainingSlices []plan.Stint
}

// The types of TimephasedData that hold an assignment's work.
const (
	remainingWork = 1
	actualWork    = 2
)

func (f *file) addAssignment(r record) error {
	a := assignment{
		taskUID: r.integer("TaskUID", -1), resourceUID: r.integer("ResourceUID", -1),
		units: r.number("Units", 1), cost: r.money("Cost"), overtime: r.work("OvertimeWork"), hasWork: r.text("Work") != "",
		start: r.date("Start"), finish: r.date("Finish"), stop: r.date("Stop"), resume: r.date("Resume"),
		delay: max(r.tenths("Delay")+r.tenths("LevelingDelay"), 0), contour: r.integer("WorkContour", flat),
	}
	a.work = max(r.work("Work")-a.overtime, 0)
	a.done = r.work("ActualWork") - r.work("ActualOvertimeWork")
	if r.text("ActualWork") == "" && r.work("RemainingWork") > 0 {
		a.done = r.work("Work") - r.work("RemainingWork")
	}
	a.done = min(max(a.done, 0), a.work)
	for _, slice := range r.all("TimephasedData") {
		switch slice.integer("Type", 0) {
		case remainingWork:
			a.remainingSlices = appendSlice(a.remainingSlices, slice)
		case actualWork:
			a.doneSlices = appendSlice(a.doneSlices, slice)
		}
	}
	f.assignments = append(f.assignments, a)
	return limit.Assignments.Check(len(f.assignments))
}

func appendSlice(list []plan.Stint, r record) []plan.Stint {
	if work := sliceWork(r); work > 0 {
		return append(list, plan.Stint{From: r.date("Start"), Until: r.date("Finish"), Work: work})
	}
	return list
}

// sliceWork is 0 for the slices of a cost resource, which hold money.
func sliceWork(r record) time.Duration {
	if !strings.HasPrefix(r.text("Value"), "P") {
		return 0
	}
	return r.work("Value")
}

func (f *file) resolveAssignments() error {
	// Some writers give every assignment no work. Then it means nothing.
	statesWork := slices.ContainsFunc(f.assignments, func(a assignment) bool { return a.work > 0 && f.isWork(a) })
	byTask := make([][]assignment, len(f.tasks))
	for _, a := range f.assignments {
		a.hasWork = a.hasWork && statesWork
		i, isTask := f.taskIndex[a.taskUID]
		k, isResource := f.resourceIndex[a.resourceUID]
		switch {
		case isTask && isResource:
			byTask[i] = append(byTask[i], a)
		case isResource:
			f.notes.Resource(noSuchTask, k, f.resources[k].Name)
		case isTask && a.resourceUID > 0:
			f.notes.Task(noSuchResource, i, f.tasks[i].Name)
		}
		if isTask {
			f.noteSplit(i, a)
		}
	}
	for i, assignments := range byTask {
		if err := f.assign(i, assignments); err != nil {
			return err
		}
	}
	return nil
}

// noteSplit also looks at the assignment to nobody, which carries the pauses of a task without resources.
func (f *file) noteSplit(task int, a assignment) {
	t := &f.plan.Tasks[task]
	t.Split = t.Split || a.contour == contoured || a.resourceUID == unassigned && !t.Summary && !t.Elapsed && !t.Started() &&
		load{a, &f.tasks[task], f.calendars.clock(t.Calendar)}.showsPauses()
}

func (f *file) isWork(a assignment) bool {
	k, known := f.resourceIndex[a.resourceUID]
	return known && f.resources[k].Kind == plan.Work
}

// assign gives a task its assignments, each with the load that its work amounts to.
func (f *file) assign(task int, assignments []assignment) error {
	t, clocks := &f.plan.Tasks[task], make([]plan.Clock, len(assignments))
	for i, a := range assignments {
		k := f.resourceIndex[a.resourceUID]
		resolved := plan.Assignment{Resource: k, Units: max(a.units, 0)}
		switch f.resources[k].Kind {
		case plan.Cost:
			resolved.Cost = a.cost
		case plan.Work:
			resolved.Units, resolved.Overtime = a.units, a.overtime
			if t.Summary || t.Duration == 0 || a.units < 0 {
				break
			}
			var err error
			if clocks[i], err = f.calendars.workClock(t, f.plan.Resources[k]); err != nil {
				return err
			}
			f.resolveLoad(task, load{a, &f.tasks[task], clocks[i]}, &resolved)
			f.plan.StatedUnits = append(f.plan.StatedUnits, plan.StatedUnits{Task: task, Resource: k, Units: a.units})
		}
		t.Assignments = append(t.Assignments, resolved)
	}
	reachFinish(t, clocks)
	return nil
}

// reachFinish keeps one resource on a task, without load, up to the stored finish if all work ends before that.
// A fixed duration or a material can make a task last so long. clocks has that of each assignment with a Duration.
func reachFinish(t *plan.Task, clocks []plan.Clock) {
	var worked, reached time.Time
	idle := -1
	for i, a := range t.Assignments {
		if a.Duration == 0 || t.Start.IsZero() {
			continue
		}
		worked = later(worked, clocks[i].Add(t.Start, a.Duration))
		if end := clocks[i].Add(t.Start, clocks[i].Between(t.Start, t.Finish)); a.Shape != nil && end.After(reached) {
			idle, reached = i, end
		}
	}
	if idle >= 0 && reached.After(worked) {
		t.Assignments[idle].Duration = clocks[idle].Between(t.Start, t.Finish)
	}
}

func (f *file) resolveLoad(task int, l load, a *plan.Assignment) {
	t := &f.plan.Tasks[task]
	switch {
	case l.hasWork && l.work == 0:
		a.Units = 0
		f.notes.Task(noWork, task, t.Name)
		return
	case t.Start.IsZero() || l.clock.Between(t.Start, t.Finish) <= 0:
		a.Duration = l.timeAtUnits()
		return
	}
	if rate, even := l.overTypedDuration(); even {
		a.Units = rate
		return
	}
	stints := l.stints()
	if len(stints) == 0 {
		return
	}
	last := stints[len(stints)-1]
	a.Duration = max(l.clock.Between(t.Start, last.Until), 0)
	pauses := l.showsPauses()
	t.Split = t.Split || pauses && !t.Started()
	// Where the file hides when the work is done, Units stays what it is at those times.
	hidden := (pauses || l.contour == contoured) && len(l.doneSlices)+len(l.remainingSlices) == 0 && l.rate(last) < l.units
	if hidden {
		f.notes.Task(unknownContour, task, t.Name)
	}
	if len(stints) == 1 && l.fillsTask(last) && !hidden {
		a.Units = l.rate(last)
	} else {
		a.Shape, a.Units = &plan.Shape{Stints: stints}, cmp.Or(a.Units, 1)
	}
}
