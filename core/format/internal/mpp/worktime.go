package mpp

import "plateau/core/plan"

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
// place, it models a plan with the same calendars, and one short task for each.
func (d *document) workingTimes() (map[pace]plan.Clock, error) {
	probe := document{settings: settings{ScheduleFromStart: true, CalendarUID: d.CalendarUID}, calendars: d.calendars}
	tasks, needed := map[pace]int{}, map[int]bool{}
	for i := range d.assignments {
		a := &d.assignments[i]
		if _, known := tasks[a.pace()]; known || !a.shaped() {
			continue
		}
		tasks[a.pace()], needed[a.ResourceUID], probe.StartDate = len(probe.tasks), true, a.Start
		const hour = 60 * 60
		t := task{UID: len(tasks), ID: a.task.ID, Name: a.task.Name, Active: true, OutlineLevel: 1, Duration: hour,
			DurationFormat: a.task.DurationFormat, CalendarUID: a.task.CalendarUID, IgnoreResourceCalendar: a.task.IgnoreResourceCalendar}
		probe.tasks = append(probe.tasks, t)
		probe.assignments = append(probe.assignments, assignment{UID: t.UID, TaskUID: t.UID, ResourceUID: a.ResourceUID, Units: 1, Work: hour, task: a.task})
	}
	clocks := map[pace]plan.Clock{}
	if len(tasks) == 0 {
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
	for p, i := range tasks {
		worker := -1
		if assigned := f.Plan.Tasks[i].Assignments; len(assigned) > 0 {
			worker = assigned[0].Resource
		}
		clocks[p] = model.Clock(i, worker)
	}
	return clocks, nil
}
